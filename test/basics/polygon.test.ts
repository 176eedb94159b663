import fc from "fast-check";
import { Area } from "../../src/basics/area.ts";
import { clearance, crossesItself, segmentInside, type Polygon } from "../../src/basics/polygon.ts";
import { searchRoute } from "../../src/basics/route.ts";
import { horizontalDistance, type Point2 } from "../../src/basics/vectors.ts";

const points = (text: string): Point2[] =>
  text.split(" ").map((pair) => {
    const [x = NaN, y = NaN] = pair.split(",").map(Number);
    return { x, y };
  });
const point = (text: string): Point2 => points(text)[0] as Point2;

function routeThrough(area: Area, from: Point2, to: Point2, margin: number) {
  const search = searchRoute(area, from, to, margin);
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
  }
}

const routeInside = (fence: Polygon, from: Point2, to: Point2, margin: number) =>
  routeThrough(new Area(fence), from, to, margin) ?? [to];

/** Two arms, 10 m wide, either side of a notch that comes down to y = 10. */
const U = points("0,0 30,0 30,30 20,30 20,10 10,10 10,30 0,30");
const QUICK = { seed: 1, numRuns: 200 };

/** Corners at even angles and any radius: often concave, never crossed, and always around the origin. */
const stars = fc.array(fc.integer({ min: 2, max: 50 }), { minLength: 4, maxLength: 24 }).map((radii) =>
  radii.map((radius, i) => {
    const angle = (2 * Math.PI * i) / radii.length;
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  }),
);
const anywhere = fc.record({ x: fc.integer({ min: -50, max: 50 }), y: fc.integer({ min: -50, max: 50 }) });
const along = (a: Point2, b: Point2, share: number): Point2 => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});

function staysInside(polygon: Polygon, from: Point2, route: Point2[]): boolean {
  return route.every((to, i) => segmentInside(polygon, route[i - 1] ?? from, to));
}

describe("clearance", () => {
  it.each([
    { where: "in an arm", at: "4,20", expected: 4 },
    { where: "in the notch", at: "13,20", expected: -3 },
    { where: "level with two corners", at: "-2,10", expected: -2 },
    { where: "near a corner that juts in", at: "7,6", expected: 5 },
    { where: "off an outer corner", at: "33,-4", expected: -5 },
    { where: "on the edge", at: "15,0", expected: 0 },
  ])("is $expected $where, whichever way the corners run", ({ at, expected }) => {
    expect(clearance(U, point(at))).toBeCloseTo(expected);
    expect(clearance(U.toReversed(), point(at))).toBeCloseTo(expected);
  });

  it("changes no faster than the point moves", () => {
    fc.assert(
      fc.property(stars, anywhere, anywhere, (star, a, b) => {
        return Math.abs(clearance(star, a) - clearance(star, b)) <= horizontalDistance(a, b) + 1e-9;
      }),
      QUICK,
    );
  });
});

describe("a segment", () => {
  it.each([
    { that: "stays in one arm", ends: "5,5 5,25", inside: true },
    { that: "crosses the notch", ends: "5,20 25,20", inside: false },
    { that: "spans the notch from corner to corner", ends: "10,30 20,30", inside: false },
    { that: "runs along an edge", ends: "5,10 25,10", inside: true },
    { that: "touches a corner", ends: "5,15 15,5", inside: true },
    { that: "leaves through a corner", ends: "5,5 20,20", inside: false },
    { that: "ends outside", ends: "5,5 5,-1", inside: false },
    { that: "is a point inside", ends: "5,5 5,5", inside: true },
    { that: "is a point outside", ends: "15,15 15,15", inside: false },
  ])("that $that: inside is $inside", ({ ends, inside }) => {
    expect(segmentInside(U, ...(points(ends) as [Point2, Point2]))).toBe(inside);
  });

  it("is inside only if every point on it is", () => {
    fc.assert(
      fc.property(stars, anywhere, anywhere, (star, a, b) => {
        const least = Math.min(
          ...Array.from({ length: 201 }, (_, i) => clearance(star, along(a, b, i / 200))),
        );
        return segmentInside(star, a, b) ? least > -1e-5 : least < horizontalDistance(a, b) / 400 + 1e-5;
      }),
      QUICK,
    );
  });
});

describe("crossesItself", () => {
  it.each([
    { shape: "a triangle", corners: "0,0 4,0 0,3", crosses: false },
    { shape: "a ring that repeats its first corner", corners: "0,0 4,0 4,4 0,4 0,0", crosses: false },
    { shape: "a square with a corner in mid-edge", corners: "0,0 2,0 4,0 4,4 0,4", crosses: false },
    { shape: "a bow tie", corners: "0,0 4,4 4,0 0,4", crosses: true },
    { shape: "a corner resting on an edge", corners: "0,0 4,0 4,4 2,0 0,4", crosses: true },
    { shape: "three corners in a line", corners: "0,0 4,0 2,0", crosses: true },
  ])("is $crosses for $shape", ({ corners, crosses }) => {
    expect(crossesItself(points(corners))).toBe(crosses);
  });

  it("is false for any star", () => {
    fc.assert(
      fc.property(stars, (star) => !crossesItself(star)),
      QUICK,
    );
  });
});

describe("a route inside", () => {
  it.each([
    { when: "the straight line will do", from: "5,25", to: "5,5", route: "5,5" },
    { when: "the notch is in the way", from: "5,25", to: "25,25", route: "9,9 21,9 25,25" },
    { when: "one corner is in the way", from: "5,25", to: "25,5", route: "9,9 25,5" },
    { when: "it starts just outside", from: "-0.5,25", to: "25,25", route: "9,9 21,9 25,25" },
    { when: "the goal is outside", from: "5,25", to: "15,25", route: "15,25" },
  ])("is $route when $when", ({ from, to, route }) => {
    expect(routeInside(U, point(from), point(to), 1)).toEqual(points(route));
    expect(routeInside(U.toReversed(), point(from), point(to), 1)).toEqual(points(route));
  });

  it("gives the tip of a spike a berth", () => {
    const spiked = points("0,0 20,0 20,40 10.1,40 10,10 9.9,40 0,40");
    const from = point("9,35");
    const route = routeInside(spiked, from, point("11,35"), 1);
    const passed = route.flatMap((to, i) =>
      Array.from({ length: 200 }, (_, k) => along(route[i - 1] ?? from, to, k / 200)),
    );
    expect(Math.min(...passed.map((at) => horizontalDistance(at, point("10,10"))))).toBeGreaterThan(0.7);
  });

  it("gets through a passage narrower than the margin", () => {
    const pinched = points("0,0 30,0 30,30 20,30 20,0.4 10,0.4 10,30 0,30");
    const route = routeInside(pinched, point("5,25"), point("25,25"), 1);
    expect(staysInside(pinched, point("5,25"), route)).toBe(true);
  });

  it("winds through a comb of 200 corners", () => {
    const wall = (y: number, tip: number, shift: number): Point2[] =>
      Array.from({ length: 33 }, (_, i) => 10 * i + shift).flatMap((x) =>
        points(`${x},${y} ${x + 1},${tip} ${x + 2},${y}`),
      );
    const comb = [...wall(0, 15, 0), ...points("340,10"), ...wall(20, 5, 5).reverse(), ...points("-10,10")];
    const route = routeInside(comb, point("-5,10"), point("335,10"), 1);
    expect(staysInside(comb, point("-5,10"), route)).toBe(true);
  });

  it("joins any two points of a star", () => {
    fc.assert(
      fc.property(stars, fc.nat(), fc.nat(), (star, i, j) => {
        const near = (index: number): Point2 => along(point("0,0"), star[index % star.length] as Point2, 0.9);
        const route = routeInside(star, near(i), near(j), 1);
        expect(route.at(-1)).toEqual(near(j));
        expect(staysInside(star, near(i), route)).toBe(true);
      }),
      QUICK,
    );
  });
});

describe("keep-out areas", () => {
  const block = points("10,-5 20,-5 20,10 10,10");

  it.each([block, block.toReversed()].map((polygon) => [polygon]))(
    "are passed on the shorter side, a margin away",
    (polygon) => {
      expect(routeThrough(new Area(undefined, [polygon]), point("0,0"), point("30,0"), 1)).toEqual(
        points("9,-6 21,-6 30,0"),
      );
    },
  );

  it("leave no way when they cut the fence in two", () => {
    const area = new Area(points("-5,-3 35,-3 35,3 -5,3"), [block]);

    expect(routeThrough(area, point("0,0"), point("30,0"), 1)).toBeUndefined();
  });

  it("count towards the clearance, and are named by number", () => {
    const area = new Area(U, [points("1,1 2,1 2,2"), points("22,2 28,2 28,8 22,8")]);

    expect([area.clearance(point("25,4")), area.clearance(point("20,5"))]).toEqual([-2, 2]);
    expect(["25,4", "15,20", "15,5", "22,5"].map((each) => area.obstacleAt(point(each)))).toEqual([
      2,
      "fence",
      undefined,
      undefined,
    ]);
  });

  it("are never entered by a route", () => {
    fc.assert(
      fc.property(stars, fc.double({ min: 0, max: 6.28, noNaN: true }), (star, angle) => {
        const from = { x: 60 * Math.cos(angle), y: 60 * Math.sin(angle) };
        const route = [
          from,
          ...(routeThrough(new Area(undefined, [star]), from, { x: -from.x, y: -from.y }, 1) ?? []),
        ];

        expect(route.length).toBeGreaterThan(2);
        for (const [index, b] of route.slice(1).entries()) {
          const a = route[index];
          for (let share = 0; share <= 1; share += 0.02) {
            expect(
              clearance(star, { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share }),
            ).toBeLessThan(1e-5);
          }
        }
      }),
      { ...QUICK, numRuns: 50 },
    );
  });
});
