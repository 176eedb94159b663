import { atLeast, TICK_SECONDS } from "../../basics/time.ts";
import { formatQuantity } from "../../basics/units.ts";
import { clamp, distance, type Point3 } from "../../basics/vectors.ts";
import type { BodyAxes } from "../../vehicle/hydrodynamics.ts";
import type { Profile } from "../../vehicle/profile.ts";
import { approachSpeed } from "./approach.ts";
import { climbRate, findAim, pursue, ramp } from "./follower.ts";
import { hasArrived } from "./goal.ts";
import type { LimitClamp, Restraint } from "./limit-clamp.ts";
import { paceOf, type Pace, type PaceOptions } from "./pace.ts";
import { StraightPlan } from "./planner.ts";
import { ProgressCheck } from "./progress.ts";
import type { Situation } from "./situation.ts";

/** One journey. Poll `status` on later ticks. */
export interface Leg {
  readonly status: "running" | "arrived" | "failed";
  readonly failure?: { readonly code: string; readonly message: string };
}

/** Where a leg goes. Every point has the parts that the flags say; the other parts are ignored. */
export interface Course {
  readonly points: readonly Readonly<Point3>[];
  readonly horizontal: boolean;
  /** What the points' `z` is measured from, or undefined if the leg leaves the depth alone. */
  readonly vertical: "surface" | "floor" | undefined;
}

const REPLAN_SECONDS = 1;
const ALTITUDE_PATIENCE_SECONDS = 5;

/** Steers through the points of a course, and decides when it has arrived or failed. */
export class RunningLeg implements Leg {
  status: Leg["status"] = "running";
  failure: Leg["failure"];
  /** The point being steered for, in `map`. */
  readonly goal: Point3 = { x: 0, y: 0, z: 0 };
  readonly course: Course;
  readonly #profile: Profile;
  readonly #situation: Situation;
  readonly #pace: Pace;
  readonly #plan: StraightPlan;
  readonly #progress: ProgressCheck;
  /** The vehicle's position, along the axes that this leg drives. */
  readonly #here: Point3 = { x: 0, y: 0, z: 0 };
  /** The same, as the plan sees it. */
  readonly #from: Point3 = { x: 0, y: 0, z: 0 };
  readonly #aim: Point3 = { x: 0, y: 0, z: 0 };
  #pointIndex = 0;
  #plannedAt = -Infinity;
  #floorMissingSince = Infinity;
  /** Since the last progress: the time spent turning hard, and the limit that last held the vehicle back. */
  #turningSeconds = 0;
  #restraint: Restraint | undefined;

  constructor(course: Course, options: PaceOptions, profile: Profile, situation: Situation) {
    this.course = course;
    this.#profile = profile;
    this.#situation = situation;
    this.#pace = paceOf(profile, options, course.horizontal);
    this.#plan = new StraightPlan(profile.navigation);
    this.#progress = new ProgressCheck(profile.navigation.progressRadius, this.#pace.progressTime);
  }

  fail(code: string, message: string): void {
    if (this.status !== "running") return;
    this.status = "failed";
    this.failure = { code, message };
  }

  /** Ends the leg if it has arrived or cannot go on. */
  review(time: number, limits: LimitClamp): void {
    const { horizontal, vertical } = this.course;
    const { pose, hasPosition, hasDepth, floor } = this.#situation;
    const here = this.#here;
    here.x = horizontal ? pose.x : 0;
    here.y = horizontal ? pose.y : 0;
    here.z = vertical ? pose.z : 0;
    const floorMissing = vertical === "floor" && !floor.known;
    const sighted = (horizontal ? hasPosition : hasDepth) && !floorMissing;
    while (this.#selectGoal()) {
      if (!sighted || !hasArrived(here, this.goal, this.#pace)) {
        this.#checkFloor(time, floorMissing);
        this.#checkProgress(time, limits);
        return;
      }
      this.#pointIndex += 1;
      this.#plannedAt = -Infinity;
    }
    this.status = "arrived";
  }

  /** Sets the parts of `command` that this leg drives. Each starts from the model's velocity. */
  steer(time: number, command: BodyAxes): void {
    const { horizontal, vertical } = this.course;
    const { hasPosition, hasDepth, model } = this.#situation;
    let aimZ = this.goal.z;
    if (horizontal && hasPosition) {
      this.#findAim(time);
      this.#steerHorizontally(command);
      aimZ = this.#aim.z;
    } else if (horizontal) {
      command.forward = command.left = command.yaw = 0;
      this.#plannedAt = -Infinity;
    }
    if (vertical === "floor") command.up = this.#followFloor();
    else if (vertical) {
      const { up, verticalDeadband } = this.#pace;
      const rate = climbRate(aimZ - this.#here.z, up, verticalDeadband);
      command.up = hasDepth ? ramp(model.up.velocity, rate, up.acceleration) : 0;
    }
  }

  /** False once no point is left. */
  #selectGoal(): boolean {
    const { points, horizontal, vertical } = this.course;
    const point = points[this.#pointIndex];
    if (!point) return false;
    const { goal } = this;
    goal.x = horizontal ? point.x : 0;
    goal.y = horizontal ? point.y : 0;
    goal.z = vertical === "floor" ? this.#situation.floor.z + point.z : vertical ? point.z : 0;
    return true;
  }

  #findAim(time: number): void {
    const { x, y, z } = this.#here;
    // The floor at the goal is unknown, so such a leg is planned level and its height is flown on its own.
    const level = this.course.vertical === "floor";
    const from = this.#from;
    from.x = x;
    from.y = y;
    from.z = level ? 0 : z;
    if (atLeast(time - this.#plannedAt, REPLAN_SECONDS)) {
      const { goal } = this;
      this.#plan.replan(from, level ? { x: goal.x, y: goal.y, z: 0 } : goal);
      this.#plannedAt = time;
    }
    findAim(this.#plan, from, this.#profile.navigation.lookahead, this.#aim);
  }

  #steerHorizontally(command: BodyAxes): void {
    const { cos, sin, driftForward, driftLeft, model } = this.#situation;
    const pace = this.#pace;
    const east = this.#aim.x - this.#here.x;
    const north = this.#aim.y - this.#here.y;
    pursue(east * cos + north * sin, north * cos - east * sin, pace, command);
    if (Math.abs(command.yaw) >= pace.yaw.speed) this.#turningSeconds += TICK_SECONDS;
    command.forward = ramp(model.forward.velocity, command.forward - driftForward, pace.forward.acceleration);
    command.left = -driftLeft;
    command.yaw = ramp(model.yaw.velocity, command.yaw, pace.yaw.acceleration);
  }

  #followFloor(): number {
    const { floor, floorRise, model } = this.#situation;
    if (!floor.known) return 0;
    const { speed } = this.#pace.up;
    return floorRise + clamp(approachSpeed(this.goal.z - model.pose.z, this.#pace.up), -speed, speed);
  }

  #checkFloor(time: number, missing: boolean): void {
    this.#floorMissingSince = missing ? Math.min(this.#floorMissingSince, time) : Infinity;
    if (!atLeast(time - this.#floorMissingSince, ALTITUDE_PATIENCE_SECONDS)) return;
    this.fail("no-altitude", `The altimeter has not seen the seafloor for ${ALTITUDE_PATIENCE_SECONDS} s.`);
  }

  #checkProgress(time: number, limits: LimitClamp): void {
    if (this.#progress.update(this.#here, time)) {
      this.#turningSeconds = 0;
      this.#restraint = undefined;
      return;
    }
    const { horizontal, vertical } = this.course;
    if (vertical && limits.vertical) this.#restraint = limits.vertical;
    if (horizontal && limits.horizontal) this.#restraint = limits.horizontal;
    // Up to half a turn is needed to face any goal, and gains no ground.
    const excused = Math.min(this.#turningSeconds, Math.PI / this.#pace.yaw.speed);
    if (this.#progress.isStalled(time - excused)) this.fail("no-progress", this.#describeStall());
  }

  #describeStall(): string {
    const { radius, allowance } = this.#progress;
    const moved = `${formatQuantity(radius, "length")} in ${formatQuantity(allowance, "duration")}`;
    const remaining = formatQuantity(distance(this.#here, this.goal), "length");
    const cause = this.#causeOfStall();
    return `The vehicle moved less than ${moved}, with ${remaining} to go${cause ? `: ${cause}` : ""}.`;
  }

  #causeOfStall(): string | undefined {
    const { hasPosition, hasDepth } = this.#situation;
    if (!hasDepth || (this.course.horizontal && !hasPosition)) return "it has no position estimate";
    if (this.#restraint) return `the ${this.#restraint} limit holds it back`;
    return this.goal.z > this.#pace.verticalTolerance ? "the goal is above the surface" : undefined;
  }
}
