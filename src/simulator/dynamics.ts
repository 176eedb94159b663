import type { Random } from "../basics/random.ts";
import { TICK_SECONDS } from "../basics/time.ts";
import { clamp, wrapAngle, type Point2, type Point3, type Pose } from "../basics/vectors.ts";
import {
  dragConstants,
  GRAVITY,
  hoverForce,
  yawInertia,
  zeroAxes,
  type BodyAxes,
} from "../vehicle/hydrodynamics.ts";
import type { Profile, Thrust } from "../vehicle/profile.ts";
import type { Seafloor } from "./seafloor.ts";

/** The most by which the true drag of an axis differs from the profile's, as a share. */
const DRAG_SPREAD = 0.015;

/** Below this, in m/s or rad/s, drag is linear. Quadratic drag alone would never bring the vehicle to rest. */
const CREEP_SPEED = 0.03;

/** Smaller figures are rounded to nothing: a long decay would reach denormal numbers, which are very slow. */
const NEGLIGIBLE = 1e-12;

/** The true motion of a level hull, taken as a point, between the floor and the surface. */
export class Dynamics {
  readonly pose: Pose;
  /** Over the ground, in `map`. */
  readonly velocity: Point3 = { x: 0, y: 0, z: 0 };
  yawRate = 0;
  /** What the thrusters are giving, in N and N·m. */
  readonly thrust = zeroAxes();
  /** The water's velocity. */
  readonly current: Point2 = { x: 0, y: 0 };
  /** The share of their thrust ahead and sideways that the thrusters still give. */
  horizontalHealth = 1;
  /** Water in the hull, in kg. */
  floodwater = 0;
  altitude = 0;
  grounded = false;
  readonly #floor: Seafloor;
  readonly #full: Thrust;
  readonly #drag: BodyAxes;
  readonly #dryMass: number;
  readonly #dryWeight: number;
  readonly #yawInertia: number;
  /** The share of the way to its command that thrust goes in a tick. */
  readonly #response: number;

  constructor({ body, thrust }: Profile, floor: Seafloor, start: Readonly<Pose>, random: Random) {
    const floorZ = floor.zAt(start.x, start.y);
    this.pose = { x: start.x, y: start.y, z: Math.min(0, Math.max(start.z, floorZ)), yaw: start.yaw };
    this.altitude = Math.max(0, this.pose.z - floorZ);
    this.grounded = this.altitude === 0;
    this.#floor = floor;
    this.#full = thrust;
    this.#drag = dragConstants(body);
    for (const axis of ["forward", "left", "up", "yaw"] as const) {
      this.#drag[axis] *= 1 + DRAG_SPREAD * (2 * random.uniform() - 1);
    }
    this.#dryMass = body.mass;
    this.#dryWeight = hoverForce(body);
    this.#yawInertia = yawInertia(body);
    this.#response = 1 - Math.exp(-TICK_SECONDS / thrust.lag);
  }

  /** Weight less buoyancy, in N: negative while the vehicle floats. */
  get wetWeight(): number {
    return this.#dryWeight + GRAVITY * this.floodwater;
  }

  /** Advances one tick, with the thrusters asked for `demand`, in N and N·m. */
  step(demand: Readonly<BodyAxes>): void {
    this.#spinThrusters(demand);
    const { pose, velocity, current, thrust } = this;
    const drag = this.#drag;
    const mass = this.#dryMass + this.floodwater;
    const cos = Math.cos(pose.yaw);
    const sin = Math.sin(pose.yaw);
    const east = velocity.x - current.x;
    const north = velocity.y - current.y;
    const forward = nextVelocity(east * cos + north * sin, thrust.forward, drag.forward, mass);
    const left = nextVelocity(north * cos - east * sin, thrust.left, drag.left, mass);
    velocity.x = current.x + forward * cos - left * sin;
    velocity.y = current.y + forward * sin + left * cos;
    velocity.z = nextVelocity(velocity.z, thrust.up - this.wetWeight, drag.up, mass);
    this.yawRate = nextVelocity(this.yawRate, thrust.yaw, drag.yaw, this.#yawInertia);
    this.#move();
  }

  #spinThrusters(demand: Readonly<BodyAxes>): void {
    const { thrust, horizontalHealth } = this;
    const { horizontal, up, down, yaw, scale } = this.#full;
    const response = this.#response;
    const most = horizontal * scale;
    thrust.forward = follow(thrust.forward, horizontalHealth * clamp(demand.forward, -most, most), response);
    thrust.left = follow(thrust.left, horizontalHealth * clamp(demand.left, -most, most), response);
    thrust.up = follow(thrust.up, clamp(demand.up, -down * scale, up * scale), response);
    thrust.yaw = follow(thrust.yaw, clamp(demand.yaw, -yaw * scale, yaw * scale), response);
  }

  #move(): void {
    const { pose, velocity } = this;
    const x = pose.x + velocity.x * TICK_SECONDS;
    const y = pose.y + velocity.y * TICK_SECONDS;
    const freeZ = pose.z + velocity.z * TICK_SECONDS;
    let z = Math.min(0, freeZ);
    let floorZ = this.#floor.zAt(x, y);
    this.grounded = z <= floorZ;
    if (this.grounded) {
      // The hull does not slide on the floor; it has to lift or back off.
      velocity.x = velocity.y = 0;
      floorZ = this.#floor.zAt(pose.x, pose.y);
      z = Math.min(0, Math.max(z, floorZ));
    } else {
      pose.x = x;
      pose.y = y;
    }
    if (z !== freeZ) velocity.z = 0;
    pose.z = z;
    pose.yaw = wrapAngle(pose.yaw + this.yawRate * TICK_SECONDS);
    this.altitude = Math.max(0, z - floorZ);
  }
}

function follow(value: number, wanted: number, response: number): number {
  return Math.abs(wanted - value) < NEGLIGIBLE ? wanted : value + (wanted - value) * response;
}

/** Drag is taken from the old speed times the new velocity: exact for a hull that coasts, and it never reverses one. */
function nextVelocity(velocity: number, force: number, drag: number, inertia: number): number {
  const perTick = TICK_SECONDS / inertia;
  const undamped = velocity + force * perTick;
  if (Math.abs(undamped) < NEGLIGIBLE) return 0;
  const damping = drag * perTick;
  if (damping * Math.abs(undamped) > 1) return settledVelocity(undamped, damping);
  return undamped / (1 + damping * Math.max(Math.abs(velocity), CREEP_SPEED));
}

/** Drag is taken wholly at the new velocity, for an axis that settles within a tick, as yaw does. */
function settledVelocity(undamped: number, damping: number): number {
  const size = Math.abs(undamped);
  const creeping = 1 + damping * CREEP_SPEED;
  if (size < CREEP_SPEED * creeping) return undamped / creeping;
  return (2 * undamped) / (1 + Math.sqrt(1 + 4 * damping * size));
}
