import type { Point2 } from "../basics/vectors.ts";

/** A fix further than this many standard deviations from the estimate is not believed. */
const GATE = 3;
/** When this many fixes in a row disagree, it is the estimate that is wrong. */
const STUBBORN_FIXES = 5;

/** How far a fix moves the vehicle and its last map, as shares of the way from the estimate to the fix. */
export interface Correction {
  readonly vehicle: number;
  readonly map: number;
  /** What the map's variance falls by; negative if the fix showed it to be worse than was thought. */
  readonly mapVarianceDrop: number;
}

/** The variance of the horizontal position, in m², and the weighing of GPS fixes against it. */
export class Uncertainty {
  /** At the last anchor: the start, a SLAM pose or an accepted fix. */
  #anchored = 0;
  #travelled = 0;
  /** The part of the error that the vehicle shares with the last map it used. */
  #shared = 0;
  #rejections = 0;

  constructor(private readonly driftRate: number) {}

  get variance(): number {
    return this.#anchored + (this.driftRate * this.#travelled) ** 2;
  }

  travel(distance: number): void {
    this.#travelled += distance;
  }

  /** On a map, the vehicle is just as well placed as the map is. */
  localize(mapVariance: number): void {
    this.#anchored = this.#shared = mapVariance;
    this.#travelled = 0;
  }

  /** `error` is the fix less the estimate. Returns undefined if the fix is rejected. */
  weigh(error: Readonly<Point2>, deviation: number, localized: boolean): Correction | undefined {
    const noise = deviation ** 2;
    const squared = error.x ** 2 + error.y ** 2;
    const before = this.#shared;
    let { variance } = this;
    if (squared > GATE ** 2 * (variance + noise)) {
      if (++this.#rejections < STUBBORN_FIXES) return undefined;
      variance = squared;
    }
    const shared = localized ? variance : before;
    const total = variance + noise;
    this.#rejections = this.#travelled = 0;
    this.#anchored = (variance * noise) / total;
    this.#shared = (shared * noise) / total;
    const mapVarianceDrop = before - shared + shared ** 2 / total;
    return { vehicle: variance / total, map: shared / total, mapVarianceDrop };
  }
}
