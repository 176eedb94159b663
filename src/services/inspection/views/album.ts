import type { Box } from "../../../basics/box.ts";
import type { Point3 } from "../../../basics/vectors.ts";
import type { Capture, Detection } from "../../../vehicle/capture.ts";
import type { Effort } from "../effort.ts";
import type { Occupancy } from "../map/occupancy.ts";
import { Buckets } from "./buckets.ts";
import type { Prospects } from "./choice.ts";
import { Patches } from "./patches.ts";
import { expectedQuality, hopeFor, type Subject } from "./subject.ts";

/** What one drone has photographed better than it knew anyone had. */
export interface AlbumNews {
  /** Each is a patch's number times 256, plus its quality in 255ths. */
  readonly patches: Uint32Array;
  readonly points: readonly Detection[];
}

export interface View {
  readonly subject: Subject;
  readonly quality: number;
  readonly gain: number;
}

/** A patch's worth beside a detected point's: roughly the chance that it holds one. */
const PATCH_WORTH = 0.06;
/** A subject this near to the wanted quality is done. */
const NEAR_ENOUGH = { patch: 0.85, point: 0.995 };
/** Lines of sight to a point end this far before it, since the cells at a surface hide it. */
const STAND_OFF = 0.45;
/** A point is counted on at places this near to it. */
const PROMISE_REACH = 3;
/** Of many patches near a place, this many stand for the rest when it is weighed. */
const SAMPLE = 60;

/** What there is to photograph, and how well the fleet is known to have done it. */
export class Album implements Prospects {
  readonly leastGain = 2 * PATCH_WORTH;
  readonly #map: Occupancy;
  readonly #capture: Capture;
  readonly #effort: Effort;
  readonly #drop: number;
  readonly #patches: Patches;
  /** Also of patches that this drone has not mapped yet. */
  readonly #patchQualities: Uint8Array;
  readonly #points = new Map<string, Subject>();
  readonly #open: Buckets<Subject>;
  readonly #newPatches = new Set<Subject>();
  readonly #newPoints = new Set<Subject>();
  #wanted = 1;

  /** `drop` is how far the camera hangs below the drone's centre. */
  constructor(map: Occupancy, boxes: readonly Box[], capture: Capture, drop: number, effort: Effort) {
    this.#map = map;
    this.#capture = capture;
    this.#effort = effort;
    this.#drop = drop;
    this.#patches = new Patches(map, boxes, effort);
    this.#patchQualities = new Uint8Array(this.#patches.grid.count);
    const reach = Math.min(0.75 * capture.range, 12);
    this.#open = new Buckets(map.blocks.coarser(2), reach, (subject) => this.#gain(subject, 1) > 0);
  }

  get edition(): number {
    return this.#open.edition;
  }

  /** The share of the mapped surface that is known to have been photographed as well as is wanted. */
  get covered(): number {
    const all = [...this.#patches.all.values()];
    return all.filter(({ best }) => best >= NEAR_ENOUGH.patch * this.#wanted).length / (all.length || 1);
  }

  /** Sets the quality wanted of the surface. Detected points are always wanted at their best. */
  want(quality: number): void {
    const more = quality > this.#wanted;
    this.#wanted = quality;
    if (more) for (const patch of this.#patches.all.values()) this.#open.add(patch);
    this.publish();
  }

  survey(block: number): void {
    this.#patches.survey(block, (patch): void => {
      patch.best = Math.max(patch.best, (this.#patchQualities[patch.patch] ?? 0) / 255);
      this.#open.add(patch);
    });
  }

  publish(): void {
    this.#open.publish();
  }

  editionAt(place: Readonly<Point3>): number {
    return this.#open.editionAt(place);
  }

  gainAt(place: Readonly<Point3>): number {
    return this.viewsFrom({ x: place.x, y: place.y, z: place.z - this.#drop }, SAMPLE).reduce(
      (sum, { gain }) => sum + gain,
      0,
    );
  }

  /** From the detected points alone, which are sure to pay. */
  promises(): (place: Readonly<Point3>) => number {
    const grid = this.#map.blocks;
    const sums = new Float32Array(grid.count);
    for (const point of this.#points.values()) {
      const gain = this.#gain(point, 1);
      if (gain > 0)
        grid.around(point.front, PROMISE_REACH, (block) => (sums[block] = (sums[block] ?? 0) + gain));
      this.#effort.spend(gain > 0 ? 100 : 5);
    }
    return ({ x, y, z }): number => sums[grid.at(x, y, z)] ?? 0;
  }

  secondsFor(gain: number): number {
    return 1.5 + Math.sqrt(gain);
  }

  /** What a camera there could improve on. With `sample`, only so many patches are tried, and stand for the rest. */
  viewsFrom(camera: Readonly<Point3>, sample: number): View[] {
    const near = this.#open.near(camera);
    const stride = Math.ceil(near.length / (3 * sample));
    const views: View[] = [];
    let patches = 0;
    this.#effort.spend(500 + 6 * near.length);
    for (const subject of near) {
      const isPatch = subject.patch >= 0;
      if (isPatch && patches++ % stride !== 0) continue;
      const quality = expectedQuality(subject, camera, this.#capture.sharpDistance);
      const gain = this.#gain(subject, quality);
      if (gain > 0 && this.#isInSight(camera, subject))
        views.push({ subject, quality, gain: isPatch ? gain * stride : gain });
    }
    return views;
  }

  /** Credits the patches that the picture now in `capture` shows. */
  takePicture(): void {
    const capture = this.#capture;
    for (const subject of this.#open.near(capture.position)) {
      if (subject.patch < 0) continue;
      const quality = capture.grade(subject);
      if (quality < subject.best + 0.05 || !this.#isInSight(capture.position, subject)) continue;
      subject.best = quality;
      this.#newPatches.add(subject);
    }
  }

  detect(detection: Detection): void {
    const { x, y, z, nx, ny, nz, quality } = detection;
    const { position } = this.#capture;
    const side = Math.sign((position.x - x) * nx + (position.y - y) * ny + (position.z - z) * nz) || 1;
    const point = this.#notePoint({ x, y, z, nx: side * nx, ny: side * ny, nz: side * nz, quality });
    if (point) this.#newPoints.add(point);
  }

  takeNews(): AlbumNews | undefined {
    if (this.#newPatches.size + this.#newPoints.size === 0) return undefined;
    const news = {
      patches: Uint32Array.from(this.#newPatches, ({ patch, best }) => patch * 256 + Math.floor(best * 255)),
      points: Array.from(this.#newPoints, ({ x, y, z, nx, ny, nz, best }) => ({
        x,
        y,
        z,
        nx,
        ny,
        nz,
        quality: best,
      })),
    };
    this.#newPatches.clear();
    this.#newPoints.clear();
    return news;
  }

  merge({ patches, points }: AlbumNews): void {
    for (const entry of patches) {
      const [index, quality] = [entry >>> 8, entry & 255];
      this.#patchQualities[index] = Math.max(this.#patchQualities[index] ?? 0, quality);
      const patch = this.#patches.all.get(index);
      if (patch) patch.best = Math.max(patch.best, quality / 255);
    }
    for (const point of points) this.#notePoint(point);
    this.#effort.spend(10 * patches.length + 100 * points.length);
  }

  /** Undefined if it is no better than what was known. */
  #notePoint({ x, y, z, nx, ny, nz, quality }: Detection): Subject | undefined {
    const key = [x, y, z].map((along) => Math.round(along * 100)).join();
    let point = this.#points.get(key);
    if (point && point.best >= quality) return undefined;
    if (point) point.best = quality;
    else {
      const front = { x: x + STAND_OFF * nx, y: y + STAND_OFF * ny, z: z + STAND_OFF * nz };
      point = { x, y, z, nx, ny, nz, patch: -1, front, best: quality, failedFrom: [] };
      this.#points.set(key, point);
      this.#open.add(point);
    }
    return point;
  }

  #gain(subject: Subject, quality: number): number {
    const { best, patch } = subject;
    if (patch < 0)
      return best >= NEAR_ENOUGH.point || quality <= best ? 0 : (quality - best + 0.05) * hopeFor(subject);
    const wanted = this.#wanted;
    if (best >= NEAR_ENOUGH.patch * wanted) return 0;
    const rise = (Math.min(quality, wanted) - best) / wanted;
    return rise < 1 - NEAR_ENOUGH.patch ? 0 : PATCH_WORTH * rise * hopeFor(subject);
  }

  #isInSight(camera: Readonly<Point3>, { front, patch }: Subject): boolean {
    this.#effort.spend(30);
    return this.#map.sees(camera, front.x, front.y, front.z, patch < 0 ? STAND_OFF : 0.25);
  }
}
