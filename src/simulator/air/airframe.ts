import { TICK_SECONDS } from "../../basics/time.ts";
import {
  clamp,
  livePoint,
  livePose,
  wrapAngle,
  type Point2,
  type Point3,
  type Pose,
} from "../../basics/vectors.ts";
import { REST_HEIGHT, type Air } from "../../vehicle/air.ts";
import { SweptSphere } from "../structure/sphere.ts";
import type { Structure } from "../structure/structure.ts";
import type { Truth } from "../truth.ts";

const GRAVITY = 9.781;

/** What the autopilot asks of the motors. */
export interface Thrust {
  running: boolean;
  /** Beyond what holds it up, in `map`. */
  readonly acceleration: Point3;
  yawRate: number;
}

/** A multirotor as a level point mass, in a sphere that must touch nothing but the ground. */
export class Airframe {
  readonly pose: Pose;
  readonly velocity = livePoint();
  readonly demand: Thrust = { running: false, acceleration: { x: 0, y: 0, z: 0 }, yawRate: 0 };
  /** What the air did to it in the last tick, as an acceleration. */
  readonly drag = livePoint();
  readonly sphere: SweptSphere;
  yawRate = 0;
  airborne = false;
  /** The speed at which it met the ground in the last tick, or 0. */
  impact = 0;
  /** The share that is left of the motors' reserve. */
  health = 1;
  watts = 0;
  lost: Truth["lost"];
  readonly #from = livePoint();

  constructor(
    private readonly air: Air,
    private readonly maxYawRate: number,
    structure: Structure,
    start: Readonly<Pose>,
  ) {
    this.pose = livePose({ ...start, z: REST_HEIGHT });
    this.sphere = new SweptSphere(structure, air.radius);
  }

  step(wind: Readonly<Point2>): void {
    const { air, demand, pose, velocity, drag, health } = this;
    this.impact = 0;
    this.watts = 0;
    if (this.lost) return;
    this.airborne ||= demand.running && demand.acceleration.z > 0;
    if (!this.airborne) return;

    const sideways = demand.running ? air.maxAcceleration * health : 0;
    const x = clamp(demand.acceleration.x, -sideways, sideways);
    const y = clamp(demand.acceleration.y, -sideways, sideways);
    const z = demand.running ? clamp(demand.acceleration.z, -air.maxDrop, air.maxLift * health) : -GRAVITY;
    // A rotor's power goes with its thrust to the power of 1.5.
    this.watts =
      (air.hoverPower * ((x * x + y * y + (z + GRAVITY) ** 2) / GRAVITY ** 2) ** 0.75) / health ** 0.5;
    drag.x = air.drag * (wind.x - velocity.x);
    drag.y = air.drag * (wind.y - velocity.y);
    drag.z = air.drag * -velocity.z;

    Object.assign(this.#from, pose);
    this.#advance("x", x + drag.x);
    this.#advance("y", y + drag.y);
    this.#advance("z", z + drag.z);
    this.yawRate = demand.running ? clamp(demand.yawRate, -this.maxYawRate, this.maxYawRate) : 0;
    pose.yaw = wrapAngle(pose.yaw + this.yawRate * TICK_SECONDS);
    if (pose.z <= REST_HEIGHT) this.#touchDown();
    if (this.sphere.move(this.#from, pose)) this.lost ??= "collided";
  }

  #advance(axis: keyof Point3, acceleration: number): void {
    this.pose[axis] += (this.velocity[axis] + 0.5 * acceleration * TICK_SECONDS) * TICK_SECONDS;
    this.velocity[axis] += acceleration * TICK_SECONDS;
  }

  #touchDown(): void {
    const { velocity, drag, air } = this;
    this.impact = Math.hypot(velocity.x, velocity.y, velocity.z);
    if (air.crashSpeed > 0 && this.impact > air.crashSpeed) this.lost = "crashed";
    this.pose.z = REST_HEIGHT;
    this.airborne = false;
    velocity.x = velocity.y = velocity.z = drag.x = drag.y = drag.z = this.yawRate = 0;
  }
}
