import { atLeast, TICK_SECONDS } from "../../../basics/time.ts";
import { horizontalDistance, livePoint, type Point3 } from "../../../basics/vectors.ts";
import type { BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { WaterProfile } from "../../../vehicle/media.ts";
import { ramp } from "../approach.ts";
import { hasArrived } from "../goal.ts";
import { aheadOnLine, isOnHeading, type Guidance, type Way } from "../guidance.ts";
import type { Pace } from "../pace.ts";
import { turnTowards } from "../setpoints.ts";
import { findAim, pursue } from "./follower.ts";
import type { Situation } from "./situation.ts";
import { StraightPlan } from "./straight-plan.ts";

const REPLAN_SECONDS = 1;

/** A vehicle that is off its line rejoins it this far ahead. */
const LINE_LEAD = 3;

/** Orca4's: a straight plan, made again each second, and pure pursuit along it. */
export class HoveringGuidance implements Guidance {
  readonly circles = false;
  excused = 0;
  readonly #plan: StraightPlan;
  readonly #aim = livePoint();
  #plannedAt = -Infinity;

  constructor(
    private readonly profile: WaterProfile,
    private readonly pace: Pace,
    private readonly way: Way,
    private readonly situation: Situation,
  ) {
    this.#plan = new StraightPlan(profile.navigation);
  }

  hasArrived(here: Readonly<Point3>, goal: Readonly<Point3>): boolean {
    return hasArrived(here, goal, this.pace) && isOnHeading(this.way, this.situation);
  }

  progress(here: Readonly<Point3>): Readonly<Point3> {
    return here;
  }

  restart(): void {
    this.#plannedAt = -Infinity;
  }

  steerBlind(command: BodyAxes): void {
    command.forward = command.left = command.yaw = 0;
    this.restart();
  }

  steer(time: number, here: Readonly<Point3>, goal: Readonly<Point3>, command: BodyAxes): number {
    const { profile, pace, way, situation } = this;
    const { cos, sin, driftForward, driftLeft, model } = situation;
    const aim = this.#aim;
    if (atLeast(time - this.#plannedAt, REPLAN_SECONDS)) {
      Object.assign(aim, goal);
      if (way.from) aheadOnLine(way.from, goal, here, LINE_LEAD, aim);
      this.#plan.replan(here, aim);
      this.#plannedAt = time;
    }
    findAim(this.#plan, here, profile.navigation.lookahead, aim);
    const [east, north] = [aim.x - here.x, aim.y - here.y];
    pursue(east * cos + north * sin, north * cos - east * sin, pace, command);
    // Well inside the tolerance, so that stopping and turning cannot carry it out again.
    const turnsOnSpot =
      way.heading !== undefined &&
      horizontalDistance(here, goal) <= Math.max(0.6 * pace.tolerance, pace.deadband);
    if (turnsOnSpot || Math.abs(command.yaw) >= pace.yaw.speed)
      this.excused = Math.min(this.excused + TICK_SECONDS, Math.PI / pace.yaw.speed);
    const braking = turnsOnSpot ? profile.motion.forward.acceleration : pace.forward.acceleration;
    command.forward = ramp(
      model.forward.velocity,
      (turnsOnSpot ? 0 : command.forward) - driftForward,
      braking,
    );
    command.left = -driftLeft;
    command.yaw = turnsOnSpot
      ? turnTowards(way.heading, profile, situation)
      : ramp(model.yaw.velocity, command.yaw, pace.yaw.acceleration);
    return aim.z;
  }
}
