import type { Point3 } from "../../basics/vectors.ts";
import { failure } from "../../tree/results.ts";
import type { Way } from "./guidance.ts";

/** One journey. Poll `status` on later ticks. */
export interface Leg {
  readonly status: "running" | "arrived" | "failed";
  readonly failure?: { readonly code: string; readonly message: string };
  /** The seconds still to go at the present speed; undefined while the vehicle is all but still. */
  readonly eta: number | undefined;
}

/** Where a leg goes. The point has the parts that the flags say; the other parts are ignored. */
export interface Course extends Way {
  readonly point: Readonly<Point3>;
  readonly horizontal: boolean;
  /** What the point's `z` is measured from, or undefined if the leg leaves the depth alone. */
  readonly vertical: "surface" | "floor" | undefined;
}

export const ALTITUDE_PATIENCE_SECONDS = 5;

export const FLOOR_LOST = failure(
  "no-altitude",
  `The altimeter has not seen the seafloor for ${ALTITUDE_PATIENCE_SECONDS} s.`,
);
