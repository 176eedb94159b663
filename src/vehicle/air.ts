import type {
  Acceleration,
  Angle,
  Duration,
  Fraction,
  Length,
  Power,
  Speed,
  TurnRate,
} from "../basics/units.ts";

/** The ground is the plane z = 0, and a landed drone's centre is this far above it. */
export const REST_HEIGHT = 0.1;

/** Only taking off and landing go lower than this. */
export const LOWEST_FLIGHT = 0.5;

/** A drone this near its start, horizontally, is home. */
export const HOME_RADIUS = 2;

/** The autopilot turns at this rate for each radian off its heading. */
export const YAW_GAIN = 2;

/** A command of a velocity, an acceleration or a gimbal's rate lapses after this many seconds. */
export const COMMAND_LAPSE = 0.1;

/** @exclusiveMinimum 0 */
type Positive = number;

/** How a multirotor flies. */
export interface Air {
  /**
   * Of the sphere that holds its arms and rotors.
   * @exclusiveMinimum 0
   */
  radius: Length;
  /**
   * How far its radio's antennas stand out from its centre.
   * @minimum 0
   */
  antennaOffset: Length;
  /**
   * The natural frequency of the autopilot's horizontal position loop, in rad/s.
   * @exclusiveMinimum 0
   * @maximum 8
   */
  horizontalFrequency: number;
  /**
   * The same for height.
   * @exclusiveMinimum 0
   * @maximum 8
   */
  verticalFrequency: number;
  /**
   * The most that its tilt gives along each horizontal axis.
   * @exclusiveMinimum 0
   */
  maxAcceleration: Acceleration;
  /**
   * Upwards, at full thrust.
   * @exclusiveMinimum 0
   */
  maxLift: Acceleration;
  /**
   * Downwards, at the least thrust.
   * @exclusiveMinimum 0
   */
  maxDrop: Acceleration;
  /**
   * The deceleration for each m/s of airspeed, in 1/s. With 0, wind does not move it.
   * @minimum 0
   * @maximum 5
   */
  drag: number;
  /**
   * What the motors draw in a hover. With 0, flying costs nothing.
   * @minimum 0
   */
  hoverPower: Power;
  /**
   * How fast it usually descends.
   * @exclusiveMinimum 0
   */
  descentSpeed: Speed;
  /**
   * How fast it descends below landingHeight, when it lands.
   * @exclusiveMinimum 0
   */
  landingSpeed: Speed;
  /** @minimum 0 */
  landingHeight: Length;
  /**
   * The least height at which it flies home.
   * @minimum 0
   */
  returnAltitude: Length;
  /**
   * Meeting the ground faster than this destroys it, and half of it is a hard landing. With 0, the ground is harmless.
   * @minimum 0
   */
  crashSpeed: Speed;
  /**
   * Left armed on the ground for this long, the autopilot disarms, as it does at the end of a landing. With 0, it does neither.
   * @minimum 0
   */
  disarmDelay: Duration;
}

/** It keeps the camera level, and turns it in pitch and yaw. */
export interface Gimbal {
  /**
   * Up or down.
   * @minimum 0
   * @maximum 1.5708
   */
  maxPitch: Angle;
  /**
   * To either side of the nose.
   * @minimum 0
   * @maximum 3.1416
   */
  maxYaw: Angle;
  /**
   * About each axis; 0 if the camera is fixed.
   * @minimum 0
   */
  rate: TurnRate;
}

/** The camera on the gimbal. */
export interface InspectionCamera {
  /**
   * @exclusiveMinimum 0
   * @maximum 3
   */
  horizontalFov: Angle;
  /**
   * @exclusiveMinimum 0
   * @maximum 3
   */
  verticalFov: Angle;
  /** @exclusiveMinimum 0 */
  focalLength: Length;
  /** @exclusiveMinimum 0 */
  pixelSize: Length;
  /** @minimum 0 */
  exposure: Duration;
  /** Forward, left and up from the body's origin. */
  mount: [Length, Length, Length];
  /**
   * The time between automatic pictures. Others must be further apart than this.
   * @minimum 0.05
   */
  interval: Duration;
  /** How it is triggered at the start. */
  trigger: "automatic" | "manual";
}

/** A spinning lidar, on a servo that rolls it back and forth about the body's forward axis. */
export interface Lidar {
  /**
   * The furthest that it sees; 0 if there is none.
   * @minimum 0
   * @maximum 500
   */
  range: Length;
  /** @minimum 0 */
  minRange: Length;
  /** Forward, left and up from the body's origin. */
  mount: [Length, Length, Length];
  /**
   * @asType integer
   * @minimum 1
   * @maximum 128
   */
  rings: number;
  /**
   * From the lowest ring to the highest.
   * @minimum 0
   * @maximum 3.1416
   */
  verticalFov: Angle;
  /**
   * In each ring.
   * @asType integer
   * @minimum 1
   * @maximum 4096
   */
  rays: number;
  /**
   * Scans a second.
   * @maximum 20
   */
  rate: Positive;
  /**
   * How far the servo rolls it to either side.
   * @minimum 0
   * @maximum 3.1416
   */
  sweepAngle: Angle;
  /**
   * Of one roll there and back.
   * @exclusiveMinimum 0
   */
  sweepPeriod: Duration;
  /** The share of its rays that the simulator casts. */
  share: Fraction;
}

/** The air's motion. */
export interface Wind {
  /** Towards the east and the north. */
  velocity?: [WindSpeed, WindSpeed];
  /**
   * The standard deviation of the gusts, along each horizontal axis.
   * @minimum 0
   * @maximum 20
   */
  gusts?: Speed;
}

/**
 * @minimum -50
 * @maximum 50
 */
export type WindSpeed = Speed;
