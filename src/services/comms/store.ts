import type { Bound } from "./limits.ts";

/** A stored message. Units go by their places in the fleet's list. */
export interface Parcel {
  readonly origin: number;
  /** Each origin counts its own from 1. */
  readonly serial: number;
  readonly to: readonly number[];
  readonly topic: string;
  readonly payload: unknown;
  readonly bytes: number;
  readonly newestOnly: boolean;
}

/** All of one origin's parcels that are still wanted, from the first that the receiver lacks up to `last`. */
export interface Batch {
  readonly origin: number;
  readonly last: number;
  readonly parcels: readonly Parcel[];
}

/** One that was `dropped` or `replaced` may still arrive, but its sender will not learn of it. */
export type Fate = "delivered" | "dropped" | "replaced";

export interface StoreHost {
  onArrival(parcel: Parcel): void;
  /** Only for the unit's own parcels. */
  onFate(parcel: Parcel, fate: Fate): void;
}

/**
 * One unit's copy of every unit's log of parcels, after Wuu and Bernstein's replicated log. A table says how far each
 * unit is known to have got in each log. It is the acknowledgement, it tells what a neighbour lacks without a search,
 * and since a log is only ever taken in order, it tells a duplicate too.
 *
 * Only an origin gives up on a parcel, so that an acknowledgement is never false. The table's last row says how far
 * each has done so, which also bounds what relays hold.
 */
export class Store {
  /** The sum of the table, which grows with any news. */
  version = 0;
  readonly #table: Uint32Array;
  #snapshot: Uint32Array | undefined;
  readonly #logs: Map<number, Parcel>[];
  /** The held parcels that are `newestOnly`, by origin, targets and topic. */
  readonly #newest = new Map<string, Parcel>();
  #ownBytes = 0;

  constructor(
    private readonly self: number,
    private readonly units: number,
    private readonly bound: Bound,
    private readonly host: StoreHost,
  ) {
    this.#table = new Uint32Array((units + 1) * units);
    this.#logs = Array.from({ length: units }, () => new Map<number, Parcel>());
  }

  /** A copy, which is never changed. */
  get table(): Uint32Array {
    return (this.#snapshot ??= this.#table.slice());
  }

  /** How far a unit is known to have got in an origin's log. */
  reached(unit: number, origin: number): number {
    return this.#table[unit * this.units + origin] ?? 0;
  }

  heldOf(origin: number): Iterable<Parcel> {
    return this.#logs[origin]?.values() ?? [];
  }

  get nextSerial(): number {
    return this.reached(this.self, this.self) + 1;
  }

  add(message: Omit<Parcel, "origin" | "serial">): void {
    const { self, bound } = this;
    const parcel = { ...message, origin: self, serial: this.nextSerial };
    this.#ownBytes += parcel.bytes;
    this.#hold(parcel);
    this.#advance(self, self, parcel.serial);
    while ((this.#logs[self]?.size ?? 0) > bound.messages || this.#ownBytes > bound.bytes)
      this.#advance(this.units, self, this.reached(this.units, self) + 1);
  }

  /** Takes in a neighbour's table. Do so before accepting the batches that came with it. */
  learn(table: Uint32Array): void {
    const { units } = this;
    for (let cell = 0; cell < table.length; cell++) {
      const serial = table[cell] ?? 0;
      if (serial > (this.#table[cell] ?? 0)) this.#advance(Math.floor(cell / units), cell % units, serial);
    }
  }

  accept({ origin, last, parcels }: Batch): void {
    const had = this.reached(this.self, origin);
    for (const parcel of parcels) {
      if (parcel.serial <= had) continue;
      this.#hold(parcel);
      if (parcel.to.includes(this.self)) this.host.onArrival(parcel);
    }
    this.#advance(this.self, origin, last);
  }

  isAheadOf(unit: number): boolean {
    for (let origin = 0; origin < this.units; origin++)
      if (this.reached(this.self, origin) > this.reached(unit, origin)) return true;
    return false;
  }

  /** What a unit lacks. Each origin's batch ends once it has `bytes`, so that none starves another. */
  batchesFor(unit: number, bytes: number): Batch[] {
    const batches: Batch[] = [];
    for (let origin = 0; origin < this.units; origin++) {
      const end = this.reached(this.self, origin);
      let last = Math.max(this.reached(unit, origin), this.reached(this.units, origin));
      if (last >= end) continue;
      const parcels: Parcel[] = [];
      for (let room = bytes; last < end && room > 0;) {
        const parcel = this.#logs[origin]?.get(++last);
        if (!parcel) continue;
        parcels.push(parcel);
        room -= parcel.bytes;
      }
      batches.push({ origin, last, parcels });
    }
    return batches;
  }

  #hold(parcel: Parcel): void {
    this.#logs[parcel.origin]?.set(parcel.serial, parcel);
    if (!parcel.newestOnly) return;
    const older = this.#newest.get(seriesOf(parcel));
    if (older) this.#release(older, "replaced");
    this.#newest.set(seriesOf(parcel), parcel);
  }

  #release(parcel: Parcel, fate: Fate): void {
    this.#logs[parcel.origin]?.delete(parcel.serial);
    if (parcel.newestOnly) this.#newest.delete(seriesOf(parcel));
    if (parcel.origin !== this.self) return;
    this.#ownBytes -= parcel.bytes;
    this.host.onFate(parcel, fate);
  }

  /** Raises one cell of the table, and lets go of the parcels that this settles. */
  #advance(row: number, origin: number, serial: number): void {
    const before = this.reached(row, origin);
    if (serial <= before) return;
    this.#table[row * this.units + origin] = serial;
    this.version += serial - before;
    this.#snapshot = undefined;
    const givenUp = row === this.units;
    const log = this.#logs[origin];
    for (let next = before + 1; log && log.size > 0 && next <= serial; next++) {
      const parcel = log.get(next);
      if (parcel && (givenUp || this.#hasArrived(parcel)))
        this.#release(parcel, givenUp ? "dropped" : "delivered");
    }
    if (givenUp) this.#advance(this.self, origin, serial);
  }

  #hasArrived({ to, origin, serial }: Parcel): boolean {
    return to.every((unit): boolean => this.reached(unit, origin) >= serial);
  }
}

function seriesOf({ origin, to, topic }: Parcel): string {
  return `${origin} ${to.join()} ${topic}`;
}
