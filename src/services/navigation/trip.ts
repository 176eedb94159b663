import { describePosition, round } from "../../basics/units.ts";
import { horizontalDistance, wrapAngle } from "../../basics/vectors.ts";
import type { Point2, Pose } from "../../basics/vectors.ts";
import { failure } from "../../tree/results.ts";
import type { Reason } from "../../tree/results.ts";
import { costAt, HIGHEST_PASSABLE } from "../costmap/costs.ts";
import type { Lattice } from "../planner/lattice.ts";
import type { PlanResult } from "../planner/plan.ts";
import type { Sliced } from "../sliced.ts";
import type { Driver, Going } from "./driver.ts";
import type { Navigator, PlanCause } from "./navigator.ts";
import { PathFollower } from "./path-follower.ts";
import { magnitude, PathWatch } from "./path-watch.ts";
import { exitFrom, planTo } from "./plan-route.ts";
import type { Destination } from "./plan-route.ts";
import { arcFrom, moveOf, routeOf, turnFrom } from "./route.ts";
import type { Station } from "./route.ts";
import { findWayOut } from "./way-out.ts";

export interface TripOptions {
  readonly speed?: number | undefined;
  readonly tolerance?: number | undefined;
}

/** It gives up after this many plans in a row that bring it no nearer. */
export const MAX_FRUITLESS_PLANS = 100;
/** And after this many stops or escapes in one place. */
const TRIES_IN_ONE_PLACE = 5;
/** A path that has only grown dearer is kept this long, so that the vehicle does not dither. */
const KEEP_SECONDS = 2;
/** The next plan starts about this far ahead, and the vehicle drives on meanwhile. */
const LEAD_SECONDS = 1.2;
/** How far from the edge of a window, at most, a plan towards a goal beyond it may end. */
const EXIT_SLACK = 2;
/** On the costliest ground that can be crossed, it loses this share of its speed. */
const CAUTION = 0.7;
const MANOEUVRE_SHARE = 0.4;

interface Plan {
  readonly result: PlanResult;
  readonly lattice: Lattice;
  readonly watch: PathWatch;
  /** It ends at the edge of the window, short of the goal. */
  readonly isPartial: boolean;
}

/** How following a plan ended: with a reason for another, and perhaps a part of the old one to drive meanwhile. */
interface Interruption {
  readonly cause: PlanCause;
  readonly lead?: PathFollower | undefined;
}

/** One journey to one destination: plan, follow, and plan again, until it is there or gives up. */
export class Trip {
  readonly #speed: number;
  readonly #tolerance: number;
  #nearest = Infinity;
  #fruitless = 0;
  #hadPath = false;
  #trouble: { readonly at: Point2; tries: number } | undefined;

  constructor(
    private readonly navigator: Navigator,
    private readonly driver: Driver,
    private readonly destination: Destination,
    options: TripOptions,
  ) {
    const { forward, tolerance } = navigator.profile.navigation;
    this.#speed = options.speed ?? forward.speed;
    this.#tolerance = options.tolerance ?? tolerance;
  }

  /** Returns why it gave up, if it did. */
  *run(): Sliced<Reason | undefined> {
    const { navigator, driver } = this;
    try {
      for (let next: Interruption = { cause: "start" }; ; yield) {
        const outcome: Interruption | Reason | undefined = yield* this.#attempt(next);
        if (outcome && "cause" in outcome) next = outcome;
        else {
          yield* driver.stop();
          return outcome;
        }
      }
    } finally {
      navigator.course = undefined;
    }
  }

  *#attempt({ cause, lead }: Interruption): Sliced<Interruption | Reason | undefined> {
    const { navigator, driver } = this;
    if (!lead) yield* driver.stop();
    const pose = yield* navigator.locate(driver);
    if (!pose) return navigator.setback("lost", driver);
    if (!this.#isGettingSomewhere(pose))
      return failure("no-progress", `${MAX_FRUITLESS_PLANS} plans in a row brought the vehicle no nearer.`);

    const planning = this.#plan(pose, lead?.route.at(-1)?.stations.at(-1) ?? pose);
    let step = planning.next();
    for (; !step.done; step = planning.next()) {
      const going = lead ? driver.follow(lead, this.#speedAt(pose)) : "arrived";
      if (going !== "going" && going !== "arrived") return { cause };
      yield;
    }
    const plan = step.value;
    const { result } = plan;
    if (!result.found && lead) return { cause };
    if (result.code === "START_INVALID")
      return (yield* this.#escape(plan.lattice, pose)) ? { cause } : failure("start-invalid", result.message);
    if (!result.found) {
      // A start that is hemmed in by its own cell and heading looks the same as a goal out of reach.
      const isHemmedIn = result.code === "NO_SOLUTION" && result.expansions > 0 && result.expansions < 200;
      return isHemmedIn && (yield* this.#escape(plan.lattice, pose)) ? { cause } : this.#refusal(result);
    }

    this.#hadPath = true;
    const route = routeOf([...(lead?.rest() ?? []), ...result.segments.map(moveOf)]);
    const follower = new PathFollower(route, navigator.profile);
    navigator.course = { follower, watch: plan.watch };
    navigator.announce(cause, follower, result.expansions);
    const ending = yield* this.#follow(follower, plan);
    if (typeof ending === "object") return ending;
    if (ending === "arrived") return plan.isPartial ? { cause: "window" } : yield* this.#settle(result);
    if (ending === "stuck" || ending === "lost") return navigator.setback(ending, driver);

    yield;
    yield* driver.stop();
    const here = driver.wheel.position() ?? pose;
    const tries = this.#countTry(here);
    if (tries > TRIES_IN_ONE_PLACE) return navigator.setback(ending, driver);
    // From the same cell, the same plan would come again.
    if (tries > 1) yield* this.#escape(plan.lattice, here);
    return { cause: ending === "blocked" ? "blocked" : "off-path" };
  }

  *#plan(pose: Readonly<Pose>, start: Readonly<Pose>): Sliced<Plan> {
    const { map, surroundings, guard, orders, area } = this.navigator;
    const { destination } = this;
    const watch = new PathWatch(surroundings, guard);
    const lattice = yield* map.refresh(pose);
    const isWindow = surroundings.rolls && !orders.surface;
    const exit = isWindow
      ? yield* exitFrom(surroundings.grid, start, destination, area, 2 * guard.reach)
      : undefined;
    const levels =
      destination.z === undefined
        ? map.levelsAt(destination).sort((a, b): number => Math.abs(a - pose.z) - Math.abs(b - pose.z))
        : [destination.z];
    const slack = exit ? EXIT_SLACK : this.#tolerance;
    const result = yield* planTo(lattice, orders.planner, start, exit ?? destination, levels, slack);
    return { result, lattice, watch, isPartial: exit !== undefined };
  }

  *#follow(follower: PathFollower, { watch, isPartial }: Plan): Sliced<Interruption | Going> {
    const { driver } = this;
    const { surroundings } = this.navigator;
    const [since, window] = [driver.wheel.now(), surroundings.grid];
    for (let revision = -1; ; yield) {
      const pose = driver.wheel.position();
      const going = driver.follow(follower, pose ? this.#speedAt(pose) : 0);
      if (going !== "going") return going;
      if (revision === surroundings.revision) continue;
      const isRipe = driver.wheel.now() - since >= KEEP_SECONDS;
      const trouble = watch.troubleOn(follower);
      if (trouble && (trouble.isBlocked || isRipe))
        return {
          cause: trouble.isBlocked ? "blocked" : "costlier",
          lead: this.#lead(follower, trouble.distance),
        };
      if (isPartial && surroundings.grid !== window)
        return { cause: "window", lead: this.#lead(follower, Infinity) };
      if (!trouble) revision = surroundings.revision;
    }
  }

  /** The start of a route, up to a joint that leaves room to turn before the trouble; undefined if there is none. */
  #lead(follower: PathFollower, troubleAt: number): PathFollower | undefined {
    const { guard, profile } = this.navigator;
    const speed = Math.abs(this.driver.moving.speed);
    const [least, most] = [
      guard.brakingDistance(speed),
      troubleAt - guard.reach - 2 * profile.motion.turningRadius,
    ];
    let joint: Station | undefined;
    follower.findAhead((station, distance): boolean => {
      if (!station.isJoint || distance <= least) return false;
      joint = station;
      return distance >= speed * LEAD_SECONDS;
    }, most);
    return joint && new PathFollower(routeOf(follower.rest(joint)), profile);
  }

  /** Slower where the radar doubts the ground, under the vehicle or just ahead. */
  #speedAt({ x, y, yaw }: Readonly<Pose>): number {
    const { surroundings, guard } = this.navigator;
    const ahead = 2 * guard.reach * Math.sign(this.driver.moving.speed);
    const doubtAt = (east: number, north: number): number =>
      Math.min(
        magnitude(surroundings.groundCostAt(east, north)),
        magnitude(costAt(surroundings.grid, east, north)),
      );
    const doubt = Math.max(doubtAt(x, y), doubtAt(x + ahead * Math.cos(yaw), y + ahead * Math.sin(yaw)));
    return this.#speed * (1 - CAUTION * Math.min(1, doubt / HIGHEST_PASSABLE));
  }

  /** Covers what lies between the lattice and the destination itself, as far as there is room. */
  *#settle({ substitute, path }: PlanResult): Sliced<Reason | undefined> {
    const { navigator, driver, destination } = this;
    const { yaw } = destination;
    const canSpin = navigator.profile.motion.turningRadius === 0;
    const speed = MANOEUVRE_SHARE * this.#speed;
    yield;
    yield* driver.stop();
    const missBy = (): number =>
      horizontalDistance(driver.wheel.position() ?? path.at(-1) ?? destination, destination);
    if (canSpin && !substitute && missBy() > 0.8 * this.#tolerance)
      yield* navigator.manoeuvre(
        driver,
        (pose) => {
          const bearing = Math.atan2(destination.y - pose.y, destination.x - pose.x);
          return [
            turnFrom(pose, wrapAngle(bearing - pose.yaw)),
            arcFrom({ ...pose, yaw: bearing }, missBy()),
          ];
        },
        speed,
      );
    if (canSpin && yaw !== undefined)
      yield* navigator.manoeuvre(driver, (pose) => [turnFrom(pose, wrapAngle(yaw - pose.yaw))], speed);
    // A vehicle that cannot turn on the spot gets no nearer than the cell that its plan ends in.
    const allowed = Math.max(this.#tolerance, canSpin ? 0 : navigator.orders.planner.gridResolution);
    if (substitute || missBy() <= allowed) return undefined;
    return failure(
      "blocked",
      `The vehicle can get no nearer to ${describePosition(destination)} than ${round(missBy(), 2)} m.`,
    );
  }

  /** Returns whether there was a way out to try. */
  *#escape(lattice: Lattice, pose: Readonly<Pose>): Sliced<boolean> {
    const { navigator } = this;
    if (this.#countTry(pose) > TRIES_IN_ONE_PLACE) return false;
    const moves = yield* findWayOut(
      lattice,
      pose,
      navigator.profile,
      (way) => !navigator.obstacleTo(pose, way),
    );
    if (!moves) return false;
    navigator.emit({ type: "escape" });
    yield* navigator.manoeuvre(this.driver, () => moves, MANOEUVRE_SHARE * this.#speed);
    return true;
  }

  #countTry(pose: Readonly<Point2>): number {
    if (!this.#trouble || horizontalDistance(this.#trouble.at, pose) > 2 * this.navigator.guard.reach)
      this.#trouble = { at: pose, tries: 0 };
    return ++this.#trouble.tries;
  }

  #isGettingSomewhere(pose: Readonly<Point2>): boolean {
    const distance = horizontalDistance(pose, this.destination);
    if (distance < this.#nearest - this.navigator.guard.reach)
      [this.#nearest, this.#fruitless] = [distance, 0];
    return ++this.#fruitless <= MAX_FRUITLESS_PLANS;
  }

  #refusal({ code, message }: PlanResult): Reason {
    if (code === "GOAL_INVALID") return failure("goal-invalid", message);
    if (code === "INTERNAL_ERROR") return failure("threw", message);
    return this.#hadPath
      ? failure("blocked", `The way to ${describePosition(this.destination)} has closed. ${message}`)
      : failure("no-path", message);
  }
}
