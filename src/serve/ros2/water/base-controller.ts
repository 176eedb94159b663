import { Dropped, pointAt, poseMessage } from "../../../adapters/ros2/wire/fields.ts";
import { QOS, type RosMessage } from "../../../adapters/ros2/wire/index.ts";
import { fromPose, rotate } from "../../../basics/frames.ts";
import { Localization } from "../../../machines/localization.ts";
import { effortOf, MotionModel } from "../../../services/control/water/motion-model.ts";
import { zeroAxes, type BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import { swims } from "../../../vehicle/media.ts";
import { AT_REST } from "../../../vehicle/outputs.ts";
import type { Bench, Organ } from "../organ.ts";
import { serveToggle } from "./services.ts";

/** Orca4's base controller, with its habits: it keeps the last velocity for ever, and runs its model even without the conn. */
export function baseController(bench: Bench): Organ | undefined {
  const { craft, table } = bench;
  const { profile } = craft;
  const { twist: row } = table.outputs;
  const twists = bench.subscription(row);
  if (!row || !twists || !swims(profile)) return undefined;
  const odometry = bench.publisher(table.inputs.model, QOS.command);
  const model = new MotionModel(profile, craft.pose);
  const localization = new Localization(profile.sensors.camera, (): void => undefined);
  let [command, hasConn] = [zeroAxes(), row.toggle === undefined];

  const serveConn = serveToggle(bench, row, (on, answer): void => {
    answer();
    if (on === hasConn) return;
    hasConn = on;
    bench.log("mode", `conn ${on ? "taken" : "released"}`);
    if (!on) command = zeroAxes();
    if (!on) return;
    model.restart(craft.pose);
    localization.resetOdom();
  });

  return {
    obey(demand): void {
      for (const message of twists.take()) command = read(message) ?? command;
      serveConn();
      model.advance();
      model.command(command);
      model.respond();
      const { time, pose, slam } = craft.readings;
      craft.externalPose = localization.update({ time, pose, slam }, model.pose);
      if (!hasConn) return;
      const { horizontal, scale } = profile.thrust;
      demand.motion = {
        ...AT_REST,
        ...{
          forward: model.forward.velocity,
          up: model.up.velocity,
          yawRate: model.yaw.velocity,
          z: model.pose.z,
        },
        forwardEffort: effortOf(model.forward.force, horizontal, scale),
        leftEffort: effortOf(model.left.force, horizontal, scale),
      };
    },
    tell(): void {
      const { x, y } = rotate({ x: model.forward.velocity, y: model.left.velocity }, model.pose.yaw);
      odometry?.publish({
        header: bench.header("odom"),
        child_frame_id: table.frames.body,
        pose: { pose: poseMessage(fromPose(model.pose)) },
        twist: { twist: { linear: { x, y, z: model.up.velocity }, angular: { z: model.yaw.velocity } } },
      });
    },
  };
}

/** Undefined if it is not finite. */
function read(message: RosMessage): BodyAxes | undefined {
  try {
    const { x, y, z } = pointAt(message, "linear");
    return { forward: x, left: y, up: z, yaw: pointAt(message, "angular").z };
  } catch (thrown) {
    if (thrown instanceof Dropped) return undefined;
    throw thrown;
  }
}
