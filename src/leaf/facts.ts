import { SURFACE_DEPTH } from "../vehicle/limits.ts";
import { swims } from "../vehicle/media.ts";
import type { Vehicle } from "./context.ts";

/** Something about the vehicle that a leaf can require, or leave true. */
export type Fact = "auv-mode" | "surfaced" | "airborne";

interface FactRule {
  /** Completes "needs the vehicle to be …". */
  readonly phrase: string;
  readonly code: string;
  readonly remedy: string;
  readonly atStart: boolean;
  holds(vehicle: Vehicle): boolean;
}

export const FACTS: Readonly<Record<Fact, FactRule>> = {
  "auv-mode": {
    phrase: "in AUV mode",
    code: "not-in-auv-mode",
    remedy: 'Put action [SetMode, "AUV"] before it.',
    atStart: false,
    holds: ({ mode }): boolean => mode === "AUV",
  },
  surfaced: {
    phrase: "at the surface",
    code: "not-surfaced",
    remedy: "Put action [Surface] before it.",
    atStart: true,
    holds: ({ depth, profile }): boolean => (depth === undefined ? !swims(profile) : depth <= SURFACE_DEPTH),
  },
  airborne: {
    phrase: "in the air",
    code: "not-airborne",
    remedy: "Put action [Takeoff, altitude=…] before it.",
    atStart: false,
    holds: ({ airborne }): boolean => airborne,
  },
};

export const FACT_NAMES = Object.keys(FACTS) as Fact[];
