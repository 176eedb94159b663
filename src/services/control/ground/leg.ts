import { TICK_SECONDS } from "../../../basics/time.ts";
import { formatQuantity, metres, round } from "../../../basics/units.ts";
import {
  horizontalDistance,
  livePoint,
  wrapAngle,
  type Point2,
  type Point3,
} from "../../../basics/vectors.ts";
import type { BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { GroundProfile } from "../../../vehicle/media.ts";
import type { Speeds } from "../../../vehicle/speeds.ts";
import { timeToGoal } from "../goal.ts";
import { HEADING_TOLERANCE } from "../guidance.ts";
import type { Course, Leg } from "../leg.ts";
import { atSpeed, PROGRESS_PATIENCE, type PaceOptions } from "../pace.ts";
import { ProgressCheck } from "../progress.ts";
import type { SteeredLeg } from "../steering.ts";
import {
  CarGuidance,
  SkidGuidance,
  type Rolling,
  type WheelGuidance,
  type WheelPace,
} from "./wheel-guidance.ts";

/** Lining up and running in, three times over. After that, a new run is no progress. */
const MOST_TARGETS = 6;

/** Someone who walks by is waited for this long. */
const BLOCKED_SECONDS = 3;

/** Drives to the point of a course. The ground decides the height, so it arrives horizontally. */
export class GroundLeg implements SteeredLeg {
  status: Leg["status"] = "running";
  failure: Leg["failure"];
  readonly goal: Readonly<Point3>;
  readonly #pace: WheelPace;
  #progress: ProgressCheck;
  /** Its x grows only when the vehicle is nearer than ever to a target, so that circling gains nothing. */
  readonly #gained = livePoint();
  #target: Readonly<Point2> | undefined;
  #nearest = Infinity;
  #changesOfTarget = 0;
  #guidance: WheelGuidance | undefined;
  #wasFenced = false;
  #waited = 0;

  constructor(
    private readonly course: Course,
    private readonly options: PaceOptions,
    private readonly profile: GroundProfile,
    private readonly rolling: Rolling,
  ) {
    const { navigation, motion } = profile;
    const forward = atSpeed(options.speed, navigation.forward, motion.forward);
    this.goal = course.point;
    this.#pace = { forward, tolerance: options.tolerance ?? navigation.tolerance };
    this.#progress = new ProgressCheck(navigation.progressRadius, this.#allowance);
  }

  get eta(): number | undefined {
    const { odom, speed } = this.rolling;
    return timeToGoal(horizontalDistance(odom, this.goal), this.#pace.tolerance, speed);
  }

  get #allowance(): number {
    const { progressRadius, progressTime } = this.profile.navigation;
    return Math.max(progressTime, (PROGRESS_PATIENCE * progressRadius) / this.#pace.forward.speed);
  }

  cruiseAt({ speed }: Speeds): void {
    const { navigation, motion } = this.profile;
    // The guidance shares this object.
    Object.assign(this.#pace, {
      forward: atSpeed(this.options.speed ?? speed, navigation.forward, motion.forward),
    });
    if (this.#allowance !== this.#progress.allowance)
      this.#progress = new ProgressCheck(navigation.progressRadius, this.#allowance);
  }

  fail(code: string, message: string): void {
    if (this.status !== "running") return;
    this.status = "failed";
    this.failure = { code, message };
  }

  resume(): void {
    this.#guidance = undefined;
    this.#changesOfTarget = this.#waited = 0;
    this.#target = undefined;
    this.#progress.reset();
  }

  review(time: number): void {
    const { horizontal, vertical, heading } = this.course;
    const { odom, hasPosition } = this.rolling;
    const isOnHeading = heading === undefined || Math.abs(wrapAngle(heading - odom.yaw)) <= HEADING_TOLERANCE;
    const gap = horizontal ? horizontalDistance(odom, this.goal) : Math.abs(odom.z - this.goal.z);
    if (vertical !== "floor" && hasPosition && gap <= this.#pace.tolerance && isOnHeading)
      this.status = "arrived";
    else if (vertical === "floor" || !horizontal)
      this.fail(
        "unsupported-leaf",
        `${this.profile.name} stays on the ground, and cannot choose its height.`,
      );
    else {
      this.#checkWay();
      this.#checkProgress(time);
    }
  }

  steer(_: number, command: BodyAxes): void {
    if (this.rolling.hasPosition) this.#guide().steer(command);
    else command.forward = command.yaw = 0;
  }

  #guide(): WheelGuidance {
    const Kind = this.profile.motion.turningRadius > 0 ? CarGuidance : SkidGuidance;
    return (this.#guidance ??= new Kind(this.goal, this.course, this.#pace, this.profile, this.rolling));
  }

  #checkWay(): void {
    const { odom, obstacle } = this.rolling;
    this.#waited = Math.max(0, this.#waited + (obstacle ? TICK_SECONDS : -TICK_SECONDS / 4));
    if (!obstacle || this.#waited <= BLOCKED_SECONDS) return;
    const [x, y] = [round(obstacle.x, 1), round(obstacle.y, 1)];
    const remaining = metres(horizontalDistance(odom, this.goal));
    this.fail(
      "blocked",
      `Something at (${x}, ${y}) is in the way, with ${remaining} to go. NavigateTo would look for a way round.`,
    );
  }

  #checkProgress(time: number): void {
    const { odom, hasPosition, fenced } = this.rolling;
    const { target, patience } = this.#guide();
    const gap = horizontalDistance(odom, target);
    if (target !== this.#target && ++this.#changesOfTarget <= MOST_TARGETS) this.#nearest = gap;
    this.#target = target;
    this.#gained.x += Math.max(0, this.#nearest - gap);
    this.#nearest = Math.min(this.#nearest, gap);
    this.#wasFenced = !this.#progress.update(this.#gained, time) && (this.#wasFenced || fenced);
    if (!this.#progress.isStalled(time - patience)) return;
    const cause = !hasPosition
      ? ": it has no position estimate"
      : this.#wasFenced
        ? ": the fence or a keep-out area holds it back"
        : "";
    const waited = formatQuantity(Math.round(this.#progress.allowance + patience), "duration");
    const remaining = metres(horizontalDistance(odom, this.goal));
    this.fail("no-progress", `The vehicle came no nearer in ${waited}, with ${remaining} to go${cause}.`);
  }
}
