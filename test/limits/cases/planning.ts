import assert from "node:assert/strict";
import { Costmap, GroundPlanner } from "../../../src/index.ts";
import { planTo } from "../../../src/services/navigation/plan-route.ts";
import { DEFAULT_PLANNER_SETTINGS } from "../../../src/services/planner/settings.ts";
import { Trip } from "../../../src/services/navigation/trip.ts";
import { rover } from "../../../src/vehicle/profiles/rover.ts";
import type { Cases } from "../child.ts";
import { endlessLattice } from "../lattices.ts";

const START = { x: 0, y: 0, z: 0, yaw: 0 };

export const CASES: Cases = {
  "Passes of one plan": async (limit) => {
    const planner = new GroundPlanner(new Costmap({ width: 6, height: 6, resolution: 0.3, layers: [] }));
    const [start, goal] = [2, 3].map((x) => ({ x, y: 2, yaw: 0 }));
    // From this epsilon down to 1 would be one pass more.
    const { passes } = await planner.plan({ start, goal, initialEpsilon: limit + 1, epsilonSteps: 1 });

    assert.deepEqual([passes.length, ...passes.slice(-2).map(({ epsilon }) => epsilon)], [limit, 3, 1]);
  },
  "Ticks of one search under way": (limit) => {
    const lattice = endlessLattice(1000, 2, { estimate: () => NaN, advance: (work) => work });
    const planning = planTo(lattice, DEFAULT_PLANNER_SETTINGS, START, { x: 5, y: 0, yaw: 0 }, [], 0);
    for (let tick = 0; tick < limit; tick++) assert.ok(!planning.next().done);

    assert.equal(planning.next().value?.reason, "time-limit");
  },
  "Plans in a row that get no nearer": (limit) => {
    // The rover gets out of one trap into another, on the other side of its goal.
    let plans = 0;
    const giving = <Value>(value: () => Value) =>
      function* () {
        yield;
        return value();
      };
    const trap = { reason: "collision", why: "it is trapped" };
    const lattice = {
      locate: (_: unknown, end: string) => (end === "start" ? trap : 0),
      escape: () => undefined,
    };
    const navigator = {
      profile: rover,
      orders: { planner: DEFAULT_PLANNER_SETTINGS },
      guard: { reach: 1 },
      surroundings: { grid: { costs: new Uint8Array() } },
      map: { refresh: giving(() => (plans++, lattice)), levelsAt: () => [] },
      locate: giving(() => ({ ...START, x: plans % 2 ? 5 : -5 })),
      manoeuvre: giving(() => undefined),
      obstacleTo: () => undefined,
      emit: () => undefined,
    };
    const trip = new Trip(navigator as never, { stop: giving(() => undefined) } as never, START, {}).run();
    let step = trip.next();
    while (!step.done) step = trip.next();

    assert.deepEqual([plans, step.value?.code], [limit, "no-progress"]);
  },
};
