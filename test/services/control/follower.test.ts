import fc from "fast-check";
import { distance, type Point3 } from "../../../src/basics/vectors.ts";
import { ramp } from "../../../src/services/control/approach.ts";
import { climbRate, findAim, pursue } from "../../../src/services/control/water/follower.ts";
import { hasArrived } from "../../../src/services/control/goal.ts";
import { StraightPlan } from "../../../src/services/control/water/straight-plan.ts";
import { ProgressCheck } from "../../../src/services/control/progress.ts";
import { zeroAxes } from "../../../src/vehicle/hydrodynamics.ts";
import { bluerov2Base as base } from "../../../src/vehicle/profiles/bluerov2-base.ts";
import { bluerov2 as sim } from "../../../src/vehicle/profiles/bluerov2.ts";

const at = (x: number, y: number, z: number): Point3 => ({ x, y, z });
const near = (values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 5.7));

function planOf(start: Point3, goal: Point3, verticalFirst = false): StraightPlan {
  const plan = new StraightPlan({ planSpacing: 0.1, verticalFirst });
  plan.replan(start, goal);
  return plan;
}

const pointsOf = (plan: StraightPlan): Point3[] =>
  Array.from({ length: plan.length }, (_, index) => plan.pointAt(index, at(0, 0, 0)));

const coordinate = fc.integer({ min: -300, max: 300 }).map((centimetres) => centimetres / 100);
const places = fc.record({ x: coordinate, y: coordinate, z: coordinate });
const QUICK = { seed: 1, numRuns: 300 };

describe("a plan", () => {
  it.each([
    { start: at(0, 0, -7), goal: at(20, -13, -7), verticalFirst: false, length: 239 },
    { start: at(0, 0, -0.2), goal: at(0, 0, -7), verticalFirst: false, length: 69 },
    { start: at(0, 0, 0), goal: at(3, 4, -2), verticalFirst: false, length: 54 },
    { start: at(0, 0, 0), goal: at(3, 4, -2), verticalFirst: true, length: 71 },
    { start: at(0, 0, 0), goal: at(0.05, 0, 0), verticalFirst: false, length: 1 },
    { start: at(0, 0, 0), goal: at(0.3, 0, 0), verticalFirst: false, length: 4 },
  ])("from $start to $goal has $length points", ({ start, goal, verticalFirst, length }) => {
    expect(planOf(start, goal, verticalFirst)).toHaveLength(length);
  });

  it("spreads its points evenly", () => {
    const second = planOf(at(0, 0, -7), at(20, -13, -7)).pointAt(1, at(0, 0, 0));
    expect(Object.values(second)).toEqual(near([0.084034, -0.054622, -7]));
  });

  it("ends at the goal, in short steps, with no point twice", () => {
    fc.assert(
      fc.property(places, places, fc.boolean(), (start, goal, verticalFirst) => {
        const plan = planOf(start, goal, verticalFirst);
        const points = pointsOf(plan);
        const steps = points.slice(1).map((point, i) => distance(point, points[i] as Point3));
        expect(points.at(-1)).toEqual(goal);
        expect(steps.every((step) => step > 0.0999 && step < Math.min(0.3, plan.longestStep + 1e-9))).toBe(
          true,
        );
      }),
      QUICK,
    );
  });
});

describe("the follower", () => {
  function aimOf(plan: StraightPlan, position: Point3): Point3 {
    const aim = at(0, 0, 0);
    findAim(plan, position, 1, aim);
    return aim;
  }

  it("aims a lookahead along the plan", () => {
    expect(Object.values(aimOf(planOf(at(0, 0, 0), at(5, 0, 0)), at(2.03, 0.3, 0)))).toEqual(near([3, 0, 0]));
  });

  it("aims where a walk over every point would", () => {
    fc.assert(
      fc.property(places, places, places, fc.boolean(), (start, goal, offset, verticalFirst) => {
        const position = at(start.x + offset.x / 3, start.y + offset.y / 3, start.z + offset.z / 3);
        const plan = planOf(start, goal, verticalFirst);
        const points = pointsOf(plan);
        const ranges = points.map((point) => distance(point, position));
        const turn = ranges.findIndex((range, i) => range >= (ranges[i - 1] ?? Infinity));
        const index = ranges.findIndex((range, i) => turn >= 0 && i >= turn && range > 1);
        expect(aimOf(plan, position)).toEqual(points.at(index));
      }),
      QUICK,
    );
  });

  it.each([
    { profile: base, aim: at(1, 0.2, -0.5), expected: [0.4, -0.2, 0.153846] },
    { profile: base, aim: at(0.5, 0.9, 0), expected: [0.235556, 0, 0.4] },
    { profile: base, aim: at(0.15, 0, 0.05), expected: [0.34641, 0, 0] },
    { profile: base, aim: at(-1, 0, 0), expected: [0, 0, -0.4] },
    { profile: sim, aim: at(1, 0.2, -0.3), expected: [0.4, -0.244949, 0.25] },
  ])("of $profile.name asks for $expected to reach $aim", ({ profile: { navigation }, aim, expected }) => {
    const command = zeroAxes();
    pursue(aim.x, aim.y, navigation, command);
    const up = climbRate(aim.z, navigation.up, navigation.deadband);
    expect([command.forward, up, command.yaw]).toEqual(near(expected));
  });

  it("gathers speed from rest one tick's acceleration at a time", () => {
    const { forward, up, yaw } = base.navigation;
    const first = [
      ramp(0, 0.4, forward.acceleration),
      ramp(0, -0.2, up.acceleration),
      ramp(0, 0.153846, yaw.acceleration),
    ];
    expect(first).toEqual(near([0.02, -0.01, 0.02]));
  });
});

it.each([
  { moved: 0.5, time: 9.95, stalled: false },
  { moved: 0.5, time: 10, stalled: true },
  { moved: 0.51, time: 10, stalled: false },
])("a move of $moved m in $time s: stalled is $stalled", ({ moved, time, stalled }) => {
  const check = new ProgressCheck(0.5, 10);
  check.update(at(0, 0, 0), 100);
  check.update(at(0, 0, -moved), 105);
  expect(check.isStalled(100 + time)).toBe(stalled);
});

it.each([
  { position: at(0.8, 0, 0.5), arrived: true },
  { position: at(0.6, 0.6, 0), arrived: false },
  { position: at(0, 0, -0.51), arrived: false },
])("at $position from the goal: arrived is $arrived", ({ position, arrived }) => {
  expect(hasArrived(position, at(0, 0, 0), sim.navigation)).toBe(arrived);
});
