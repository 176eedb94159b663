import fc from "fast-check";
import { SbplLattice } from "../../../src/services/planner/flat/sbpl-lattice.ts";
import { Planner } from "../../../src/services/planner/planner.ts";
import { OpenList } from "../../../src/services/planner/open-list.ts";
import { cfgOf, cfgText, leastCost, MOVES, mprimOf, mprimText, turned } from "./flat-fixtures.ts";

const primitives = mprimOf(mprimText());
const plannerOn = (rows: number[][], thresholds?: number[]) =>
  new Planner(new SbplLattice(cfgOf(cfgText(rows, thresholds)), primitives));
const at = (x: number, y: number, quarters = 0) => ({
  x: x / 2 + 0.25,
  y: y / 2 + 0.25,
  yaw: (quarters * Math.PI) / 2,
});
const field = (side: number, value: (x: number, y: number) => number = () => 0) =>
  Array.from({ length: side }, (_, y) => Array.from({ length: side }, (_, x) => value(x, y)));

const rough = plannerOn(field(70, (x, y) => (x * x + 7 * y * y + x * y) % 9));
const across = { start: at(1, 1), goal: at(68, 66, 2) };

describe("the search", () => {
  it.each([
    [20, 2, [20, 18, 16, 14, 12, 10, 8, 6, 4, 2, 1]],
    [3, 0.75, [3, 2.25, 1.5, 1]],
  ])("lowers epsilon from %d by %d", (initialEpsilon, epsilonSteps, expected) => {
    const { passes, expansions } = rough.plan({ ...across, initialEpsilon, epsilonSteps });

    expect(passes.map(({ epsilon }) => epsilon)).toEqual(expected);
    expect(passes.reduce((sum, pass) => sum + pass.expansions, 0)).toBe(expansions);
  });

  it("finds the same however it is sliced, and keeps to each slice's work", () => {
    const job = rough.start(across);
    let most = 0;
    while (!job.result) {
      const before = job.progress.work;
      job.advance(50);
      most = Math.max(most, job.progress.work - before);
    }

    expect(job.result).toEqual(rough.plan(across));
    expect(most).toBeLessThan(job.progress.work / 20);
  });

  it("gives the best path so far at an expansion limit, or says why it has none", () => {
    const first = rough.plan({ ...across, searchUntilFirstSolution: true });

    expect(first.passes).toHaveLength(1);
    expect(rough.plan({ ...across, maxExpansions: first.expansions })).toMatchObject({
      code: "FOUND_SOLUTION",
      reason: "expansion-limit",
      cost: first.cost,
    });
    expect(rough.plan({ ...across, maxExpansions: 5 })).toMatchObject({
      code: "NO_SOLUTION",
      reason: "expansion-limit",
      expansions: 5,
    });
  });

  it("stops on its clock, or when it is cancelled", () => {
    let now = 100;
    const request = { ...across, initialEpsilon: 1 };

    expect(rough.plan(request, { timeLimit: 2, clock: () => now++ }).reason).toBe("time-limit");
    expect(now).toBe(103);
    expect(rough.plan(request, { onProgress: () => false }).reason).toBe("cancelled");
    expect(rough.start(request).cancel()).toMatchObject({ code: "NO_SOLUTION", reason: "cancelled" });
  });

  it("tests the map, the start and the goal in turn, and says what is wrong", () => {
    const walled = plannerOn(field(12, (x) => (x >= 4 && x <= 7 ? 254 : 0)));

    expect(new Planner(undefined).plan(across).code).toBe("NO_MAP");
    expect(walled.plan({ start: at(-1, 0), goal: at(4, 0) })).toMatchObject({
      code: "START_INVALID",
      reason: "off-map",
    });
    expect(walled.plan({ start: at(NaN, 0), goal: at(0, 0) }).code).toBe("START_INVALID");
    expect(walled.plan({ start: at(0, 0), goal: at(4, 0) })).toMatchObject({
      code: "GOAL_INVALID",
      message: "The goal at (2.25, 0.25) is in an obstacle: cell (4, 0) has the value 254.",
    });
    expect(walled.plan({ start: at(0, 0), goal: at(9, 0) })).toMatchObject({
      code: "NO_SOLUTION",
      reason: "unreachable",
      expansions: 0,
    });
  });

  it("reports a broken map as an internal error", () => {
    const planner = plannerOn(field(4));
    planner.lattice!.successors = () => {
      throw new Error("broken");
    };

    expect(planner.plan({ start: at(0, 0), goal: at(2, 0) }).code).toBe("INTERNAL_ERROR");
  });

  it.each([{ initialEpsilon: 0.5 }, { epsilonSteps: 0 }, { initialEpsilon: NaN }])(
    "refuses %o",
    (setting) => {
      expect(() => rough.start({ ...across, ...setting })).toThrow(Object.keys(setting)[0]);
    },
  );

  it("plans within the start's own cell", () => {
    const open = plannerOn(field(4));

    expect(open.plan({ start: at(1, 1), goal: at(1, 1) })).toMatchObject({
      cost: 0,
      segments: [],
      path: [at(1, 1)],
    });
    expect(open.plan({ start: at(1, 1), goal: at(1, 1, 1) })).toMatchObject({
      cost: 1000,
      segments: [{ type: "pointTurn", speed: 0 }],
    });
    expect(open.plan({ start: at(1, 1), goal: at(0, 1) }).segments).toMatchObject([
      { type: "backward", speed: -1 },
    ]);
  });

  it("ends at the goal as given, if asked to", () => {
    const goal = { x: 0.85, y: 0.3, yaw: 0.1 };
    const { segments, path } = plannerOn(field(4)).plan({ start: at(0, 0), goal, removeGoalOffset: true });

    expect(segments.map(({ type }) => type)).toEqual(["forward", "pointTurn"]);
    expect(path[0]).toMatchObject(at(0, 0));
    expect(path.at(-1)).toEqual({ x: expect.closeTo(0.85), y: expect.closeTo(0.3), z: 0, yaw: 0.1 });
  });

  it("keeps every pass within epsilon of Dijkstra's cost, and off obstacles, on SBPL's lattice", () => {
    const side = 9;
    const row = fc.array(fc.constantFrom(0, 0, 0, 0, 0, 0, 1, 4, 30, 40, 90), {
      minLength: side,
      maxLength: side,
    });
    const state = fc.nat(side * side * 4 - 1);
    const split = (each: number) => [(each >> 2) % side, Math.floor((each >> 2) / side), each & 3] as const;
    let found = 0;
    fc.assert(
      fc.property(fc.array(row, { minLength: side, maxLength: side }), state, state, (rows, start, goal) => {
        for (const [x, y] of [split(start), split(goal)]) rows[y][x] = 0;
        const optimum = leastCost(start, goal, (from) => {
          const [x, y, heading] = split(from);
          return MOVES.flatMap(([ahead, left, turn, multiplier, between]) => {
            const cells = [[0, 0], ...between, [ahead, left]].map((cell) => turned(cell, heading));
            const values = cells.map(([dx, dy]) => rows[y + dy]?.[x + dx] ?? 255);
            if (Math.max(...values) >= 90 || values.at(-1)! >= 40) return [];
            const steps = cells
              .slice(1)
              .map(([dx, dy], index) => Math.hypot(dx - cells[index][0], dy - cells[index][1]));
            const seconds = Math.max(steps.reduce((a, b) => a + b) / 2, Math.abs(turn) / 2);
            const [dx, dy] = cells.at(-1)!;
            const to = ((y + dy) * side + x + dx) * 4 + ((heading + turn) & 3);
            return [[to, Math.ceil(1000 * seconds) * multiplier * (1 + Math.max(...values))]];
          });
        });
        const planner = plannerOn(rows, [40, 90]);
        const ends = { start: at(...split(start)), goal: at(...split(goal)) };
        const { cost, passes, path, segments } = planner.plan({
          ...ends,
          initialEpsilon: 4,
          epsilonSteps: 1.25,
        });

        expect(cost).toBe(optimum);
        if (optimum === null) return;
        found++;
        expect(planner.costOf(segments)).toBe(optimum);
        for (const pass of passes) expect(pass.cost).toBeLessThanOrEqual(pass.epsilon * optimum);
        expect(passes.map((pass) => pass.cost)).toEqual(
          passes.map((pass) => pass.cost).sort((a, b) => b - a),
        );
        expect(path.filter(({ x, y }) => !(rows[Math.floor(2 * y)][Math.floor(2 * x)] < 90))).toEqual([]);
      }),
      { seed: 5, numRuns: 150 },
    );
    expect(found).toBeGreaterThan(100);
  });
});

describe("the open list", () => {
  it("gives up its keys in order, whether they fall in its ring or outside", () => {
    const key = fc.oneof(
      fc.nat(40),
      fc.nat(70_000),
      fc.nat(2 ** 31 - 1).map((each) => 8 * each),
    );
    fc.assert(
      fc.property(fc.array(fc.option(key, { freq: 2 }), { maxLength: 200, size: "max" }), (steps) => {
        const list = new OpenList();
        const held: number[] = [];
        const [taken, expected]: unknown[][] = [[], []];
        steps.forEach((step, index) => {
          if (step !== null) {
            list.push(step, index);
            held.push(step);
          } else if (held.length > 0) {
            const least = held.sort((a, b) => b - a).pop();
            taken.push([list.leastKey, steps[list.first]]);
            expected.push([least, least]);
            list.removeFirst();
          }
        });

        expect(taken).toEqual(expected);
        expect(list.size).toBe(held.length);
      }),
      { seed: 5 },
    );
  });
});
