import { check, defineAction, success } from "../../src/index.ts";
import { endingOf, eventsOf, fly, missionFile } from "../support/missions.ts";

const on = (vehicle: unknown) => ({ settings: { vehicle, world: undefined } });
const findingsOf = (steps: string, vehicle: unknown) =>
  check(missionFile(steps, on(vehicle))).diagnostics.map(({ code, message }) => `${code}: ${message}`);

describe("grippers and servos", () => {
  it.each(["bluerov2", "quadrotor", "rover"])("are worked on %s, and each use is an event", (vehicle) => {
    const report = fly(
      'action [Gripper, "grab"] action [SetServo, 9, 1900] action [Gripper, action="release", gripper=1]',
      on(vehicle),
    );

    expect(endingOf(report)).toBe("success");
    expect(report.events.filter(({ type }) => type === "gripper" || type === "servo")).toMatchObject([
      { type: "gripper", gripper: 1, action: "grab", result: "accepted" },
      { type: "servo", servo: 9, pulse: 1900, result: "accepted" },
      { type: "gripper", gripper: 1, action: "release", result: "accepted" },
    ]);
  });

  it.each([
    ["gripper", 'action [Gripper, "release"]'],
    ["servo", "action [SetServo, 9, 1900]"],
  ] as const)("a %s is not asked again when the link swallows the request", (type, step) => {
    const report = fly(`wait [5000] ${step}`, { faults: ["link@6.5+1"] });

    expect(endingOf(report)).toBe("failure: result-unknown");
    expect(report.cause?.message).toContain("The result is unknown");
    expect(eventsOf(report, type)).toMatchObject([{ result: "unknown" }]);
  });

  it("reports a use that was halted before its answer came", () => {
    const report = fly('wait [5000] timeout [0.5s] { action [Gripper, "grab"] }', { faults: ["link@6.5+1"] });

    expect(eventsOf(report, "gripper")).toMatchObject([{ result: "unknown" }]);
  });

  it("gives the vehicle's reason for one that is named only in the run", () => {
    const report = fly('action [$n := 1] action [$n += 1] action [Gripper, "grab", $n]');

    expect(endingOf(report)).toBe("failure: gripper-refused");
    expect(eventsOf(report, "gripper")).toMatchObject([{ gripper: 2, result: "refused" }]);
  });

  it.each([
    ['action [Gripper, "grab"]', "torpedo", /^unsupported-leaf: Gripper needs gripper/],
    ['action [Gripper, "grab", 2]', "rover", /^unsupported-leaf: rover has no gripper 2/],
    ["action [SetServo, 17, 1500]", "bluerov2", /^unsupported-leaf: bluerov2 has no servo 17/],
    ["action [SetServo, 9, 15]", "bluerov2", /^out-of-range/],
    ["action [Capture]", { extends: "rover", payload: { photoInterval: 0 } }, /needs shutter/],
  ])("check refuses %s on %j", (steps, vehicle, finding) => {
    expect(findingsOf(steps, vehicle)).toEqual([expect.stringMatching(finding)]);
  });

  it("refuses a user's leaf whose once is not true or false", () => {
    const drop = { name: "Drop", description: "Drops the weight.", run: () => success() };

    expect(defineAction({ ...drop, once: true })).toMatchObject({ once: true });
    expect(() => defineAction({ ...drop, once: "yes" as never })).toThrow("once to be true or false");
  });
});

describe("the camera", () => {
  it.each([
    ["bluerov2", ""],
    ["torpedo", ""],
    ["rover", ""],
    ["quadrotor", "action [Takeoff, 5]"],
  ])("of %s takes one picture when asked, and then one each 10 m", (vehicle, before) => {
    const report = fly(
      `${before} action [SetCameraMode, "survey"] action [Capture] wait [1000] action [SetTrigger, "distance", 10m]
       action [GotoWaypoint, x=36, y=0] action [SetTrigger, "manual"] action [GotoWaypoint, x=60, y=0]`,
      on(vehicle),
    );

    expect(endingOf(report)).toBe("success");
    // The one asked for, and those at 0, 10, 20 and 30 m.
    expect(report.vehicles[0].photos).toBe(5);
  });
});
