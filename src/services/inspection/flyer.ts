import { clamp, distance, wrapAngle, type Point3 } from "../../basics/vectors.ts";
import type { Sliced } from "../sliced.ts";
import { Pilot, type Flight } from "./flight/pilot.ts";
import type { Knowledge } from "./knowledge.ts";
import type { Controls } from "./seam.ts";
import type { Aim } from "./views/aims.ts";

/** Flies routes and points the camera, for one action after another. */
export class Flyer {
  aim: Aim;
  readonly #knowledge: Knowledge;
  readonly #pilot: Pilot;
  #flight: Flight = "arrived";

  constructor(knowledge: Knowledge) {
    this.#knowledge = knowledge;
    this.#pilot = new Pilot(knowledge.ways);
    this.aim = this.looking;
  }

  /** Where the drone is meant to be. Routes start here, so that its small errors do not add up. */
  get place(): Readonly<Point3> {
    return this.#pilot.reference.position;
  }

  get metresLeft(): number {
    return this.#pilot.metresLeft;
  }

  get looking(): Aim {
    const { pose, gimbal } = this.#knowledge.senses;
    return { azimuth: wrapAngle(pose.yaw + gimbal.yaw), pitch: gimbal.pitch };
  }

  /** Runs a task, and steers on each tick that it takes. An earlier task's flight is first brought to rest. */
  *run<Result>(controls: Controls, task: Sliced<Result>): Sliced<Result> {
    const { x, y, z } = this.#knowledge.senses.pose;
    // Something else has moved the drone since.
    if (distance(this.place, { x, y, z }) > 1.5 * this.#knowledge.ways.pace.leash)
      this.#pilot.follow([{ x, y, z }]);
    const whole = this.#afterStopping(task);
    for (;;) {
      const step = whole.next();
      this.#steer(controls);
      if (step.done) return step.value;
      yield;
    }
  }

  /** `goOn` is asked on each tick; once it says no, the drone stops on its route and the flight counts as blocked, as it does with no route. */
  *fly(
    route: readonly Readonly<Point3>[] | undefined,
    goOn: () => boolean = () => true,
  ): Sliced<Exclude<Flight, "flying">> {
    if (!route) return "blocked";
    this.#pilot.follow(route);
    for (;;) {
      yield;
      if (this.#flight !== "flying") return this.#flight;
      if (!goOn()) this.#pilot.stop();
    }
  }

  *wait(seconds: number): Sliced {
    const until = this.#knowledge.senses.time + seconds;
    while (this.#knowledge.senses.time < until) yield;
  }

  *#afterStopping<Result>(task: Sliced<Result>): Sliced<Result> {
    this.#pilot.stop();
    while (this.#pilot.moving) yield;
    return yield* task;
  }

  #steer(controls: Controls): void {
    const { senses, briefing } = this.#knowledge;
    const { azimuth, pitch } = this.aim;
    const { maxYaw } = briefing.gimbal;
    this.#flight = this.#pilot.step(senses.pose);
    // Body and gimbal both turn towards the aim, and both stop there. On a long way the body takes the whole turn.
    const offset = this.#pilot.metresLeft > 3 ? 0 : senses.gimbal.yaw;
    controls.track(this.#pilot.reference, wrapAngle(azimuth - offset));
    controls.aim(pitch, clamp(wrapAngle(azimuth - senses.pose.yaw), -maxYaw, maxYaw));
  }
}
