import { columnOf } from "../../../src/basics/occupancy.ts";
import { Costmap, type CostmapSettings } from "../../../src/index.ts";
import { checkCostmap } from "../../../src/services/costmap/check-settings.ts";
import { cell, cellsWith, DEMO, flat, mapOf, ray, read } from "./fixtures.ts";

describe("the grid", () => {
  it("rounds a length that is a whole number of cells", () => expect(columnOf(mapOf(1, [0]), 0.15)).toBe(3));

  it.each([
    [0, 0],
    [1, 1],
    [98, 38],
    [126, 49],
    [252, 98],
    [253, 99],
    [254, 100],
    [255, -1],
  ])("exports %d as %d", (cost, occupancy) => {
    const costmap = new Costmap(
      { width: 0.05, height: 0.05, layers: [{ type: "flat", options: { cost } }] },
      { layers: [flat] },
    );
    expect([...costmap.toOccupancy().data]).toEqual([occupancy]);
  });
});

describe("the static layer", () => {
  const map = mapOf(5, [100, 99, 67, 0, -1]);

  it.each([
    [{}, [254, 0, 0, 0, 255]],
    [{ trinaryCostmap: false }, [254, 251, 170, 0, 255]],
    [{ trackUnknownSpace: false, lethalCostThreshold: 67 }, [254, 254, 254, 0, 0]],
    [{ lethalCostThreshold: 500, unknownCostValue: 255 }, [254, 0, 0, 0, 255]],
    [{ useMaximum: true }, [254, 40, 40, 40, 40]],
  ])("with %j gives %j", (layer, costs) => {
    const layers = [
      { type: "flat", options: { cost: 40 } },
      { type: "static", ...layer },
    ];
    expect([...new Costmap({ layers }, { map, layers: [flat] }).grid.costs]).toEqual(costs);
  });

  it("shows through a rolling window of other cells", () => {
    const costmap = new Costmap(
      { rollingWindow: true, width: 0.2, height: 0.025, resolution: 0.025, layers: [{ type: "static" }] },
      { map },
    );
    costmap.update({ x: 0.05, y: 0.0125, yaw: 0 });
    expect([...costmap.grid.costs]).toEqual([0, 0, 254, 254, 0, 0, 0, 0]);
  });
});

describe("the obstacle layer", () => {
  function sense(layer: object, ...scans: Parameters<Costmap["addScan"]>[0][]) {
    const costmap = new Costmap({
      width: 5,
      height: 0.5,
      trackUnknownSpace: true,
      robotRadius: 0.05,
      layers: [{ type: "obstacle", clearing: true, ...layer }],
    });
    for (const scan of scans) costmap.addScan(scan);
    costmap.update();
    return costmap;
  }

  it("clears along a Bresenham line, and marks its end", () => {
    const { grid } = sense({}, ray(0.05 * Math.hypot(5, 2), cell(0, 0, Math.atan2(2, 5))));
    expect(cellsWith(grid, 0)).toEqual([
      [0, 0],
      [1, 0],
      [2, 1],
      [3, 1],
      [4, 2],
    ]);
    expect(cellsWith(grid, 254)).toEqual([[5, 2]]);
  });

  it.each([
    { when: "clearing is off", layer: { clearing: false }, scan: ray(1), free: 0, marked: 1 },
    { when: "marking is off", layer: { marking: false }, scan: ray(1), free: 21, marked: 0 },
    { when: "the point is at the obstacle range", scan: ray(2.5), free: 51, marked: 0 },
    { when: "the point is past the raytrace range", scan: ray(3.5), free: 61, marked: 0 },
    { when: "the ray met nothing", scan: ray(Infinity), free: 0, marked: 0 },
    { when: "such a ray is valid", layer: { infIsValid: true }, scan: ray(Infinity), free: 61, marked: 0 },
    { when: "the range is no number", layer: { infIsValid: true }, scan: ray(NaN), free: 0, marked: 0 },
    { when: "the point is too high", scan: ray(1, cell(0, 0), 2.1), free: 0, marked: 0 },
    { when: "the sensor is off the map", scan: ray(1, cell(-1, 0)), free: 0, marked: 1 },
    { when: "the ray leaves the map", scan: ray(1, cell(2, 1, Math.PI)), free: 3, marked: 0 },
    { when: "its method is 99", layer: { combinationMethod: 99 }, scan: ray(1), free: 0, marked: 0 },
  ])("frees $free cells and marks $marked when $when", ({ layer = {}, scan, free, marked }) => {
    const { grid } = sense(layer, scan);
    expect([cellsWith(grid, 0).length, cellsWith(grid, 254).length]).toEqual([free, marked]);
  });

  it("uses the newest scan, and older ones only while they persist", () => {
    const scans = [0, 1, 2].map((time) => ({ ...ray(0.5 * (time + 1)), time }));
    expect(cellsWith(sense({}, ...scans).grid, 254)).toEqual([[30, 0]]);
    expect(cellsWith(sense({ observationPersistence: 1 }, ...scans).grid, 254)).toEqual([
      [20, 0],
      [30, 0],
    ]);
  });

  it("forgets what is under the robot, within a distance, or all", () => {
    const costmap = sense({ clearing: false, observationPersistence: 1 }, ray(0.5), ray(1), ray(2));
    const left = [undefined, { within: { ...cell(0, 0), radius: 1 } }, {}].map((clearing) => {
      if (clearing) costmap.clear(clearing);
      costmap.update(cell(11, 0));
      return cellsWith(costmap.grid, 254).map(([i]) => i);
    });
    expect(left).toEqual([[20, 40], [40], []]);
  });
});

describe("the inflation layer", () => {
  function inflated(layer: object, background = 0, corner = 100) {
    const map = mapOf(13, [corner, ...Array(168).fill(background)]);
    return new Costmap(
      { robotRadius: 0.21, layers: [{ type: "static" }, { type: "inflation", ...layer }] },
      { map },
    ).grid.costs;
  }
  const sampled = (costs: Uint8Array) => [0, 4, 5, 6, 8, 10, 11, 12, 4 * 13 + 4].map((index) => costs[index]);

  it("falls off with the distance past the inscribed radius", () => {
    expect(sampled(inflated({}))).toEqual([254, 253, 186, 113, 41, 15, 9, 0, 134]);
    expect(sampled(inflated({ costScalingFactor: 3 }))).toEqual([254, 253, 230, 198, 146, 108, 93, 0, 208]);
  });

  it("spreads into and from unknown cells only when told", () => {
    expect(sampled(inflated({}, -1))).toEqual([254, 253, 255, 255, 255, 255, 255, 255, 255]);
    expect(sampled(inflated({ inflateUnknown: true }, -1))).toEqual([
      254, 253, 186, 113, 41, 15, 9, 255, 134,
    ]);
    expect(inflated({}, 0, -1)[5]).toBe(0);
    expect(inflated({ inflateAroundUnknown: true }, 0, -1)[5]).toBe(186);
  });

  it("takes the inscribed radius from the padded footprint", () => {
    const { body } = new Costmap({
      width: 1,
      height: 1,
      footprint: [
        [0.39, 0.29],
        [-0.39, 0.29],
        [-0.39, -0.29],
        [0.39, -0.29],
      ],
    });
    expect([body.inscribedRadius, body.circumscribedRadius]).toEqual([
      expect.closeTo(0.3),
      expect.closeTo(0.5),
    ]);
  });

  it("inflates only lethal ground that comes before it", () => {
    const neighbourOf = (useLethal: boolean, first: boolean) => {
      const layers = [{ type: "groundIntegrity", ...DEMO, useLethal }, { type: "inflation" }];
      const costmap = new Costmap({ width: 1, height: 1, layers: first ? layers : layers.reverse() });
      read(costmap, 250000);
      return costmap.grid.costs[1];
    };
    expect([neighbourOf(true, true), neighbourOf(true, false), neighbourOf(false, true)]).toEqual([
      253, 0, 0,
    ]);
  });
});

describe("the check of settings", () => {
  const ground = (layer: object) => ({ layers: [{ type: "groundIntegrity", ...layer }] });

  it.each<[CostmapSettings, string]>([
    [ground({ thresholdCentre: 1000 }), "error out-of-range layers.0.thresholdCentre"],
    [ground({ thresholdVarianceScale: 2 }), "error out-of-range layers.0.thresholdVarianceScale"],
    [ground({ thresholdVariance: 0 }), "error out-of-range layers.0.thresholdVariance"],
    [ground({ combinationMethod: 4 }), "error out-of-range layers.0.combinationMethod"],
    [ground({ detectionRadius: -1 }), "error out-of-range layers.0.detectionRadius"],
    [ground({ averagingScaleLength: -1 }), "error out-of-range layers.0.averagingScaleLength"],
    [ground({ minimumWeight: -1 }), "error out-of-range layers.0.minimumWeight"],
    [ground({ inflationRadius: 1 }), "error unknown-key layers.0.inflationRadius"],
    [
      ground({
        detectionFootprint: [
          [0, 0],
          [1, 1],
        ],
      }),
      "warning layer-setting layers.0.detectionFootprint",
    ],
    [{ layers: [{ type: "flat", options: { cost: 256 } }] }, "error out-of-range layers.0.options.cost"],
    [{ layers: [{ type: "flat", options: { cost: "high" } }] }, "error wrong-type layers.0.options.cost"],
    [{ layers: [{ type: "voxel" }] }, "error bad-layer layers.0.type"],
    [{ layers: [{ type: "obstacle" }, { type: "obstacle" }] }, "error bad-layer layers.1.name"],
    [
      { layers: [{ type: "obstacle" }, { type: "static", trinaryCostmap: false }] },
      "warning layer-order layers.1.type",
    ],
    [
      { layers: [{ type: "obstacle" }, { type: "groundIntegrity", combinationMethod: 1 }] },
      "warning layer-order layers.1.combinationMethod",
    ],
    [{ layers: [{ type: "static" }] }, "warning layer-setting layers.0.trinaryCostmap"],
    [
      { layers: [{ type: "inflation", inflationRadius: 0.4 }] },
      "warning layer-setting layers.0.inflationRadius",
    ],
    [
      { layers: [{ type: "inflation", inflationRadius: 1000 }] },
      "error out-of-range layers.0.inflationRadius",
    ],
    [{ width: 1e4, height: 1e4, layers: [] }, "error size-limit "],
    [{ resolution: 0 }, "error out-of-range resolution"],
  ])("finds in %j: %s", (settings, finding) => {
    const options = { layers: [flat], map: { ...mapOf(1, [0]), mode: "scale" as const } };
    expect(
      checkCostmap(settings, options).map(
        ({ severity, code, path }) => `${severity} ${code} ${path.join(".")}`,
      ),
    ).toEqual([finding]);
  });

  it("passes the defaults, and stops a costmap with an error from being made", () => {
    expect(checkCostmap({})).toEqual([]);
    expect(() => new Costmap(ground({ thresholdVariance: 0 }))).toThrow(
      "thresholdVariance must be other than 0",
    );
  });
});
