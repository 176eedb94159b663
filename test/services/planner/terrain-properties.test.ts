import fc from "fast-check";
import { generatePrimitives } from "../../../src/services/planner/primitives/generate.ts";
import type { Primitive } from "../../../src/services/planner/primitives/primitive.ts";
import { nodesOf, pose, sampled, terrainOf, wall } from "../../support/terrain.ts";

type Terrain = ReturnType<typeof terrainOf>;
type Point = [number, number];

const CELL = 0.3;
const SIDE = 21;
const cell = fc.integer({ min: 3, max: SIDE - 4 });
const end = fc.tuple(cell, cell, fc.integer({ min: 0, max: 7 }));
const scenes = fc.record({
  posts: fc.array(fc.tuple(cell, cell), { minLength: 2, maxLength: 7 }),
  mud: fc.tuple(cell, cell, fc.integer({ min: 0, max: 254 })),
  swell: fc.integer({ min: 0, max: 30 }),
  start: end,
  goal: end,
  robotSizeX: fc.constantFrom(0.4, 0.7, 1),
  slopeMetric: fc.constantFrom("NONE" as const, "MAX_SLOPE" as const),
  generateLateralMotions: fc.boolean(),
});

/** The area of the body within a cell, by clipping it to each of the cell's sides. */
function areaWithin(body: Point[], cellX: number, cellY: number) {
  for (const [axis, sign] of [
    [0, 1],
    [0, -1],
    [1, 1],
    [1, -1],
  ]) {
    const inside = (point: Point) => CELL / 2 - sign * (point[axis] - CELL * [cellX, cellY][axis]);
    body = body.flatMap((from, at, all): Point[] => {
      const to = all[(at + 1) % all.length];
      const share = inside(from) / (inside(from) - inside(to));
      const crossing: Point = [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
      return [
        ...(inside(from) >= 0 ? [from] : []),
        ...(inside(from) >= 0 !== inside(to) >= 0 ? [crossing] : []),
      ];
    });
  }
  return body.reduce((sum, [x, y], at) => sum + x * body.at(at - 1)![1] - y * body.at(at - 1)![0], 0) / 2;
}

const sweeps = new Map<string, Point[]>();

function sweepOf({ checkedPoses, startHeading, endHeading, end }: Primitive, length: number) {
  const key = [startHeading, endHeading, end.x, end.y, length].join();
  if (sweeps.has(key)) return sweeps.get(key)!;
  const cells = checkedPoses.flatMap(({ x, y, yaw }) => {
    const body = [
      [1, 1],
      [1, -1],
      [-1, -1],
      [-1, 1],
    ].map(([along, across]): Point => [
      x + (along * length * Math.cos(yaw) - across * 0.5 * Math.sin(yaw)) / 2,
      y + (along * length * Math.sin(yaw) + across * 0.5 * Math.cos(yaw)) / 2,
    ]);
    return Array.from({ length: 25 }, (_, at): Point => [
      Math.round(x / CELL) + (at % 5) - 2,
      Math.round(y / CELL) + Math.floor(at / 5) - 2,
    ]).filter(([cellX, cellY]) => areaWithin(body, cellX, cellY) > 1e-12);
  });
  sweeps.set(key, [...new Map(cells.map((each) => [each.join(), each])).values()]);
  return sweeps.get(key)!;
}

/** The lattice of a terrain with one level, by cells rather than links, with no shortcuts. */
function plainLattice({ map, settings }: Terrain) {
  const primitives = generatePrimitives(settings);
  const grid = Array.from({ length: SIDE + 1 }, (): ReturnType<typeof nodesOf> => []);
  for (const node of nodesOf(map)) grid[node.cellX][node.cellY] = node;

  function costOf(x: number, y: number, primitive: Primitive) {
    const line = primitive.cells.map((offset) => grid[x + offset.x]?.[y + offset.y]);
    if (line.some((node) => node?.type !== "TRAVERSABLE" || node.cost > 252)) return Infinity;
    const under = sweepOf(primitive, settings.robotSizeX).map(([dx, dy]) => grid[x + dx]?.[y + dy]);
    if (under.some((node) => node?.class !== "free" || node.cost === 254)) return Infinity;
    const slope = settings.slopeMetric === "NONE" ? 0 : Math.max(...line.map((node) => node.slope));
    const weight = 1 + (4 * Math.max(...line.map((node) => node.cost))) / 252;
    return Math.ceil(Math.floor(primitive.baseCost * (1 + slope) + 1e-6) * weight);
  }

  function optimum(start: number[], goal: number[]) {
    const stateOf = ([x, y, heading]: number[]) => (x * SIDE + y) * 8 + heading;
    const open = new Map([[stateOf(start), 0]]);
    const done = new Set<number>();
    while (open.size > 0) {
      let [state, cost] = [-1, Infinity];
      open.forEach((each, key) => each < cost && ([state, cost] = [key, each]));
      if (state === stateOf(goal)) return cost;
      open.delete(state);
      done.add(state);
      const [x, y] = [Math.floor(state / 8 / SIDE), Math.floor(state / 8) % SIDE];
      for (const primitive of primitives[state % 8]) {
        const next = stateOf([x + primitive.end.x, y + primitive.end.y, primitive.endHeading]);
        const total = done.has(next) ? Infinity : cost + costOf(x, y, primitive);
        if (total < (open.get(next) ?? Infinity)) open.set(next, total);
      }
    }
    return Infinity;
  }

  return { primitives, costOf, optimum };
}

describe("on generated terrain", () => {
  it("each pass costs at most epsilon times the optimum, and no pose collides", () => {
    let paths = 0;
    fc.assert(
      fc.property(scenes, ({ posts, mud, swell, start, goal, ...changes }) => {
        const points = sampled(6, 6, (x, y) => {
          const z = (swell / 100) * Math.sin(0.7 * x) * Math.cos(0.5 * y);
          return posts.some(([i, j]) => i * 3 === Math.round(x * 10) && j * 3 === Math.round(y * 10))
            ? wall(z)
            : [z];
        });
        const terrain = terrainOf(points, {
          ...changes,
          numAngles: 8,
          numEndAngles: 4,
          initialEpsilon: 3,
          epsilonSteps: 0.75,
        });
        const grid = { width: 2, height: 3, resolution: CELL, costs: new Uint8Array(6).fill(mud[2]) };
        const corner = { originX: (mud[0] - 0.5) * CELL, originY: (mud[1] - 0.5) * CELL };
        terrain.map.applyCosts({ ...grid, ...corner }, { i0: 0, j0: 0, i1: 2, j1: 3 }, 0);
        const [from, to] = [start, goal].map(([x, y, heading]) =>
          pose(x * CELL, y * CELL, undefined, (heading * Math.PI) / 4),
        );
        const result = terrain.planner.plan({ start: from, goal: to });
        fc.pre(!result.code.endsWith("INVALID"));
        const plain = plainLattice(terrain);
        const best = plain.optimum(start, goal);

        expect(result.cost ?? Infinity).toBe(best);
        for (const { cost, epsilon } of result.passes) expect(cost).toBeLessThanOrEqual(epsilon * best);
        const hasty = terrain.planner.plan({ start: from, goal: to, searchUntilFirstSolution: true });
        for (const { segments, cost, found } of [result, hasty]) {
          const costs = segments.map(({ from, primitive, samples: [{ x, y }] }) =>
            plain.costOf(Math.round(x / CELL), Math.round(y / CELL), plain.primitives[from % 8][primitive]),
          );
          if (found) expect(costs.reduce((sum, each) => sum + each, 0)).toBe(cost);
        }
        if (result.found) paths++;
      }),
      { seed: 5, numRuns: 20 },
    );
    expect(paths).toBeGreaterThan(10);
  });
});
