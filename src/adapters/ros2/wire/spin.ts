import type { Rclnodejs, RclNode } from "./rclnodejs.ts";
import type { Shapes } from "./shapes.ts";

/** What a node shares with its endpoints. */
export interface Spin {
  readonly ros: Rclnodejs;
  readonly node: RclNode;
  readonly shapes: Shapes;
  /** Of the last poll. */
  time: number | undefined;
  /** Once it is false, rclnodejs has freed the endpoints, and to use one could crash the process. */
  isOpen: boolean;
}

/** Counts the caller's seconds from now, or from the first poll if there has been none. */
export function stopwatch(spin: Spin): () => number {
  let start = spin.time;
  return () => {
    if (spin.time === undefined) return 0;
    // A simulator's clock can go back.
    start = Math.min(start ?? spin.time, spin.time);
    return spin.time - start;
  };
}
