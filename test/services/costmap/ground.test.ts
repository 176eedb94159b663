import { centreOf, indexAt } from "../../../src/basics/occupancy.ts";
import { Costmap } from "../../../src/index.ts";
import { hazardOf } from "../../../src/services/costmap/hazard.ts";
import { cell, cellsWith, DEMO, flat, groundMap, read } from "./fixtures.ts";

function costOf(amplitude: number, layer = {}) {
  const costmap = groundMap(layer, { width: 0.1, height: 0.1 });
  read(costmap, amplitude);
  return costmap.grid.costs[0];
}

function stateOf(costmap: Costmap, index = 0) {
  const { weights, averages, costs } = costmap.ground()!;
  return [weights[index], averages[index], costs[index]];
}

function near(...values: number[]) {
  return values.map((value) => expect.closeTo(value, 5));
}

describe("the cost of an amplitude", () => {
  it.each([
    [70000, 0, 0],
    [97000, 0.004042, 0],
    [100600, 0.006659, 1],
    [115000, 0.030767, 7],
    [160000, 0.393469, 98],
    [-20000, 0.393469, 98],
    [205000, 0.92044, 231],
    [238300, 0.997789, 250],
    [250000, 0.999665, 252],
  ])("%d is a hazard of %d and costs %d", (amplitude, hazard, cost) => {
    expect(hazardOf((amplitude - 70000) / 90000)).toBeCloseTo(hazard, 6);
    expect(costOf(amplitude)).toBe(cost);
  });

  it("reaches lethal with useLethal", () => {
    const costs = [97000, 160000, 205000, 238300, 250000].map((each) => costOf(each, { useLethal: true }));
    expect(costs).toEqual([0, 99, 233, 252, 254]);
  });

  it("has a centre of 1 and a width of 200 by default", () => {
    const unset = Object.fromEntries(Object.keys(DEMO).map((key) => [key, undefined]));
    expect([1, 101, 201, -199, 401].map((each) => costOf(each, unset))).toEqual([0, 7, 98, 98, 252]);
  });

  it.each([
    [100, "kilo"],
    [0.1, "mega"],
    [0.1, 6],
  ])("takes %d %s for 100000", (thresholdCentre, thresholdCentreScale) => {
    expect(
      [100000, 190000, 10000].map((each) => costOf(each, { thresholdCentre, thresholdCentreScale })),
    ).toEqual([0, 98, 98]);
  });

  it("ignores the sign of the width", () => expect(costOf(160000, { thresholdVariance: -90 })).toBe(98));
});

describe("readings", () => {
  const WEIGHED = { detectionRadius: 1, averagingScaleLength: 0.15 };

  function threeReadings(costmap: Costmap) {
    return [
      [250000, 6],
      [160000, 3],
      [70000, 0],
    ].map(([amplitude, column]) => {
      read(costmap, amplitude, cell(column, 0));
      return stateOf(costmap);
    });
  }

  it("weigh less with distance", () => {
    const costmap = groundMap(WEIGHED);
    read(costmap, 5);
    const { weights, averages } = costmap.ground()!;
    expect([0, 1, 3, 6].map((index) => weights[index])).toEqual(near(1, 0.945959, 0.606531, 0.135335));
    expect(weights[20] / 2.233631e-10).toBeCloseTo(1, 6);
    expect(averages[20]).toBe(5);
  });

  it("are averaged by weight", () => {
    expect(threeReadings(groundMap(WEIGHED))).toEqual([
      near(0.135335, 250000, 252),
      near(0.741866, 176418.297143, 156),
      near(1.741866, 115323.872756, 7),
    ]);
    expect(threeReadings(groundMap({ detectionRadius: 1 }))[2]).toEqual(near(3, 160000, 98));
  });

  it("stay hidden under the minimum weight, also after a change of thresholds", () => {
    const costmap = groundMap({ ...WEIGHED, minimumWeight: 1 });
    expect(threeReadings(costmap).map(([, , cost]) => cost)).toEqual([255, 255, 7]);
    costmap.reconfigure("groundIntegrity", { thresholdVariance: 45 });
    expect(stateOf(costmap, 15)[2]).toBe(255);
  });

  it("are priced again when the thresholds change", () => {
    const costmap = groundMap(WEIGHED);
    threeReadings(costmap);
    const costs = [{ thresholdVariance: 45 }, { thresholdCentre: 100 }].map((change) => {
      expect(costmap.reconfigure("groundIntegrity", change)).toBeUndefined();
      costmap.update();
      return costmap.grid.costs[0];
    });
    expect(costs).toEqual([100, 1]);
    expect(stateOf(costmap)).toEqual(near(1.741866, 115323.872756, 1));
  });

  it.each([
    [1, 30, 1257],
    [0.1, 30, 13],
    [0.02, 30, 1],
    [0, 30, 1],
    [0.1, 0, 6],
  ])("of radius %d at cell %d cover %d cells", (detectionRadius, at, cells) => {
    const costmap = groundMap({ detectionRadius });
    read(costmap, 160000, cell(at, at));
    expect(cellsWith(costmap.grid, 98)).toHaveLength(cells);
  });

  it("cover a concave footprint, with its edge, turned with the sensor", () => {
    const costmap = groundMap({
      detectionRadius: 1,
      detectionFootprint: [
        [0, 0],
        [0.1, 0],
        [0.1, 0.02],
        [0.02, 0.02],
        [0.02, 0.05],
        [0, 0.05],
      ],
    });
    read(costmap, 160000, cell(5, 5, Math.PI / 2));
    expect(cellsWith(costmap.grid, 98)).toEqual([
      [4, 5],
      [5, 5],
      [5, 6],
      [5, 7],
    ]);
  });

  it("skip a cell whose weight underflows", () => {
    const costmap = groundMap({ detectionRadius: 1, averagingScaleLength: 0.001 });
    read(costmap, 160000);
    expect(cellsWith(costmap.grid, 98)).toEqual([[0, 0]]);
  });

  it("are dropped one by one, and counted", () => {
    const costmap = groundMap({ detectionRadius: 0.1 });
    costmap.addReading({ sensor: undefined, amplitude: 1 });
    costmap.addReading({ sensor: cell(0, 0), amplitude: NaN });
    costmap.addReading({ sensor: cell(-9, 0), amplitude: 1 });
    read(costmap, 160000, cell(-1, 0));
    expect(costmap.ground()?.dropped).toBe(3);
    expect(stateOf(costmap)).toEqual([1, 160000, 98]);
  });

  it("are gathered while the layer is off", () => {
    const costmap = groundMap({ enabled: false });
    expect(read(costmap, 160000)).toBeUndefined();
    costmap.reconfigure("groundIntegrity", { enabled: true });
    expect(costmap.update()).toEqual({ i0: 0, j0: 0, i1: 1, j1: 1 });
    expect(costmap.grid.costs[0]).toBe(98);
  });

  it("are forgotten only when the layer is named", () => {
    const costmap = groundMap();
    read(costmap, 160000);
    costmap.clear();
    expect(costmap.update()).toBeUndefined();
    costmap.clear({ layer: "groundIntegrity" });
    costmap.update();
    expect([costmap.grid.costs[0], ...stateOf(costmap)]).toEqual([255, 0, 0, 255]);
  });
});

describe("a change of settings", () => {
  it.each([
    [{ thresholdCentre: 1000 }, "out-of-range"],
    [{ thresholdCentreScale: 2 }, "out-of-range"],
    [{ thresholdVariance: 0 }, "out-of-range"],
    [{ thresholdVariance: NaN }, "wrong-type"],
    [{ enabled: "no" }, "wrong-type"],
    [{ detectionRadius: 2 }, "bad-layer"],
    [{ treshold: 2 }, "unknown-key"],
  ])("is refused whole for %j", (change, code) => {
    const costmap = groundMap();
    read(costmap, 160000);
    expect(costmap.reconfigure("groundIntegrity", { useLethal: true, ...change })?.code).toBe(code);
    expect(costmap.update()).toBeUndefined();
    read(costmap, 160000);
    expect(costmap.grid.costs[0]).toBe(98);
  });
});

describe("combination", () => {
  it.each([
    [100, 98, [100, 98, 198, 100]],
    [200, 98, [200, 98, 252, 200]],
    [254, 7, [254, 7, 254, 254]],
    [253, 7, [253, 7, 253, 253]],
    [255, 98, [98, 98, 98, 255]],
    [255, 0, [0, 0, 0, 255]],
    [40, 255, [40, 40, 40, 40]],
  ])("of %d with %d gives %j, and does not pile up", (master, own, expected) => {
    const amplitude = { 0: 70000, 7: 115000, 98: 160000 }[own] ?? NaN;
    for (const methods of [
      [0, 1, 2, 3],
      ["maximum", "overwrite", "addition", "maximumKeepingUnknown"] as const,
    ]) {
      const results = methods.map((combinationMethod) => {
        const layers = [
          { type: "flat", options: { cost: master } },
          { type: "groundIntegrity", ...DEMO, combinationMethod },
        ];
        const costmap = new Costmap({ width: 0.1, height: 0.1, layers }, { layers: [flat] });
        read(costmap, amplitude);
        read(costmap, amplitude);
        return costmap.grid.costs[0];
      });
      expect(results).toEqual(expected);
    }
  });
});

describe("resizing", () => {
  it("keeps each cell where it is in the world", () => {
    const costmap = groundMap({}, { width: 12, height: 12, origin: [-6, -6] });
    read(costmap, 160000, { x: 1.23, y: -0.47, yaw: 0 });
    expect(indexAt(costmap.grid, 1.23, -0.47)).toBe(26544);
    expect(Object.values(centreOf(costmap.grid, 26544))).toEqual(near(1.225, -0.475));
    expect(cellsWith(costmap.grid, 98)).toEqual([[144, 110]]);
    costmap.resize({ width: 640, height: 320, resolution: 0.05, originX: -16, originY: -8 });
    expect(costmap.update()).toEqual({ i0: 0, j0: 0, i1: 640, j1: 320 });
    expect(cellsWith(costmap.grid, 98)).toEqual([[344, 150]]);
    expect(stateOf(costmap, 150 * 640 + 344)).toEqual([1, 160000, 98]);
  });

  it("merges going coarser, and copies going finer", () => {
    const costmap = groundMap();
    read(costmap, 100000);
    for (let time = 0; time < 3; time++) read(costmap, 200000, cell(1, 1));
    costmap.resize({ width: 30, height: 30, resolution: 0.1, originX: 0, originY: 0 });
    expect(stateOf(costmap)).toEqual(near(4, 175000, 151));
    costmap.resize({ width: 8, height: 8, resolution: 0.025, originX: 0, originY: 0 });
    expect(cellsWith(costmap.grid, 151)).toHaveLength(16);
    expect(stateOf(costmap, 27)).toEqual(near(4, 175000, 151));
  });

  it("moves a rolling window by whole cells, and loses what falls off", () => {
    const costmap = groundMap({}, { width: 1, height: 1, rollingWindow: true });
    read(costmap, 160000, cell(4, 4));
    expect(costmap.update({ x: 0.54, y: 0.46, yaw: 0 })).toBeUndefined();
    costmap.update({ x: 0.65, y: 0.41, yaw: 0 });
    expect([costmap.grid.originX, costmap.grid.originY]).toEqual(near(0.15, -0.05));
    expect(cellsWith(costmap.grid, 98)).toEqual([[1, 5]]);
    costmap.update({ x: 0.9, y: 0.5, yaw: 0 });
    costmap.update({ x: 0.5, y: 0.5, yaw: 0 });
    expect(cellsWith(costmap.grid, 98)).toEqual([]);
  });
});
