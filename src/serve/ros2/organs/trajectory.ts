import type { RosMessage } from "../../../adapters/ros2/wire/index.ts";
import { compose, IDENTITY, invert, toPose, turned, type Transform } from "../../../basics/frames.ts";
import { longerThan } from "../../../basics/time.ts";
import { norm, type Point3 } from "../../../basics/vectors.ts";
import { COMMAND_LAPSE, REST_HEIGHT } from "../../../vehicle/air.ts";
import { AT_REST, type FlightCommand } from "../../../vehicle/outputs.ts";
import { missionFrame } from "../geometry.ts";
import type { Bench, Organ } from "../organ.ts";

/** To CARIC's controller, a shorter vector is one that was left out. */
const UNSET = 0.01;

interface TrajectoryPoint {
  readonly transforms: readonly { translation: Point3; rotation: Point3 & { w: number } }[];
  readonly velocities: readonly { linear: Point3 }[];
  readonly accelerations: readonly { linear: Point3 }[];
}

/** CARIC's position controller. The motors start with the first command that leads upwards. */
export function trajectory(bench: Bench): Organ | undefined {
  const { craft, table } = bench;
  const subscription = bench.subscription(table.outputs.trajectory);
  if (!subscription) return undefined;
  const robotFrame = invert(missionFrame(bench));
  let last: { readonly flight: FlightCommand; readonly time: number } | undefined;
  return {
    obey(demand): void {
      for (const message of subscription.take()) {
        const flight = commandOf(message, robotFrame);
        if (flight) last = { flight, time: craft.time };
        else bench.log("refusal", "of a trajectory with no pose, or a number that is not finite");
      }
      if (!last || (last.flight.mode !== "position" && longerThan(craft.time - last.time, COMMAND_LAPSE)))
        return;
      demand.motion = { ...AT_REST, flight: last.flight };
      if (craft.truth.airborne || !leadsUp(last.flight)) return;
      if (!craft.truth.armed) craft.request({ kind: "arm", armed: true });
      // The simulator's autopilot leaves the ground only by a take-off, and one so low ends at once.
      craft.request({ kind: "takeoff", z: REST_HEIGHT + UNSET });
    },
  };
}

function leadsUp({ mode, position, velocity, acceleration }: FlightCommand): boolean {
  if (mode === "acceleration") return acceleration.z > 0;
  return velocity.z > 0 || (mode !== "velocity" && velocity.z === 0 && position.z > REST_HEIGHT + UNSET);
}

function commandOf(message: RosMessage, robotFrame: Transform): FlightCommand | undefined {
  const [point] = message.points as readonly TrajectoryPoint[];
  const [transform] = point?.transforms ?? [];
  if (!point || !transform) return undefined;
  const { translation, rotation } = transform;
  const [velocity = IDENTITY, acceleration = IDENTITY] = [
    point.velocities[0]?.linear,
    point.accelerations[0]?.linear,
  ];
  const [hasPosition, hasVelocity, hasAcceleration] = [translation, velocity, acceleration].map(
    ({ x, y, z }) => norm(x, y, z) >= UNSET,
  );
  const { yaw, ...position } = toPose(
    compose(robotFrame, { ...translation, qx: rotation.x, qy: rotation.y, qz: rotation.z, qw: rotation.w }),
  );

  if (![translation, velocity, acceleration].every(({ x, y, z }) => Number.isFinite(x + y + z + yaw)))
    return undefined;
  // All zeros is a hold, which a velocity of zero gives.
  const unplaced = hasAcceleration && !hasVelocity ? "acceleration" : "velocity";
  const placed = [velocity, acceleration].some(({ x, y, z }) => norm(x, y, z) > 0) ? "state" : "position";
  return {
    mode: hasPosition ? placed : unplaced,
    position,
    velocity: turned(robotFrame, velocity),
    acceleration: turned(robotFrame, acceleration),
    yaw,
  };
}
