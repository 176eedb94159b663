import { parseFault } from "../mission/parse-fault.ts";
import type { Finding } from "./campaign-report.ts";
import { keyOf } from "./investigate.ts";
import type { Mishap } from "./trial.ts";

export type Reproducer = (seed: number, faults: readonly string[]) => string;

interface Group {
  count: number;
  /** Of the first run that is in it, whose mishap this is. */
  seed: number;
  mishap: Mishap;
}

/** Gathers mishaps by what went wrong and the kinds of fault that it took. The order in which they come does not matter. */
export class Groups {
  readonly #groups = new Map<string, Group>();

  add(seed: number, mishaps: readonly Mishap[]): void {
    for (const [key, mishap] of new Map(
      mishaps.map((each) => [`${keyOf(each)} ${kindsOf(each).join()}`, each]),
    )) {
      const group = this.#groups.get(key) ?? { count: 0, seed, mishap };
      this.#groups.set(key, { ...(seed < group.seed ? { seed, mishap } : group), count: group.count + 1 });
    }
  }

  list(commandFor: Reproducer): Finding[] {
    const simplestFirst = [...this.#groups]
      .sort(
        ([keyA, a], [keyB, b]) =>
          kindsOf(a.mishap).length - kindsOf(b.mishap).length || (keyA < keyB ? -1 : 1),
      )
      .map(([, group]): Group => ({ ...group }));
    const causes: Group[] = [];
    for (const group of simplestFirst) {
      const cause = causes.find(({ mishap }): boolean => explains(mishap, group.mishap));
      if (cause) cause.count += group.count;
      else causes.push(group);
    }
    return causes
      .sort((a, b): number => b.count - a.count || a.seed - b.seed)
      .map(({ count, seed, mishap }): Finding => {
        const { code, faults, preventedBy, ...story } = mishap;
        const command = commandFor(seed, faults);
        return {
          code,
          count,
          seed,
          faults: [...faults],
          ...story,
          preventedBy: preventedBy ?? undefined,
          command,
        };
      });
  }
}

/** If a leak alone can lose the vehicle, a late leak that did so only with the help of a pause is the same weakness. */
function explains(simple: Mishap, other: Mishap): boolean {
  return (
    keyOf(simple) === keyOf(other) && kindsOf(simple).every((kind): boolean => kindsOf(other).includes(kind))
  );
}

/** A run that threw or hung was not shrunk, so its faults may have nothing to do with it. */
function kindsOf({ time, faults }: Mishap): string[] {
  return time === undefined ? [] : faults.map((fault): string => parseFault(fault).kind).sort();
}
