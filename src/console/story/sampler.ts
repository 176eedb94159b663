import { round } from "../../basics/units.ts";
import { horizontalDistance, type Point3, type Pose } from "../../basics/vectors.ts";
import type { Allowance } from "./allowance.ts";
import type { Samples } from "./story.ts";

/** What a vehicle believes, as an executive has it or a log kept it. */
export interface Belief {
  readonly position?: Readonly<Pose> | undefined;
  readonly velocity?: Readonly<Point3> | undefined;
  readonly depth?: number | undefined;
  readonly altitude?: number | undefined;
  readonly battery?: number | undefined;
}

type Row = { readonly [Column in keyof Samples]: number | null } & { readonly time: number };

const LEAST_STRIDE_SECONDS = 0.25;
/** A speed is worked out over this long from believed places, which are noisy. */
const SPEED_SECONDS = 1;
/** For ticks, whose times are not exact. */
const SLACK = 1e-6;

/** The columns whose extremes are kept, each with the least that counts as standing out. */
const PLOTTED = [
  ["z", 0.02],
  ["trueZ", 0.02],
  ["speed", 0.02],
  ["altitude", 0.02],
  ["battery", 0.002],
] as const;

const DIGITS = [
  ["x", 2],
  ["y", 2],
  ["z", 2],
  ["yaw", 2],
  ["speed", 2],
  ["altitude", 2],
  ["battery", 4],
] as const;

const known = (value: number | undefined): number | null =>
  value !== undefined && Number.isFinite(value) ? value : null;

/** Of each stride of time it keeps the last row, and those where a plot peaks or breaks. Strides grow as room runs out. */
export class Sampler {
  /** The longest time between two rows that it kept, where there were others. */
  longestStride = 0;
  #kept: Row | undefined;
  #stride: Row[] = [];
  #from: (Point3 & { readonly time: number }) | undefined;
  #speed: number | undefined;
  /** The least and the most of each plotted column, among the rows that were kept. */
  readonly #records = PLOTTED.map(() => ({ least: Infinity, most: -Infinity }));

  constructor(
    private readonly samples: Samples,
    private readonly allowance: Allowance,
  ) {}

  add(time: number, belief: Belief, truth?: Readonly<Point3>): void {
    const { position, velocity, depth, altitude, battery } = belief;
    this.#stride.push({
      time,
      x: known(position?.x),
      y: known(position?.y),
      z: known(depth === undefined ? position?.z : -depth),
      yaw: known(position?.yaw),
      speed: known(
        truth
          ? this.#speedAt(time, truth, 0)
          : velocity
            ? Math.hypot(velocity.x, velocity.y)
            : this.#speedAt(time, position, SPEED_SECONDS),
      ),
      altitude: known(altitude),
      battery: known(battery),
      trueX: truth?.x ?? null,
      trueY: truth?.y ?? null,
      trueZ: truth?.z ?? null,
    });
    const isDue = time - (this.#kept?.time ?? -Infinity) >= LEAST_STRIDE_SECONDS - SLACK;
    if (isDue && this.allowance.hasRoom(time)) this.close();
  }

  /** The believed place has jumped, and that is no movement. */
  forgetPlace(): void {
    this.#from = undefined;
  }

  close(): void {
    const rows = this.#stride;
    const last = rows.at(-1);
    if (!last) return;
    this.#stride = [];
    const first = this.#kept ?? last;
    if (rows.length > 1) this.longestStride = Math.max(this.longestStride, last.time - first.time);
    const chosen = new Set([last]);
    for (const [index, [column, notable]] of PLOTTED.entries()) {
      let [low, high] = [last, last];
      for (const row of rows) {
        const value = row[column];
        if (value === null) continue;
        if (value < (low[column] ?? Infinity)) low = row;
        if (value > (high[column] ?? -Infinity)) high = row;
      }
      const ends = [first[column], last[column]].filter((value) => value !== null);
      const [least, most, record] = [low[column], high[column], this.#records[index]];
      if (least === null || most === null || !record) continue;
      if (least < record.least || least < Math.min(...ends) - notable) chosen.add(low);
      if (most > record.most || most > Math.max(...ends) + notable) chosen.add(high);
      record.least = Math.min(record.least, least);
      record.most = Math.max(record.most, most);
      const gap = ends.length === 2 && rows.find((row): boolean => row[column] === null);
      if (gap) chosen.add(gap);
    }
    for (const row of rows) if (chosen.has(row)) this.#keep(row);
  }

  #keep(row: Row): void {
    const { samples } = this;
    this.#kept = row;
    const written: (number | null)[] = [];
    const put = (column: (number | null)[], value: number | null, digits: number): void => {
      // Adding 0 turns -0, which JSON lacks, into 0.
      const brief = value === null ? null : round(value, digits) + 0;
      column.push(brief);
      written.push(brief);
    };
    put(samples.time, row.time, 3);
    for (const [column, digits] of DIGITS) put(samples[column], row[column], digits);
    if (row.trueX !== null)
      for (const column of ["trueX", "trueY", "trueZ"] as const) put(samples[column], row[column], 2);
    this.allowance.spendOn(written);
  }

  /** Over the ground, and level. */
  #speedAt(time: number, place: Readonly<Point3> | undefined, seconds: number): number | undefined {
    const from = this.#from;
    if (!place || !from) this.#speed = undefined;
    else if (time <= from.time || time - from.time < seconds - SLACK) return this.#speed;
    else this.#speed = horizontalDistance(from, place) / (time - from.time);
    this.#from = place && { time, x: place.x, y: place.y, z: place.z };
    return this.#speed;
  }
}
