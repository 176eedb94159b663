import { TICK_SECONDS } from "../../basics/time.ts";
import { clamp, horizontalDistance, wrapAngle } from "../../basics/vectors.ts";
import type { Pose } from "../../basics/vectors.ts";
import type { Profile } from "../../vehicle/profile.ts";
import { extentOf } from "./route.ts";
import type { Move, Route, Station, Stretch } from "./route.ts";

/** A speed ahead, or backwards if it is negative, and a yaw rate. */
export interface Twist {
  readonly speed: number;
  readonly yawRate: number;
}

export const STILL: Twist = { speed: 0, yawRate: 0 };

/** How near the end of a stretch, or of a turn, is there. */
const END_METRES = 0.02;
const END_RADIANS = 0.03;
/** Pointing further off its line than this, a vehicle that can turns on the spot first. */
const ALIGN_RADIANS = 0.35;
/** The share of the yaw rate that a bend may use; the rest is for corrections. */
const BEND_SHARE = 0.6;
/** An error dies away over this distance, or at speed over this time. */
const SETTLING_METRES = 0.3;
const SETTLING_SECONDS = 0.7;
/** The length over which a bend is measured. */
const BEND_SPAN = 0.2;
const CREEP = 0.04;

/** The seconds between a command and its effect. */
export function delayOf({ ground }: Profile): number {
  return (ground?.lag ?? 0) + 2 * TICK_SECONDS;
}

/** The speed from which a vehicle stops within `room`. It serves for angles too. */
function stoppingSpeed(room: number, acceleration: number, delay: number): number {
  const lost = acceleration * delay;
  return Math.sqrt(lost * lost + 2 * acceleration * Math.max(room, 0)) - lost;
}

/** Steers along a route: its curvature fed forward, and the errors of line and heading fed back. */
export class PathFollower {
  /** How far the vehicle is to the side of the route. */
  offset = 0;
  #stretch = 0;
  #station = 0;
  #aligning = false;
  readonly #delay: number;

  constructor(
    readonly route: Route,
    private readonly profile: Profile,
  ) {
    this.#delay = delayOf(profile);
  }

  /** Visits what is left of the route until `visit` returns true, and gives the distance to there. */
  findAhead(visit: (station: Station, distance: number) => boolean, reach = Infinity): number | undefined {
    let gone = 0;
    for (const [index, { direction, stations }] of this.route.slice(this.#stretch).entries()) {
      let last: Station | undefined;
      for (const station of index === 0 ? stations.slice(this.#station) : stations) {
        if (last && direction !== 0) gone += station.along - last.along;
        if (gone > reach) return undefined;
        if (visit(station, gone)) return gone;
        last = station;
      }
    }
    return undefined;
  }

  /** What is left of the route: all of it, or as far as one of its stations. */
  rest(end?: Station): Move[] {
    const moves: Move[] = [];
    for (const [index, { direction, stations }] of this.route.slice(this.#stretch).entries()) {
      const last = end ? stations.indexOf(end) : -1;
      moves.push({
        direction,
        poses: stations.slice(index === 0 ? this.#station : 0, last + 1 || undefined),
      });
      if (last >= 0) break;
    }
    return moves;
  }

  /** Undefined at the end of the route. `moving` is the vehicle's present motion. */
  steer(pose: Readonly<Pose>, moving: Twist, topSpeed: number): Twist | undefined {
    for (let stretch = this.route[this.#stretch]; stretch; stretch = this.route[++this.#stretch]) {
      const twist =
        stretch.direction === 0
          ? this.#turn(stretch, pose, moving)
          : this.#drive(stretch, pose, moving, topSpeed);
      if (twist) return twist;
      this.#station = 0;
    }
    return undefined;
  }

  #turn(stretch: Stretch, pose: Readonly<Pose>, moving: Twist): Twist | undefined {
    if (Math.abs(moving.speed) > 2 * CREEP) return STILL;
    const { stations } = stretch;
    const [here, next] = this.#locate(stations, ({ yaw }): number => Math.abs(wrapAngle(yaw - pose.yaw)));
    const sense = Math.sign(wrapAngle(next.yaw - here.yaw));
    const left = extentOf(stretch) - here.along - sense * wrapAngle(pose.yaw - here.yaw);
    return left < END_RADIANS ? undefined : this.#spin(sense * left);
  }

  #spin(angle: number): Twist {
    const { speed, acceleration } = this.profile.navigation.yaw;
    const rate = clamp(stoppingSpeed(Math.abs(angle), acceleration, 2 * this.#delay), 2 * CREEP, speed);
    return { speed: 0, yawRate: Math.sign(angle) * rate };
  }

  #drive(stretch: Stretch, pose: Readonly<Pose>, moving: Twist, topSpeed: number): Twist | undefined {
    const { direction, stations } = stretch;
    const { navigation, motion, ground } = this.profile;
    const [here, next] = this.#locate(stations, (station): number => horizontalDistance(station, pose));
    const span = next.along - here.along;
    const [east, north] = [(next.x - here.x) / span, (next.y - here.y) / span];
    const past = (pose.x - here.x) * east + (pose.y - here.y) * north;
    const left = extentOf(stretch) - here.along - past;
    if (left < END_METRES) return undefined;
    this.offset = (pose.y - here.y) * east - (pose.x - here.x) * north;
    const heading = here.yaw + wrapAngle(next.yaw - here.yaw) * clamp(past / span, 0, 1);
    const askew = wrapAngle(pose.yaw - heading);

    const pace = Math.abs(moving.speed);
    const settling = Math.max(SETTLING_METRES, pace * SETTLING_SECONDS);
    const error = wrapAngle(askew + Math.atan(this.offset / (2 * settling)));
    this.#aligning =
      motion.turningRadius === 0 && Math.abs(error) > (this.#aligning ? 3 * END_RADIANS : ALIGN_RADIANS);
    if (this.#aligning) return pace > 2 * CREEP ? STILL : this.#spin(-error);

    const along = here.along + past;
    const bend = this.#bendAt(stations, along + pace * this.#delay);
    const tightest = motion.turningRadius > 0 ? 1 / motion.turningRadius : Infinity;
    const curvature = clamp(bend - (2 * error) / settling, -tightest, tightest);
    const limit = Math.min(
      topSpeed,
      direction < 0 ? (ground?.reverseSpeed ?? 0) : Infinity,
      stoppingSpeed(left, navigation.forward.acceleration, 2 * this.#delay),
      navigation.yaw.speed / Math.abs(curvature),
      this.#speedForBends(stations, along, pace),
    );
    const speed = Math.max(limit, Math.min(CREEP, topSpeed));
    // The turn is matched to the speed that the vehicle has, which differs while it speeds up or brakes.
    const rolling = Math.max(direction * moving.speed, 0);
    return { speed: direction * speed, yawRate: curvature * rolling };
  }

  /** Moves on to the nearest station, and gives the pair that it begins, or that ends the stretch. */
  #locate(stations: readonly Station[], gap: (station: Station) => number): [Station, Station] {
    for (;;) {
      const [here, next] = [stations[this.#station], stations[this.#station + 1]];
      if (!here || !next) throw new Error("A stretch has fewer than two stations.");
      if (this.#station + 2 === stations.length || gap(next) > gap(here)) return [here, next];
      this.#station += 1;
    }
  }

  /** The change of heading for each metre driven, around a place on the stretch. */
  #bendAt(stations: readonly Station[], along: number): number {
    let first = this.#station;
    while (first + 2 < stations.length && (stations[first + 1]?.along ?? 0) < along - BEND_SPAN / 2) first++;
    let last = first + 1;
    while (last + 1 < stations.length && (stations[last]?.along ?? 0) < along + BEND_SPAN / 2) last++;
    const [from, to] = [stations[first], stations[last]];
    return from && to ? wrapAngle(to.yaw - from.yaw) / (to.along - from.along) : 0;
  }

  #speedForBends(stations: readonly Station[], along: number, pace: number): number {
    const { forward, yaw } = this.profile.navigation;
    const reach = BEND_SPAN + pace * (this.#delay + pace / forward.acceleration);
    let limit = Infinity;
    for (let ahead = 0; ahead <= reach; ahead += BEND_SPAN) {
      const there = (BEND_SHARE * yaw.speed) / Math.abs(this.#bendAt(stations, along + ahead));
      limit = Math.min(limit, Math.sqrt(there * there + forward.acceleration * ahead));
    }
    return limit;
  }
}
