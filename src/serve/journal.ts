import { round } from "../basics/units.ts";
import { toPosition } from "../dry-run/recorder.ts";
import type { Violation } from "../dry-run/report.ts";
import type { Craft } from "./craft.ts";
import type { EventType, SimEvent } from "./events.ts";

/** The summary keeps this many events, and counts them all. */
export const MAX_SIM_EVENTS = 10_000;

/** How things truly stand. */
export interface SimSummary {
  readonly autopilot: string;
  readonly seconds: number;
  readonly position: readonly number[];
  readonly speed: number;
  readonly distance: number;
  readonly maxDepth?: number | undefined;
  readonly photos?: number | undefined;
  readonly rays?: number | undefined;
  readonly battery: number;
  readonly armed: boolean;
  readonly mode: string;
  readonly counts: Partial<Record<EventType, number>>;
  readonly events: readonly SimEvent[];
  readonly violations: readonly Omit<Violation, "vehicle">[];
}

/** What has befallen a served vehicle. */
export class Journal {
  onEvent: ((event: SimEvent) => void) | undefined;
  readonly #events: SimEvent[] = [];
  readonly #counts: SimSummary["counts"] = {};
  #violations = 0;

  constructor(private readonly craft: Craft) {}

  log(type: EventType, detail = ""): void {
    const event = { time: this.craft.time, type, detail };
    this.#counts[type] = (this.#counts[type] ?? 0) + 1;
    if (this.#events.length < MAX_SIM_EVENTS) this.#events.push(event);
    this.onEvent?.(event);
  }

  /** Call after each step. */
  noteViolations(): void {
    const { violations } = this.craft.judge;
    for (const { message } of violations.slice(this.#violations)) this.log("violation", message);
    this.#violations = violations.length;
  }

  summarise({ autopilot, armed, mode }: Pick<SimSummary, "autopilot" | "armed" | "mode">): SimSummary {
    const { truth, judge, time } = this.craft;
    return {
      autopilot,
      seconds: time,
      position: toPosition(truth),
      speed: round(truth.speed, 3),
      distance: round(judge.distance, 3),
      ...judge.watch.summary(),
      battery: round(truth.battery, 5),
      armed,
      mode,
      counts: this.#counts,
      events: this.#events,
      violations: judge.violations,
    };
  }
}
