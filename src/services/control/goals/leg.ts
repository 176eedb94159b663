import { atLeast } from "../../../basics/time.ts";
import { formatQuantity, round } from "../../../basics/units.ts";
import { horizontalDistance, wrapAngle, type Point3, type Pose } from "../../../basics/vectors.ts";
import type { Goal, GoalNews, GoalTaking } from "../../../vehicle/goals.ts";
import type { BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { Limits } from "../../../vehicle/limits.ts";
import { swims } from "../../../vehicle/media.ts";
import type { Profile } from "../../../vehicle/profile.ts";
import type { Speeds } from "../../../vehicle/speeds.ts";
import type { Ticket } from "../../../vehicle/tickets.ts";
import { HEADING_TOLERANCE } from "../guidance.ts";
import type { Course, Leg } from "../leg.ts";
import { PROGRESS_PATIENCE, type PaceOptions } from "../pace.ts";
import type { Senses } from "../senses.ts";
import type { SteeredLeg } from "../steering.ts";
import { Headway } from "./headway.ts";
import { objectionTo } from "./objection.ts";

/** How far the pose that Sortie hears may differ from the one that the vehicle judges its arrival by. */
const SLACK = { metres: 0.25, radians: 0.3, seconds: 2 };
/** For the turning, waiting and backing up with which a vehicle that finds its own way gets out of trouble. */
const RECOVERY_SECONDS = 50;
/** One that cannot turn on the spot may go round this often to line up. */
const CIRCLES = 3;

export interface GoalSurroundings {
  readonly profile: Profile;
  readonly limits: Limits;
  readonly senses: Senses;
  readonly taking: GoalTaking;
  send(goal: Goal): Ticket;
  /** The same leg, as Sortie would steer it. */
  ownLeg(): SteeredLeg;
}

const metres = (length: number): string => formatQuantity(round(length, 1), "length");

/** A leg that the vehicle steers: it is sent as a goal, and then watched. */
export class GoalLeg implements SteeredLeg {
  status: Leg["status"] = "running";
  failure: Leg["failure"];
  /** Where there are setpoints too, this keeps the motion model in step, and the axes that the goal leaves alone are steered. */
  #own: SteeredLeg | undefined;
  /** The goal has ended, and Sortie's own leg is making the rest of the depth. */
  #isFinishing = false;
  #ticket: Ticket | undefined;
  #headway: Headway;
  #speeds: Speeds = {};
  #wasChecked = false;
  #nearAt = -Infinity;
  #claimedAt: number | undefined;

  constructor(
    private readonly course: Course,
    private readonly options: PaceOptions,
    private readonly around: GoalSurroundings,
  ) {
    this.#own = around.taking.only ? undefined : around.ownLeg();
    this.#headway = new Headway(around.profile.navigation.progressRadius);
  }

  get goal(): Readonly<Point3> {
    return this.#own?.goal ?? this.course.point;
  }

  get eta(): number | undefined {
    return this.#news?.seconds ?? this.#own?.eta;
  }

  fail(code: string, message: string): void {
    if (this.status !== "running") return;
    this.status = "failed";
    this.failure = { code, message };
    this.#ticket?.cancel();
  }

  /** Each sending has a ticket of its own, so the end of an earlier one cannot be taken for the end of this. */
  withdraw(): void {
    this.#ticket?.cancel();
    this.#ticket = this.#claimedAt = undefined;
  }

  resume(): void {
    this.#own?.resume();
    this.#headway = new Headway(this.around.profile.navigation.progressRadius);
  }

  cruiseAt(speeds: Speeds): void {
    if (this.options.speed === undefined && speeds.speed !== this.#speeds.speed) this.withdraw();
    this.#speeds = speeds;
    this.#own?.cruiseAt(speeds);
  }

  review(time: number): void {
    const own = this.#own;
    own?.review(time);
    if (own && this.#isFinishing) {
      [this.status, this.failure] = [own.status, own.failure];
      return;
    }
    const { position } = this.around.senses;
    // Without a position, no limit can be watched.
    if (!position) this.withdraw();
    else if (this.#ticket) this.#watch(this.#ticket, position, time);
    else this.#setOff(position);
    this.#checkHeadway(position, time);
  }

  steer(time: number, command: BodyAxes): void {
    if (this.#own) this.#own.steer(time, command);
    else command.forward = command.left = command.yaw = 0;
  }

  get #news(): GoalNews | undefined {
    return this.#ticket?.value as GoalNews | undefined;
  }

  get #tolerance(): number {
    return this.options.tolerance ?? this.around.profile.navigation.tolerance;
  }

  get #height(): Course["vertical"] {
    return swims(this.around.profile) ? this.course.vertical : undefined;
  }

  #setOff(position: Readonly<Pose>): void {
    if (this.#isWithin(position, this.#tolerance, HEADING_TOLERANCE)) {
      this.#arrive();
      return;
    }
    const { point, heading } = this.course;
    const goal: Goal = {
      x: point.x,
      y: point.y,
      depth: this.#height === "surface" ? Math.max(0, -point.z) : undefined,
      altitude: this.#height === "floor" ? point.z : undefined,
      yaw: heading,
      speed: this.options.speed ?? this.#speeds.speed,
      tolerance: this.#tolerance,
    };
    // After a pause it may be part of the way round something, where the straight line says nothing.
    const isOnItsWay = this.#wasChecked && this.around.taking.findsWay;
    const objection = isOnItsWay ? undefined : objectionTo(goal, position, this.around.limits);
    this.#wasChecked = true;
    if (objection) this.fail(objection.code, objection.message);
    else this.#ticket = this.around.send(goal);
  }

  #watch({ status, code, reason }: Ticket, position: Readonly<Pose>, time: number): void {
    const reach = Math.max(this.#tolerance, this.around.taking.tolerance ?? 0) + SLACK.metres;
    if (this.#isWithin(position, reach, HEADING_TOLERANCE + SLACK.radians)) this.#nearAt = time;
    if (status === "pending") return;
    const gap = horizontalDistance(position, this.course.point);
    if (status !== "accepted") {
      this.fail(code ?? "goal-failed", `The goal failed with ${metres(gap)} to go: ${reason ?? status}.`);
      return;
    }
    this.#claimedAt ??= time;
    if (this.#nearAt >= this.#claimedAt - SLACK.seconds) this.#arrive();
    else if (atLeast(time - this.#claimedAt, SLACK.seconds)) {
      const turn = Math.abs(wrapAngle((this.course.heading ?? position.yaw) - position.yaw));
      const miss = gap > reach ? `${metres(gap)} away` : `${formatQuantity(turn, "angle")} off the heading`;
      this.fail("goal-not-reached", `The vehicle says that it has arrived, but its own pose is ${miss}.`);
    }
  }

  /** A goal ends whatever the depth, but a vehicle that can hover is to arrive in three dimensions. */
  #arrive(): void {
    this.#isFinishing = !!this.#own && !!this.#height && this.around.profile.motion.turningRadius === 0;
    if (!this.#isFinishing) {
      this.status = "arrived";
      return;
    }
    this.#own = this.around.ownLeg();
    this.#own.cruiseAt(this.#speeds);
  }

  #isWithin(position: Readonly<Pose>, reach: number, turn: number): boolean {
    const { point, heading = position.yaw } = this.course;
    return (
      horizontalDistance(position, point) <= reach && Math.abs(wrapAngle(heading - position.yaw)) <= turn
    );
  }

  #checkHeadway(position: Readonly<Pose> | undefined, time: number): void {
    const { profile, taking } = this.around;
    const { progressTime, progressRadius, forward } = profile.navigation;
    const speed = this.options.speed ?? this.#speeds.speed ?? forward.speed;
    const patience =
      Math.max(progressTime, (PROGRESS_PATIENCE * progressRadius) / speed) +
      (CIRCLES * 2 * Math.PI * profile.motion.turningRadius) / speed +
      (taking.findsWay ? RECOVERY_SECONDS : 0);
    const rise = position && this.#height ? this.goal.z - position.z : 0;
    const gap = position ? Math.hypot(horizontalDistance(position, this.course.point), rise) : Infinity;
    this.#headway.update(time, gap, this.#news?.distance);
    if (!this.#headway.isStalled(time, patience)) return;
    const waited = formatQuantity(Math.round(patience), "duration");
    const rest = position ? `, with ${metres(gap)} to go` : ": it has no position estimate";
    this.fail("no-progress", `The vehicle came no nearer to its goal in ${waited}${rest}.`);
  }
}
