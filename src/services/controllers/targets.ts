import { formatQuantity } from "../../basics/units.ts";
import type { QuantityKind } from "../../basics/units.ts";
import { wrapAngle } from "../../basics/vectors.ts";
import type { Attitude } from "../../vehicle/inputs.ts";
import type { Limits } from "../../vehicle/limits.ts";
import type { Profile } from "../../vehicle/profile.ts";
import type { Axis } from "../control/axes.ts";
import type { Senses } from "../control/senses.ts";

export const CONTROLLER_NAMES = ["heading", "depth", "altitude", "speed", "pitch", "roll"] as const;
export type ControllerName = (typeof CONTROLLER_NAMES)[number];

/** The latest readings, each undefined once stale. */
export interface Measurements extends Senses {
  readonly attitude: Attitude | undefined;
}

export interface Bounds {
  readonly profile: Profile;
  readonly limits: Limits;
}

/** A value that a setpoint may not pass, and what messages call it. */
type Bound = readonly [value: number, name: string];

/** What one controller controls. */
interface ControlTarget {
  /** Its resource: whatever shares this conflicts with it. */
  readonly axis: Axis;
  readonly kind: QuantityKind;
  readonly measurement: keyof Measurements;
  range(bounds: Bounds): { readonly least?: Bound; readonly most?: Bound };
}

function tilt(axis: "pitch" | "roll", limit: "maxPitch" | "maxRoll"): ControlTarget {
  return {
    axis,
    kind: "angle",
    measurement: "attitude",
    range: ({ limits }) => ({ least: [-limits[limit], limit], most: [limits[limit], limit] }),
  };
}

export const TARGETS: Readonly<Record<ControllerName, ControlTarget>> = {
  heading: { axis: "heading", kind: "angle", measurement: "position", range: () => ({}) },
  depth: {
    axis: "vertical",
    kind: "length",
    measurement: "depth",
    range: ({ limits }) => ({ least: [0, "the surface"], most: [limits.maxDepth, "maxDepth"] }),
  },
  altitude: {
    axis: "vertical",
    kind: "length",
    measurement: "altitude",
    range: ({ limits }) => ({ least: [limits.minAltitude, "minAltitude"] }),
  },
  speed: {
    axis: "horizontal",
    kind: "speed",
    measurement: "position",
    range: ({ profile: { motion } }) => ({
      least: [motion.leastSpeed, "the vehicle's least speed"],
      most: [motion.forward.speed, "the vehicle's top speed"],
    }),
  },
  pitch: tilt("pitch", "maxPitch"),
  roll: tilt("roll", "maxRoll"),
};

/** A setpoint as it is steered for, with the limit that changed it. */
export interface Clamped {
  readonly value: number;
  readonly limit?: string;
}

export function clampSetpoint(name: ControllerName, asked: number, bounds: Bounds): Clamped {
  const { least, most } = TARGETS[name].range(bounds);
  if (least && asked < least[0]) return { value: least[0], limit: least[1] };
  if (most && asked > most[0]) return { value: most[0], limit: most[1] };
  return { value: name === "heading" ? wrapAngle(asked) : asked };
}

/** The limit, if any, that keeps a vertical controller from its setpoint over the floor that is there now. */
export function floorRestraint(
  name: ControllerName,
  setpoint: number,
  { depth, altitude }: Measurements,
  { maxDepth, minAltitude }: Limits,
): string | undefined {
  if (depth === undefined || altitude === undefined) return undefined;
  const water = depth + altitude;
  if (name === "depth") return setpoint > Math.max(0, water - minAltitude) ? "minAltitude" : undefined;
  if (name !== "altitude") return undefined;
  return water - setpoint > maxDepth ? "maxDepth" : setpoint > water ? "the surface" : undefined;
}

export function describeSetpoint(name: ControllerName, value: number): string {
  return formatQuantity(value, TARGETS[name].kind);
}
