import { rotate } from "../../../basics/frames.ts";
import { ZERO, type Point3 } from "../../../basics/vectors.ts";
import type { MotionSetpoint } from "../../../vehicle/outputs.ts";
import { swapAxes, swapYaw } from "../map-frame.ts";
import type { Navigation } from "../navigation.ts";
import type { Outbox } from "../outbox.ts";
import { common } from "../wire/index.ts";
import type { Drive } from "./drive.ts";
import { Heading } from "./heading.ts";

const FRAME = { local: 1, body: 8 };
/** A set bit means "ignore". No mask has a position, because a position never lapses. */
const MASK = { withHeading: 2503, withYawRate: 1479 };

/** The climb asked of a Sub for each metre that it is off its depth, per second. */
const DEPTH_GAIN = 0.5;

function sendVelocity(
  outbox: Outbox,
  coordinateFrame: number,
  { x: vx, y: vy, z: vz }: Readonly<Point3>,
  turn: { yaw: number } | { yawRate: number },
): void {
  const typeMask = "yaw" in turn ? MASK.withHeading : MASK.withYawRate;
  outbox.send(common.SetPositionTargetLocalNed, { coordinateFrame, typeMask, vx, vy, vz, ...turn });
}

function toLocal({ forward, left }: MotionSetpoint, up: number, yaw: number): Point3 {
  return swapAxes(rotate({ x: forward, y: left, z: up }, yaw));
}

/** In the body frame, since in any other a Rover reverses whenever it heads south. */
export function roverDrive(outbox: Outbox): Drive {
  return {
    move: ({ forward, yawRate }) =>
      sendVelocity(outbox, FRAME.body, { ...ZERO, x: forward }, { yawRate: -yawRate }),
    stop(isGuided): void {
      if (isGuided) sendVelocity(outbox, FRAME.body, ZERO, { yawRate: 0 });
    },
    release: () => undefined,
  };
}

export function copterDrive(outbox: Outbox, navigation: Navigation): Drive {
  return {
    move(motion): void {
      const velocity = toLocal(motion, motion.up, navigation.pose?.yaw ?? 0);
      sendVelocity(outbox, FRAME.local, velocity, { yawRate: -motion.yawRate });
    },
    stop(isGuided): void {
      if (isGuided) sendVelocity(outbox, FRAME.local, ZERO, { yawRate: 0 });
    },
    release: () => undefined,
  };
}

/** A Sub keeps a yaw rate for ever, so it is given a heading that moves at that rate. */
export function subDrive(outbox: Outbox, navigation: Navigation): Drive {
  const heading = new Heading();
  return {
    move(motion, seconds): void {
      const { yaw = 0, z = motion.z } = navigation;
      const lead = heading.lead(yaw, motion.yawRate, seconds);
      const velocity = toLocal(motion, motion.up + DEPTH_GAIN * (motion.z - z), yaw);
      sendVelocity(outbox, FRAME.local, velocity, { yaw: swapYaw(yaw + lead) });
    },
    stop(isGuided): void {
      heading.forget();
      if (isGuided) sendVelocity(outbox, FRAME.local, ZERO, { yaw: swapYaw(navigation.yaw ?? 0) });
    },
    release: () => undefined,
  };
}
