import { round } from "../basics/units.ts";
import type { Spread } from "./campaign-report.ts";

const Z_95 = 1.959964;

/** Wilson's interval, which unlike the usual one says something when the count is 0. */
export function intervalOf(count: number, runs: number): [low: number, high: number] {
  if (runs === 0) return [0, 1];
  const square = Z_95 ** 2;
  const middle = (count + square / 2) / (runs + square);
  const half = (Z_95 / (runs + square)) * Math.sqrt((count * (runs - count)) / runs + square / 4);
  return [round(Math.max(0, middle - half), 4), round(Math.min(1, middle + half), 4)];
}

/** By nearest rank, so that each figure is one that some run had. */
export function spreadOf(values: readonly number[]): Spread | undefined {
  if (values.length === 0) return undefined;
  const sorted = Float64Array.from(values).sort();
  const at = (percent: number): number =>
    sorted[Math.max(0, Math.ceil((percent * sorted.length) / 100) - 1)] ?? NaN;
  return { min: at(0), p5: at(5), median: at(50), p95: at(95), max: at(100) };
}
