import type { Transform } from "../../basics/frames.ts";
import { clamp, type Point3 } from "../../basics/vectors.ts";
import type { RangeScan } from "../../vehicle/inputs.ts";
import type { GroundProfile } from "../../vehicle/media.ts";
import { carryPoints, readCloud } from "./clouds.ts";
import { numberAt } from "./wire/fields.ts";
import type { RosMessage } from "./wire/index.ts";

/** Half a degree each, which is 5 cm at 6 m. */
const BEAMS = 720;
const ANGLE_STEP = (2 * Math.PI) / BEAMS;
/** What is this far over the vehicle, or over its sensor, is passed under. */
const HEADROOM = 0.1;
/** The costmap heeds no sensor that is higher. */
const HIGHEST_MOUNT = 2;
/** Past the range of any profile's sensor. */
const FAR = 1000;

/** What a sensor reports, in its own frame, as x, y and z of each point in turn. */
export interface Returns {
  readonly hits: Float64Array;
  /** A point on each ray that met nothing. */
  readonly misses: Float64Array;
  readonly reach: number;
  /** It sweeps one plane, so that whatever it meets is in the way. */
  readonly isPlanar: boolean;
}

/** Of a sensor_msgs/PointCloud2. Throws Dropped. */
export function cloudReturns(message: RosMessage): Returns {
  return { hits: readCloud(message), misses: new Float64Array(), reach: Infinity, isPlanar: false };
}

/** Of a sensor_msgs/LaserScan. As in REP 117, −Infinity is too near to measure, and NaN is no reading. Throws Dropped. */
export function laserReturns(message: RosMessage): Returns {
  const [first, step] = [numberAt(message, "angle_min"), numberAt(message, "angle_increment")];
  const [least, reach] = [numberAt(message, "range_min"), Number(message.range_max) || Infinity];
  const [hits, misses]: [number[], number[]] = [[], []];
  Array.from(message.ranges as ArrayLike<number>).forEach((read, ray): void => {
    const [cos, sin] = [Math.cos(first + ray * step), Math.sin(first + ray * step)];
    const range = read === -Infinity ? least : read;
    if (range >= reach) misses.push(FAR * cos, FAR * sin, 0);
    else if (range >= least && range > 0) hits.push(range * cos, range * sin, 0);
  });
  return { hits: Float64Array.from(hits), misses: Float64Array.from(misses), reach, isPlanar: true };
}

/**
 * The nearest obstacle on each bearing. A bearing that has only ground, overhead or far returns is clear, and one with
 * none is NaN: the sensor may not look that way. `sensor` is its pose over the ground under the body's centre.
 */
export function flatten(
  { hits, misses, reach, isPlanar }: Returns,
  sensor: Transform,
  profile: GroundProfile,
  heights: readonly number[] | undefined,
): Omit<RangeScan, "time"> {
  const { body, ground, sensors } = profile;
  const mount = mountOf(sensor, profile);
  const usual = isPlanar ? [] : [ground.maxStep, Math.max(body.height, mount.z) + HEADROOM];
  const [lowest = -Infinity, highest = Infinity] = heights ?? usual;
  const maxRange = Math.min(sensors.rangeSensor.range, reach);
  const ranges = new Float32Array(BEAMS).fill(NaN);
  for (const points of [misses, hits]) {
    carryPoints(points, sensor);
    for (let at = 0; at < points.length; at += 3) {
      const x = points[at] ?? 0;
      const y = points[at + 1] ?? 0;
      const z = points[at + 2] ?? 0;
      // The vehicle sees its own mast and wheels, and some drivers give a ray with no echo as a point at the sensor.
      if (Math.abs(x) <= body.length / 2 && Math.abs(y) <= body.width / 2) continue;
      const ahead = x - mount.x;
      const left = y - mount.y;
      const distance = Math.sqrt(ahead * ahead + left * left);
      if (distance < 0.001) continue;
      const beam = Math.round((Math.atan2(left, ahead) + Math.PI) / ANGLE_STEP) % BEAMS;
      const range = z >= lowest && z <= highest && distance < maxRange ? distance : Infinity;
      if (!((ranges[beam] ?? NaN) <= range)) ranges[beam] = range;
    }
  }
  const z = clamp(mount.z, 0, HIGHEST_MOUNT);
  return { ranges, firstAngle: -Math.PI, angleStep: ANGLE_STEP, maxRange, mount: { ...mount, z } };
}

/** A cloud that comes in a fixed frame, or in the body's, does not say where its sensor is; then the profile does. */
function mountOf({ x, y, z }: Transform, { body, sensors }: GroundProfile): Point3 {
  const [forward, left, height] = sensors.rangeSensor.offset;
  const isAboard = Math.abs(x) <= body.length && Math.abs(y) <= body.width && z > 0;
  return isAboard ? { x, y, z } : { x: forward, y: left, z: height };
}
