import { atLeast } from "../basics/time.ts";
import type { Telemetry } from "../vehicle/telemetry.ts";
import { aborted, type Ending, type ExecutiveEvent } from "./events.ts";

const CODE = "cancel-refused";
/** A cancel that a gap in the link held up is given this long to work, once the link is back. */
const GRACE_SECONDS = 3;

/** Raises the alarm about a vehicle that keeps to a goal that Sortie has cancelled. */
export class RunawayWatch {
  #stage: "quiet" | "warned" | "raised" = "quiet";
  #silentAt = -Infinity;

  constructor(
    private readonly telemetry: Telemetry,
    private readonly emit: (event: ExecutiveEvent) => void,
  ) {}

  /** Returns how the mission is to end, once for each runaway. */
  tick(): Ending | undefined {
    const { goals, silent, time } = this.telemetry;
    if (silent) this.#silentAt = time;
    if (goals?.runaway === undefined) {
      this.#stage = "quiet";
      return undefined;
    }
    const message = `${goals.runaway}, so the vehicle may still be driving. Stop it by hand.`;
    if (this.#stage === "quiet") {
      this.#stage = "warned";
      this.emit({ type: "warning", code: CODE, message });
    }
    if (this.#stage === "raised" || !atLeast(time - this.#silentAt, GRACE_SECONDS)) return undefined;
    this.#stage = "raised";
    return aborted(CODE, message);
  }
}
