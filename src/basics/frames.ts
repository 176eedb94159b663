import { wrapAngle, type Point2 } from "./vectors.ts";
import type { Point3, Pose } from "./vectors.ts";

/** The pose of one frame in another: a position, and a rotation as a unit quaternion. */
export interface Transform {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly qx: number;
  readonly qy: number;
  readonly qz: number;
  readonly qw: number;
}

export const IDENTITY: Transform = { x: 0, y: 0, z: 0, qx: 0, qy: 0, qz: 0, qw: 1 };

export function fromPose({ x, y, z, yaw }: Readonly<Pose>): Transform {
  return { x, y, z, qx: 0, qy: 0, qz: Math.sin(yaw / 2), qw: Math.cos(yaw / 2) };
}

/** A frame at `position`, tilted nose down by `pitch`. */
export function fromPitch({ x, y, z }: Readonly<Point3>, pitch: number): Transform {
  return { x, y, z, qx: 0, qy: Math.sin(pitch / 2), qz: 0, qw: Math.cos(pitch / 2) };
}

/** Drops roll and pitch. */
export function toPose({ x, y, z, qx, qy, qz, qw }: Transform): Pose {
  return { x, y, z, yaw: Math.atan2(2 * (qw * qz + qx * qy), 1 - 2 * (qy * qy + qz * qz)) };
}

/** The pose of c in a, from that of b in a and of c in b. */
export function compose(a: Transform, b: Transform): Transform {
  const tx = 2 * (a.qy * b.z - a.qz * b.y);
  const ty = 2 * (a.qz * b.x - a.qx * b.z);
  const tz = 2 * (a.qx * b.y - a.qy * b.x);
  return {
    x: a.x + b.x + a.qw * tx + a.qy * tz - a.qz * ty,
    y: a.y + b.y + a.qw * ty + a.qz * tx - a.qx * tz,
    z: a.z + b.z + a.qw * tz + a.qx * ty - a.qy * tx,
    qx: a.qw * b.qx + a.qx * b.qw + a.qy * b.qz - a.qz * b.qy,
    qy: a.qw * b.qy - a.qx * b.qz + a.qy * b.qw + a.qz * b.qx,
    qz: a.qw * b.qz + a.qx * b.qy - a.qy * b.qx + a.qz * b.qw,
    qw: a.qw * b.qw - a.qx * b.qx - a.qy * b.qy - a.qz * b.qz,
  };
}

export function invert({ x, y, z, qx, qy, qz, qw }: Transform): Transform {
  return compose(
    { x: 0, y: 0, z: 0, qx: -qx, qy: -qy, qz: -qz, qw },
    { x: -x, y: -y, z: -z, qx: 0, qy: 0, qz: 0, qw: 1 },
  );
}

/**
 * A pose in east-north-up with a forward-left-up body, as north-east-down with a forward-right-down body.
 * It is its own inverse. A roll or pitch that is left out is 0.
 */
export function toNed(
  pose: Readonly<Pose & { roll?: number; pitch?: number }>,
): Pose & { roll: number; pitch: number } {
  const { x, y, z, roll = 0, pitch = 0, yaw } = pose;
  // Subtracted from 0, so that a zero does not come out as -0.
  return { x: y, y: x, z: 0 - z, roll, pitch: 0 - pitch, yaw: wrapAngle(Math.PI / 2 - yaw) };
}

export function turned(rotation: Pick<Transform, "qx" | "qy" | "qz" | "qw">, vector: Point3): Point3 {
  const { x, y, z } = compose({ ...rotation, x: 0, y: 0, z: 0 }, { ...IDENTITY, ...vector });
  return { x, y, z };
}

/** Anticlockwise about z. */
export function rotate<Point extends Point2>(point: Point, angle: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { ...point, x: point.x * cos - point.y * sin, y: point.x * sin + point.y * cos };
}
