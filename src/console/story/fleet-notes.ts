import { round } from "../../basics/units.ts";
import type { Commons } from "../../dry-run/commons.ts";
import type { Mission } from "../../mission/mission.ts";
import type { Run } from "./story.ts";

type Pair = readonly [string, string];

/** Notes what lies between the members of a run: who is linked to whom, and how well each point has been seen. */
export class FleetNotes {
  readonly #pairs: readonly Pair[];
  readonly #qualities: number[] = [];
  readonly #heard = new Map<string, readonly string[]>();
  #score = 0;

  constructor(
    { members }: Mission,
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

  /** On a vehicle, or in a log, all that is known is whom a member hears. Either end's latest word settles a link. */
  hear(time: number, unit: string, neighbours: readonly string[]): void {
    for (const [other, heard] of this.#heard) {
      const rest = heard.filter((name): boolean => name !== unit);
      this.#heard.set(other, rest);
    }
    this.#heard.set(unit, neighbours);
    const hears = (a: string, b: string): boolean => this.#heard.get(a)?.includes(b) ?? false;
    this.#noteLinks(time, ([a, b]): boolean => hears(a, b) || hears(b, a));
  }

  #noteLinks(time: number, isLinked: (pair: Pair) => boolean): void {
    const pairs = this.#pairs.filter(isLinked);
    const before = this.run.links.at(-1)?.pairs ?? [];
    if (pairs.length !== before.length || pairs.some((pair, index): boolean => pair !== before[index]))
      this.run.links.push({ time, pairs });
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
