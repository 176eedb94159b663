import type { Random } from "../basics/random.ts";
import { TICKS_PER_SECOND } from "../basics/time.ts";
import { wrapAngle, type Pose } from "../basics/vectors.ts";

/** A localizer's heading errs by this many radians for each metre that its position does. */
const HEADING_NOISE_PER_METRE = 0.2;

/** Whether a sensor that gives `rate` readings a second gives one on this tick. */
export function isDue(ticks: number, rate: number): boolean {
  return (ticks * rate) % TICKS_PER_SECOND < rate;
}

/** What a localizer with this standard deviation, in metres, makes of the true pose. */
export function noisyPose({ x, y, z, yaw }: Readonly<Pose>, deviation: number, random: Random): Pose {
  return {
    x: x + deviation * random.normal(),
    y: y + deviation * random.normal(),
    z: z + deviation * random.normal(),
    yaw: wrapAngle(yaw + HEADING_NOISE_PER_METRE * deviation * random.normal()),
  };
}
