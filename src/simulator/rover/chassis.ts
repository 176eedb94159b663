import { Random } from "../../basics/random.ts";
import { TICK_SECONDS } from "../../basics/time.ts";
import { clamp, livePose, wrapAngle, type Pose } from "../../basics/vectors.ts";
import { drivingWatts } from "../../vehicle/energy.ts";
import type { GroundProfile } from "../../vehicle/media.ts";
import type { Obstacles } from "../../vehicle/site/obstacles.ts";
import { Outline } from "../../vehicle/site/outline.ts";
import type { Site } from "../../vehicle/site/site.ts";
import { stanceOn } from "../../vehicle/site/stance.ts";
import { follow, responseOf } from "../lag.ts";
import type { Truth } from "../truth.ts";
import type { Soil } from "./soil.ts";

/** The standard deviation of the wheels' grip from tick to tick, as a share. */
const GRIP_NOISE = 0.02;

/** Turning drags the wheels sideways, so it slips this many times as much as rolling. */
const SCRUB = 1.5;

/** The share of its speed that the softest ground takes before the wheels have sunk. */
const SOFT_DRAG = 0.6;

/** The metres of bearing ground that it takes to climb out of the deepest rut. */
const RUT_LENGTH = 1;

/** Walls farther than this, in metres, are not measured. */
const NEAR = 3;

export interface Surroundings {
  readonly site: Site;
  readonly obstacles: Obstacles;
  readonly soil: Soil;
}

/** The true motion of a body on wheels. */
export class Chassis {
  readonly pose: Pose;
  readonly outline: Outline;
  /** What the motors are asked for. */
  readonly demand = { speed: 0, yawRate: 0 };
  /** The share of their speed that the motors still give. */
  health = 1;
  pitch = 0;
  roll = 0;
  /** Along the ground, and negative backwards. */
  speed = 0;
  yawRate = 0;
  collided = false;
  /** The least so far. */
  clearance = Infinity;
  lost: Truth["lost"];
  /** What the wheels would give if they did not slip. */
  readonly #wheels = { speed: 0, yawRate: 0 };
  readonly #response: number;
  readonly #grip: Random;
  /** From 0 to 1, at which it is stuck. */
  #sunk = 0;
  /** How far any part of it may still move before it could be nearer a wall than it has been. */
  #slack = 0;

  constructor(
    private readonly profile: GroundProfile,
    private readonly around: Surroundings,
    { x, y, z, yaw }: Readonly<Pose>,
    seed: number,
  ) {
    this.pose = livePose({ x, y, z, yaw: wrapAngle(yaw) });
    this.outline = new Outline(profile.body).placeAt(this.pose);
    this.#response = responseOf(profile.ground.lag);
    this.#grip = new Random(seed, "grip");
    this.#settle();
    this.#isClear(0);
  }

  get watts(): number {
    const { speed, yawRate } = this.#wheels;
    const travel = Math.abs(speed) + Math.abs(yawRate) * this.outline.radius;
    return drivingWatts(this.profile, travel, -Math.sign(speed) * Math.sin(this.pitch));
  }

  step(time: number): void {
    const { pose, outline } = this;
    if (this.around.obstacles.update(time, outline)) {
      this.#slack = 0;
      this.#isClear(0);
    }
    this.#turnWheels();
    this.#takeGrip();
    this.collided = false;
    if (this.speed === 0 && this.yawRate === 0) return;

    const turn = this.yawRate * TICK_SECONDS;
    const run = this.speed * Math.cos(this.pitch) * TICK_SECONDS;
    const next = {
      x: pose.x + run * Math.cos(pose.yaw + turn / 2),
      y: pose.y + run * Math.sin(pose.yaw + turn / 2),
      z: pose.z - run * Math.tan(this.pitch),
      yaw: wrapAngle(pose.yaw + turn),
    };
    outline.placeAt(next);
    if (this.#isClear(Math.abs(run) + Math.abs(turn) * outline.radius)) {
      Object.assign(pose, next);
      this.#settle();
    } else {
      this.collided = true;
      this.speed = this.yawRate = this.#wheels.speed = this.#wheels.yawRate = 0;
    }
    outline.placeAt(pose);
  }

  #turnWheels(): void {
    const { demand, health } = this;
    const { motion, ground } = this.profile;
    const { forward, yaw, turningRadius } = motion;
    const wheels = this.#wheels;
    const towards = (value: number, wanted: number, acceleration: number): number => {
      const most = acceleration * TICK_SECONDS;
      return clamp(follow(value, health * wanted, this.#response), value - most, value + most);
    };
    wheels.speed = towards(
      wheels.speed,
      clamp(demand.speed, -ground.reverseSpeed, forward.speed),
      forward.acceleration,
    );
    const tightest = Math.min(
      yaw.speed,
      turningRadius > 0 ? Math.abs(wheels.speed) / turningRadius : Infinity,
    );
    wheels.yawRate = clamp(towards(wheels.yawRate, demand.yawRate, yaw.acceleration), -tightest, tightest);
  }

  #takeGrip(): void {
    const { slip } = this.profile.ground;
    const { softness, sinkRate } = this.around.soil.bearingAt(this.pose, this.pose.z);
    const sinking = sinkRate > 0 ? sinkRate : -Math.abs(this.speed) / RUT_LENGTH;
    this.#sunk = clamp(this.#sunk + sinking * TICK_SECONDS, 0, 1);
    if (this.#sunk === 1) this.lost ??= "bogged";
    const grip = this.lost ? 0 : (1 - SOFT_DRAG * softness) * (1 - this.#sunk);
    const scrub = this.profile.motion.turningRadius > 0 ? 1 : SCRUB;
    this.speed = this.#wheels.speed * grip * (1 - slip + GRIP_NOISE * this.#grip.normal());
    this.yawRate = this.#wheels.yawRate * grip * (1 - scrub * slip + GRIP_NOISE * this.#grip.normal());
  }

  /** Of the outline, once it has `moved` so far. */
  #isClear(moved: number): boolean {
    this.#slack -= moved;
    if (this.#slack > 0) return true;
    const { site, obstacles } = this.around;
    const least = Math.min(this.clearance, NEAR);
    const most = least + 0.5;
    const gap = obstacles.clearance(this.outline, site.clearance(this.outline, most));
    if (gap < least) this.clearance = gap;
    this.#slack = gap - least;
    return gap > 0;
  }

  #settle(): void {
    const stance = stanceOn(this.around.site, this.outline);
    if (!stance) {
      this.lost ??= "fell";
      return;
    }
    this.pose.z = this.outline.z = stance.z;
    this.pitch = stance.pitch;
    this.roll = stance.roll;
    if (Math.cos(stance.pitch) * Math.cos(stance.roll) < Math.cos(this.profile.ground.tipAngle))
      this.lost ??= "tipped";
  }
}
