import type { GeoPoint } from "../basics/geodesy.ts";
import { round } from "../basics/units.ts";
import type { Pose } from "../basics/vectors.ts";
import type { Ending } from "../executive/events.ts";
import type { LoggedEvent, NodeChange } from "./log.ts";

const NANOSECONDS = 1_000_000_000n;
const LEVELS = { debug: 1, info: 2, warning: 3, error: 4 };
const WARNINGS = new Set<string>(["warning", "failsafe", "missed", "notice", "fault"]);

/** A foxglove.Log without its time. */
export interface Line {
  readonly level: number;
  readonly message: string;
  readonly name: string;
  readonly file: string;
  readonly line: number;
}

/** Every message of Foxglove's begins with its time. */
export function stamped(time: bigint, fields: object): string {
  const timestamp = { sec: Number(time / NANOSECONDS), nsec: Number(time % NANOSECONDS) };
  return JSON.stringify({ timestamp, ...fields });
}

export function poseInFrame({ x, y, z, yaw }: Pose): object {
  const position = { x: round(x, 3), y: round(y, 3), z: round(z, 3) };
  const orientation = { x: 0, y: 0, z: round(Math.sin(yaw / 2), 4), w: round(Math.cos(yaw / 2), 4) };
  return { frame_id: "map", pose: { position, orientation } };
}

/** The altitude is the height in `map`, and the covariance is marked as unknown. */
export function locationFix({ lat, lon }: GeoPoint, z: number): object {
  return {
    frame_id: "map",
    latitude: lat,
    longitude: lon,
    altitude: z,
    position_covariance: [0, 0, 0, 0, 0, 0, 0, 0, 0],
    position_covariance_type: 0,
  };
}

export function lineOfEvent(event: LoggedEvent): Line {
  const { type, file, line, message, ...rest } = event as {
    type: string;
    file?: string;
    line?: number;
    message?: string;
  };
  const details = Object.entries<unknown>(rest).map(
    ([key, value]): string => `${key}=${typeof value === "string" ? value : JSON.stringify(value)}`,
  );
  return {
    level: WARNINGS.has(type) ? LEVELS.warning : LEVELS.info,
    message: [`${type}:`, message ?? [], details].flat().join(" "),
    name: type,
    file: file ?? "",
    line: line ?? 0,
  };
}

export function lineOfFailure({ name, file, line, message }: NodeChange): Line {
  return { level: LEVELS.warning, message: `${name} failed: ${message ?? ""}`, name: "tree", file, line };
}

export function lineOfEnding({ outcome, cause }: Ending): Line {
  return {
    level: outcome === "success" ? LEVELS.info : LEVELS.error,
    message: cause ? `${outcome}: ${cause.message}` : outcome,
    name: "ending",
    file: cause?.file ?? "",
    line: cause?.line ?? 0,
  };
}
