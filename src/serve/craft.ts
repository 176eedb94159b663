import { rotate } from "../basics/frames.ts";
import type { GeoPoint } from "../basics/geodesy.ts";
import { TICKS_PER_SECOND } from "../basics/time.ts";
import type { Point3, Pose } from "../basics/vectors.ts";
import { Judge } from "../dry-run/judge.ts";
import type { Orders } from "../mission/mission.ts";
import { Simulator, type Truth } from "../simulator/simulator.ts";
import type { Fault } from "../vehicle/faults/index.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import { swims } from "../vehicle/media.ts";
import type { Command, GimbalCommand, MotionSetpoint, Request } from "../vehicle/outputs.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { RosScript } from "../vehicle/ros-script.ts";
import type { World } from "../vehicle/world.ts";

export interface CraftOptions {
  readonly orders: Orders;
  readonly world: World;
  readonly ros?: RosScript | undefined;
  readonly origin: GeoPoint;
  readonly seed: number;
  /** Those of its body and sensors. */
  readonly faults: readonly Fault[];
}

type OnReply = (refusal: string | undefined) => void;

/** The simulated body under the served autopilot: it moves as it is told, and its judge looks on. */
export class Craft {
  readonly profile: Profile;
  readonly judge: Judge;
  readonly truth: Readonly<Truth>;
  /** The last estimate, in `map`. */
  pose: Readonly<Pose>;
  velocity: Readonly<Point3> = { x: 0, y: 0, z: 0 };
  /** This tick's. */
  readings: Inputs;
  /** Each is sent once, with the next step. */
  gimbal: GimbalCommand | undefined;
  externalPose: Pose | undefined;
  readonly #simulator: Simulator;
  readonly #awaited = new Map<number, OnReply>();
  #requests: Request[] = [];
  #nextId = 0;
  #scan: Inputs["scan"];

  constructor({ orders, world, origin, seed, faults }: CraftOptions) {
    const { profile, home, homeYaw = 0 } = orders;
    this.profile = profile;
    this.#simulator = new Simulator({
      // The served autopilot keeps this time itself, by its parameter.
      profile: profile.air ? { ...profile, air: { ...profile.air, disarmDelay: 0 } } : profile,
      world,
      origin,
      start: { ...home, yaw: homeYaw },
      seed,
      faults,
      onFault: (): void => undefined,
    });
    const { x, y, z, yaw } = (this.truth = this.#simulator.truth);
    this.judge = new Judge(orders, this.truth);
    this.readings = this.#simulator.sense();
    this.pose = { x, y, z, yaw };
    this.request({ kind: "mode", mode: "guided" });
  }

  get time(): number {
    return this.#simulator.time;
  }

  /** Its electronics have failed for good. */
  get isDead(): boolean {
    const { lost } = this.truth;
    return lost !== undefined && !["stranded", "fell", "tipped", "bogged"].includes(lost);
  }

  request(command: Command, onReply?: OnReply): void {
    const id = this.#nextId++;
    this.#requests.push({ id, command });
    if (onReply) this.#awaited.set(id, onReply);
  }

  /** It has flown into another unit. */
  wreck(): void {
    this.#simulator.wreck();
  }

  /** The newest, once. A stream that is slower than the sensor may never fall on the tick of a scan. */
  takeScan(): Inputs["scan"] {
    const scan = this.#scan;
    this.#scan = undefined;
    return scan;
  }

  cutMotors(): void {
    this.#requests = this.#requests.filter(({ command }): boolean => command.kind !== "arm");
    this.#simulator.cutMotors();
  }

  /** With `hasGps`, a sub knows where it is even under water. */
  step(motion: MotionSetpoint | undefined, hasGps: boolean): void {
    const { truth } = this;
    const before = { x: truth.x, y: truth.y, z: truth.z, yaw: truth.yaw };
    this.judge.observe(this.time, this.readings.pose);
    this.#simulator.step({
      motion,
      gimbal: this.gimbal,
      externalPose: hasGps && swims(this.profile) ? before : this.externalPose,
      requests: this.#requests,
      abort: false,
    });
    this.#requests = [];
    this.gimbal = this.externalPose = undefined;

    this.readings = this.#simulator.sense();
    this.#scan = this.readings.scan ?? this.#scan;
    this.pose = this.readings.pose ?? { ...this.pose, z: truth.z, yaw: truth.yaw };
    // An estimate whose heading is wrong has its velocity turned by as much.
    const rate = (axis: keyof Point3): number => (truth[axis] - before[axis]) * TICKS_PER_SECOND;
    this.velocity = rotate({ x: rate("x"), y: rate("y"), z: rate("z") }, this.pose.yaw - truth.yaw);
    for (const { id, reason } of this.readings.replies ?? []) {
      this.#awaited.get(id)?.(reason);
      this.#awaited.delete(id);
    }
  }
}
