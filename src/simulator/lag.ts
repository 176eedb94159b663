import { TICK_SECONDS } from "../basics/time.ts";

/** Smaller figures are rounded to nothing: a long decay would reach denormal numbers, which are very slow. */
export const NEGLIGIBLE = 1e-12;

/** The share of the way to its command that something with this time constant goes in a tick. */
export function responseOf(lag: number): number {
  return 1 - Math.exp(-TICK_SECONDS / lag);
}

export function follow(value: number, wanted: number, response: number): number {
  return Math.abs(wanted - value) < NEGLIGIBLE ? wanted : value + (wanted - value) * response;
}
