import { atLeast } from "../basics/time.ts";
import { UNHARMED, worstOf, type Harm } from "../vehicle/faults/harm.ts";
import { FAULT_KINDS, FAULTS, harmOf, type Fault, type FaultKind } from "../vehicle/faults/index.ts";
import type { Readings } from "../vehicle/inputs.ts";

/** Says what the faults that are in force do. Overlapping faults of one kind act as one. */
export class FaultSchedule {
  readonly #harm = { ...UNHARMED };
  readonly #onStart: (kind: FaultKind) => void;
  /** The next to start is last. */
  readonly #waiting: Fault[];
  #running: Fault[] = [];
  #firstOfEachKind: Fault[] = [];
  #nextChange = 0;

  constructor(faults: readonly Fault[], onStart: (kind: FaultKind) => void) {
    this.#waiting = faults.toSorted((a, b) => a.time - b.time).reverse();
    this.#onStart = onStart;
  }

  /** One live object. */
  get harm(): Readonly<Harm> {
    return this.#harm;
  }

  isInForce(kind: FaultKind): boolean {
    return this.#running.some((fault): boolean => fault.kind === kind);
  }

  /** Lets the faults in force change a tick's readings. */
  misread(readings: Readings): void {
    for (const { kind, time } of this.#firstOfEachKind)
      FAULTS[kind].misread?.(readings, readings.time - time);
  }

  add(fault: Fault): void {
    this.#waiting.splice(this.#waiting.findLastIndex(({ time }): boolean => time > fault.time) + 1, 0, fault);
    this.#nextChange = Math.min(this.#nextChange, fault.time);
  }

  /** Returns whether a fault may have started or ended. However short, each is in force for a tick. */
  update(time: number): boolean {
    if (!atLeast(time, this.#nextChange)) return false;
    this.#running = this.#running.filter((fault) => !atLeast(time, endOf(fault)));
    for (let next = this.#waiting.at(-1); next && atLeast(time, next.time); next = this.#waiting.at(-1)) {
      this.#waiting.pop();
      this.#running.push(next);
      this.#onStart(next.kind);
    }
    this.#firstOfEachKind = FAULT_KINDS.flatMap(
      (kind) => this.#running.find((fault) => fault.kind === kind) ?? [],
    );
    Object.assign(this.#harm, worstOf(this.#firstOfEachKind.map(harmOf)));
    const nextStart = this.#waiting.at(-1)?.time ?? Infinity;
    this.#nextChange = this.#running.reduce((soonest, fault) => Math.min(soonest, endOf(fault)), nextStart);
    return true;
  }
}

function endOf({ time, duration }: Fault): number {
  return time + (duration ?? Infinity);
}
