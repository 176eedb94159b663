import { wrapAngle } from "../../basics/vectors.ts";
import type { Pose } from "../../basics/vectors.ts";

/** A reading older than this is dropped, and so is one this far from any pose. */
const KEPT_SECONDS = 2;
const GREATEST_GAP = 0.3;

/** The latest poses, so that a reading can be placed where the vehicle was when it was taken. */
export class PoseHistory {
  readonly #poses: { readonly time: number; readonly pose: Readonly<Pose> }[] = [];

  add(time: number, pose: Readonly<Pose>): void {
    this.#poses.push({ time, pose });
    while ((this.#poses[0]?.time ?? time) < time - KEPT_SECONDS) this.#poses.shift();
  }

  at(time: number): Readonly<Pose> | undefined {
    const index = this.#poses.findLastIndex((entry): boolean => entry.time <= time);
    const [before, after] = [this.#poses[index], this.#poses[index + 1]];
    if (!before || (after?.time ?? time) - before.time > GREATEST_GAP) return undefined;
    if (!after) return before.pose;
    const share = (time - before.time) / (after.time - before.time);
    const [from, to] = [before.pose, after.pose];
    return {
      x: from.x + share * (to.x - from.x),
      y: from.y + share * (to.y - from.y),
      z: from.z + share * (to.z - from.z),
      yaw: from.yaw + share * wrapAngle(to.yaw - from.yaw),
    };
  }
}
