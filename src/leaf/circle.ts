import { describeTrespass } from "../basics/area.ts";
import { formatQuantity } from "../basics/units.ts";
import { horizontalDistance, type Point2 } from "../basics/vectors.ts";
import { TURN_ROOM } from "../services/control/turning.ts";
import { areaOf } from "../vehicle/limits.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { Setting } from "./context.ts";
import type { AddProblem } from "./waypoint-limits.ts";

/** A way round a waypoint, in place of a visit to it. */
export interface Circle {
  readonly radius: number;
  readonly turns: number;
}

/** The share of its turning that a vehicle spends on the circle itself. The rest is for correcting. */
const TURN_SHARE = 0.7;

/** The speed at which a vehicle can keep to a circle. */
export function circlingSpeed({ navigation, motion }: Profile, radius: number, wanted?: number): number {
  const fastest = Math.min(
    wanted ?? navigation.forward.speed,
    motion.forward.speed,
    TURN_SHARE * navigation.yaw.speed * radius,
    Math.sqrt((TURN_SHARE / 2) * motion.forward.acceleration * radius),
  );
  return Math.max(fastest, motion.leastSpeed);
}

/** Where a vehicle joins a circle: at its nearest point, or straight ahead from the very centre. */
export function entryOf(centre: Readonly<Point2>, radius: number, from: Readonly<Point2>, yaw = 0): Point2 {
  const isCentral = horizontalDistance(from, centre) < radius / 4;
  return pointOn(centre, radius, isCentral ? yaw : bearingFrom(centre, from));
}

export function bearingFrom(centre: Readonly<Point2>, { x, y }: Readonly<Point2>): number {
  return Math.atan2(y - centre.y, x - centre.x);
}

export function pointOn({ x, y }: Readonly<Point2>, radius: number, bearing: number): Point2 {
  return { x: x + radius * Math.cos(bearing), y: y + radius * Math.sin(bearing) };
}

/** A circle is held against the limits as this many chords. */
const CHORDS = 96;

/** Finds a circle too tight for the vehicle, or one that breaks the limits. Its centre may lie where it likes. */
export function checkCircle(
  { radius, turns }: Circle,
  centre: Readonly<Point2> | undefined,
  { profile, limits }: Setting,
  add: AddProblem,
): void {
  const asked = `a circle of radius ${formatQuantity(radius, "length")}`;
  const least = TURN_ROOM * profile.motion.turningRadius;
  if (radius < least) {
    const bound = formatQuantity(least, "length");
    add(
      "radius",
      "out-of-range",
      `${asked}, but ${profile.name} needs ${bound}`,
      `Set radius to ${bound} or more.`,
    );
  }
  const area = areaOf(limits);
  // Which part of the circle a part of a turn covers depends on where the vehicle comes from.
  if (!area || !centre || turns < 1) return;
  const corner = (index: number): Point2 => pointOn(centre, radius, (2 * Math.PI * index) / CHORDS);
  for (let index = 0; index < CHORDS; index++) {
    const obstacle = area.obstacleAt(corner(index)) ?? area.obstacleBetween(corner(index), corner(index + 1));
    if (obstacle === undefined) continue;
    const code = typeof obstacle === "number" ? "inside-keep-out" : "outside-fence";
    add(
      "radius",
      code,
      `${asked}, which passes ${describeTrespass(obstacle)}`,
      "Move the centre, or change the radius.",
    );
    return;
  }
}
