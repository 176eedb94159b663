import fc from "fast-check";
import { buildSurfaceMap } from "../../src/basics/surface-map.ts";
import { cloudOf, sampled } from "../support/terrain.ts";

const mapOf = (points: number[][]) => buildSurfaceMap(cloudOf(points), 0.3, 0.1)!;

describe("a surface map", () => {
  it("cuts a cell's points into patches at each gap", () => {
    const map = mapOf([2.56, 0.04, 0.3, 0, 2.5, 0.12].map((z) => [0, 0, z]));

    expect(map.patchesAt(0, 0)).toEqual([
      { bottom: 0, top: 0.12, height: 0.06 },
      { bottom: 0.3, top: 0.3, height: 0.3 },
      { bottom: 2.5, top: 2.56, height: expect.closeTo(2.53, 9) },
    ]);
    expect(map.overlaps(0, 0, 0.31, 0.56)).toBe(false);
    expect(map.overlaps(0, 0, 0.25, 0.5)).toBe(true);
    expect(map.overlaps(0, 0, 0.3, 2.5)).toBe(false);
  });

  it("counts the points that are no place, and makes no map of none", () => {
    const bad = [
      [NaN, 0, 0],
      [0, Infinity, 0],
      [0, 0, -3.4e38],
    ];

    expect(mapOf([[1, 1, 1], ...bad])).toMatchObject({ skipped: 3, width: 2, height: 2 });
    expect(mapOf(bad)).toBeUndefined();
    expect(mapOf([])).toBeUndefined();
  });

  it.each([1e3, 1e6])("holds only one more cell for a stray point %d m away", (far) => {
    const map = mapOf([...sampled(3, 3), [far, far, 7]]);

    expect(map.columns.count).toBe(11 * 11 + 1);
    expect(map.patchesAt(map.cellX(far), map.cellY(far))).toEqual([{ bottom: 7, top: 7, height: 7 }]);
  });

  it("keeps UTM coordinates exact", () => {
    const map = mapOf(sampled(3, 3).map(([x, y]) => [x + 32_500_000.01, y + 6_500_000.02, 0]));

    expect(map.columns.count).toBe(11 * 11);
    expect(map.centreX(10)).toBeCloseTo(32_500_003.01, 6);
    expect(map.centreY(10)).toBeCloseTo(6_500_003.02, 6);
  });

  it("puts every point in a patch of its cell, whatever their order", () => {
    const coordinate = fc.integer({ min: -100, max: 100 }).map((centimetres) => centimetres / 100);
    fc.assert(
      fc.property(
        fc.array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 1, size: "medium" }),
        (points) => {
          const [map, reversed] = [mapOf(points), mapOf(points.toReversed())];
          for (const [x, y, z] of points) {
            const patches = map.patchesAt(map.cellX(x), map.cellY(y));
            expect(patches.filter(({ bottom, top }) => bottom <= z && z <= top)).toHaveLength(1);
            expect(reversed.patchesAt(map.cellX(x), map.cellY(y))).toEqual(patches);
          }
        },
      ),
      { seed: 1, numRuns: 15 },
    );
  });
});
