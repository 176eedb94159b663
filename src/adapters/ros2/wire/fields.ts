import type { Transform } from "../../../basics/frames.ts";
import type { Point3 } from "../../../basics/vectors.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import type { DropReason } from "../../link.ts";
import type { RosMessage } from "./node.ts";

/** Thrown while a message is read, to have it dropped and counted. */
export class Dropped extends Error {
  /** `detail` completes "its messages …". */
  constructor(
    readonly reason: DropReason,
    readonly detail: string,
  ) {
    super(detail);
  }
}

/** `path` is as `pose.position.x`. */
export function valueAt(message: unknown, path: string): unknown {
  let value = message;
  for (const step of path.split(".")) {
    if (typeof value !== "object" || value === null || !(step in value)) return undefined;
    value = (value as Record<string, unknown>)[step];
  }
  return value;
}

export function numberAt(message: unknown, path: string): number {
  const value = valueAt(message, path);
  if (typeof value !== "number" && typeof value !== "bigint" && typeof value !== "boolean")
    throw new Dropped("malformed", `have no number in ${path}`);
  if (!Number.isFinite(Number(value))) throw new Dropped("not-finite", `have ${Number(value)} in ${path}`);
  return Number(value);
}

/** The number in a row's `field`, scaled. */
export function numberOf(
  message: unknown,
  { field, scale = 1, offset = 0 }: Row,
  usualField = "data",
): number {
  return numberAt(message, field ?? usualField) * scale + offset;
}

/** A message with one field set, named as `pose.position.z`. */
export function withField(path: string, value: unknown): RosMessage {
  return path.split(".").reduceRight((inner, key): unknown => ({ [key]: inner }), value) as RosMessage;
}

/** The inverse of `numberOf`. */
export function numberMessage(
  { type, field, scale = 1, offset = 0 }: Row,
  value: number,
  usualField = "data",
): RosMessage {
  const own = (value - offset) / scale;
  return withField(field ?? usualField, type === "std_msgs/Bool" ? own !== 0 : own);
}

export function pointAt(message: unknown, path: string): Point3 {
  const [x, y, z] = [`${path}.x`, `${path}.y`, `${path}.z`];
  return { x: numberAt(message, x), y: numberAt(message, y), z: numberAt(message, z) };
}

export function rotationAt(message: unknown, path: string): Pick<Transform, "qx" | "qy" | "qz" | "qw"> {
  const [{ x, y, z }, w] = [pointAt(message, path), numberAt(message, `${path}.w`)];
  const length = Math.hypot(x, y, z, w);
  if (Math.abs(length - 1) > 0.1) throw new Dropped("malformed", `have no unit quaternion in ${path}`);
  return { qx: x / length, qy: y / length, qz: z / length, qw: w / length };
}

/** Of a geometry_msgs/Pose. */
export function poseAt(message: unknown, path: string): Transform {
  return { ...pointAt(message, `${path}.position`), ...rotationAt(message, `${path}.orientation`) };
}

/** The inverse of `poseAt`. */
export function poseMessage({ x, y, z, qx, qy, qz, qw }: Transform): {
  position: Point3;
  orientation: Point3 & { w: number };
} {
  return { position: { x, y, z }, orientation: { x: qx, y: qy, z: qz, w: qw } };
}

/** Without a leading slash; empty if the message names none. */
export function frameAt(message: unknown, path = "header.frame_id"): string {
  const frame = valueAt(message, path);
  return typeof frame === "string" ? frame.replace(/^\//, "") : "";
}

/** On the robot's clock. Undefined if it has none, or 0, which means the latest. */
export function stampOf(message: unknown): number | undefined {
  const [sec, nanosec] = [valueAt(message, "header.stamp.sec"), valueAt(message, "header.stamp.nanosec")];
  return (typeof sec === "number" && typeof nanosec === "number" && sec + nanosec / 1e9) || undefined;
}
