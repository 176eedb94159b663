import { distance, type Point3 } from "../../basics/vectors.ts";
import {
  Capture,
  type Carrier,
  type Detection,
  type Optics,
  type SurfacePoint,
} from "../../vehicle/capture.ts";
import type { Shadow } from "../structure/rays.ts";
import type { Structure } from "../structure/structure.ts";
import { SIGHT_ALLOWANCE } from "./openness.ts";

/** How near a picture came to passing, from worst to best. */
export const SHORTFALLS = ["never-in-view", "hidden", "far-or-slanted", "blurred"] as const;
const [HIDDEN, FAR_OR_SLANTED, BLURRED] = [1, 2, 3];

/** The list of the points near the camera is made anew when it has moved this far. */
const SLACK = 2;

/** What one drone has of one point. */
export interface Entry extends Shadow {
  readonly index: number;
  readonly point: Readonly<SurfacePoint>;
  quality: number;
  passed: boolean;
  /** An index of SHORTFALLS. */
  shortfall: number;
}

/** One drone's best picture of each point of interest. */
export class CaptureLog {
  readonly entries: readonly Entry[];
  /** Those that have got better since the last delivery. */
  readonly news = new Set<Entry>();
  /** The drone was lost, or the time is up: it takes no more pictures, and delivers none. */
  end: "lost" | "frozen" | undefined;
  readonly #capture: Capture;
  #near: Entry[] = [];
  #listedAt: Point3 = { x: Infinity, y: 0, z: 0 };

  constructor(
    readonly structure: Structure,
    points: readonly SurfacePoint[],
    optics: Optics,
    readonly resolution: number,
  ) {
    this.#capture = new Capture(optics, resolution);
    this.entries = points.map((point, index): Entry => {
      return { index, point, quality: 0, passed: false, shortfall: 0, blocker: 0 };
    });
  }

  /** Takes a picture. Returns the points that it shows better than any before, if there are some. */
  photograph(carrier: Carrier): Detection[] | undefined {
    if (this.end) return undefined;
    const capture = this.#capture;
    capture.take(carrier);
    let detections: Detection[] | undefined;
    for (const entry of this.#nearEntries()) {
      const quality = capture.grade(entry.point);
      if (!capture.isInView) continue;
      const isFine = Math.max(capture.resolutionAcross, capture.resolutionUp) < this.resolution;
      const shortfall = isFine ? BLURRED : FAR_OR_SLANTED;
      const isBetter = quality > entry.quality || (capture.passed && !entry.passed);
      // A ray is cast only where its answer can change the log.
      if (!isBetter && shortfall <= entry.shortfall) continue;
      const isSeen = this.structure.isClear(capture.position, entry.point, SIGHT_ALLOWANCE, entry);
      entry.shortfall = Math.max(entry.shortfall, isSeen ? shortfall : HIDDEN);
      if (!isSeen || !isBetter) continue;
      const { x, y, z, nx, ny, nz } = entry.point;
      if (quality > entry.quality) (detections ??= []).push({ x, y, z, nx, ny, nz, quality });
      entry.quality = Math.max(entry.quality, quality);
      entry.passed ||= capture.passed;
      this.news.add(entry);
    }
    return detections;
  }

  #nearEntries(): readonly Entry[] {
    const { position, range } = this.#capture;
    if (distance(position, this.#listedAt) <= SLACK) return this.#near;
    this.#listedAt = { ...position };
    return (this.#near = this.entries.filter(
      ({ point, quality, passed }): boolean =>
        !(passed && quality === 1) && distance(point, position) <= range + SLACK,
    ));
  }
}
