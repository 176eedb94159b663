import { atLeast } from "../basics/time.ts";
import { FAULT_KINDS, type Fault, type FaultKind } from "../vehicle/faults.ts";

export { FAULT_KINDS, type Fault, type FaultKind };

/** What is left of the drive under a thruster fault. */
export const FAULTY_THRUST_SHARE = 0.5;

export type ActiveFaults = Readonly<Record<FaultKind, boolean>>;

/** Says which kinds of fault are in force. Overlapping faults of one kind act as one. */
export class FaultSchedule {
  readonly #active = Object.fromEntries(FAULT_KINDS.map((kind) => [kind, false])) as Record<
    FaultKind,
    boolean
  >;
  readonly #onStart: (kind: FaultKind) => void;
  /** The next to start is last. */
  readonly #waiting: Fault[];
  #running: Fault[] = [];
  #nextChange = 0;

  constructor(faults: readonly Fault[], onStart: (kind: FaultKind) => void) {
    this.#waiting = faults.toSorted((a, b) => a.time - b.time).reverse();
    this.#onStart = onStart;
  }

  /** One live object. */
  get active(): ActiveFaults {
    return this.#active;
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
    for (const kind of FAULT_KINDS) this.#active[kind] = this.#running.some((fault) => fault.kind === kind);
    const nextStart = this.#waiting.at(-1)?.time ?? Infinity;
    this.#nextChange = this.#running.reduce((soonest, fault) => Math.min(soonest, endOf(fault)), nextStart);
    return true;
  }
}

function endOf({ time, duration }: Fault): number {
  return time + (duration ?? Infinity);
}
