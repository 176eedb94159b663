import { atLeast } from "../../basics/time.ts";
import type { Point3 } from "../../basics/vectors.ts";
import type { Sliced } from "../sliced.ts";
import { Flyer } from "./flyer.ts";
import { Knowledge } from "./knowledge.ts";
import type { Briefing, Controls, Mail, Senses } from "./seam.ts";
import type { TaskEnding } from "./tasks/ending.ts";
import { Exploring } from "./tasks/exploring.ts";
import { Inspecting } from "./tasks/inspecting.ts";
import { Photographer } from "./tasks/photographer.ts";
import { Travelling } from "./tasks/travelling.ts";

const ESTIMATE_SECONDS = 8;

/** One drone's inspection service. Each task is a generator that an action runs, one step a tick. */
export class Inspector {
  readonly #knowledge: Knowledge;
  readonly #flyer: Flyer;
  readonly #exploring: Exploring | undefined;
  readonly #inspecting: Inspecting;
  readonly #travelling: Travelling;
  readonly #estimates = new Map<string, { seconds: number; madeAt: number }>();
  #estimating: Sliced | undefined;

  constructor(briefing: Briefing, mail: Mail, senses: Senses) {
    const knowledge = (this.#knowledge = new Knowledge(briefing, mail, senses));
    const flyer = (this.#flyer = new Flyer(knowledge));
    const photographer = new Photographer(knowledge, flyer);
    this.#exploring =
      knowledge.frontiers && new Exploring(knowledge, knowledge.frontiers, flyer, photographer);
    this.#inspecting = new Inspecting(knowledge, flyer, photographer);
    this.#travelling = new Travelling(knowledge, flyer, photographer);
  }

  /** The share of the mapped surface that the fleet is known to have photographed as well as was last asked. */
  get covered(): number {
    return this.#knowledge.album.covered;
  }

  /** Call on every tick, before the tree. */
  update(senses: Senses): void {
    this.#knowledge.update(senses);
    if (this.#estimating?.next().done) this.#estimating = undefined;
  }

  *explore(controls: Controls): Sliced<TaskEnding> {
    // A drone with a lidar has nothing to explore on a structure that is known.
    if (!this.#exploring) return "done";
    this.#knowledge.mapping = true;
    const ending = yield* this.#perform(controls, this.#exploring.run());
    this.#knowledge.mapping = ending !== "done";
    return ending;
  }

  inspect(controls: Controls, quality: number): Sliced<TaskEnding> {
    return this.#perform(controls, this.#inspecting.run(quality));
  }

  regainLink(controls: Controls, unit: string): Sliced<TaskEnding> {
    return this.#perform(controls, this.#travelling.regainLink(unit));
  }

  hoverOver(controls: Controls, ground: Readonly<Point3>): Sliced<TaskEnding> {
    return this.#perform(controls, this.#travelling.hoverOver(ground));
  }

  /** The flying time to a link with a unit, as last worked out, plus what may have been added since. */
  secondsToLink(unit: string): number {
    const { time } = this.#knowledge.senses;
    if (this.#knowledge.isLinked(unit)) this.#estimates.set(unit, { seconds: 0, madeAt: time });
    const { seconds, madeAt } = this.#estimates.get(unit) ?? { seconds: 0, madeAt: 0 };
    if (atLeast(time - madeAt, ESTIMATE_SECONDS)) this.#estimating ??= this.#estimate(unit, seconds);
    return seconds + Math.min(time - madeAt, ESTIMATE_SECONDS);
  }

  *#estimate(unit: string, before: number): Sliced {
    const madeAt = this.#knowledge.senses.time;
    this.#estimates.set(unit, { seconds: (yield* this.#travelling.secondsToLink(unit)) ?? before, madeAt });
  }

  #perform(controls: Controls, task: Sliced<TaskEnding>): Sliced<TaskEnding> {
    return this.#flyer.run(controls, this.#whenReady(task));
  }

  *#whenReady(task: Sliced<TaskEnding>): Sliced<TaskEnding> {
    while (!this.#knowledge.ready) yield;
    return yield* task;
  }
}
