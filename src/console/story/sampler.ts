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

const TRUE_COLUMNS = ["trueX", "trueY", "trueZ"] as const;

interface Plot {
  readonly column: keyof Samples;
  readonly notable: number;
  /** Of the whole run so far. A row that goes beyond them is always kept. */
  least: number;
  most: number;
}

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
  readonly #plots = PLOTTED.map(([column, notable]): Plot => ({
    column,
    notable,
    least: Infinity,
    most: -Infinity,
  }));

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
    for (const plot of this.#plots) for (const row of standingOut(rows, first, last, plot)) chosen.add(row);
    for (const row of rows) if (chosen.has(row)) this.#keep(row);
  }

  #keep(row: Row): void {
    const { samples } = this;
    this.#kept = row;
    let bytes = put(samples.time, row.time, 3);
    for (const [column, digits] of DIGITS) bytes += put(samples[column], row[column], digits);
    if (row.trueX !== null) for (const column of TRUE_COLUMNS) bytes += put(samples[column], row[column], 2);
    this.allowance.spend(bytes);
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

/** The rows of a stride that a line from `first` to `last` would hide: its peaks, and where the value was not known. */
function standingOut(rows: readonly Row[], first: Row, last: Row, plot: Plot): Row[] {
  const { column, notable } = plot;
  const [from, to] = [first[column], last[column]];
  let [least, most] = [to ?? Infinity, to ?? -Infinity];
  let [low, high] = [last, last];
  let gap: Row | undefined;
  for (const row of rows) {
    const value = row[column];
    if (value === null) gap ??= row;
    else {
      if (value < least) [least, low] = [value, row];
      if (value > most) [most, high] = [value, row];
    }
  }
  const found = gap && from !== null && to !== null ? [gap] : [];
  if (least < plot.least || least < Math.min(from ?? Infinity, to ?? Infinity) - notable) found.push(low);
  if (most > plot.most || most > Math.max(from ?? -Infinity, to ?? -Infinity) + notable) found.push(high);
  plot.least = Math.min(plot.least, least);
  plot.most = Math.max(plot.most, most);
  return found;
}

/** Gives the most bytes that it takes in JSON. A long log has too many values to spell each of them for that. */
function put(column: (number | null)[], value: number | null, digits: number): number {
  if (value === null) {
    column.push(null);
    return "null,".length;
  }
  // Adding 0 turns -0, which JSON lacks, into 0.
  const brief = Math.round(value * 10 ** digits) / 10 ** digits + 0;
  column.push(brief);
  const whole = Math.floor(Math.log10(Math.max(Math.abs(brief), 1))) + (brief < 0 ? 2 : 1);
  return whole + (Number.isInteger(brief) ? 1 : digits + 2);
}
