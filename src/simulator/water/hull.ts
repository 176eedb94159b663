import type { Random } from "../../basics/random.ts";
import { TICK_SECONDS } from "../../basics/time.ts";
import { livePoint, livePose, wrapAngle, type Point2, type Pose } from "../../basics/vectors.ts";
import { dragConstants, GRAVITY, hoverForce, zeroAxes, type BodyAxes } from "../../vehicle/hydrodynamics.ts";
import type { ActuatorFeedback } from "../../vehicle/inputs.ts";
import type { WaterProfile } from "../../vehicle/media.ts";
import { NEGLIGIBLE } from "../lag.ts";
import type { Seafloor } from "./seafloor.ts";

/** The most by which the true drag of an axis differs from the profile's, as a share. */
const DRAG_SPREAD = 0.015;

/** Below this, in m/s or rad/s, drag is linear. Quadratic drag alone would never bring the vehicle to rest. */
const CREEP_SPEED = 0.03;

/** The true motion of a hull, taken as a point. Each kind of vehicle adds the forces that move it. */
export abstract class Hull {
  readonly pose: Pose;
  roll = 0;
  pitch = 0;
  /** Over the ground, in `map`. */
  readonly velocity = livePoint();
  yawRate = 0;
  /** What the thrusters are giving, in N and N·m. */
  readonly thrust = zeroAxes();
  /** The water's velocity. */
  readonly current: Point2 = { x: 0, y: 0 };
  /** The share of their thrust ahead and sideways that the thrusters still give. */
  horizontalHealth = 1;
  /** Without power, a buoyancy tank and trim weights stay as they are. */
  powered = true;
  /** Water in the hull, in kg. */
  floodwater = 0;
  altitude = 0;
  grounded = false;
  protected readonly drag: BodyAxes;
  readonly #floor: Seafloor;
  readonly #dryMass: number;
  readonly #dryWeight: number;

  constructor({ body }: WaterProfile, floor: Seafloor, start: Readonly<Pose>, random: Random) {
    const floorZ = floor.zAt(start.x, start.y);
    this.pose = livePose({ ...start, z: Math.min(0, Math.max(start.z, floorZ)) });
    this.altitude = Math.max(0, this.pose.z - floorZ);
    this.grounded = this.altitude === 0;
    this.#floor = floor;
    this.drag = dragConstants(body);
    for (const axis of ["forward", "left", "up", "yaw"] as const) {
      this.drag[axis] *= 1 + DRAG_SPREAD * (2 * random.uniform() - 1);
    }
    this.#dryMass = body.mass;
    this.#dryWeight = hoverForce(body);
  }

  /** Weight less buoyancy, in N: negative while the vehicle floats. */
  get wetWeight(): number {
    return this.#dryWeight + GRAVITY * this.floodwater;
  }

  protected get mass(): number {
    return this.#dryMass + this.floodwater;
  }

  /** Advances one tick under what the loops last asked. */
  abstract step(): void;

  abstract feedback(): ActuatorFeedback;

  /** Moves by `velocity` and `yawRate` for one tick, between the floor and the surface. */
  protected move(): void {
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

/** Drag is taken from the old speed times the new velocity: exact for a hull that coasts, and it never reverses one. */
export function nextVelocity(velocity: number, force: number, drag: number, inertia: number): number {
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
