import { atLeast } from "../../basics/time.ts";
import type { Limits } from "../../vehicle/limits.ts";
import type { Senses } from "../control/senses.ts";

/** Foresees a limit below a vehicle that is sinking out of the helm's control. */
export class SinkWatch {
  #room = { maxDepth: NaN, minAltitude: NaN };
  #measuredAt = -Infinity;

  /** `seconds` is how long it takes to stop the sinking. */
  constructor(
    private readonly limits: Limits,
    private readonly seconds: number,
  ) {}

  /** The limit that would be reached in that time. It looks once a second, so that noise is not taken for speed. */
  limitAhead({ depth = NaN, altitude = NaN }: Senses, time: number): string | undefined {
    const [before, elapsed] = [this.#room, time - this.#measuredAt];
    if (!atLeast(elapsed, 1)) return undefined;
    const room = { maxDepth: this.limits.maxDepth - depth, minAltitude: altitude - this.limits.minAltitude };
    [this.#room, this.#measuredAt] = [room, time];
    return (["maxDepth", "minAltitude"] as const).find(
      (limit): boolean => room[limit] < (this.seconds * (before[limit] - room[limit])) / elapsed,
    );
  }
}
