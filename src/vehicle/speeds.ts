import { clamp } from "../basics/vectors.ts";
import type { Profile } from "./profile.ts";

/** What a tree has chosen in place of the profile's cruising speeds, in m/s. */
export interface Speeds {
  readonly speed?: number | undefined;
  readonly climb?: number | undefined;
  readonly descent?: number | undefined;
}

export const SPEED_NAMES = ["speed", "climb", "descent"] as const;

/** The nearest that the vehicle can do; undefined if it cannot move that way at all. */
export function withinMeans(name: keyof Speeds, wanted: number, { motion }: Profile): number | undefined {
  if (name === "speed") return clamp(wanted, motion.leastSpeed, motion.forward.speed);
  return motion.up && Math.min(wanted, motion.up.speed);
}

/** A change that names no speed goes back to the profile's. */
export function changeSpeeds(before: Speeds, change: Speeds, profile: Profile): Speeds {
  const named = SPEED_NAMES.flatMap((name) => {
    const wanted = change[name];
    return wanted === undefined ? [] : [[name, withinMeans(name, wanted, profile)] as const];
  });
  return named.length === 0 ? {} : { ...before, ...Object.fromEntries(named) };
}
