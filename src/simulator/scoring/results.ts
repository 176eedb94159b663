export interface Tally {
  /** Points of which one picture was both sharp and fine enough. */
  passed: number;
  /** Points with a quality above 0. */
  detected: number;
  /** The sum of each point's best quality, which is from 0 to 1. */
  score: number;
}

/**
 * `enclosed`: never seen, and no straight line leads from it to the open air. `never-in-view`: in no picture's field of view and
 * range. `hidden`: whenever it was, something stood in the way. `far-or-slanted`: seen, but never finely enough.
 * `blurred`: seen finely enough, but only on the move. `undelivered` and `lost`: a drone holds a picture that passes, or
 * the only one, but had no link to the ground station afterwards, or was lost with it.
 */
export type MissReason =
  "enclosed" | "never-in-view" | "hidden" | "far-or-slanted" | "blurred" | "undelivered" | "lost";

/** A point of interest that did not pass. */
export interface MissedPoint {
  /** Its place among the points of its file, or those drawn, counted from 0. */
  index: number;
  position: [number, number, number];
  /** The best that was delivered; 0 if it was not detected. */
  quality: number;
  reason: MissReason;
}

/** What has reached the ground station. */
export interface Scores extends Tally {
  points: number;
  /** When the clock of an `inspection.duration` started. All times here are mission time. */
  clockStart?: number;
  /** The fastest that the drones were to fly near the structure. */
  speed?: number;
  /** Time, passed, detected and score, at each change. Each row holds until the next. */
  history: [number, number, number, number][];
  /** What each drone's deliveries added to the totals. */
  shares: ({ vehicle: string } & Tally)[];
  missed: MissedPoint[];
}
