import { clamp, norm, wrapAngle, type Point3 } from "../../../basics/vectors.ts";
import type { Optics } from "../../../vehicle/capture.ts";
import type { View } from "./album.ts";

/** Where the camera looks: `azimuth` is a yaw in `map`, and positive pitch is down. */
export interface Aim {
  readonly azimuth: number;
  readonly pitch: number;
}

export interface Mounting {
  readonly optics: Optics;
  readonly maxPitch: number;
  readonly pitchRate: number;
  /** The gimbal's and the body's together. */
  readonly turnRate: number;
}

export interface Shot extends Aim {
  readonly views: readonly View[];
  /** Gain for each second, slewing included. */
  readonly rate: number;
}

/** Of the field of view: the rest allows for the camera's swing about the body. */
const FRAME_SHARE = 0.85;
/** To come to rest and take a picture. */
const SETTLE_SECONDS = 0.4;
const TRIED_AIMS = 20;

/** The aim that gives the most for the time it takes to turn to it. */
export function bestShot(
  views: readonly View[],
  camera: Readonly<Point3>,
  now: Aim,
  mounting: Mounting,
): Shot | undefined {
  const { optics, maxPitch, pitchRate, turnRate } = mounting;
  const halfWidth = Math.tan((FRAME_SHARE * optics.horizontalFov) / 2);
  const halfHeight = Math.tan((FRAME_SHARE * optics.verticalFov) / 2);
  const rays = views.map((view) => {
    const [x, y, z] = [view.subject.x - camera.x, view.subject.y - camera.y, view.subject.z - camera.z];
    const length = norm(x, y, z);
    return { view, x: x / length, y: y / length, z: z / length };
  });
  type Ray = (typeof rays)[number];
  const aimAlong = ({ x, y, z }: Readonly<Point3>): Aim => ({
    azimuth: Math.atan2(y, x),
    pitch: clamp(Math.atan2(-z, norm(x, y)), -maxPitch, maxPitch),
  });
  const framed = ({ azimuth, pitch }: Aim): Ray[] => {
    const [cosYaw, sinYaw, cosPitch, sinPitch] = [
      Math.cos(azimuth),
      Math.sin(azimuth),
      Math.cos(pitch),
      Math.sin(pitch),
    ];
    return rays.filter(({ x, y, z }): boolean => {
      const level = x * cosYaw + y * sinYaw;
      const depth = level * cosPitch - z * sinPitch;
      return (
        Math.abs(y * cosYaw - x * sinYaw) < depth * halfWidth &&
        Math.abs(level * sinPitch + z * cosPitch) < depth * halfHeight
      );
    });
  };
  let best: Shot | undefined;
  const consider = (aim: Aim): Ray[] => {
    const inFrame = framed(aim);
    const slew = Math.max(
      Math.abs(wrapAngle(aim.azimuth - now.azimuth)) / turnRate,
      Math.abs(aim.pitch - now.pitch) / pitchRate,
    );
    const rate = inFrame.reduce((sum, { view }) => sum + view.gain, 0) / (slew + SETTLE_SECONDS);
    if (rate > (best?.rate ?? 0)) best = { ...aim, views: inFrame.map(({ view }) => view), rate };
    return inFrame;
  };
  // Aims are drawn evenly from the gain, and each is also tried moved to the middle of what it frames.
  const step = views.reduce((sum, { gain }) => sum + gain, 0) / TRIED_AIMS;
  let credit = step;
  for (const ray of rays) {
    credit += ray.view.gain;
    if (credit < step) continue;
    credit %= step;
    const inFrame = consider(aimAlong(ray));
    const total = (axis: keyof Point3): number =>
      inFrame.reduce((sum, other) => sum + other[axis] * other.view.gain, 0);
    if (inFrame.length > 1) consider(aimAlong({ x: total("x"), y: total("y"), z: total("z") }));
  }
  return best;
}
