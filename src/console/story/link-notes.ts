import { round } from "../../basics/units.ts";
import type { Commons } from "../../dry-run/commons.ts";
import type { Mission } from "../../mission/mission.ts";
import type { Comms } from "../../services/comms/comms.ts";
import type { Run } from "./story.ts";

type Pair = readonly [string, string];

/** Notes which units of a run are linked by radio. */
export class LinkNotes {
  readonly #pairs: readonly Pair[];

  readonly #heard = new Map<string, readonly Pair[]>();
  #linked: readonly Pair[] = [];

  constructor(
    { members }: Pick<Mission, "members">,
    private readonly run: Pick<Run, "links">,
  ) {
    const names = members[0].orders.fleet?.units.map(({ name }): string => name) ?? [];
    this.#pairs = names.flatMap((a, index): Pair[] => names.slice(index + 1).map((b): Pair => [a, b]));
  }

  /** In a dry-run, between ticks. */
  look(time: number, commons: readonly Commons[]): void {
    for (const part of commons)
      if (part.isLinked) this.#noteLinks(time, ([a, b]): boolean => part.isLinked?.(a, b) ?? false);
  }

  /** On a vehicle, or in a log, all that is known is whom a member hears. The latest change at either end settles a link. */
  hear(time: number, unit: string, ear: Pick<Comms, "isLinked"> | undefined): void {
    if (!ear) return;
    const before = this.#heard.get(unit) ?? [];
    const heard = this.#pairs.filter(
      ([a, b]) => (a === unit && ear.isLinked(b)) || (b === unit && ear.isLinked(a)),
    );
    this.#heard.set(unit, heard);
    this.#noteLinks(time, (pair): boolean =>
      (heard.includes(pair) === before.includes(pair) ? this.#linked : heard).includes(pair),
    );
  }

  #noteLinks(time: number, isLinked: (pair: Pair) => boolean): void {
    const [pairs, before] = [this.#pairs.filter(isLinked), this.#linked];
    if (pairs.length === before.length && pairs.every((pair, index): boolean => pair === before[index]))
      return;
    this.#linked = pairs;
    this.run.links.push({ time: round(time, 3), pairs });
  }
}
