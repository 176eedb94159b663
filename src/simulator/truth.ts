import type { Point3, Pose } from "../basics/vectors.ts";
import type { Carrier } from "../vehicle/capture.ts";

/** How things really stand. Only the judge of a dry-run may see it. */
export interface Truth extends Pose {
  roll: number;
  pitch: number;
  /** The sidescan is recording. */
  scanning: boolean;
  /** Over the ground, in three dimensions. */
  speed: number;
  /** Of a vehicle that flies, in `map`: one live object. */
  readonly velocity: Point3;
  yawRate: number;
  airborne: boolean;
  /** The speed at which it met the ground in the last tick, or 0. */
  impact: number;
  /** The pictures taken so far. */
  photos: number;
  /** How the camera stood and moved as it took the last of them. */
  picture?: Carrier | undefined;
  /** How many the lidar has cast. */
  rays: number;
  altitude: number;
  /** The charge left, from 0 to 1. */
  battery: number;
  /** The share of a full charge that battery faults have taken and not given back. */
  chargeLostToFaults: number;
  /** The energy used. */
  energyWh: number;
  armed: boolean;
  piloted: boolean;
  /** Touching the floor. */
  grounded: boolean;
  /** A wall or an obstacle stopped it in the last tick. */
  collided: boolean;
  /** The least distance so far from its outline to a wall or an obstacle; Infinity while none has come near. */
  clearance: number;
  /**
   * Once set, it stays. `stranded`: the battery is empty under water, and the vehicle does not float.
   * `wrecked`: it flew into another unit. `removed`: by the crash fault.
   */
  lost:
    | "flooded"
    | "crushed"
    | "stranded"
    | "fell"
    | "tipped"
    | "bogged"
    | "crashed"
    | "collided"
    | "wrecked"
    | "removed"
    | undefined;
}

/** Of a vehicle at rest, to which nothing has happened. */
export function truthAt({ x, y, z, yaw }: Readonly<Pose>): Truth {
  return {
    x,
    y,
    z,
    yaw,
    roll: 0,
    pitch: 0,
    scanning: false,
    speed: 0,
    velocity: { x: 0, y: 0, z: 0 },
    yawRate: 0,
    airborne: false,
    impact: 0,
    photos: 0,
    rays: 0,
    altitude: 0,
    battery: 0,
    chargeLostToFaults: 0,
    energyWh: 0,
    armed: false,
    piloted: false,
    grounded: false,
    collided: false,
    clearance: Infinity,
    lost: undefined,
  };
}
