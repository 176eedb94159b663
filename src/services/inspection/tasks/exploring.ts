import { atLeast } from "../../../basics/time.ts";
import type { Sliced } from "../../sliced.ts";
import { Flood } from "../flight/flood.ts";
import type { Flyer } from "../flyer.ts";
import type { Knowledge } from "../knowledge.ts";
import { Choice, type Stop } from "../views/choice.ts";
import type { Frontiers } from "../views/frontiers.ts";
import { Confinement } from "./confinement.ts";
import { GIVE_WAY_SECONDS, type TaskEnding } from "./ending.ts";
import type { Photographer } from "./photographer.ts";

/** The lidar sees far ahead, so a place is given up once this little of its gain is left. */
const SPENT = 0.25;
const REVIEW_SECONDS = 0.5;

/** Carries the lidar from one frontier to the next. */
export class Exploring {
  readonly #knowledge: Knowledge;
  readonly #frontiers: Frontiers;
  readonly #flyer: Flyer;
  readonly #photographer: Photographer;
  readonly #flood: Flood;
  readonly #choice: Choice;
  readonly #confinement = new Confinement();

  constructor(knowledge: Knowledge, frontiers: Frontiers, flyer: Flyer, photographer: Photographer) {
    this.#knowledge = knowledge;
    this.#frontiers = frontiers;
    this.#flyer = flyer;
    this.#photographer = photographer;
    this.#flood = new Flood(knowledge.ways);
    this.#choice = new Choice(frontiers, this.#flood, knowledge.ways.map.blocks.count);
  }

  *run(): Sliced<TaskEnding> {
    const [knowledge, flyer] = [this.#knowledge, this.#flyer];
    for (let swept = 0; ;) {
      const stop = yield* this.#choice.next(
        flyer.place,
        knowledge.team.shareOf("explore", knowledge.senses.time),
      );
      if (stop !== "enclosed") this.#confinement.release();
      if (typeof stop !== "string") {
        swept = 0;
        yield* this.#visit(stop);
      } else if (swept++ === 2)
        return stop === "nothing" || this.#confinement.isHopeless(knowledge.senses.time, flyer.place)
          ? "done"
          : stop;
      // Another look from here may yet open a way.
      else yield* flyer.wait(knowledge.briefing.sweepSeconds / 2);
    }
  }

  *#visit({ block, place, gain }: Stop): Sliced {
    const [knowledge, flyer] = [this.#knowledge, this.#flyer];
    let reviewedAt = knowledge.senses.time;
    let worthwhile = true;
    const isWorthwhile = (): boolean => {
      this.#photographer.glance();
      if (!worthwhile || !atLeast(knowledge.senses.time - reviewedAt, REVIEW_SECONDS)) return worthwhile;
      reviewedAt = knowledge.senses.time;
      return (worthwhile = this.#frontiers.gainAt(place) > SPENT * gain);
    };
    knowledge.intent = { job: "explore", goal: place };
    const flight = yield* flyer.fly(yield* this.#flood.routeTo(block), isWorthwhile);
    if (flight === "blocked") {
      if (isWorthwhile()) yield* flyer.wait(GIVE_WAY_SECONDS);
      return;
    }
    const until = knowledge.senses.time + knowledge.briefing.sweepSeconds;
    while (isWorthwhile() && knowledge.senses.time < until) yield;
    if (isWorthwhile()) this.#frontiers.scannedFrom(place);
  }
}
