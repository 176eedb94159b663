import { norm, type Point2, type Pose } from "../../../basics/vectors.ts";
import type { RangeScan } from "../../../vehicle/inputs.ts";
import type { GroundProfile } from "../../../vehicle/media.ts";
import { Guard, type Hazard } from "../../navigation/guard.ts";
import type { Twist } from "../../navigation/path-follower.ts";
import { advance } from "../../navigation/route.ts";

/** It stops this many metres short of what is in its way, which leaves room to turn away. */
const STAND_OFF = 0.3;
const STAND_OFF_STEPS = [1 / 3, 2 / 3, 1];

/** Holds a leg's commands against the echoes of the latest scan. It needs no map. */
export class Lookout {
  readonly #guard: Guard;
  #scan: RangeScan | undefined;
  /** Where the vehicle was when the scan came. */
  #from: Readonly<Pose> | undefined;
  #nearest: number | undefined;

  constructor(profile: GroundProfile) {
    this.#guard = new Guard(profile);
  }

  get sightSpeed(): number {
    return this.#guard.sightSpeed;
  }

  takeIn(scan: RangeScan | undefined, pose: Readonly<Pose>): void {
    if (scan === this.#scan) return;
    this.#scan = scan;
    this.#from = { ...pose };
    this.#nearest = undefined;
  }

  /** What the command would run into. The stand-off does not keep it from a goal that is `toGo` metres away. */
  obstacleTo(wanted: Twist, moving: Twist, pose: Readonly<Pose>, toGo: number): Point2 | undefined {
    const guard = this.#guard;
    const braking = guard.brakingDistance(Math.abs(moving.speed) + 0.3);
    const echoes = this.#echoesNear(pose, guard.reach + braking + 2 * STAND_OFF);
    if (echoes.length === 0) return undefined;
    const room = Math.sign(wanted.speed) * Math.min(toGo, STAND_OFF + guard.brakingDistance(moving.speed));
    const curvature =
      Math.abs(wanted.yawRate * room) < Math.abs(wanted.speed) ? wanted.yawRate / wanted.speed : 0;
    const ahead = STAND_OFF_STEPS.map((share): Pose => advance(pose, share * room, share * room * curvature));
    return guard.obstacleTo(wanted, moving, pose, echoes) ?? guard.obstacleOn(pose, ahead, echoes);
  }

  #echoesNear(pose: Readonly<Pose>, reach: number): Hazard[] {
    const [scan, from] = [this.#scan, this.#from];
    const echoes: Hazard[] = [];
    if (!scan || !from) return echoes;
    const { ranges, firstAngle, angleStep, maxRange, mount } = scan;
    const farthest = Math.min(
      maxRange,
      reach + norm(mount.x, mount.y) + norm(pose.x - from.x, pose.y - from.y),
    );
    if ((this.#nearest ??= leastOf(ranges)) >= farthest) return echoes;
    const [cos, sin] = [Math.cos(from.yaw), Math.sin(from.yaw)];
    const [x, y] = [from.x + mount.x * cos - mount.y * sin, from.y + mount.x * sin + mount.y * cos];
    for (let beam = 0; beam < ranges.length; beam++) {
      const range = ranges[beam] ?? Infinity;
      if (!(range < farthest)) continue;
      const angle = from.yaw + firstAngle + beam * angleStep;
      echoes.push({ x: x + range * Math.cos(angle), y: y + range * Math.sin(angle), radius: 0 });
    }
    return echoes;
  }
}

function leastOf(ranges: Float32Array): number {
  let least = Infinity;
  for (let beam = 0; beam < ranges.length; beam++)
    if ((ranges[beam] ?? least) < least) least = ranges[beam] ?? least;
  return least;
}
