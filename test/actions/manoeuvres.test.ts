import { check, defineAction, type Report } from "../../src/index.ts";
import { endingOf, eventsOf, fly, gap, missionFile, stepsNamed } from "../support/missions.ts";

const READY: Record<string, string> = { quadrotor: "action [Takeoff, 10]" };
const KINDS = ["bluerov2", "torpedo", "rover", "quadrotor"];
const DEGREE = Math.PI / 180;

/** Runs `steps` beside a leaf that notes each pose. */
function trace(vehicle: string, steps: string) {
  const poses: { x: number; y: number; z: number; yaw: number }[] = [];
  const note = defineAction({
    name: "Note",
    description: "Notes the pose.",
    *run(_, context) {
      for (;;) {
        if (context.vehicle.position) poses.push({ ...context.vehicle.position });
        yield;
      }
    },
  });
  const report = fly(`${READY[vehicle] ?? ""} race { action [Note] sequence { ${steps} } }`, {
    settings: { vehicle, world: undefined, limits: { maxDuration: 400 } },
    nodes: [note],
  });
  return { report, poses };
}

function swept(angles: number[]) {
  const steps = angles.slice(1).map((angle, index) => angle - angles[index]);
  return steps.reduce((sum, step) => sum + Math.atan2(Math.sin(step), Math.cos(step)), 0) / DEGREE;
}

function secondsOf(report: Report, name: string, index = 0) {
  const { start, end } = stepsNamed(report, name)[index];
  return end - start;
}

function findingsOf(vehicle: string, steps: string, settings = {}) {
  return check(missionFile(steps, { settings: { vehicle, world: undefined, ...settings } })).diagnostics;
}

const codesOf = (...args: Parameters<typeof findingsOf>) =>
  findingsOf(...args).map(({ severity, code }) => `${severity} ${code}`);

const BOX = [
  [-20, -20],
  [50, -20],
  [50, 20],
  [-20, 20],
];

describe("Orbit", () => {
  it.each(
    KINDS.flatMap((kind) => [[kind, "clockwise", -540] as const, [kind, "anticlockwise", 540] as const]),
  )("takes %s one and a half times round, %s", (vehicle, direction, degrees) => {
    const { report, poses } = trace(
      vehicle,
      `action [Orbit, 30, 0, radius=10, turns=1.5, direction="${direction}"]`,
    );

    expect(endingOf(report)).toBe("success");
    expect(Math.abs(swept(poses.map(({ x, y }) => Math.atan2(y, x - 30))) - degrees)).toBeLessThan(10);
    const late = poses.slice(-poses.length / 3).map(({ x, y }) => Math.abs(Math.hypot(x - 30, y) - 10));
    expect(Math.max(...late)).toBeLessThan(0.7);
  });

  it.each(["bluerov2", "rover", "quadrotor"])("keeps %s to a small circle round where it is", (vehicle) => {
    const { report, poses } = trace(vehicle, "action [Orbit, radius=2, turns=2]");

    expect(endingOf(report)).toBe("success");
    const late = poses.slice(-poses.length / 3).map(({ x, y }) => Math.abs(Math.hypot(x, y) - 2));
    expect(Math.max(...late)).toBeLessThan(0.5);
  });

  it("holds its depth, and stops when it is halted", () => {
    const { poses } = trace(
      "bluerov2",
      "succeed { timeout [60s] { action [Orbit, radius=5, turns=9, depth=3] } } wait [15000]",
    );

    const [earlier, last] = [poses[poses.length - 100], poses[poses.length - 1]];
    expect(gap([earlier.x, earlier.y, -3], [last.x, last.y, last.z])).toBeLessThan(0.3);
  });

  it("stops a rover short of something on the circle", () => {
    const report = fly("action [Orbit, 10, 0, radius=5]", {
      settings: { vehicle: "rover", world: { obstacles: [{ at: [15, 0], radius: 0.5 }] } },
    });

    expect(endingOf(report)).toBe("failure: blocked");
    expect(report.violations).toEqual([]);
  });

  it.each([
    ["rover", "30, 0, radius=25", { fence: BOX }, ["error outside-fence"]],
    ["rover", "30, 0, radius=10", { keepOut: [{ x: 30, y: 0, radius: 5 }] }, []],
    ["rover", "30, 0, radius=10", { keepOut: [{ x: 40, y: 0, radius: 2 }] }, ["error inside-keep-out"]],
    ["rover", "30, 0, radius=10", { keepOut: [{ x: 10, y: 0, radius: 2 }] }, ["error leg-crosses-keep-out"]],
    ["torpedo", "30, 0, radius=3", {}, ["error out-of-range"]],
    // 628 m at 1 m/s.
    ["rover", "radius=10, turns=10", { maxDuration: 600 }, ["warning beyond-duration"]],
    ["rover", "radius=10, turns=10", { maxDuration: 700 }, []],
  ])("is checked on %s: %s within %j", (vehicle, args, limits, codes) => {
    expect(codesOf(vehicle, `action [Orbit, ${args}]`, { limits })).toEqual(codes);
  });
});

describe("TurnTo", () => {
  // Each starts facing east, and a yaw grows anticlockwise.
  it.each(
    ["bluerov2", "rover", "quadrotor"].flatMap((kind) => [
      [kind, "heading=0deg", 90] as const,
      [kind, 'heading=0deg, direction="clockwise"', -270] as const,
      [kind, "by=640deg", -640] as const,
      [kind, "by=-45deg", 45] as const,
    ]),
  )("turns %s, %s, and leaves it so", (vehicle, args, degrees) => {
    const { report, poses } = trace(vehicle, `wait [100] action [TurnTo, ${args}] wait [8000]`);

    expect(endingOf(report)).toBe("success");
    expect(Math.abs(swept(poses.map(({ yaw }) => yaw)) - degrees)).toBeLessThan(5);
  });

  it.each(["bluerov2", "rover", "quadrotor"])("turns %s at its rate beside a hold", (vehicle) => {
    const { report, poses } = trace(
      vehicle,
      "parallel { action [Hold, 30s, keepHeading=false] action [TurnTo, by=200deg, rate=10deg/s] }",
    );

    expect(endingOf(report)).toBe("success");
    expect(Math.abs(secondsOf(report, "TurnTo") - 20)).toBeLessThan(2);
    expect(Math.max(...poses.map(({ x, y }) => Math.hypot(x, y)))).toBeLessThan(0.8);
  });

  it("says why it cannot run beside a hold that keeps the heading", () => {
    expect(findingsOf("rover", "parallel { action [Hold, 5s] action [TurnTo, 0] }")).toMatchObject([
      { code: "axis-conflict", remedy: expect.stringContaining("keepHeading=false") as string },
    ]);
  });

  it.each([
    ["rover", "rate=1", "missing-argument"],
    ["rover", "heading=0, by=1", "wrong-arguments"],
    ["rover", 'by=-1, direction="clockwise"', "wrong-arguments"],
    ["rover", "heading=90", "out-of-range"],
    ["torpedo", "heading=0", "unsupported-leaf"],
  ])("is refused on %s with %s", (vehicle, args, code) => {
    expect(codesOf(vehicle, `action [TurnTo, ${args}]`)).toEqual([`error ${code}`]);
  });
});

describe("SetSpeed", () => {
  it.each([
    ["bluerov2", 0.2, 0.2],
    ["torpedo", 0.1, 0.6],
    ["rover", 50, 3],
    ["quadrotor", 2, 2],
  ])("on %s, %d m/s lasts, as %d m/s", (vehicle, asked, kept) => {
    const { report } = trace(
      vehicle,
      `action [SetSpeed, ${asked}] action [GotoWaypoint, ${10 * kept}, 0] action [GotoWaypoint, ${110 * kept}, 0]`,
    );

    expect(Math.abs(secondsOf(report, "GotoWaypoint", 1) - 100)).toBeLessThan(10);
    expect(report.diagnostics.some(({ code }) => code === "speed-limit")).toBe(asked !== kept);
  });

  it.each([
    ["bluerov2", "z=-6", "z=-2", 6 / 0.1, 4 / 0.2],
    ["quadrotor", "z=4", "z=8", 6 / 0.1, 4 / 0.2],
  ])("sets the descent and the climb of %s apart", (vehicle, down, up, sinking, rising) => {
    const { report } = trace(
      vehicle,
      `action [SetSpeed, descent=0.1] action [SetSpeed, climb=0.2]
       action [GotoWaypoint, 0, 0, ${down}, tolerance=0.3] action [GotoWaypoint, 0, 0, ${up}, tolerance=0.3]`,
    );

    expect(Math.abs(secondsOf(report, "GotoWaypoint", 0) - sinking)).toBeLessThan(6);
    expect(Math.abs(secondsOf(report, "GotoWaypoint", 1) - rising)).toBeLessThan(4);
  });

  it.each([
    ["bluerov2", 0.4, 0.2],
    ["rover", 1, 0.5],
    ["quadrotor", 5, 2.5],
  ])("slows a leg of %s that is under way, after WaitForDistance", (vehicle, cruise, slow) => {
    const { report } = trace(
      vehicle,
      `parallel { action [GotoWaypoint, ${60 * cruise}, 0]
         sequence { action [WaitForDistance, ${60 * cruise}, 0, ${30 * cruise}] action [SetSpeed, ${slow}] } }`,
    );

    expect(Math.abs(secondsOf(report, "WaitForDistance") - 30)).toBeLessThan(4);
    expect(Math.abs(secondsOf(report, "GotoWaypoint") - 90)).toBeLessThan(6);
  });

  it("does not slow a failsafe's return", () => {
    const report = fly("action [GotoWaypoint, 20, 0] action [SetSpeed, 0.05] action [Hold]", {
      settings: { vehicle: "rover", world: undefined },
      faults: ["operator@30"],
    });

    expect(endingOf(report)).toBe("aborted: operator-lost");
    expect(report.seconds).toBeLessThan(100);
  });

  it.each([
    ["", []],
    ["action [SetSpeed, 0.1]", ["warning beyond-duration"]],
    ["parallel { wait [10ms] action [SetSpeed, 0.1] }", ["warning beyond-duration"]],
    ["action [SetSpeed, 0.1] action [SetSpeed]", []],
  ])("counts in the estimate of 100 m in 10 min: %s", (steps, codes) => {
    expect(
      codesOf("rover", `${steps} action [GotoWaypoint, 100, 0]`, { limits: { maxDuration: 600 } }),
    ).toEqual(codes);
  });
});

describe("Land at a place", () => {
  it("flies there first", () => {
    const report = fly("action [Takeoff, 10] action [Land, 30, -10]", {
      settings: { vehicle: "quadrotor", world: undefined },
    });

    expect(endingOf(report)).toBe("success");
    expect(gap(report.vehicles[0].position, [30, -10, 0])).toBeLessThan(1);
  });

  it("is held against the fence", () => {
    expect(
      codesOf("quadrotor", "action [Takeoff, 10] action [Land, 90, 0]", { limits: { fence: BOX } }),
    ).toEqual(["error outside-fence"]);
  });

  it("fails on the ground elsewhere", () => {
    expect(
      endingOf(fly("action [Land, 30, 0]", { settings: { vehicle: "quadrotor", world: undefined } })),
    ).toBe("failure: not-airborne");
  });
});

it.each(KINDS)("%s loiters for a time, and then for ever", (vehicle) => {
  const { report, poses } = trace(
    vehicle,
    "action [Loiter, 10s, 15, 0] succeed { timeout [30s] { action [Loiter] } }",
  );

  expect(endingOf(report)).toBe("success");
  expect(secondsOf(report, "Loiter", 1)).toBeCloseTo(30, 0);
  expect(Math.abs(poses[poses.length - 1].x - 15)).toBeLessThan(vehicle === "torpedo" ? 13 : 1.5);
  expect(eventsOf(report, "failsafe")).toEqual([]);
});
