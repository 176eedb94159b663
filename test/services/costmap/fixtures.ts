import { Costmap, defineLayer, type CostmapSettings } from "../../../src/index.ts";
import type { LayerSettings } from "../../../src/services/costmap/settings.ts";

export const DEMO = {
  thresholdCentre: 70,
  thresholdCentreScale: 3,
  thresholdVariance: 90,
  thresholdVarianceScale: "kilo",
};

/** The centre of a cell of 0.05 m. */
export function cell(i: number, j: number, yaw = 0) {
  return { x: (i + 0.5) * 0.05, y: (j + 0.5) * 0.05, yaw };
}

export function groundMap(layer: Partial<LayerSettings> = {}, settings: CostmapSettings = {}) {
  return new Costmap({
    width: 3,
    height: 3,
    trackUnknownSpace: true,
    ...settings,
    layers: [{ type: "groundIntegrity", ...DEMO, ...layer }],
  });
}

export function read(costmap: Costmap, amplitude: number, sensor = cell(0, 0)) {
  costmap.addReading({ sensor, amplitude });
  return costmap.update();
}

export function mapOf(width: number, data: readonly number[], resolution = 0.05) {
  return {
    width,
    height: data.length / width,
    resolution,
    originX: 0,
    originY: 0,
    data: Int8Array.from(data),
    mode: "trinary" as const,
  };
}

export function ray(range: number, sensor = cell(0, 0), z = 0.2) {
  return { sensor: { ...sensor, z }, angleMin: 0, angleIncrement: 0, rangeMax: 4, ranges: [range] };
}

/** Paints one cost everywhere. */
export const flat = defineLayer({
  type: "flat",
  defaults: { cost: 0 },
  live: ["cost"],
  check: ({ cost }) => ({ cost: cost > 255 && "must be at most 255" }),
  create: (settings) => ({
    reconfigure: (changed) => (settings = changed),
    paint({ costs, width }, { i0, j0, i1, j1 }) {
      for (let j = j0; j < j1; j++) costs.fill(settings.cost, j * width + i0, j * width + i1);
    },
  }),
});

export function cellsWith({ costs, width }: Costmap["grid"], cost: number) {
  return [...costs.keys()]
    .filter((index) => costs[index] === cost)
    .map((index) => [index % width, Math.floor(index / width)]);
}
