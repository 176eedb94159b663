import { clamp } from "../basics/vectors.ts";

const NEUTRAL = 1500;
const SPAN = 400;

/** The pulse, in µs, for an effort from −1 to 1. It steps over the thruster's dead zone. */
export function effortToPwm(effort: number, deadZone: number, exponent = 1): number {
  const offset = deadZone + Math.round(Math.abs(effort) ** (1 / exponent) * (SPAN - deadZone));
  return NEUTRAL + clamp(Math.sign(effort) * offset, -SPAN, SPAN);
}

export function pwmToEffort(pwm: number, deadZone: number, exponent = 1): number {
  const beyond = Math.abs(pwm - NEUTRAL) - deadZone;
  return beyond <= 0 ? 0 : Math.sign(pwm - NEUTRAL) * (beyond / (SPAN - deadZone)) ** exponent;
}
