import { Random } from "../../basics/random.ts";
import { TICKS_PER_SECOND } from "../../basics/time.ts";
import { clamp, type Pose } from "../../basics/vectors.ts";
import type { RangeSensor } from "../../vehicle/ground.ts";
import type { RadarReading, RangeScan } from "../../vehicle/inputs.ts";
import type { GroundProfile } from "../../vehicle/media.ts";
import { OPEN_GROUND, type Ray } from "../../vehicle/site/site.ts";
import { isDue, noisyPose } from "../sampling.ts";
import type { Chassis, Surroundings } from "./chassis.ts";

/** Where the radar's patch is sampled, in radii forward and left of its centre. */
const RADAR_SAMPLES = [
  [0, 0],
  [0.7, 0],
  [-0.7, 0],
  [0, 0.7],
  [0, -0.7],
] as const;

/** The localizer, the lidar and the radar. Each has random numbers of its own. */
export class RoverSenses {
  readonly #localizer: Random;
  readonly #lidar: Random;
  readonly #radar: Random;
  readonly #fan: Fan;

  constructor(
    private readonly figures: GroundProfile["sensors"],
    private readonly chassis: Chassis,
    private readonly around: Surroundings,
    seed: number,
  ) {
    this.#localizer = new Random(seed, "localizer");
    this.#lidar = new Random(seed, "lidar");
    this.#radar = new Random(seed, "radar");
    this.#fan = fanOf(figures.rangeSensor);
  }

  pose(): Pose {
    return noisyPose(this.chassis.pose, this.figures.poseNoise, this.#localizer);
  }

  scan(ticks: number): RangeScan | undefined {
    const { range, beams, rate, noise, offset } = this.figures.rangeSensor;
    if (range === 0 || !isDue(ticks, rate)) return undefined;
    const { pose, outline } = this.chassis;
    const { site, obstacles } = this.around;
    const [forward, left, height] = offset;
    const { x, y } = outline.toMap(forward, left);
    const ray: Ray = { x, y, z: pose.z, height, cos: 1, sin: 0 };
    const shapes = obstacles.inSight(ray, height, range);
    const { firstAngle, angleStep, ahead, aside } = this.#fan;
    const ranges = new Float32Array(beams).fill(Infinity);
    const { cos, sin } = outline;
    const isOpen = site === OPEN_GROUND && shapes.length === 0;
    for (let beam = 0; beam < beams && !isOpen; beam++) {
      ray.cos = (ahead[beam] ?? 0) * cos - (aside[beam] ?? 0) * sin;
      ray.sin = (ahead[beam] ?? 0) * sin + (aside[beam] ?? 0) * cos;
      let nearest = site.cast(ray, range);
      for (const shape of shapes) {
        const hit = shape.cast(x, y, ray.cos, ray.sin);
        if (hit < nearest) nearest = hit;
      }
      if (nearest <= range) ranges[beam] = clamp(nearest + noise * this.#lidar.normal(), 0, range);
    }
    const mount = { x: forward, y: left, z: height };
    return { time: ticks / TICKS_PER_SECOND, ranges, firstAngle, angleStep, maxRange: range, mount };
  }

  radar(ticks: number): RadarReading | undefined {
    const { radius, offset, rate, soundAmplitude, noise } = this.figures.groundRadar;
    if (radius === 0 || !isDue(ticks, rate)) return undefined;
    const { outline } = this.chassis;
    let echo = 0;
    for (const [forward, left] of RADAR_SAMPLES) {
      const point = outline.toMap(offset[0] + forward * radius, offset[1] + left * radius);
      echo += this.around.soil.echoAt(point, outline.z) / RADAR_SAMPLES.length;
    }
    return {
      time: ticks / TICKS_PER_SECOND,
      amplitude: soundAmplitude * echo + noise * this.#radar.normal(),
    };
  }
}

/** The directions of the beams, in the body's frame. */
interface Fan extends Pick<RangeScan, "firstAngle" | "angleStep"> {
  readonly ahead: Float64Array;
  readonly aside: Float64Array;
}

function fanOf({ fieldOfView, beams }: RangeSensor): Fan {
  const angleStep = fieldOfView / beams;
  const firstAngle = -angleStep * Math.floor(beams / 2);
  const angles = Float64Array.from({ length: beams }, (_, beam): number => firstAngle + beam * angleStep);
  return { firstAngle, angleStep, ahead: angles.map(Math.cos), aside: angles.map(Math.sin) };
}
