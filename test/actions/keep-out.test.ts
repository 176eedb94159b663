import { rpmForSpeed } from "../../src/vehicle/hydrodynamics.ts";
import { bluerov2 } from "../../src/vehicle/profiles/bluerov2.ts";
import {
  DIVE,
  endingOf,
  eventsOf,
  expectSafeAtSurface,
  fly,
  gap,
  stepsNamed,
  type Situation,
} from "../support/missions.ts";

const box = (west: number, south: number, east: number, north: number) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
const limits = { keepOut: [box(8, -4, 12, 4)] };
/** It cuts the fenced water in two. */
const walled = { fence: box(-10, -10, 30, 10), keepOut: [box(8, -20, 12, 20)] };
const clearanceOf = ({ vehicles }: ReturnType<typeof fly>) =>
  vehicles[0].margins.find(({ limit }) => limit === "fence")!.closest;

describe("a keep-out area", () => {
  it("stops a leaf that steers through it at its edge", () => {
    const report = fly("action [Steer, 20, 0, -5]", { settings: { limits } });
    expect(endingOf(report)).toBe("failure: no-progress");
    expect(Math.abs(clearanceOf(report))).toBeLessThan(0.25);
    expectSafeAtSurface(report);
  });

  it("trips the fence failsafe, and is a violation, when a current carries the vehicle in", () => {
    const settings = {
      world: { seafloorDepth: 8, current: [1.2, 0] },
      limits: { keepOut: [box(20, -40, 90, 40)] },
      failsafes: { fence: "surface" },
    };
    const report = fly(`${DIVE} action [Linger]`, { settings });
    expect(endingOf(report)).toBe("aborted: fence");
    expect(report.cause?.message).toContain("keep-out area 1");
    expect(report.violations).toMatchObject([{ code: "fence", message: "It entered keep-out area 1." }]);
  });

  it("is passed round on the way home", () => {
    const report = fly(`${DIVE} action [FollowWaypoints, [[10, 9], [20, 0]]] action [ReturnHome]`, {
      settings: { limits },
    });
    expect(endingOf(report)).toBe("success");
    expect(clearanceOf(report)).toBeGreaterThan(0);
    expect(gap(report.vehicles[0].position, [0, 0])).toBeLessThan(1.5);
    expectSafeAtSurface(report);
  });

  it("fails a waypoint inside it that is worked out during the run", () => {
    const report = fly("action [$x := 10] action [GotoWaypoint, x=$x, y=0]", { settings: { limits } });
    expect(endingOf(report)).toBe("failure: inside-keep-out");
  });
});

describe("the shipped Navigate", () => {
  const navigate = (steps: string, situation: Situation) =>
    fly(steps, { ...situation, subtrees: 'import "sortie:navigate.mdsl"' });

  it("goes round a keep-out area to its goal", () => {
    const report = navigate(`${DIVE} branch [Navigate, goal={x: 20, y: 0, depth: 5}]`, {
      settings: { limits },
    });
    expect([endingOf(report), report.diagnostics]).toEqual(["success", []]);
    expect(gap(eventsOf(report, "waypoint").at(-1)!.position, [20, 0, -5])).toBeLessThan(1.5);
    expect(clearanceOf(report)).toBeGreaterThan(0);
    // The shortest way, by two corners, is 2·√80 + 4 ≈ 22 m; the dive and the ascent add 10 m.
    expect(report.vehicles[0].distance).toBeLessThan(40);
  });

  it("makes seven attempts at a goal that cannot be reached, 5 s apart", () => {
    const report = navigate("branch [Navigate, goal=[20, 0]]", { settings: { limits: walled } });
    const starts = stepsNamed(report, "PlanPath").map(({ start }) => start);
    expect(endingOf(report)).toBe("failure: no-path");
    expect(starts.slice(1).map((start, index) => Math.round(start - starts[index]))).toEqual([
      5, 5, 5, 5, 5, 5,
    ]);
  });

  it("cuts the wait short for a new goal", () => {
    const steps =
      "action [$goal := [20, 0]] parallel { branch [Navigate, goal=$goal] delay [2s] { action [$goal := [-4, 0]] } }";
    const report = navigate(`${DIVE} ${steps}`, { settings: { limits: walled } });
    const [first, second] = stepsNamed(report, "PlanPath");
    expect(endingOf(report)).toBe("success");
    expect(second.start - first.start).toBeCloseTo(2, 0);
    expect(gap(eventsOf(report, "waypoint").at(-1)!.position, [-4, 0])).toBeLessThan(1.5);
  });

  it("changes course for a new goal on the way", () => {
    const steps =
      "action [$goal := [0, 30]] parallel { branch [Navigate, goal=$goal] delay [10s] { action [$goal := [-6, 0]] } }";
    const report = navigate(`${DIVE} ${steps}`, {});
    expect(gap(eventsOf(report, "waypoint").at(-1)!.position, [-6, 0])).toBeLessThan(1.5);
    expect(report.vehicles[0].distance).toBeLessThan(30);
  });
});

it("keeps to a goal's rpm round the corners of a planned path, as it would to its speed", () => {
  const rpm = rpmForSpeed(bluerov2, 0.2);
  const flownAt = (pace: string) =>
    fly(`action [PlanPath, {x: 20, y: 0, ${pace}}, path=$path] action [FollowPath, $path]`, {
      settings: { limits },
    });
  const [byRpm, bySpeed] = [flownAt(`rpm: ${rpm}`), flownAt("speed: 0.2")];
  expect([endingOf(byRpm), Math.round(byRpm.seconds)]).toEqual(["success", Math.round(bySpeed.seconds)]);
});
