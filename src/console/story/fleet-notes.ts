import { round } from "../../basics/units.ts";
import type { Commons } from "../../dry-run/commons.ts";
import type { Mission } from "../../mission/mission.ts";
import type { Comms } from "../../services/comms/comms.ts";
import type { Run } from "./story.ts";

type Pair = readonly [string, string];

/** Notes what lies between the members of a run: who is linked to whom, and how well each point has been seen. */
export class FleetNotes {
  readonly #pairs: readonly Pair[];
  readonly #qualities: number[] = [];
  readonly #heard = new Map<string, readonly Pair[]>();
  #linked: readonly Pair[] = [];
  #score = 0;

  constructor(
    { members }: Pick<Mission, "members">,
    private readonly run: Pick<Run, "grades" | "links">,
  ) {
    const names = members[0].orders.fleet?.units.map(({ name }): string => name) ?? [];
    this.#pairs = names.flatMap((a, index): Pair[] => names.slice(index + 1).map((b): Pair => [a, b]));
  }

  /** In a dry-run, between ticks. */
  look(time: number, commons: readonly Commons[]): void {
    for (const part of commons) {
      if (part.isLinked) this.#noteLinks(time, ([a, b]): boolean => part.isLinked?.(a, b) ?? false);
      if (!part.qualities || part.score === this.#score) continue;
      this.#score = part.score ?? 0;
      this.#noteGrades(time, part.qualities);
    }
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

  #noteGrades(time: number, qualities: Readonly<Float64Array>): void {
    qualities.forEach((exact, point): void => {
      // A point that has been seen at all is never rounded to one that has not.
      const quality = exact > 0 ? Math.max(0.001, round(exact, 3)) : 0;
      if (quality <= (this.#qualities[point] ?? 0)) return;
      this.#qualities[point] = quality;
      this.run.grades.push({ time, point, quality });
    });
  }
}
