import { distance, type Point3 } from "../../../basics/vectors.ts";
import type { Sliced } from "../effort.ts";
import { Flood } from "../flight/flood.ts";
import type { Flyer } from "../flyer.ts";
import type { Knowledge } from "../knowledge.ts";
import { GIVE_WAY_SECONDS, type TaskEnding } from "./ending.ts";
import type { Photographer } from "./photographer.ts";

interface Found {
  readonly flood: Flood;
  readonly block: number;
  readonly seconds: number;
}

type Goal = (block: number, place: Readonly<Point3>) => boolean;

/** The ground about a station on it is on the map too, so lines of sight end above it and short of it. */
const ANTENNA = { lift: 0.6, slack: 1.5 };
/** Two updates of the links. */
const LISTEN_SECONDS = 0.4;
/** Another drone may be all that bars the way, so a search that fails is tried for this long. */
const PATIENCE_SECONDS = 15;

/** Finds the quickest way to a place, or to anywhere that has a line of sight to it. */
export class Travelling {
  readonly #knowledge: Knowledge;
  readonly #flyer: Flyer;
  readonly #photographer: Photographer;
  /** Each is a search with the full margin and one with less. Estimates have their own, since they overlap flights. */
  readonly #forFlights: readonly Flood[];
  readonly #forEstimates: readonly Flood[];
  /** By unit: blocks from which the map promised a link that was not there. */
  readonly #deaf = new Map<string, Set<number>>();

  constructor(knowledge: Knowledge, flyer: Flyer, photographer: Photographer) {
    const floods = (): Flood[] => [new Flood(knowledge.ways), new Flood(knowledge.narrowWays)];
    this.#knowledge = knowledge;
    this.#flyer = flyer;
    this.#photographer = photographer;
    this.#forFlights = floods();
    this.#forEstimates = floods();
  }

  /** Undefined if no way is known. */
  *secondsToLink(unit: string): Sliced<number | undefined> {
    return (yield* this.#search(this.#forEstimates, this.#hearing(unit)))?.seconds;
  }

  *regainLink(unit: string): Sliced<TaskEnding> {
    const [knowledge, flyer] = [this.#knowledge, this.#flyer];
    while (!knowledge.isLinked(unit)) {
      const ending = yield* this.#reach(this.#hearing(unit), () => knowledge.isLinked(unit));
      if (ending !== "done") return ending;
      yield* flyer.wait(LISTEN_SECONDS);
      if (knowledge.isLinked(unit)) break;
      const deaf = this.#deaf.get(unit) ?? new Set<number>();
      this.#deaf.set(unit, deaf);
      knowledge.ways.map.blocks.around(flyer.place, knowledge.ways.map.blocks.size, (block) =>
        deaf.add(block),
      );
    }
    return "done";
  }

  /** Ends exactly on the goal. */
  *goTo(goal: Readonly<Point3>): Sliced<TaskEnding> {
    const { ways, narrowWays } = this.#knowledge;
    const isBeside = (place: Readonly<Point3>): boolean =>
      distance(place, goal) < 2 * ways.map.blocks.size && narrowWays.airspace.along(place, goal) >= 0;
    for (let tries = 0; tries * GIVE_WAY_SECONDS < PATIENCE_SECONDS; tries++) {
      const ending = isBeside(this.#flyer.place) ? "done" : yield* this.#reach((_, place) => isBeside(place));
      if (ending !== "done" || (yield* this.#flyer.fly([this.#flyer.place, goal])) === "arrived")
        return ending;
      yield* this.#flyer.wait(GIVE_WAY_SECONDS);
    }
    return "enclosed";
  }

  *#reach(goal: Goal, isDone: () => boolean = () => false): Sliced<TaskEnding> {
    const [knowledge, flyer] = [this.#knowledge, this.#flyer];
    for (let hopedAt = knowledge.senses.time; knowledge.senses.time - hopedAt < PATIENCE_SECONDS;) {
      const found = yield* this.#search(this.#forFlights, goal);
      if (found) {
        const from = flyer.place;
        const flight = yield* flyer.fly(yield* found.flood.routeTo(found.block), (): boolean => {
          this.#photographer.glance();
          return !isDone();
        });
        if (flight === "arrived") return "done";
        if (distance(from, flyer.place) > 1) hopedAt = knowledge.senses.time;
      }
      if (isDone()) return "done";
      yield* flyer.wait(found ? GIVE_WAY_SECONDS : 1);
    }
    return "enclosed";
  }

  *#search(floods: readonly Flood[], goal: Goal): Sliced<Found | undefined> {
    for (const flood of floods) {
      const found: Found[] = [];
      yield* flood.run(this.#flyer.place, (block, place, seconds): boolean => {
        if (goal(block, place)) found.push({ flood, block, seconds });
        return found.length === 0;
      });
      if (found.length > 0) return found[0];
    }
    return undefined;
  }

  #hearing(unit: string): Goal {
    const { map, effort } = this.#knowledge.ways;
    const { x, y, z } = this.#knowledge.whereabouts(unit);
    const antenna = { x, y, z: z + ANTENNA.lift };
    return (block, place): boolean => {
      effort.spend(200);
      return !this.#deaf.get(unit)?.has(block) && !map.hides(place, antenna, ANTENNA.slack);
    };
  }
}
