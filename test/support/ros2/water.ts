// For the underwater interfaces. Make it a test file's FIRST import.
import { graph, Rig, type RigOptions } from "./rig.ts";
import { QOS, type Qos, type RosMessage } from "../../../src/adapters/ros2/wire/index.ts";
import type { Inputs } from "../../../src/vehicle/inputs.ts";
import { missionFile } from "../missions.ts";
import { scratch } from "../scratch.ts";

export { graph, Rig };

/** A topic's name and type, and a message for it. */
export type Said = [string, string, RosMessage, Qos?];

export const interfaceOf = (table: object) => scratch({ "own.json": JSON.stringify(table) });
export const codesOf = ({ diagnostics }: Pick<Rig, "diagnostics">) =>
  diagnostics.map(({ severity, code }) => `${severity} ${code}`);
export const near = (value: number, digits = 6) => expect.closeTo(value, digits);

/** The z, y and x rotations, in that order. */
export function quaternion(yaw: number, pitch = 0, roll = 0) {
  const [[cy, sy], [cp, sp], [cr, sr]] = [yaw, pitch, roll].map((angle) => [
    Math.cos(angle / 2),
    Math.sin(angle / 2),
  ]);
  return {
    x: sr * cp * cy - cr * sp * sy,
    y: cr * sp * cy + sr * cp * sy,
    z: cr * cp * sy - sr * sp * cy,
    w: cr * cp * cy + sr * sp * sy,
  };
}

export function joint(parent: string, child: string, [x, y, z]: number[], rotation = quaternion(0)) {
  return {
    header: { frame_id: parent },
    child_frame_id: child,
    transform: { translation: { x, y, z }, rotation },
  };
}

/** Sortie against a robot that is nothing but what the test publishes, so that the served one's reading plays no part. */
export async function byHand(settings: object, options: RigOptions, steps = "wait [1s]") {
  const rig = await Rig.open(missionFile(steps, { settings }), {
    robotInterface: interfaceOf({ inputs: {} }),
    ...options,
  });
  const speakers = new Map<string, { publish(message: RosMessage): void }>();
  /** Publishes the messages, and gives the tick that takes them in. */
  async function say(...messages: Said[]): Promise<Inputs> {
    for (const [name, type, , qos = QOS.command] of messages)
      if (!speakers.has(name)) speakers.set(name, rig.peer.advertise({ name, type }, qos));
    await graph.settle();
    for (const [name, , message] of messages) speakers.get(name)!.publish(message);
    await rig.tick();
    return rig.inputs;
  }
  await rig.tick();
  return { rig, say };
}
