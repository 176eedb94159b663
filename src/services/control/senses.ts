import type { Point3, Pose } from "../../basics/vectors.ts";
import type { GoalTaking } from "../../vehicle/goals.ts";
import type { RangeScan } from "../../vehicle/inputs.ts";

/** The latest readings, each undefined once stale. */
export interface Senses {
  readonly position: Readonly<Pose> | undefined;
  readonly depth: number | undefined;
  readonly altitude: number | undefined;
  readonly scan?: RangeScan | undefined;
  readonly velocity?: Readonly<Point3> | undefined;
  readonly airborne?: boolean;
  readonly goals?: GoalTaking | undefined;
}
