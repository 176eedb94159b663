import { longerThan } from "../../basics/time.ts";
import { DEGREE, distance, wrapAngle, type Pose } from "../../basics/vectors.ts";

/** One scan of an explorer's lidar, from a place or a heading that is new to it. */
export interface KeyFrame {
  readonly time: number;
  readonly pose: Readonly<Pose>;
  /** In `map`, as x, y, z of each point in turn. */
  readonly points: Float32Array;
}

const LEAST_INTERVAL = 1;
const NEW_PLACE = 2;
const NEW_HEADING = 10 * DEGREE - 1e-9;
const HEADINGS_COMPARED = 5;
const VOXEL = 0.5;

/** Chooses an explorer's key frames among its scans. */
export class KeyFrames {
  readonly #poses: Pose[] = [];
  #lastTime = -Infinity;

  consider(time: number, { x, y, z, yaw }: Readonly<Pose>, hits: Float32Array): KeyFrame | undefined {
    const pose = { x, y, z, yaw };
    if (!longerThan(time - this.#lastTime, LEAST_INTERVAL) || !this.#isNew(pose)) return undefined;
    this.#lastTime = time;
    this.#poses.push(pose);
    return { time, pose, points: thinned(hits) };
  }

  #isNew(pose: Pose): boolean {
    const earlier = this.#poses.map((each) => ({ gap: distance(each, pose), yaw: each.yaw }));
    return (
      earlier.every(({ gap }): boolean => gap > NEW_PLACE) ||
      earlier
        .sort((a, b): number => a.gap - b.gap)
        .slice(0, HEADINGS_COMPARED)
        .every(({ yaw }): boolean => Math.abs(wrapAngle(yaw - pose.yaw)) >= NEW_HEADING)
    );
  }
}

/** The first point in each voxel, which unlike their mean lies on the surface. */
function thinned(hits: Float32Array): Float32Array {
  const taken = new Set<string>();
  const kept: number[] = [];
  for (let at = 0; at < hits.length; at += 3) {
    const point = [...hits.subarray(at, at + 3)];
    const voxel = point.map((value): number => Math.floor(value / VOXEL)).join();
    if (taken.has(voxel)) continue;
    taken.add(voxel);
    kept.push(...point);
  }
  return Float32Array.from(kept);
}
