import fc from "fast-check";
import { clearance, crossesItself, squaredDistanceToSegment } from "../../src/basics/polygon.ts";
import { sweepLines } from "../../src/basics/sweep.ts";

const number = (min: number, max: number) =>
  fc.integer({ min: min * 100, max: max * 100 }).map((n) => n / 100);

/** Corners at even angles round the origin, so it is often concave. */
const star = fc.array(number(5, 100), { minLength: 3, maxLength: 12 }).map((radii) =>
  radii.map((radius, index) => {
    const angle = (2 * Math.PI * index) / radii.length;
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  }),
);

it("leaves no point of any polygon further than half the spacing from a line", () => {
  const points = fc.array(fc.record({ x: number(-60, 60), y: number(-60, 60) }), { minLength: 30 });
  fc.assert(
    fc.property(star, number(2, 60), number(-3, 3), points, (polygon, spacing, direction, samples) => {
      fc.pre(!crossesItself(polygon));
      const lines = sweepLines(polygon, spacing, direction);
      for (const point of [...polygon, ...samples.filter((each) => clearance(polygon, each) > 0)]) {
        const gaps = lines.map(({ start, end }) => Math.sqrt(squaredDistanceToSegment(point, start, end)));
        expect(Math.min(...gaps)).toBeLessThanOrEqual(spacing / 2 + 1e-3);
      }
    }),
    { seed: 7, numRuns: 300 },
  );
});

it("goes to and fro over a box, from its first corner", () => {
  const box = [
    [0, 0],
    [100, 0],
    [100, 40],
    [0, 40],
  ].map(([x, y]) => ({ x, y }));
  expect(sweepLines(box, 20, 0)).toEqual([
    { start: { x: 0, y: 10 }, end: { x: 100, y: 10 } },
    { start: { x: 100, y: 30 }, end: { x: 0, y: 30 } },
  ]);
});
