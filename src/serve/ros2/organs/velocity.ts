import type { RosMessage } from "../../../adapters/ros2/wire/index.ts";
import { fromStamp, type Stamp } from "../../../adapters/ros2/wire/stamps.ts";
import { longerThan } from "../../../basics/time.ts";
import type { Point3 } from "../../../basics/vectors.ts";
import { drives, swims } from "../../../vehicle/media.ts";
import { AT_REST } from "../../../vehicle/outputs.ts";
import { effortsFor, heightAfter } from "../../autopilot/sub-velocity.ts";
import type { Craft } from "../../craft.ts";
import type { Bench, Organ } from "../organ.ts";

/** The default of a diff_drive_controller's cmd_vel_timeout. */
const LAPSE_SECONDS = 0.5;

interface Twist {
  readonly linear: Point3;
  readonly angular: Point3;
  /** On the robot's clock. */
  readonly time: number;
}

/** Follows the newest Twist until it lapses. A stamped one is as old as its stamp. */
export function velocity(bench: Bench): Organ | undefined {
  const { craft, table } = bench;
  const { velocity: row } = table.outputs;
  const subscription = bench.subscription(
    row?.type === "auto" ? { ...row, type: "geometry_msgs/Twist" } : row,
  );
  if (!row || !subscription) return undefined;
  const { profile } = craft;
  const lapse = row.persists ? Infinity : (row.staleAfter ?? LAPSE_SECONDS);
  const hasNoArming = drives(profile) || Object.keys(table.outputs).length === 1;
  let twist: Twist | undefined;
  let z = craft.pose.z;
  return {
    obey(demand): void {
      if (hasNoArming) keepReady(craft);
      const now = fromStamp(bench.header("").stamp);
      for (const message of subscription.take()) twist = read(message, now) ?? twist;
      if (twist && longerThan(now - twist.time, lapse)) {
        if (isMoving(twist)) bench.log("failsafe", `${row.name} has lapsed`);
        twist = undefined;
      }
      if (!twist || !craft.truth.armed) z = craft.pose.z;
      if (!twist) return;
      const { linear, angular } = twist;
      z = heightAfter(z, linear.z, craft);
      demand.motion = {
        ...AT_REST,
        ...{ forward: linear.x, left: linear.y, up: linear.z, yawRate: angular.z },
        ...(swims(profile) && {
          z,
          ...(profile.kind === "hovering-sub" && effortsFor(linear, craft, profile)),
        }),
      };
    },
  };
}

/** Its motors are live whenever it has power and no pilot. */
function keepReady(craft: Craft): void {
  const { autopilot } = craft.readings;
  if (!autopilot || craft.truth.piloted) return;
  if (!autopilot.armed) craft.request({ kind: "arm", armed: true });
  if (autopilot.mode !== "guided") craft.request({ kind: "mode", mode: "guided" });
}

function isMoving({ linear, angular }: Twist): boolean {
  return linear.x !== 0 || linear.y !== 0 || linear.z !== 0 || angular.z !== 0;
}

/** Undefined if it is not finite. */
function read(message: RosMessage, now: number): Twist | undefined {
  const { header, twist = message } = message as { header?: { stamp: Stamp }; twist?: RosMessage };
  const { linear, angular } = twist as Partial<Twist>;
  if (!linear || !angular || !Number.isFinite(linear.x + linear.y + linear.z + angular.z)) return undefined;
  // A stamp of 0 means now.
  return { linear, angular, time: Math.min((header && fromStamp(header.stamp)) || now, now) };
}
