import type { Random } from "../../basics/random.ts";
import { livePoint, type Pose } from "../../basics/vectors.ts";
import type { Lidar as Figures } from "../../vehicle/air.ts";
import type { LidarScan } from "../../vehicle/inputs.ts";
import type { Structure } from "./structure.ts";

/** A spinning lidar on a level body, which a servo rolls about the body's forward axis. It has no noise. */
export class Lidar {
  /** How many rays it has cast. */
  rays = 0;
  readonly #cosines: Float64Array;
  readonly #sines: Float64Array;
  /** Hits fill it from the front, and misses from the back. */
  readonly #ends: Float32Array;
  readonly #direction = livePoint();

  constructor(
    readonly figures: Figures,
    readonly structure: Structure,
    readonly random: Random,
  ) {
    const { rings, rays } = figures;
    const bearings = Float64Array.from({ length: rays }, (_, ray) => (2 * Math.PI * ray) / rays);
    this.#cosines = bearings.map(Math.cos);
    this.#sines = bearings.map(Math.sin);
    this.#ends = new Float32Array(3 * rings * rays);
  }

  /** A ray that is stopped short of the least range gives nothing. */
  scan(pose: Readonly<Pose>, time: number): LidarScan {
    const { mount, rings, verticalFov, rays, minRange, range: maxRange, share } = this.figures;
    const castEvery = Math.round(1 / Math.max(share, 1 / rays));
    const [cosines, sines, ends, direction] = [this.#cosines, this.#sines, this.#ends, this.#direction];
    const roll = this.#rollAt(time);
    const [cosRoll, sinRoll] = [Math.cos(roll), Math.sin(roll)];
    const [cosYaw, sinYaw] = [Math.cos(pose.yaw), Math.sin(pose.yaw)];
    const origin = {
      x: pose.x + mount[0] * cosYaw - mount[1] * sinYaw,
      y: pose.y + mount[0] * sinYaw + mount[1] * cosYaw,
      z: pose.z + mount[2],
    };
    let hits = 0;
    let misses = ends.length;
    for (let ring = 0; ring < rings; ring++) {
      const elevation = rings === 1 ? 0 : verticalFov * (ring / (rings - 1) - 0.5);
      const level = Math.cos(elevation);
      const rise = Math.sin(elevation);
      for (let ray = this.random.integer(0, castEvery - 1); ray < rays; ray += castEvery) {
        const forward = level * (cosines[ray] ?? 0);
        const aside = level * (sines[ray] ?? 0);
        const left = aside * cosRoll - rise * sinRoll;
        direction.x = forward * cosYaw - left * sinYaw;
        direction.y = forward * sinYaw + left * cosYaw;
        direction.z = aside * sinRoll + rise * cosRoll;
        const range = this.structure.cast(origin, direction, maxRange);
        this.rays += 1;
        if (range < minRange) continue;
        const at = range < maxRange ? (hits += 3) - 3 : (misses -= 3);
        ends[at] = origin.x + range * direction.x;
        ends[at + 1] = origin.y + range * direction.y;
        ends[at + 2] = origin.z + range * direction.z;
      }
    }
    return { origin, hits: ends.slice(0, hits), misses: ends.slice(misses) };
  }

  /** Level at the start, and then at a steady rate from side to side. */
  #rollAt(time: number): number {
    const { sweepAngle, sweepPeriod } = this.figures;
    const phase = (time / sweepPeriod + 0.25) % 1;
    return sweepAngle * (1 - 4 * Math.abs(phase - 0.5));
  }
}
