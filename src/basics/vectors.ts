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
