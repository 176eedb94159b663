import type { Point2, Pose } from "../../basics/vectors.ts";
import type { Lattice } from "../planner/lattice.ts";
import type { Sliced } from "../sliced.ts";
import type { Hazard } from "./guard.ts";

/** What plans are made on. It stays as it is between refreshes, so that no search sees it change. */
export interface PlanningMap {
  /** Takes in what the costmap has learnt. */
  refresh(pose: Readonly<Pose>): Sliced<Lattice>;
  /** The heights of the ground at a point; none if any height will do. */
  levelsAt(point: Readonly<Point2>): number[];
  /** The walls and drops that the costmap does not hold. */
  hazardsNear(pose: Readonly<Pose>, reach: number): Hazard[];
}
