import { distance, type Point3 } from "../../../basics/vectors.ts";
import type { Unit } from "../../../vehicle/radio.ts";
import type { Territories } from "./territories.ts";

export type Job = "explore" | "inspect" | "other";

/** What a drone tells the others of itself. Only the newest counts. */
export interface Status {
  readonly time: number;
  readonly mapping: boolean;
  readonly job: Job;
  readonly goal: Readonly<Point3>;
}

/** A drone that nobody has heard of for this long is taken to be lost, and its slice is shared out. */
const LOST_SECONDS = 300;
/** Work in another drone's slice counts for this much: enough to take it up once one's own is done. */
const FOREIGN_SHARE = 0.3;
/** Work that the larger drones cannot reach comes first for the smaller, since anyone can do the rest. */
const SCARCE_SHARE = 2.5;
/** Work this near to where another drone is going is left to it, while the news is fresh. */
const CLAIM = { reach: 12, seconds: 60, share: 0.15 };

/** Divides the work, from nothing but the roster and what has come over the radio. */
export class Team {
  readonly #name: string;
  readonly #roster: readonly Unit[];
  readonly #territories: Territories;
  readonly #statuses = new Map<string, Status>();

  constructor(name: string, roster: readonly Unit[], territories: Territories) {
    this.#name = name;
    this.#territories = territories;
    this.#roster = roster.toSorted((a, b) => territories.along(a.start) - territories.along(b.start));
  }

  hear(name: string, status: Status): void {
    if (status.time >= (this.#statuses.get(name)?.time ?? 0)) this.#statuses.set(name, status);
  }

  statusOf(name: string): Status | undefined {
    return this.#statuses.get(name);
  }

  /** Whether anyone else may still be adding to the map. */
  othersExplore(time: number): boolean {
    return this.#roster.some(
      ({ name, explores }) =>
        explores &&
        name !== this.#name &&
        this.#isAlive(name, time) &&
        this.#statuses.get(name)?.mapping !== false,
    );
  }

  /** How much of the gain at each place counts for this drone. A place is divided only among those that `fit` there. */
  shareOf(
    job: "explore" | "inspect",
    time: number,
    fits: (radius: number, place: Readonly<Point3>) => boolean = () => true,
  ): (place: Readonly<Point3>) => number {
    const crew = this.#roster.filter(
      ({ name, explores, inspects }) =>
        name === this.#name || ((job === "explore" ? explores : inspects) && this.#isAlive(name, time)),
    );
    const own = crew.find(({ name }) => name === this.#name)?.radius ?? 0;
    const sliceAmong = (some: readonly Unit[]): readonly [number, number] =>
      this.#territories.slice(
        some.findIndex(({ name }) => name === this.#name),
        some.length,
      );
    const [roomy, tight] = [sliceAmong(crew), sliceAmong(crew.filter(({ radius }) => radius <= own))];
    const largest = Math.max(...crew.map(({ radius }) => radius));
    const claims = [...this.#statuses.values()].filter(
      (status) => status.job === job && time - status.time < CLAIM.seconds,
    );
    return (place): number => {
      const along = this.#territories.along(place);
      const isScarce = own < largest && !fits(largest, place);
      const [low, high] = isScarce ? tight : roomy;
      let share = (along >= low && along <= high ? 1 : FOREIGN_SHARE) * (isScarce ? SCARCE_SHARE : 1);
      for (const { goal } of claims)
        share *= Math.min(CLAIM.share + (distance(goal, place) / CLAIM.reach) ** 2, 1);
      return share;
    };
  }

  #isAlive(name: string, time: number): boolean {
    return time - (this.#statuses.get(name)?.time ?? 0) < LOST_SECONDS;
  }
}
