import type { Angle, Length, Speed } from "../basics/units.ts";
import type { Corners } from "./limits.ts";

/** What the simulator holds. The executive never reads it. */
export interface World {
  /**
   * The depth of the seafloor under the origin.
   * @exclusiveMinimum 0
   */
  seafloorDepth: Length;
  /** The angles at which the seafloor falls away towards the east and the north; negative if it rises. */
  seafloorSlope?: [Slope, Slope];
  /** The water's velocity towards the east and the north. */
  current?: [Flow, Flow];
  /**
   * Areas where a camera cannot track the seafloor, each as a list of corners.
   * @maxItems 20
   */
  blind?: Corners[];
}

/**
 * @minimum -1.4
 * @maximum 1.4
 */
type Slope = Angle;

/**
 * @minimum -20
 * @maximum 20
 */
type Flow = Speed;
