import type { Area } from "../../basics/area.ts";
import { describePosition, round } from "../../basics/units.ts";
import { horizontalDistance } from "../../basics/vectors.ts";
import type { Point2, Pose } from "../../basics/vectors.ts";
import { failure } from "../../tree/results.ts";
import type { Reason } from "../../tree/results.ts";
import type { Profile } from "../../vehicle/profile.ts";
import type { Sliced } from "../sliced.ts";
import { Driver } from "./driver.ts";
import type { Going, Wheel } from "./driver.ts";
import { FlatPlanningMap } from "./flat-planning-map.ts";
import { Guard } from "./guard.ts";
import type { Hazard } from "./guard.ts";
import type { NavigationOrders } from "./orders.ts";
import { PathFollower } from "./path-follower.ts";
import type { PathWatch } from "./path-watch.ts";
import type { PlanningMap } from "./planning-map.ts";
import { lengthOf, routeOf } from "./route.ts";
import type { Move } from "./route.ts";
import { Surroundings } from "./surroundings.ts";
import { TerrainPlanningMap } from "./terrain-planning-map.ts";

/** Why a path was planned: to set off, or in place of one that was no longer good. */
export type PlanCause = "start" | "blocked" | "costlier" | "off-path" | "window";

export type NavigationEvent =
  /** `length` is in metres, from the vehicle to the path's end. */
  | { type: "plan"; cause: PlanCause; length: number; expansions: number }
  /** It makes a small manoeuvre, to get to where a path can start. */
  | { type: "escape" };

/** A manoeuvre is checked this far ahead before it starts; the guard sees to the rest. */
const PREVIEW_METRES = 3;

/** All that a vehicle on the ground needs to get about: what it knows, what it plans on, and what keeps it clear. */
export class Navigator {
  readonly surroundings: Surroundings;
  readonly map: PlanningMap;
  readonly guard: Guard;
  /** The path that is being followed. */
  course: { readonly follower: PathFollower; readonly watch: PathWatch } | undefined;

  constructor(
    readonly orders: NavigationOrders,
    readonly profile: Profile,
    readonly area: Area | undefined,
    readonly emit: (event: NavigationEvent) => void,
  ) {
    const { surface, planner } = orders;
    this.guard = new Guard(profile);
    this.surroundings = new Surroundings(orders, profile, area);
    this.map = surface
      ? new TerrainPlanningMap(surface, this.surroundings, planner, area)
      : new FlatPlanningMap(this.surroundings, planner);
  }

  get hasMap(): boolean {
    return (this.surroundings.map ?? this.orders.surface) !== undefined;
  }

  driverFor(wheel: Wheel): Driver {
    return new Driver(wheel, this.profile, this.guard, (pose, reach) => this.hazardsNear(pose, reach));
  }

  hazardsNear(pose: Readonly<Pose>, reach: number): Hazard[] {
    return [...this.surroundings.hazardsNear(pose, reach), ...this.map.hazardsNear(pose, reach)];
  }

  /** Where the start of a manoeuvre would touch something known, or take the vehicle further past a limit. */
  obstacleTo(pose: Readonly<Pose>, moves: readonly Move[], preview = PREVIEW_METRES): Point2 | undefined {
    const { area, guard } = this;
    const poses = moves
      .flatMap((move) => move.poses)
      .filter((each): boolean => horizontalDistance(pose, each) <= preview);
    const reach =
      Math.max(...poses.map((each): number => horizontalDistance(pose, each))) + guard.reach + 0.3;
    const least = Math.min(0, area?.clearance(pose) ?? 0);
    return (
      guard.obstacleOn(pose, poses, this.hazardsNear(pose, reach)) ??
      (area && poses.find((each): boolean => area.clearance(each) < least))
    );
  }

  /** Makes a manoeuvre from a standstill, unless something is in its way. Returns why not. */
  *manoeuvre(
    driver: Driver,
    movesFrom: (pose: Readonly<Pose>) => Move[],
    speed: number,
  ): Sliced<Reason | undefined> {
    yield* driver.stop();
    const pose = yield* this.locate(driver);
    if (!pose) return this.setback("lost", driver);
    yield* this.map.refresh(pose);
    const moves = movesFrom(pose);
    const obstacle = this.obstacleTo(pose, moves);
    if (obstacle) return blockedBy(obstacle);
    const route = routeOf(moves);
    const follower = new PathFollower(route, this.profile);
    let going = driver.follow(follower, speed);
    for (; going === "going"; going = driver.follow(follower, speed)) yield;
    yield;
    yield* driver.stop();
    return going === "arrived" ? undefined : this.setback(going, driver);
  }

  /** Waits through a gap in the position estimate, for as long as a leg would. */
  *locate({ wheel }: Driver): Sliced<Readonly<Pose> | undefined> {
    const deadline = wheel.now() + this.profile.navigation.progressTime;
    while (!wheel.position() && wheel.now() < deadline) yield;
    return wheel.position();
  }

  setback(going: Going, { obstacle }: Driver): Reason {
    if (going === "lost") return failure("no-position", "The vehicle has no position to steer by.");
    if (going === "blocked" && obstacle) return blockedBy(obstacle);
    const { progressTime } = this.profile.navigation;
    const what =
      going === "strayed" ? "cannot keep to its line" : `has made no headway for ${progressTime} s`;
    return failure("no-progress", `The vehicle ${what}.`);
  }

  announce(cause: PlanCause, follower: PathFollower, expansions: number): void {
    this.emit({ type: "plan", cause, length: round(lengthOf(follower.route), 2), expansions });
  }
}

export function blockedBy(obstacle: Readonly<Point2>): Reason {
  return failure("blocked", `Something at ${describePosition(obstacle)} is in the way.`);
}
