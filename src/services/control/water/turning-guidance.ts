import { horizontalDistance, norm, wrapAngle, type Point2, type Point3 } from "../../../basics/vectors.ts";
import type { BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { WaterProfile } from "../../../vehicle/media.ts";
import { aheadOnLine, isOnHeading, type Guidance, type Way } from "../guidance.ts";
import type { Pace } from "../pace.ts";
import { RunIn } from "../run-in.ts";
import { isInsideTurn, steerCourse, TURN_ROOM } from "../turning.ts";
import type { Situation } from "./situation.ts";

const MOST_RUNS = 3;

/** For a vehicle with a turning circle. It arrives horizontally, whatever its depth, and never orbits its goal. */
export class TurningGuidance implements Guidance {
  readonly circles = true;
  excused = 0;
  readonly #aim: Point2 = { x: 0, y: 0 };
  /** Its x falls whenever the vehicle is nearer than ever to what it is steering for. */
  readonly #best: Point3 = { x: Infinity, y: 0, z: 0 };
  #runIn: RunIn | undefined;
  #standingOff = false;
  /** The side on which it is coming round the long way; 0 if it is not. */
  #longWay = 0;

  constructor(
    private readonly profile: WaterProfile,
    private readonly pace: Pace,
    private readonly way: Way,
    private readonly situation: Situation,
  ) {}

  hasArrived(here: Readonly<Point3>, goal: Readonly<Point3>): boolean {
    const { from } = this.way;
    const gap = horizontalDistance(here, goal);
    // At the end of a line, passing close by is better than going round.
    const hasPassed =
      from !== undefined &&
      gap <= 3 * this.pace.tolerance &&
      (here.x - goal.x) * (goal.x - from.x) + (here.y - goal.y) * (goal.y - from.y) >= 0;
    return (gap <= this.pace.tolerance || hasPassed) && isOnHeading(this.way, this.situation);
  }

  progress(here: Readonly<Point3>, goal: Readonly<Point3>): Readonly<Point3> {
    const runIn = this.#runIn;
    if (runIn && runIn.misses >= MOST_RUNS) return this.#best;
    this.#best.x = Math.min(
      this.#best.x,
      horizontalDistance(here, runIn && !runIn.isRunning ? runIn.entry : goal),
    );
    return this.#best;
  }

  restart(): void {
    this.#best.x = Infinity;
  }

  steerBlind(command: BodyAxes): void {
    const { leastSpeed, turningRadius } = this.profile.motion;
    command.forward = leastSpeed;
    command.left = 0;
    command.yaw = leastSpeed / turningRadius;
  }

  steer(_: number, here: Readonly<Point3>, goal: Readonly<Point3>, command: BodyAxes): number {
    const { profile, pace, way, situation } = this;
    const { pose } = situation;
    const { turningRadius } = profile.motion;
    // A go-around gains no ground for more than a whole circle.
    this.excused = (4 * Math.PI * turningRadius) / pace.forward.speed;
    if (way.heading !== undefined) this.#runIn ??= new RunIn(goal, way.heading, turningRadius);
    const runIn = this.#runIn;
    if (runIn?.update(pose) && runIn.misses < MOST_RUNS) this.restart();

    const aim = this.#aim;
    const target = runIn && !runIn.isRunning ? runIn.entry : goal;
    const from = runIn ? (runIn.isRunning ? runIn.entry : undefined) : way.from;
    aheadOnLine(from ?? target, target, here, profile.navigation.lookahead, aim);
    // From inside its turning circle a point can only be orbited, so the vehicle first goes straight on, out of it.
    const radius = this.#standingOff ? TURN_ROOM * TURN_ROOM * turningRadius : turningRadius;
    this.#standingOff = isInsideTurn(pose, aim, radius, this.#standingOff ? 0 : pace.tolerance / 2);
    const bearing = Math.atan2(aim.y - here.y, aim.x - here.x);
    // Turning back the short way, towards an edge that turns it away, would slide it along that edge.
    const offBow = wrapAngle(bearing - pose.yaw);
    const { forcedTurn } = situation;
    if (forcedTurn) this.#longWay = forcedTurn * offBow < -Math.PI / 2 ? forcedTurn : 0;
    else if (Math.abs(offBow) < Math.PI / 2) this.#longWay = 0;
    if (this.#longWay) {
      steerCourse(
        pose.yaw + (this.#longWay * Math.PI) / 2,
        pace.forward.speed,
        0,
        profile,
        situation,
        command,
      );
      return goal.z;
    }
    // The arc through the aim point, without which a vehicle that is merely pointed at it curls in too late.
    const arc = from
      ? 0
      : (pace.forward.speed * Math.sin(bearing - pose.yaw)) /
        Math.max(norm(aim.x - here.x, aim.y - here.y), 1);
    steerCourse(
      this.#standingOff ? pose.yaw : bearing,
      pace.forward.speed,
      this.#standingOff ? 0 : arc,
      profile,
      situation,
      command,
    );
    return goal.z;
  }
}
