import { TICK_SECONDS } from "../../../basics/time.ts";
import { formatQuantity } from "../../../basics/units.ts";
import { clamp, norm, wrapAngle, type Point2, type Point3, type Pose } from "../../../basics/vectors.ts";
import { YAW_GAIN } from "../../../vehicle/air.ts";
import type { BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { AirProfile } from "../../../vehicle/media.ts";
import type { LinearLimits } from "../../../vehicle/profile.ts";
import type { Speeds } from "../../../vehicle/speeds.ts";
import { approachSpeed } from "../approach.ts";
import { timeToGoal } from "../goal.ts";
import { HEADING_TOLERANCE } from "../guidance.ts";
import type { Course, Leg } from "../leg.ts";
import { atSpeed, PROGRESS_PATIENCE, type PaceOptions } from "../pace.ts";
import { ProgressCheck } from "../progress.ts";
import type { SteeredLeg } from "../steering.ts";

/** What a leg reads of the steering. */
export interface Flying {
  /** Where the drone is meant to be. */
  readonly odom: Readonly<Pose>;
  /** Where it is, if that is known. */
  readonly pose: Readonly<Pose> | undefined;
  readonly speed: number;
  readonly airborne: boolean;
  /** What held it back on the last tick. */
  readonly restraint: string | undefined;
}

/** Nearer than this, in metres, the drone no longer turns to face its goal. */
const FACING_DISTANCE = 2;

/** In 1/s: more than any gap is closed at, so that one that is closed slows no other. */
const QUICKEST_RATE = 4;

/** Flies a straight line in three dimensions. The ground is level, so an altitude is a height in `map`. */
export class AirLeg implements SteeredLeg {
  status: Leg["status"] = "running";
  failure: Leg["failure"];
  readonly goal: Readonly<Point3>;
  #pace: AirPace;
  /** Its x is the least gap yet, so that being blown about gains nothing. */
  readonly #nearest: Point3 = { x: Number.MAX_SAFE_INTEGER, y: 0, z: 0 };
  #restraint: string | undefined;

  constructor(
    private readonly course: Course,
    private readonly options: PaceOptions,
    private readonly profile: AirProfile,
    private readonly flying: Flying,
  ) {
    this.goal = course.point;
    this.#pace = airPaceOf(course, options, profile, {});
  }

  get eta(): number | undefined {
    const { x, y, z } = this.#gapFrom(this.flying.odom);
    return timeToGoal(norm(x, y, z), this.#tolerance, this.flying.speed);
  }

  get #tolerance(): number {
    return this.options.tolerance ?? this.profile.navigation.tolerance;
  }

  fail(code: string, message: string): void {
    if (this.status !== "running") return;
    this.status = "failed";
    this.failure = { code, message };
  }

  cruiseAt(speeds: Speeds): void {
    const pace = airPaceOf(this.course, this.options, this.profile, speeds);
    const { progress } = this.#pace;
    this.#pace = pace.progress.allowance === progress.allowance ? { ...pace, progress } : pace;
  }

  resume(): void {
    this.#nearest.x = Number.MAX_SAFE_INTEGER;
    this.#pace.progress.reset();
  }

  review(time: number): void {
    const { pose, odom, airborne } = this.flying;
    const { x, y, z } = this.#gapFrom(pose ?? odom);
    const { heading } = this.course;
    const isThere =
      pose !== undefined &&
      norm(x, y) <= this.#tolerance &&
      Math.abs(z) <= (this.options.verticalTolerance ?? this.profile.navigation.verticalTolerance) &&
      (heading === undefined || Math.abs(wrapAngle(heading - pose.yaw)) <= HEADING_TOLERANCE);
    if (!airborne)
      this.fail("not-airborne", `${this.profile.name} is on the ground, and must take off first.`);
    else if (isThere) this.status = "arrived";
    else this.#checkProgress(time, norm(x, y, z));
  }

  /** A drone flies any way that it faces, so here `forward` is east and `left` is north. */
  steer(_: number, command: BodyAxes): void {
    const { horizontal, vertical, heading } = this.course;
    const { odom, pose } = this.flying;
    if (!pose) return;
    const gap = this.#gapFrom(odom);
    const across = norm(gap.x, gap.y);
    const rise = Math.abs(gap.z);
    // The share of the gap to close in a second: the slower part sets it, and how fast it grows, which keeps the line straight.
    const upright = gap.z > 0 ? this.#pace.climb : this.#pace.descent;
    const rate = Math.min(
      closingRate(across, this.#pace.level),
      closingRate(rise, upright),
      this.flying.speed / (norm(across, rise) || 1) +
        TICK_SECONDS * Math.min(this.#pace.level.acceleration / across, upright.acceleration / rise),
    );
    if (vertical) command.up = gap.z * rate;
    if (!horizontal) return;
    const bearing = this.#bearing(gap);
    command.forward = across * rate * Math.cos(bearing);
    command.left = across * rate * Math.sin(bearing);
    const facing = heading ?? (across > FACING_DISTANCE ? bearing : undefined);
    const { speed } = this.profile.navigation.yaw;
    if (facing !== undefined) command.yaw = clamp(YAW_GAIN * wrapAngle(facing - pose.yaw), -speed, speed);
  }

  #gapFrom({ x, y, z }: Readonly<Point3>): Point3 {
    const { horizontal, vertical, point } = this.course;
    return {
      x: horizontal ? point.x - x : 0,
      y: horizontal ? point.y - y : 0,
      z: vertical ? point.z - z : 0,
    };
  }

  /** Straight for the goal, or for a point further along the course's line if it has one. */
  #bearing(gap: Readonly<Point2>): number {
    const { from = this.goal } = this.course;
    const [east, north] = [this.goal.x - from.x, this.goal.y - from.y];
    const length = norm(east, north) || Infinity;
    const short = Math.max(0, (gap.x * east + gap.y * north) / length - this.profile.navigation.lookahead);
    return Math.atan2(gap.y - (short * north) / length, gap.x - (short * east) / length);
  }

  #checkProgress(time: number, gap: number): void {
    const { pose, restraint } = this.flying;
    this.#nearest.x = Math.min(this.#nearest.x, gap);
    this.#restraint = this.#pace.progress.update(this.#nearest, time)
      ? undefined
      : (restraint ?? this.#restraint);
    if (!this.#pace.progress.isStalled(time)) return;
    const cause = !pose
      ? ": it has no position estimate"
      : this.#restraint
        ? `: ${this.#restraint} holds it back`
        : "";
    const waited = formatQuantity(Math.round(this.#pace.progress.allowance), "duration");
    const remaining = formatQuantity(gap, "length");
    this.fail("no-progress", `The vehicle came no nearer in ${waited}, with ${remaining} to go${cause}.`);
  }
}

interface AirPace {
  readonly level: LinearLimits;
  readonly climb: LinearLimits;
  readonly descent: LinearLimits;
  readonly progress: ProgressCheck;
}

function airPaceOf(
  { horizontal }: Course,
  { speed }: PaceOptions,
  profile: AirProfile,
  speeds: Speeds,
): AirPace {
  const { navigation, motion, air } = profile;
  const { progressRadius, progressTime } = navigation;
  const vertical = horizontal ? undefined : speed;
  const level = atSpeed(horizontal ? (speed ?? speeds.speed) : undefined, navigation.forward, motion.forward);
  const climb = atSpeed(vertical ?? speeds.climb, navigation.up, motion.up);
  const descent = atSpeed(vertical ?? speeds.descent ?? air.descentSpeed, navigation.up, motion.up);
  const slowest = Math.min(level.speed, climb.speed, descent.speed);
  const allowance = Math.max(progressTime, (PROGRESS_PATIENCE * progressRadius) / slowest);
  return { level, climb, descent, progress: new ProgressCheck(progressRadius, allowance) };
}

/** In 1/s. */
export function closingRate(gap: number, limits: LinearLimits): number {
  return gap > 1e-9 ? Math.min(limits.speed, approachSpeed(gap, limits)) / gap : QUICKEST_RATE;
}
