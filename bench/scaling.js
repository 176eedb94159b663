// The processor time and peak memory of each reader and command, at ten times the usual size.
import { costOf } from "./scaling/cost-of.js";
import { SHAPES } from "./scaling/shapes.js";
import { figure, report } from "./measure.js";

/** A smaller cost is lost in how much two runs differ, so it is counted as this. */
const MEASURES = [
  { name: "processor time", key: "seconds", unit: "s", noise: 0.15 },
  { name: "peak memory", key: "mebibytes", unit: "MiB", noise: 16 },
];

for (const shape of SHAPES) {
  const { usual, least = 2 } = shape;
  const [start, small, large] = [least, usual, 10 * usual].map((size) => costOf(shape, size));
  for (const { name, key, unit, noise } of MEASURES) {
    const [over, under] = [large, small].map((cost) => Math.max(cost[key] - start[key], noise));
    report({
      name: `${shape.name}: ${name} of ${figure(10 * usual)} over that of ${figure(usual)}`,
      ratio: over / under,
      // Linear would be 10, and quadratic 100.
      atMost: 15,
      detail: `${figure(over)} ${unit} over ${figure(under)} ${unit}, beyond the ${figure(start[key])} ${unit} of starting`,
    });
  }
}
