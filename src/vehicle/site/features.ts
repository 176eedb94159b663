import type { Angle, Duration, Fraction, Length } from "../../basics/units.ts";
import type { Corners } from "../limits.ts";

/** @exclusiveMinimum 0 */
type Extent = Length;

/** A disc (at and radius), a box (at, size and perhaps yaw) or a polygon (corners). */
export interface Patch {
  /** The centre of a disc or a box, as [x, y]. */
  at?: [Length, Length];
  radius?: Extent;
  /** A box's sides along x and y, before it is turned. */
  size?: [Extent, Extent];
  /** How far a box is turned, anticlockwise. */
  yaw?: Angle;
  corners?: Corners;
  /** The height of its base, which picks one level of several; without it, it is on every level. */
  z?: Length;
}

export interface Obstacle extends Patch {
  /**
   * Above its base; without it, 1 m. The range sensor looks over one that is lower than its mount.
   * @exclusiveMinimum 0
   */
  height?: Length;
  /**
   * When it appears; without it, it is there from the start.
   * @minimum 0
   */
  from?: Duration;
  /**
   * When it goes; without it, never.
   * @exclusiveMinimum 0
   */
  until?: Duration;
}

export interface SoftGround extends Patch {
  /** Without it, waterlogged. A void gives way sooner. */
  kind?: "waterlogged" | "void";
  /** Up to 30% it only slows the vehicle; without it, 100%. */
  severity?: Fraction;
}
