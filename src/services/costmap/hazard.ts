import { HIGHEST_PASSABLE, LETHAL } from "./costs.ts";
import type { GroundSettings, Scale } from "./settings.ts";

const EXPONENTS = new Map([
  ["nano", -9],
  ["micro", -6],
  ["milli", -3],
  ["unit", 0],
  ["kilo", 3],
  ["mega", 6],
  ["giga", 9],
]);

/** Undefined unless it is one of the named powers of ten. */
function exponentOf(scale: Scale): number | undefined {
  if (typeof scale === "string") return EXPONENTS.get(scale.toLowerCase());
  return [...EXPONENTS.values()].includes(scale) ? scale : undefined;
}

export function checkScale(scale: Scale): string | false {
  const choices = [...EXPONENTS].map(([name, exponent]): string => `${name} (${exponent})`);
  return exponentOf(scale) === undefined && `must be one of ${choices.join(", ")}`;
}

/** From 0 to 1, for a deviation in widths: flat near sound ground, and steep on both sides. */
export function hazardOf(deviation: number): number {
  const square = deviation * deviation;
  return 1 - Math.exp(-0.5 * square * square);
}

/** Within this many widths of sound ground, the curve rounds to no cost. */
const FLAT = 0.32;

/** The cost of a cell by its average amplitude. */
export function costCurve(settings: Required<GroundSettings>): (average: number) => number {
  const centre = settings.thresholdCentre * 10 ** (exponentOf(settings.thresholdCentreScale) ?? 0);
  const width = settings.thresholdVariance * 10 ** (exponentOf(settings.thresholdVarianceScale) ?? 0);
  const top = settings.useLethal ? LETHAL : HIGHEST_PASSABLE;
  return (average): number => {
    const deviation = (average - centre) / width;
    if (Math.abs(deviation) < FLAT) return 0;
    const cost = top * hazardOf(deviation);
    return cost >= top - 0.5 ? top : Math.max(0, Math.floor(cost - 0.5));
  };
}
