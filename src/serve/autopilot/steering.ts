import { clamp, norm, wrapAngle, type Point2 } from "../../basics/vectors.ts";

/** Speed for each metre, and turn rate for each radian, that is left to go. */
const POSITION_GAIN = 1;
const HEADING_GAIN = 2;

/** The speed at which to close a gap, so that braking at `acceleration` ends on the spot. */
export function closingSpeed(gap: number, topSpeed: number, acceleration: number): number {
  const size = Math.abs(gap);
  return Math.sign(gap) * Math.min(topSpeed, POSITION_GAIN * size, Math.sqrt(acceleration * size));
}

export function velocityTowards(goal: Point2, from: Point2, topSpeed: number, acceleration: number): Point2 {
  const [x, y] = [goal.x - from.x, goal.y - from.y];
  const gap = norm(x, y);
  const share = gap === 0 ? 0 : closingSpeed(gap, topSpeed, acceleration) / gap;
  return { x: x * share, y: y * share };
}

export function turnTowards(wanted: number, yaw: number, topRate: number): number {
  return clamp(HEADING_GAIN * wrapAngle(wanted - yaw), -topRate, topRate);
}
