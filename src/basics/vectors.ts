export interface Point2 {
  x: number;
  y: number;
}

export interface Point3 extends Point2 {
  z: number;
}

/** A level pose. In `map`, x is east, y north and z up; yaw is anticlockwise from east. */
export interface Pose extends Point3 {
  yaw: number;
}

export const ZERO: Readonly<Point3> = { x: 0, y: 0, z: 0 };

/**
 * A point to be changed in place on every tick. V8 gives all literals with the same keys one layout, and boxes their
 * numbers for good once one holds anything else, as a leaf's ports do. With its keys reversed this has its own.
 */
export function livePoint(): Point3 {
  return { z: 0, y: 0, x: 0 };
}

/** As `livePoint`. */
export function livePose(start?: Readonly<Pose>): Pose {
  return { yaw: start?.yaw ?? 0, z: start?.z ?? 0, y: start?.y ?? 0, x: start?.x ?? 0 };
}

/** In radians. */
export const DEGREE = Math.PI / 180;

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

/** Into (−π, π]. */
export function wrapAngle(angle: number): number {
  if (angle > -Math.PI && angle <= Math.PI) return angle;
  return angle - 2 * Math.PI * Math.ceil((angle - Math.PI) / (2 * Math.PI));
}

/** Math.hypot guards against overflow, which makes it too slow for every tick. */
export function norm(x: number, y: number, z = 0): number {
  return Math.sqrt(x * x + y * y + z * z);
}

export function horizontalDistance(a: Point2, b: Point2): number {
  return norm(a.x - b.x, a.y - b.y);
}

export function distance(a: Point3, b: Point3): number {
  return norm(a.x - b.x, a.y - b.y, a.z - b.z);
}

/** The point that is `share` of the way from `a` to `b`. */
export function between(a: Readonly<Point3>, b: Readonly<Point3>, share: number): Point3 {
  return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y), z: a.z + share * (b.z - a.z) };
}
