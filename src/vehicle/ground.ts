import type { Angle, Duration, Fraction, Length, Speed } from "../basics/units.ts";

/** What a vehicle on wheels or tracks has. Its outline is the box of its body, and its `z` that of the ground under it. */
export interface Ground {
  /**
   * The highest step that it can drive up or down.
   * @exclusiveMinimum 0
   */
  maxStep: Length;
  /**
   * The steepest slope that it may be sent over.
   * @exclusiveMinimum 0
   * @maximum 1.2
   */
  maxSlope: Angle;
  /**
   * The tilt at which it tips over.
   * @exclusiveMinimum 0
   * @maximum 1.5
   */
  tipAngle: Angle;
  /**
   * Its greatest speed backwards; 0 if it cannot reverse.
   * @minimum 0
   */
  reverseSpeed: Speed;
  /**
   * The time constant with which the wheels follow their command.
   * @minimum 0
   */
  lag: Duration;
  /**
   * The share of the wheels' motion that is lost on sound ground.
   * @maximum 0.5
   */
  slip: Fraction;
  /**
   * The force that it takes to keep rolling on the level, as a share of its weight.
   * @minimum 0
   */
  rollingResistance: number;
  /**
   * The share of the battery's power that reaches the ground.
   * @exclusiveMinimum 0
   */
  efficiency: Fraction;
}

/** A planar lidar that leaves out ground that the vehicle can drive on. */
export interface RangeSensor {
  /**
   * The greatest range that it reads; 0 if there is none.
   * @minimum 0
   * @maximum 100
   */
  range: Length;
  /**
   * The angle that its beams span, centred on straight ahead.
   * @exclusiveMinimum 0
   * @maximum 6.2832
   */
  fieldOfView: Angle;
  /**
   * @asType integer
   * @minimum 2
   * @maximum 2000
   */
  beams: number;
  /**
   * Scans a second.
   * @minimum 1
   * @maximum 20
   */
  rate: number;
  /** @minimum 0 */
  noise: Length;
  /** Where it is mounted: forward and left of the body's centre, and up from the ground. */
  offset: [Length, Length, Length];
}

/** A ground-penetrating radar, which gives one amplitude for the patch that it looks at. */
export interface GroundRadar {
  /**
   * The radius of that patch; 0 if there is no radar.
   * @minimum 0
   * @maximum 10
   */
  radius: Length;
  /** The centre of the patch: forward and left of the body's centre. */
  offset: [Length, Length];
  /**
   * Readings a second.
   * @minimum 1
   * @maximum 20
   */
  rate: number;
  /**
   * What it reads over sound ground.
   * @exclusiveMinimum 0
   */
  soundAmplitude: number;
  /**
   * The standard deviation of a reading.
   * @minimum 0
   */
  noise: number;
}
