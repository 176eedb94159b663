import { distance, horizontalDistance, type Point3 } from "../../../basics/vectors.ts";
import type { Sliced } from "../../sliced.ts";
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
/** The lower ones are for a start under a roof or a low ceiling. */
const HOVER_HEIGHTS = [2, 1.5, 1];
/** A drone that is this near to straight above its start may go down as it came up, with no map. */
const OVER = 0.3;
/** In m²: the map's clearances are this uneven along a flat wall. */
const LEEWAY = 0.05;
const APPROACHES = 12;
/** A drone that waits for its turn keeps this far from the others' starts. */
const ASIDE = 3;
const TURN_SECONDS = 2;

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

  /** Ends straight above the place, with a clear way down to it. */
  *hoverOver(ground: Readonly<Point3>): Sliced<TaskEnding> {
    const flyer = this.#flyer;
    const goalFrom = (place: Readonly<Point3>): Point3 | undefined => this.#hoverFrom(place, ground);
    const isOver = (): boolean =>
      horizontalDistance(flyer.place, ground) < OVER && flyer.place.z < ground.z + Math.max(...HOVER_HEIGHTS);
    for (let tries = 0; tries < APPROACHES; tries++) {
      if (isOver()) return "done";
      const ending = goalFrom(flyer.place) ? "done" : yield* this.#reach((_, place) => !!goalFrom(place));
      if (ending !== "done") return ending;
      const goal = goalFrom(flyer.place);
      if ((yield* flyer.fly(goal && [flyer.place, goal])) === "arrived") return "done";
      yield* this.#standAside();
    }
    return "enclosed";
  }

  /** The drone took off through here, so the last metres need keep no more room than its start has. */
  #hoverFrom(place: Readonly<Point3>, ground: Readonly<Point3>): Point3 | undefined {
    const { briefing, narrowWays } = this.#knowledge;
    const { map, airspace, traffic } = narrowWays;
    const reach = 2 * map.blocks.size;
    if (horizontalDistance(place, ground) >= reach) return undefined;
    const roomAt = ({ x, y, z }: Point3): number =>
      Math.min(map.clearance.squareAt(x, y, z), airspace.leastSquare);
    const goals = HOVER_HEIGHTS.map((height): Point3 => ({ ...ground, z: ground.z + height })).filter(
      (goal): boolean => briefing.permits(place, goal),
    );
    const room = Math.max(...goals.map(roomAt));
    if (room < traffic.radius ** 2) return undefined;
    const floor = room < airspace.leastSquare ? room - LEEWAY : room;
    return goals.find(
      (goal): boolean =>
        roomAt(goal) >= floor &&
        distance(place, goal) < reach &&
        airspace.along(place, goal, floor, false) >= 0,
    );
  }

  /** Drones that bar each other's way home leave the starts clear, and come back one after another. */
  *#standAside(): Sliced {
    const { name, roster } = this.#knowledge.briefing;
    const isAside: Goal = (_, place) =>
      roster.every((unit): boolean => unit.name === name || horizontalDistance(place, unit.start) > ASIDE);
    const found = yield* this.#search(this.#forFlights, isAside);
    if (found) yield* this.#flyer.fly(yield* found.flood.routeTo(found.block));
    yield* this.#flyer.wait(GIVE_WAY_SECONDS + TURN_SECONDS * roster.findIndex((unit) => unit.name === name));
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
