import { parseFault } from "../dry-run/parse-fault.ts";
import type { Finding } from "./campaign-report.ts";
import { keyOf } from "./investigate.ts";
import type { Mishap } from "./trial.ts";

export type Reproducer = (seed: number, faults: readonly string[]) => string;

/** Gathers mishaps by what went wrong and the kinds of fault that it took. The order in which they come does not matter. */
export class Groups {
  readonly #groups = new Map<string, { count: number; seed: number; mishap: Mishap }>();

  add(seed: number, mishaps: readonly Mishap[]): void {
    for (const [key, mishap] of new Map(mishaps.map((each) => [groupOf(each), each]))) {
      const { count = 0, ...first } = this.#groups.get(key) ?? { seed, mishap };
      const isSimpler = (mishap.faults.length - first.mishap.faults.length || seed - first.seed) < 0;
      this.#groups.set(key, { count: count + 1, ...(isSimpler ? { seed, mishap } : first) });
    }
  }

  list(commandFor: Reproducer): Finding[] {
    return [...this.#groups]
      .sort(([keyA, a], [keyB, b]): number => b.count - a.count || a.seed - b.seed || (keyA < keyB ? -1 : 1))
      .map(([, { count, seed, mishap }]): Finding => {
        const { code, faults, message, vehicle, time, preventedBy } = mishap;
        const command = commandFor(seed, faults);
        return {
          code,
          count,
          seed,
          faults: [...faults],
          message,
          vehicle,
          time,
          preventedBy: preventedBy ?? undefined,
          command,
        };
      });
  }
}

/** A run that threw or hung was not shrunk, so its faults may have nothing to do with it. */
function groupOf(mishap: Mishap): string {
  const kinds = mishap.time === undefined ? [] : mishap.faults.map((fault): string => parseFault(fault).kind);
  return `${keyOf(mishap)} ${kinds.sort().join(" ")}`;
}
