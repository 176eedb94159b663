import { atLeast } from "../../../basics/time.ts";
import { formatQuantity } from "../../../basics/units.ts";
import { clamp, distance, horizontalDistance, livePoint, type Point3 } from "../../../basics/vectors.ts";
import type { BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { WaterProfile } from "../../../vehicle/media.ts";
import type { Speeds } from "../../../vehicle/speeds.ts";
import { approachSpeed, ramp } from "../approach.ts";
import { timeToGoal } from "../goal.ts";
import type { Guidance } from "../guidance.ts";
import { ALTITUDE_PATIENCE_SECONDS, FLOOR_LOST, type Course, type Leg } from "../leg.ts";
import { paceOf, PROGRESS_PATIENCE, type Pace, type PaceOptions } from "../pace.ts";
import { ProgressCheck } from "../progress.ts";
import type { SteeredLeg } from "../steering.ts";
import { climbRate } from "./follower.ts";
import { HoveringGuidance } from "./hovering-guidance.ts";
import type { LimitClamp, Restraint } from "./limit-clamp.ts";
import type { Situation } from "./situation.ts";
import { TurningGuidance } from "./turning-guidance.ts";

/** Steers to the point of a course, and decides when it has arrived or failed. */
export class WaterLeg implements SteeredLeg {
  status: Leg["status"] = "running";
  failure: Leg["failure"];
  /** In `map`, and 0 along the axes that this leg leaves alone. */
  readonly goal = livePoint();
  readonly course: Course;
  readonly #situation: Situation;
  readonly #limits: LimitClamp;
  readonly #pace: Pace;
  /** Undefined for a leg that only changes depth. */
  readonly #guidance: Guidance | undefined;
  #progress: ProgressCheck;
  /** The vehicle's position, along the axes that this leg drives. */
  readonly #here = livePoint();
  /** The vehicle and the goal, as the guidance steers between them. */
  readonly #from = livePoint();
  readonly #to = livePoint();
  /** For a change of depth while circling, where a slope moves the vehicle up and down: its z is the least gap yet. */
  readonly #nearest: Point3 | undefined;
  /** Over a slope, such a leg may gain nothing for a whole circle. */
  readonly #circleSeconds: number;
  #speeds: Speeds = {};
  #isRising = false;
  #floorMissingSince = Infinity;
  /** The limit that last held the vehicle back, since the last progress. */
  #restraint: Restraint | undefined;

  constructor(
    course: Course,
    private readonly options: PaceOptions,
    private readonly profile: WaterProfile,
    situation: Situation,
    limits: LimitClamp,
  ) {
    const { point, horizontal, vertical } = course;
    this.course = course;
    this.#situation = situation;
    this.#limits = limits;
    this.#pace = paceOf(profile, options, horizontal);
    const Kind = profile.motion.turningRadius > 0 ? TurningGuidance : HoveringGuidance;
    this.#guidance = horizontal ? new Kind(profile, this.#pace, course, situation) : undefined;
    if (!horizontal && profile.motion.turningRadius > 0) this.#nearest = { x: 0, y: 0, z: Infinity };
    const { turningRadius, leastSpeed } = profile.motion;
    this.#circleSeconds = leastSpeed > 0 ? (2 * Math.PI * turningRadius) / leastSpeed : 0;
    this.#progress = new ProgressCheck(profile.navigation.progressRadius, this.#pace.progressTime);
    this.goal.x = this.#to.x = horizontal ? point.x : 0;
    this.goal.y = this.#to.y = horizontal ? point.y : 0;
    this.goal.z = this.#to.z = vertical === "surface" ? point.z : 0;
  }

  get eta(): number | undefined {
    const { pose, groundSpeed } = this.#situation;
    return this.course.horizontal
      ? timeToGoal(horizontalDistance(pose, this.goal), this.#pace.tolerance, groundSpeed)
      : undefined;
  }

  fail(code: string, message: string): void {
    if (this.status !== "running") return;
    this.status = "failed";
    this.failure = { code, message };
  }

  cruiseAt(speeds: Speeds): void {
    const { profile, options, course } = this;
    this.#speeds = speeds;
    const upright = this.#isRising ? speeds.climb : speeds.descent;
    const slowest = Math.min(speeds.climb ?? Infinity, speeds.descent ?? Infinity);
    // The guidance shares this object.
    Object.assign(this.#pace, paceOf(profile, options, course.horizontal, speeds.speed, upright));
    const progressTime = Math.max(
      this.#pace.progressTime,
      (PROGRESS_PATIENCE * this.#progress.radius) / slowest,
    );
    if (progressTime !== this.#progress.allowance)
      this.#progress = new ProgressCheck(profile.navigation.progressRadius, progressTime);
  }

  resume(): void {
    this.#guidance?.restart();
    this.#floorMissingSince = Infinity;
    this.#progress.reset();
    if (this.#nearest) this.#nearest.z = Infinity;
  }

  review(time: number): void {
    const { horizontal, vertical, point } = this.course;
    const { pose, hasPosition, hasDepth, floor } = this.#situation;
    const { goal } = this;
    const here = this.#here;
    here.x = horizontal ? pose.x : 0;
    here.y = horizontal ? pose.y : 0;
    here.z = vertical ? pose.z : 0;
    const floorMissing = vertical === "floor" && !floor.known;
    if (vertical === "floor") goal.z = floorMissing ? pose.z : floor.z + point.z;
    if (this.#isRising !== goal.z > here.z && this.#speeds.climb !== this.#speeds.descent) this.#turnOver();
    const sighted = (horizontal ? hasPosition : hasDepth) && !floorMissing;
    const isThere =
      this.#guidance?.hasArrived(here, goal) ?? Math.abs(goal.z - here.z) <= this.#pace.verticalTolerance;
    if (sighted && isThere) this.status = "arrived";
    else {
      this.#checkFloor(time, floorMissing);
      this.#checkProgress(time, this.#limits);
    }
  }

  /** Sets the parts of `command` that this leg drives. Each starts from the model's velocity. */
  steer(time: number, command: BodyAxes): void {
    const { vertical } = this.course;
    const { hasPosition, hasDepth, model } = this.#situation;
    const [here, from] = [this.#here, this.#from];
    let aimZ = this.goal.z;
    // The floor at the goal is unknown, so such a leg is planned level and its height is flown on its own.
    from.x = here.x;
    from.y = here.y;
    from.z = vertical === "floor" ? 0 : here.z;
    if (hasPosition) aimZ = this.#guidance?.steer(time, from, this.#to, command) ?? aimZ;
    else this.#guidance?.steerBlind(command);
    if (vertical === "floor") command.up = this.#followFloor();
    else if (vertical) {
      const { up, verticalDeadband } = this.#pace;
      const rate = climbRate(aimZ - here.z, up, verticalDeadband);
      command.up = hasDepth ? ramp(model.up.velocity, rate, up.acceleration) : 0;
    }
  }

  /** The goal is now above where it was below, or the reverse, and the two have different speeds. */
  #turnOver(): void {
    const { speed, climb, descent } = this.#speeds;
    this.#isRising = !this.#isRising;
    this.#pace.up = paceOf(
      this.profile,
      this.options,
      this.course.horizontal,
      speed,
      this.#isRising ? climb : descent,
    ).up;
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
    this.fail(FLOOR_LOST.code, FLOOR_LOST.message);
  }

  #checkProgress(time: number, limits: LimitClamp): void {
    const guidance = this.#guidance;
    const nearest = this.#nearest;
    const { hasDepth, floor } = this.#situation;
    const isSighted = hasDepth && (this.course.vertical !== "floor" || floor.known);
    if (nearest && isSighted) nearest.z = Math.min(nearest.z, Math.abs(this.goal.z - this.#here.z));
    const measured = nearest && nearest.z < Infinity ? nearest : this.#here;
    if (this.#progress.update(guidance?.progress(this.#here, this.goal) ?? measured, time)) {
      if (guidance) guidance.excused = 0;
      this.#restraint = undefined;
      return;
    }
    const { horizontal, vertical } = this.course;
    if (vertical && limits.vertical) this.#restraint = limits.vertical;
    if (horizontal && limits.horizontal) this.#restraint = limits.horizontal;
    if (this.#progress.isStalled(time - (guidance?.excused ?? this.#circleSeconds)))
      this.fail("no-progress", this.#describeStall());
  }

  #describeStall(): string {
    const { radius, allowance } = this.#progress;
    const moved = `${formatQuantity(radius, "length")} in ${formatQuantity(allowance, "duration")}`;
    const remaining = formatQuantity(distance(this.#here, this.goal), "length");
    const cause = this.#causeOfStall();
    const stall =
      (this.#guidance?.circles ?? this.#nearest)
        ? "went round without coming any nearer"
        : `moved less than ${moved}`;
    return `The vehicle ${stall}, with ${remaining} to go${cause ? `: ${cause}` : ""}.`;
  }

  #causeOfStall(): string | undefined {
    const { hasPosition, hasDepth } = this.#situation;
    if (!hasDepth || (this.course.horizontal && !hasPosition)) return "it has no position estimate";
    if (this.#restraint === "fence") return "the fence or a keep-out area holds it back";
    if (this.#restraint) return `the ${this.#restraint} limit holds it back`;
    return this.goal.z > this.#pace.verticalTolerance ? "the goal is above the surface" : undefined;
  }
}
