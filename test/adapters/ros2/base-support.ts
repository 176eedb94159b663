import { Rig } from "../../support/ros2/rig.ts";
import { dirname, join } from "node:path";
import { QOS, type Qos, type RosMessage } from "../../../src/adapters/ros2/wire/index.ts";
import { toStamp } from "../../../src/adapters/ros2/wire/stamps.ts";
import { scratch } from "../../support/scratch.ts";

export interface Setting {
  mission?: object;
  /** Changes to `base`: at both ends, at Sortie's and at the robot's. */
  both?: object;
  own?: object;
  robot?: object;
  faults?: string[];
}

export function rover(steps: string, { mission, both, own, robot, faults }: Setting = {}) {
  const file = scratch({
    "mission.json": JSON.stringify({ vehicle: "rover", tree: "tree.mdsl", ...mission }),
    "tree.mdsl": `root { sequence { action [SetMode, "AUV"] ${steps} } }`,
    "own.json": JSON.stringify({ extends: "base", ...both, ...own }),
    "robot.json": JSON.stringify({ extends: "base", ...both, ...robot }),
  });
  const beside = (name: string) => join(dirname(file), name);
  return Rig.open(file, { interface: beside("own.json"), robotInterface: beside("robot.json"), faults });
}

/** Publishes from the test's own node, stamped with the robot's clock less `age`. */
export function mouth(rig: Rig, name: string, type: string, qos: Qos = QOS.sensor) {
  const publisher = rig.peer.advertise({ name, type }, qos);
  return (frame: string, message: RosMessage, age = 0) =>
    publisher.publish({
      header: { stamp: toStamp(1000 + rig.robot.craft.time - age), frame_id: frame },
      ...message,
    });
}

export const turned = (yaw: number) => ({ z: Math.sin(yaw / 2), w: Math.cos(yaw / 2) });
