import { livePoint, norm, type Point3, type Pose } from "../basics/vectors.ts";

/** An inspection camera. Lengths are in metres, the pixel's too. */
export interface Optics {
  readonly horizontalFov: number;
  readonly verticalFov: number;
  readonly focalLength: number;
  readonly pixelSize: number;
  readonly exposure: number;
  /** Forward, left and up from the body's origin. */
  readonly mount: readonly [number, number, number];
}

/** Positive pitch looks down, and yaw is anticlockwise from the nose. The gimbal keeps the camera level. */
export interface GimbalState {
  readonly pitch: number;
  readonly yaw: number;
  readonly pitchRate: number;
  readonly yawRate: number;
}

/** What carries the camera, in `map`. */
export interface Carrier {
  readonly pose: Readonly<Pose>;
  readonly velocity: Readonly<Point3>;
  readonly yawRate: number;
  readonly gimbal: GimbalState;
}

/** A spot on a surface, with its unit normal. */
export interface SurfacePoint extends Point3 {
  nx: number;
  ny: number;
  nz: number;
}

/** A point of interest in one of a drone's own pictures. */
export interface Detection extends SurfacePoint {
  readonly quality: number;
}

/** A quality below this counts as none. */
export const LEAST_QUALITY = 0.2;

/** Resolution is measured over this step along the surface. */
const STEP = 0.001;
/** What the benchmark adds to the farthest corner of a sharp picture, for the range of a capture. */
const RANGE_ALLOWANCE = 5;

/** The capture metric: how well one picture shows a point. What may stand in the way is the caller's to know. */
export class Capture {
  /** The greatest distance at which a surface that faces the camera has the wanted resolution. */
  readonly sharpDistance: number;
  readonly range: number;
  /** Where the camera is. */
  readonly position = livePoint();
  /** The last point that `grade` was given is within the field of view and the range. */
  isInView = false;
  // These describe the last point that `grade` found in view: blur in pixels, and resolution in metres a pixel.
  blurAcross = 0;
  blurUp = 0;
  /** Stepping along unit tangents, which decides `passed`. */
  resolutionAcross = 0;
  resolutionUp = 0;
  /** Stepping along tangents as they come, which is harsher on a slant and decides the quality. */
  gradedAcross = 0;
  gradedUp = 0;
  passed = false;
  readonly #optics: Optics;
  readonly #resolution: number;
  readonly #focalPixels: number;
  readonly #halfWidth: number;
  readonly #halfHeight: number;
  #cosYaw = 1;
  #sinYaw = 0;
  #cosPitch = 1;
  #sinPitch = 0;
  /** The camera's velocity and its rate of turn, in its own frame. */
  readonly #slide = livePoint();
  readonly #spin = livePoint();
  readonly #point = livePoint();
  readonly #normal = livePoint();

  /** `resolution` is the wanted length of surface in one pixel. */
  constructor(optics: Optics, resolution: number) {
    this.#optics = optics;
    this.#resolution = resolution;
    this.#focalPixels = optics.focalLength / optics.pixelSize;
    this.#halfWidth = Math.tan(optics.horizontalFov / 2);
    this.#halfHeight = Math.tan(optics.verticalFov / 2);
    this.sharpDistance = resolution * this.#focalPixels;
    this.range =
      this.sharpDistance * norm(1 / Math.cos(optics.horizontalFov / 2), this.#halfHeight) + RANGE_ALLOWANCE;
  }

  /** Sets where the picture is taken from, and how the camera moves meanwhile. */
  take({ pose, velocity, yawRate, gimbal }: Carrier): void {
    const [forward, left, up] = this.#optics.mount;
    const east = forward * Math.cos(pose.yaw) - left * Math.sin(pose.yaw);
    const north = forward * Math.sin(pose.yaw) + left * Math.cos(pose.yaw);
    this.position.x = pose.x + east;
    this.position.y = pose.y + north;
    this.position.z = pose.z + up;
    this.#cosYaw = Math.cos(pose.yaw + gimbal.yaw);
    this.#sinYaw = Math.sin(pose.yaw + gimbal.yaw);
    this.#cosPitch = Math.cos(gimbal.pitch);
    this.#sinPitch = Math.sin(gimbal.pitch);
    this.#intoCamera(velocity.x - yawRate * north, velocity.y + yawRate * east, velocity.z, this.#slide);
    this.#intoCamera(0, 0, yawRate + gimbal.yawRate, this.#spin);
    this.#spin.y += gimbal.pitchRate;
  }

  /** The quality from 0 to 1; 0 out of view or range, and below LEAST_QUALITY. */
  grade(point: Readonly<SurfacePoint>): number {
    this.passed = this.isInView = false;
    const { position } = this;
    const { x, y, z } = this.#intoCamera(
      point.x - position.x,
      point.y - position.y,
      point.z - position.z,
      this.#point,
    );
    if (!(x > 0) || Math.abs(y) > x * this.#halfWidth || Math.abs(z) > x * this.#halfHeight) return 0;
    if (norm(x, y, z) > this.range) return 0;
    this.isInView = true;

    const slide = this.#slide;
    const spin = this.#spin;
    const { exposure } = this.#optics;
    const movedX = x - exposure * (slide.x + spin.y * z - spin.z * y);
    const movedY = y - exposure * (slide.y + spin.z * x - spin.x * z);
    const movedZ = z - exposure * (slide.z + spin.x * y - spin.y * x);
    this.blurAcross = this.#focalPixels * Math.abs(movedY / movedX - y / x);
    this.blurUp = this.#focalPixels * Math.abs(movedZ / movedX - z / x);

    const normal = this.#intoCamera(point.nx, point.ny, point.nz, this.#normal);
    const across = norm(normal.x, normal.y);
    const up = norm(normal.x, normal.z);
    this.gradedAcross = this.#resolve(x, y, -normal.y, normal.x);
    this.gradedUp = this.#resolve(x, z, -normal.z, normal.x);
    this.resolutionAcross =
      across < 1e-9 ? Infinity : this.#resolve(x, y, -normal.y / across, normal.x / across);
    this.resolutionUp = up < 1e-9 ? Infinity : this.#resolve(x, z, -normal.z / up, normal.x / up);

    const blur = Math.max(this.blurAcross, this.blurUp);
    this.passed = blur < 1 && Math.max(this.resolutionAcross, this.resolutionUp) < this.#resolution;
    const quality =
      Math.min(this.#resolution / Math.max(this.gradedAcross, this.gradedUp), 1) / Math.max(blur, 1);
    return quality >= LEAST_QUALITY ? quality : 0;
  }

  /** The length of surface in one pixel, along a tangent in the plane of the optical axis and one image axis. */
  #resolve(depth: number, offset: number, tangentDepth: number, tangentOffset: number): number {
    const ahead = (STEP / 2) * tangentDepth;
    const aside = (STEP / 2) * tangentOffset;
    const pixels =
      this.#focalPixels * Math.abs((offset + aside) / (depth + ahead) - (offset - aside) / (depth - ahead));
    return STEP / pixels;
  }

  #intoCamera(east: number, north: number, up: number, out: Point3): Point3 {
    const level = east * this.#cosYaw + north * this.#sinYaw;
    out.x = level * this.#cosPitch - up * this.#sinPitch;
    out.y = north * this.#cosYaw - east * this.#sinYaw;
    out.z = level * this.#sinPitch + up * this.#cosPitch;
    return out;
  }
}
