import type { Point2 } from "../basics/vectors.ts";

/** A place in `map` that a vehicle is to steer to by itself. What is left out is the vehicle's to choose. */
export interface Goal extends Readonly<Point2> {
  readonly depth?: number | undefined;
  /** Above the seafloor, in place of a depth. */
  readonly altitude?: number | undefined;
  /** To arrive on. */
  readonly yaw?: number | undefined;
  readonly speed?: number | undefined;
  readonly tolerance: number;
}

/** What a link says of a vehicle that steers itself. */
export interface GoalTaking {
  /** It takes no setpoints. */
  readonly only: boolean;
  /** It plans its own way round obstacles, and so may take long to come any nearer. */
  readonly findsWay: boolean;
  /** How near it comes before it says that it has arrived, if it does not heed a goal's own tolerance. */
  readonly tolerance?: number | undefined;
  /** A goal that was sent has not ended yet, though it may have been cancelled. */
  readonly underWay?: true | undefined;
  /** A goal was cancelled, and the vehicle has not given it up. This says how, as the start of a sentence. */
  readonly runaway?: string | undefined;
}

/** The value of an interim reply to a goal. */
export interface GoalNews {
  /** Metres along the vehicle's own route. */
  readonly distance?: number | undefined;
  readonly seconds?: number | undefined;
}
