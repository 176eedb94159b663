import fc from "fast-check";
import { Costmap, defineLayer } from "../../../src/index.ts";
import { DEMO, mapOf } from "./fixtures.ts";

const [WIDTH, HEIGHT] = [40, 30];
const metres = (from: number, to: number) =>
  fc.integer({ min: Math.round(from * 100), max: Math.round(to * 100) }).map((each) => each / 100);
const pose = fc.record({ x: metres(-0.2, 2.2), y: metres(-0.2, 1.7), yaw: metres(-3, 3) });
const maps = fc
  .array(fc.tuple(fc.nat(WIDTH * HEIGHT - 1), fc.constantFrom(100, 100, -1)), { maxLength: 60, size: "max" })
  .map((cells) => {
    const map = mapOf(WIDTH, Array(WIDTH * HEIGHT).fill(0));
    for (const [index, value] of cells) map.data[index] = value;
    return map;
  });

it("inflation equals a search for the nearest obstacle", () => {
  fc.assert(
    fc.property(maps, fc.nat(25), (map, reach) => {
      const layers = [
        { type: "static", trackUnknownSpace: false },
        { type: "inflation", inflationRadius: reach * 0.05, costScalingFactor: 3 },
      ];
      const obstacles = [...map.data.keys()].filter((index) => map.data[index] === 100);
      const { floor, sqrt, min, exp } = Math;
      const expected = [...map.data.keys()].map((at) => {
        const cells = sqrt(
          min(
            ...obstacles.map(
              (other) =>
                ((other % WIDTH) - (at % WIDTH)) ** 2 + (floor(other / WIDTH) - floor(at / WIDTH)) ** 2,
            ),
          ),
        );
        if (cells === 0 || cells > reach) return cells === 0 ? 254 : 0;
        return cells * 0.05 <= 0.12 ? 253 : floor(252 * exp(-3 * (cells * 0.05 - 0.12)));
      });
      expect(new Costmap({ robotRadius: 0.11, layers }, { map }).grid.costs.join()).toBe(expected.join());
    }),
    { seed: 1, numRuns: 40 },
  );
});

describe("an update", () => {
  const restless = defineLayer({
    type: "restless",
    defaults: {},
    create: (_, { touch }) => ({ update: () => touch(), paint() {} }),
  });

  const stacks = fc.tuple(fc.nat(3), fc.boolean(), fc.boolean()).chain(([combinationMethod, one, other]) =>
    fc.shuffledSubarray(
      [
        { type: "static", useMaximum: true },
        { type: "obstacle", clearing: true, infIsValid: true, raytraceRange: 0.5 },
        { type: "inflation", inflationRadius: 0.2, inflateUnknown: one },
        { type: "inflation", name: "wider", inflationRadius: 0.3, inflateAroundUnknown: one && other },
        {
          type: "groundIntegrity",
          ...DEMO,
          detectionRadius: 0.12,
          averagingScaleLength: 0.1,
          useLethal: other,
          combinationMethod,
        },
      ],
      { minLength: 4 },
    ),
  );
  const layerName = fc.constantFrom("static", "obstacle", "inflation", "wider", "groundIntegrity");
  const step = fc.oneof(
    fc.tuple(pose, fc.array(metres(0, 1), { maxLength: 6 })).map(
      ([sensor, ranges]) =>
        (costmap: Costmap) =>
          costmap.addScan({ sensor, ranges, angleMin: 0, angleIncrement: 1, rangeMax: 0.9 }),
    ),
    fc.tuple(pose, fc.nat(40)).map(
      ([sensor, size]) =>
        (costmap: Costmap) =>
          costmap.addReading({ sensor, amplitude: size * 1e4 }),
    ),
    fc.tuple(layerName, fc.boolean()).map(
      ([name, enabled]) =>
        (costmap: Costmap) =>
          costmap.reconfigure(name, { enabled }),
    ),
    fc
      .nat(200)
      .map(
        (thresholdCentre) => (costmap: Costmap) =>
          costmap.reconfigure("groundIntegrity", { thresholdCentre }),
      ),
    metres(0, 0.4).map(
      (inflationRadius) => (costmap: Costmap) => costmap.reconfigure("inflation", { inflationRadius }),
    ),
    fc.tuple(layerName, fc.option(pose)).map(
      ([layer, at]) =>
        (costmap: Costmap) =>
          costmap.clear({ layer, within: at ? { ...at, radius: 0.5 } : undefined }),
    ),
  );
  const cycles = fc.array(
    fc.tuple(fc.array(step, { maxLength: 4 }), fc.option(pose, { nil: undefined, freq: 2 })),
    { minLength: 8, maxLength: 12 },
  );

  it("equals a full rebuild, and returns just the cells that changed", () => {
    fc.assert(
      fc.property(
        maps,
        stacks,
        fc.boolean(),
        fc.boolean(),
        cycles,
        (map, layers, trackUnknownSpace, rollingWindow, script) => {
          const settings = { width: 2, height: 1.5, robotRadius: 0.08, trackUnknownSpace, rollingWindow };
          const lazy = new Costmap({ ...settings, layers }, { map });
          const full = new Costmap(
            { ...settings, layers: [...layers, { type: "restless" }] },
            { map, layers: [restless] },
          );
          for (const [steps, robot] of script) {
            const { grid } = lazy;
            const before = grid.costs.slice();
            for (const each of steps) [lazy, full].forEach(each);
            const changed = lazy.update(robot);
            full.update(robot);
            expect(Buffer.compare(lazy.grid.costs, full.grid.costs)).toBe(0);

            const differing = [...before.keys()].filter(
              (index) => lazy.grid !== grid || before[index] !== grid.costs[index],
            );
            const columns = differing.map((index) => index % WIDTH);
            const rows = differing.map((index) => (index - (index % WIDTH)) / WIDTH);
            const bounds = {
              i0: Math.min(...columns),
              j0: rows[0],
              i1: Math.max(...columns) + 1,
              j1: rows.at(-1)! + 1,
            };
            expect(changed).toEqual(differing.length > 0 ? bounds : undefined);
          }
        },
      ),
      { seed: 1, numRuns: 80 },
    );
  });

  it("paints as many cells on a large map as on a small one", () => {
    const paintedOn = (side: number) => {
      let painted = 0;
      const counter = defineLayer({
        type: "counter",
        defaults: {},
        create: () => ({ paint: (_, { i0, j0, i1, j1 }) => void (painted += (i1 - i0) * (j1 - j0)) }),
      });
      const layers = [{ type: "counter" }, { type: "groundIntegrity" }, { type: "inflation" }];
      const costmap = new Costmap({ width: side, height: side, layers }, { layers: [counter] });
      painted = 0;
      for (const at of [2, side - 2])
        costmap.addReading({ sensor: { x: at, y: at, yaw: 0 }, amplitude: 500 });
      costmap.update();
      return painted;
    };
    // Each of two cells spreads by 11 cells, and that needs 11 more.
    expect([paintedOn(8), paintedOn(24)]).toEqual([2 * 45 ** 2, 2 * 45 ** 2]);
  });
});
