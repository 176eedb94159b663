import { compose, fromPose, IDENTITY, invert, type Transform } from "../basics/frames.ts";
import type { Point2, Pose } from "../basics/vectors.ts";
import type { MapSighting, SlamPose } from "../vehicle/inputs.ts";
import type { Sensors } from "../vehicle/profile.ts";
import { SlamFrame } from "./slam-frame.ts";

export type MapEvent =
  /** The camera began another map, after its first. */
  | { type: "newMap"; map: number }
  /** Two maps were found to overlap, and the less certain was moved to fit the other. */
  | { type: "merge"; map: number; into: number };

/** A map, with those that were merged into it. SLAM may go on reporting in the frame of any of them. */
interface Chart {
  readonly id: number;
  /** Of its place in `map`, in m². */
  variance: number;
  readonly frames: SlamFrame[];
}

interface Entry {
  chart: Chart;
  readonly frame: SlamFrame;
}

/** Where each of SLAM's maps lies in `map`, and how surely. */
export class Atlas {
  readonly #entries = new Map<number, Entry>();
  /** The one that last placed the vehicle. */
  #active: Chart | undefined;

  constructor(
    private readonly camera: NonNullable<Sensors["camera"]>,
    private readonly onEvent: (event: MapEvent) => void,
  ) {}

  /** Of the active map; 0 if there is none. */
  get variance(): number {
    return this.#active?.variance ?? 0;
  }

  has({ map = 0 }: MapSighting): boolean {
    return this.#entries.has(map);
  }

  /** Anchors a new map where the vehicle is believed to be. */
  add({ map = 0, camera }: MapSighting, believed: Readonly<Pose>, variance: number): void {
    const frame = new SlamFrame(this.camera, camera, believed);
    if (this.#entries.size > 0) this.onEvent({ type: "newMap", map });
    this.#entries.set(map, { chart: { id: map, variance, frames: [frame] }, frame });
  }

  /** The vehicle's pose in `map`, after merging the maps that this picture joins. */
  locate(slam: SlamPose): Pose | undefined {
    const entry = this.#entries.get(slam.map ?? 0);
    if (!entry) return undefined;
    if (slam.also) for (const other of slam.also) this.#merge(entry, slam.camera, other);
    this.#active = entry.chart;
    return entry.frame.locate(slam.camera);
  }

  /** Moves the active map by what a fix has shown. */
  correct({ x, y }: Readonly<Point2>, varianceDrop: number): void {
    if (!this.#active) return;
    this.#active.variance -= varianceDrop;
    for (const frame of this.#active.frames) frame.move({ ...IDENTITY, x, y });
  }

  #merge(entry: Entry, camera: Transform, sighting: MapSighting): void {
    const other = this.#entries.get(sighting.map ?? 0);
    if (!other || other.chart === entry.chart) return;
    const one = { chart: entry.chart, pose: entry.frame.locate(camera) };
    const two = { chart: other.chart, pose: other.frame.locate(sighting.camera) };
    const order = one.chart.variance - two.chart.variance || one.chart.id - two.chart.id;
    const [kept, moved] = order < 0 ? [one, two] : [two, one];
    const step = compose(fromPose(kept.pose), invert(fromPose(moved.pose)));
    for (const frame of moved.chart.frames) frame.move(step);
    kept.chart.frames.push(...moved.chart.frames);
    for (const each of this.#entries.values()) if (each.chart === moved.chart) each.chart = kept.chart;
    this.onEvent({ type: "merge", map: moved.chart.id, into: kept.chart.id });
  }
}
