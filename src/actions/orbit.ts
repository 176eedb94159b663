import { round } from "../basics/units.ts";
import { clamp, horizontalDistance, wrapAngle, type Point2, type Pose } from "../basics/vectors.ts";
import { bearingFrom, circlingSpeed, entryOf } from "../leaf/circle.ts";
import { defineAction } from "../leaf/define.ts";
import { blockage } from "../leaf/ground.ts";
import { DIRECTIONS, Rotation, senseOf } from "../leaf/rotation.ts";
import { locate, noOrigin, noPosition, visit } from "../leaf/travel.ts";
import { limitFailure } from "../leaf/waypoint-limits.ts";
import {
  axesFor,
  depthOf,
  fieldsOf,
  GEO_PORTS,
  hasPlace,
  HEIGHT_PORTS,
  MAP_PORTS,
  needsFor,
  positionOf,
  TRAVEL_PORTS,
  validateHeight,
  validatePosition,
} from "../leaf/waypoint.ts";
import { ALTITUDE_PATIENCE_SECONDS, FLOOR_LOST } from "../services/control/leg.ts";
import type { Twist } from "../services/navigation/path-follower.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { failure, success } from "../tree/results.ts";
import type { Profile } from "../vehicle/profile.ts";

const name = "Orbit";

/** A vehicle that is off the circle steers to be back on it in about this many seconds. */
const REJOIN_SECONDS = 3;
/** Turn rate for each radian off the course. */
const COURSE_GAIN = 1.5;

export const orbit = defineAction({
  name,
  description:
    "Goes to the nearest point of a circle, and then round it. With no place, the centre is where the vehicle is. Fails with no-progress or blocked.",
  ports: {
    ...MAP_PORTS,
    radius: input.length({ min: 0.5, max: 10_000, description: "Of the circle." }),
    turns: input.number({ above: 0, default: 1, description: "How many times round; it need not be whole." }),
    direction: input.choice(DIRECTIONS, { default: "clockwise", description: "Seen from above." }),
    ...HEIGHT_PORTS,
    ...GEO_PORTS,
    speed: {
      ...TRAVEL_PORTS.speed,
      description: "Without it, the cruising speed. A small circle is taken slower.",
    },
  },
  validate: (_, given) =>
    (hasPlace(given) ? validatePosition(name, given) : undefined) ?? validateHeight(name, given),
  needs: (_, given) => needsFor(given),
  requires: ["auv-mode"],
  givesSetpoints: true,
  drives: (_, given) => axesFor(given),
  route: ({ radius, turns = 1, ...centre }) =>
    radius === undefined ? undefined : [{ ...centre, circle: { radius, turns } }],
  *run({ radius, turns, direction, ...waypoint }, context): Body {
    const { vehicle, claim, now, reportWaypoint } = context;
    const { profile } = vehicle;
    const { depth, z, altitude, speed } = waypoint;
    const given = fieldsOf(waypoint);
    const drive = claim(...axesFor(given));
    const start = yield* locate(context);
    if (!start) return noPosition(name);
    const centre = hasPlace(given) ? positionOf(waypoint, vehicle) : { x: start.x, y: start.y };
    if (!centre) return noOrigin(name);
    const refusal = limitFailure(name, { ...centre, circle: { radius, turns } }, vehicle);
    if (refusal) return refusal;
    const entry = entryOf(centre, radius, start, start.yaw);
    const joined = yield* visit(name, { ...entry, depth, z, altitude, speed }, drive, vehicle);
    if (joined !== "success") return joined;

    const held = depthOf(waypoint);
    drive.hold({ z: held === undefined ? undefined : -held, altitude });
    const sense = senseOf(direction);
    const { progressRadius, progressTime, yaw } = profile.navigation;
    const pace = (): number => circlingSpeed(profile, radius, speed ?? context.speeds().speed);
    // It may have to turn right round before it gains anything.
    const patience = progressTime + (2 * Math.PI) / yaw.speed + (3 * progressRadius) / pace();
    const step = Math.min(progressRadius / radius, 1);
    const lap = new Rotation(bearingFrom(centre, vehicle.position ?? entry), sense, now(), step, patience);
    for (let floorSeenAt = now(); !lap.isStalled(now()); yield) {
      if (altitude === undefined || vehicle.altitude !== undefined) floorSeenAt = now();
      if (now() - floorSeenAt >= ALTITUDE_PATIENCE_SECONDS) return FLOOR_LOST;
      const { position } = vehicle;
      if (!position) continue;
      lap.update(bearingFrom(centre, position), now());
      if (lap.turned >= 2 * Math.PI * turns) {
        reportWaypoint();
        return success();
      }
      const twist = steerRound(position, centre, radius, sense, pace(), profile);
      const blocked = blockage(twist, context);
      if (blocked) return blocked;
      drive.steer(twist.speed, twist.yawRate);
    }
    const done = round(Math.max(0, lap.turned) / (2 * Math.PI), 2);
    return failure("no-progress", `The vehicle has stopped going round, after ${done} of ${turns} turns.`);
  },
});

/** Along the tangent, and inwards or outwards by as much as it is off the circle. */
function steerRound(
  pose: Readonly<Pose>,
  centre: Readonly<Point2>,
  radius: number,
  sense: number,
  cruise: number,
  { navigation, motion }: Profile,
): Twist {
  const inwards = Math.atan((horizontalDistance(pose, centre) - radius) / (REJOIN_SECONDS * cruise));
  const offCourse = wrapAngle(bearingFrom(centre, pose) + sense * (Math.PI / 2 + inwards) - pose.yaw);
  // One that can turn on the spot does so before it sets off.
  const speed = motion.turningRadius > 0 ? cruise : cruise * Math.max(0, Math.cos(offCourse)) ** 2;
  const yawRate = (sense * speed * Math.cos(inwards)) / radius + COURSE_GAIN * offCourse;
  return { speed, yawRate: clamp(yawRate, -navigation.yaw.speed, navigation.yaw.speed) };
}
