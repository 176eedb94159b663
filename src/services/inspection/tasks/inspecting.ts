import type { Point3 } from "../../../basics/vectors.ts";
import type { Sliced } from "../../sliced.ts";
import { Flood } from "../flight/flood.ts";
import type { Flyer } from "../flyer.ts";
import type { Knowledge } from "../knowledge.ts";
import { Choice, type Stop } from "../views/choice.ts";
import { Confinement } from "./confinement.ts";
import { GIVE_WAY_SECONDS, type TaskEnding } from "./ending.ts";
import type { Photographer } from "./photographer.ts";

/** This near to a stop, the camera turns to its first shot. */
const RUN_IN = 4;
/** A further shot is taken if it pays at least this share of what flying on has lately paid. */
const WORTH_STAYING = 0.7;
/** Between two searches of a whole map that have found nothing. */
const IDLE_SECONDS = 5;
const SHOTS_A_STOP = 12;

/** Flies to the viewpoint that pays best for its time, and takes the pictures that are worth taking there. */
export class Inspecting {
  readonly #knowledge: Knowledge;
  readonly #flyer: Flyer;
  readonly #photographer: Photographer;
  readonly #flood: Flood;
  readonly #choice: Choice;
  readonly #confinement = new Confinement();

  constructor(knowledge: Knowledge, flyer: Flyer, photographer: Photographer) {
    this.#knowledge = knowledge;
    this.#flyer = flyer;
    this.#photographer = photographer;
    this.#flood = new Flood(knowledge.ways);
    this.#choice = new Choice(knowledge.album, this.#flood, knowledge.ways.map.blocks.count);
  }

  *run(quality: number): Sliced<TaskEnding> {
    const knowledge = this.#knowledge;
    knowledge.mapping = false;
    knowledge.album.want(quality);
    knowledge.intent = { job: "inspect", goal: this.#flyer.place };
    const fits = (radius: number, { x, y, z }: Readonly<Point3>): boolean =>
      knowledge.ways.map.clearance.squareAt(x, y, z) >= (radius + knowledge.briefing.margin) ** 2;
    for (;;) {
      const stop = yield* this.#choice.next(
        this.#flyer.place,
        knowledge.team.shareOf("inspect", knowledge.senses.time, fits),
      );
      if (stop !== "enclosed") this.#confinement.release();
      if (typeof stop === "string") {
        const isOver =
          stop === "nothing" || this.#confinement.isHopeless(knowledge.senses.time, this.#flyer.place);
        const expectsMore = knowledge.isBehind || knowledge.team.othersExplore(knowledge.senses.time);
        if (!expectsMore) return isOver ? "done" : stop;
        if (stop === "nothing" && !knowledge.isBehind && !knowledge.hasAnyLink) return "uninformed";
        yield* this.#flyer.wait(stop === "nothing" ? IDLE_SECONDS : 1);
        continue;
      }
      knowledge.intent = { job: "inspect", goal: stop.place };
      if (yield* this.#approach(stop)) yield* this.#photograph(stop);
    }
  }

  *#approach({ block, place }: Stop): Sliced<boolean> {
    const [flyer, photographer] = [this.#flyer, this.#photographer];
    let runningIn = false;
    const flight = yield* flyer.fly(yield* this.#flood.routeTo(block), (): boolean => {
      if (flyer.metresLeft > RUN_IN) photographer.glance();
      else if (!runningIn) {
        runningIn = true;
        flyer.aim = photographer.shotFrom(place) ?? flyer.aim;
      }
      return true;
    });
    if (flight === "blocked") yield* flyer.wait(GIVE_WAY_SECONDS);
    return flight === "arrived";
  }

  *#photograph({ block, place }: Stop): Sliced {
    for (let shots = 0; shots < SHOTS_A_STOP; shots++) {
      const shot = this.#photographer.shotFrom(place);
      if (!shot) {
        this.#choice.dismiss(block);
        return;
      }
      if (shots > 0 && shot.rate < WORTH_STAYING * this.#choice.usualRate) return;
      yield* this.#photographer.shoot(shot);
    }
  }
}
