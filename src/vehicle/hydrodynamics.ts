import type { WaterProfile } from "./media.ts";

export const GRAVITY = 9.8;

/** In pascals. */
export const ATMOSPHERE = 101_325;

/** From an absolute pressure in pascals. */
export function depthFromPressure(pressure: number, fluidDensity: number): number {
  return (pressure - ATMOSPHERE) / (fluidDensity * GRAVITY);
}

/** One figure for each way that a level vehicle can move, in its own frame. Yaw is anticlockwise. */
export interface BodyAxes {
  forward: number;
  left: number;
  up: number;
  yaw: number;
}

/** Its keys are reversed for the same reason as `livePoint`'s. */
export function zeroAxes(): BodyAxes {
  return { yaw: 0, up: 0, left: 0, forward: 0 };
}

/** The k of each axis, whose drag at velocity v is −k·v·|v|. The hull is taken as a box, as in Orca4. */
export function dragConstants({ fluidDensity, length, width, height, drag }: WaterProfile["body"]): BodyAxes {
  return {
    forward: 0.5 * fluidDensity * width * height * drag.forward,
    left: 0.5 * fluidDensity * length * height * drag.left,
    up: 0.5 * fluidDensity * length * width * drag.up,
    yaw: fluidDensity * drag.yaw,
  };
}

/** In kg·m². */
export function yawInertia({ mass, length, width }: WaterProfile["body"]): number {
  return (mass * (length * length + width * width)) / 12;
}

/** The upward thrust that holds depth, in N: negative for a vehicle that floats. */
export function hoverForce({ mass, fluidDensity, volume }: WaterProfile["body"]): number {
  return GRAVITY * (mass - fluidDensity * volume);
}

/** The thruster speed that keeps a steady `speed` ahead: thrust goes as the square of one, and drag of the other. */
export function rpmForSpeed({ body, thrust, actuators }: WaterProfile, speed: number): number {
  return (
    speed * actuators.maxRpm * Math.sqrt(dragConstants(body).forward / (thrust.horizontal * thrust.scale))
  );
}
