import type { QuantityKind } from "../basics/units.ts";
import type { Medium } from "../vehicle/media.ts";
import type { Ranges } from "./campaign-formats.ts";

interface Variable {
  readonly kind: QuantityKind;
  /** Without it, every medium. */
  readonly medium?: Medium;
  /** A direction is drawn with it. */
  readonly isFlow?: boolean;
}

/** What `campaign.vary` can draw, in the order in which it is told. */
export const VARIABLES: Readonly<Record<keyof Ranges, Variable>> = {
  current: { kind: "speed", medium: "water", isFlow: true },
  wind: { kind: "speed", medium: "air", isFlow: true },
  gusts: { kind: "speed", medium: "air" },
  seafloorDepth: { kind: "length", medium: "water" },
  batteryHealth: { kind: "fraction" },
  batteryCharge: { kind: "fraction" },
  hotelLoad: { kind: "fraction" },
  mass: { kind: "fraction", medium: "water" },
  drag: { kind: "fraction", medium: "water" },
};
