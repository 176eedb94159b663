import { AMPLE } from "../map/clearance.ts";

/** How a drone flies its routes. */
export interface Pace {
  readonly speed: number;
  readonly acceleration: number;
  /** The most that it slows by, for another drone or a surface that it had not known of. */
  readonly braking: number;
  /**
   * Two drones that meet at a corner first hear each other about twice their clearance from the meeting place, so the
   * speed for each metre of clearance is such that both can stop.
   */
  readonly speedPerClearance: number;
  /** The reference waits for a drone that is this far from it. */
  readonly leash: number;
}

/** The speed for a place, from the square of its clearance in m². */
export function speedFor({ speed, speedPerClearance }: Pace, square: number): number {
  return square >= AMPLE / 100
    ? speed
    : Math.min(speed, speedPerClearance * Math.sqrt(Math.max(square, 0.04)));
}
