import type { common } from "node-mavlink";
import { rotate } from "../../basics/frames.ts";
import { norm, wrapAngle, type Point3 } from "../../basics/vectors.ts";
import type { Board } from "./board.ts";
import type { Fields } from "./messages.ts";
import { ABSURD, swapAngle, swapAxes } from "./navigation.ts";

const IGNORE = { z: 4, position: 7, velocity: 56, acceleration: 448, yaw: 1024, yawRate: 2048 } as const;
const FRAME = { local: 1, offset: 7, body: 8, bodyOffset: 9, bodyFrd: 12 } as const;

/** What a setpoint asks for, in `map`. A group that its mask ignores, even in one axis, is undefined. */
export interface Target {
  readonly position?: Point3 | undefined;
  readonly velocity?: Point3 | undefined;
  readonly acceleration?: Point3 | undefined;
  readonly yaw?: number | undefined;
  readonly yawRate?: number | undefined;
  /** Its vx, as it was sent, is negative. */
  readonly isAstern?: boolean;
}

type Local = Fields<common.SetPositionTargetLocalNed>;
type Global = Fields<common.SetPositionTargetGlobalInt>;

/** Undefined if the frame is not one that the vehicle takes, or a number that counts is NaN or absurd. */
export function readLocalTarget(
  message: Local,
  { craft, navigation }: Board,
  isSub: boolean,
): Target | undefined {
  const { coordinateFrame: frame, typeMask } = message;
  const isTurned = frame === FRAME.body || frame === FRAME.bodyOffset || (isSub && frame === FRAME.bodyFrd);
  if (!isTurned && frame !== FRAME.local && frame !== FRAME.offset) return undefined;
  const { pose } = craft;
  const toMap = (vector: Point3): Point3 => swapAxes(isTurned ? rotate(vector, swapAngle(pose.yaw)) : vector);
  const point = { x: message.x, y: message.y, z: message.z };
  const step = toMap(point);
  const position =
    frame === FRAME.local
      ? navigation.fromLocal(point)
      : { x: pose.x + step.x, y: pose.y + step.y, z: pose.z + step.z };
  const isRelative = isSub ? frame === FRAME.bodyOffset : isTurned;
  const yaw = isRelative ? wrapAngle(pose.yaw - message.yaw) : swapAngle(message.yaw);
  return targetOf(message, typeMask & IGNORE.position ? undefined : position, yaw, toMap);
}

export function readGlobalTarget(message: Global, { navigation }: Board): Target | undefined {
  const { latInt, lonInt, alt, coordinateFrame, typeMask } = message;
  const yaw = swapAngle(message.yaw);
  if (typeMask & IGNORE.position) return targetOf(message, undefined, yaw, swapAxes);
  const position = navigation.fromEarth(
    { lat: latInt / 1e7, lon: lonInt / 1e7, altitude: alt },
    coordinateFrame,
  );
  return position && targetOf(message, position, yaw, swapAxes);
}

/** The height in `map` that a Sub in depth hold takes from it, whatever the frame. */
export function readDepthTarget({ typeMask, alt }: Global, { navigation }: Board): number | undefined {
  if (typeMask & IGNORE.z || !Number.isFinite(alt)) return undefined;
  return navigation.fromLocal({ x: 0, y: 0, z: -alt }).z;
}

function targetOf(
  { typeMask, vx, vy, vz, afx, afy, afz, yawRate }: Local | Global,
  position: Point3 | undefined,
  yaw: number,
  toMap: (vector: Point3) => Point3,
): Target | undefined {
  const target = {
    position,
    velocity: typeMask & IGNORE.velocity ? undefined : toMap({ x: vx, y: vy, z: vz }),
    acceleration: typeMask & IGNORE.acceleration ? undefined : toMap({ x: afx, y: afy, z: afz }),
    yaw: typeMask & IGNORE.yaw ? undefined : yaw,
    yawRate: typeMask & IGNORE.yawRate ? undefined : -yawRate,
  };
  const isSane = Object.values(target).every(
    (part = 0): boolean =>
      (typeof part === "number" ? Math.abs(part) : norm(part.x, part.y, part.z)) < ABSURD,
  );
  return isSane ? { ...target, isAstern: vx < 0 } : undefined;
}
