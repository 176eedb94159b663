import { scratch } from "../support/scratch.ts";
import { endingOf, failsafesOf } from "../support/missions.ts";
import { CRUISE, expectLandedAt, flyDrone, LAND, recordDrone, TAKEOFF } from "./support.ts";

const MISSION = `${CRUISE} ${LAND}`;

describe("a drone's responses", () => {
  // At 20 s it is about 60 m out, and the operator counts as lost 5 s later.
  it.each([
    { response: "return", x: 0, within: 0.6 },
    { response: "land", x: 85, within: 15 },
    { response: "abort", x: 85, within: 15 },
  ])("$response ends on the ground, disarmed", ({ response, x, within }) => {
    const report = flyDrone(MISSION, {
      faults: ["operator@20"],
      settings: { failsafes: { operatorLost: response } },
    });
    expect(endingOf(report)).toBe("aborted: operator-lost");
    expect(failsafesOf(report)).toEqual([`operatorLost: ${response}`]);
    expectLandedAt(report, x, 0, within);
  });

  it("return leaves a drone that is on the ground where it is", () => {
    const settings = { vehicle: "quadrotor-photographer" };
    const report = flyDrone(`${MISSION} action [Linger]`, { faults: ["operator@80"], settings });
    expect(endingOf(report)).toBe("aborted: operator-lost");
    expectLandedAt(report, 200, 0);
  });

  it("hold stops a take-off, which then goes on", () => {
    const faults = [{ kind: "pose" as const, time: 4, duration: 10 }];
    const flight = recordDrone(`action [Takeoff, 40] ${LAND}`, { faults });
    expect(flight.worst(8, 13, ({ speed }) => speed)).toBeLessThan(0.05);
    expect(flight.ending?.outcome).toBe("success");
  });

  it("turns back while the battery can still get it home with its reserve", () => {
    const vehicle = { extends: "quadrotor", battery: { charge: 0.5 } };
    const world = { wind: { velocity: [8, 0], gusts: 2 } };
    const report = flyDrone(`${TAKEOFF} action [Steer, 9000, 0, 40]`, { settings: { vehicle, world } });
    expect(endingOf(report)).toBe("aborted: low-battery");
    expectLandedAt(report, 0, 0);
    expect(report.vehicles[0].battery).toBeGreaterThanOrEqual(0.2);
    expect(report.vehicles[0].battery).toBeLessThan(0.3);
  });

  it("returns when it finds itself over maxAltitude", () => {
    const { ending, last } = recordDrone(MISSION, {
      settings: { limits: { maxAltitude: 20 } },
      change: ({ time }) => (time > 20 && time < 23 ? { altitude: 21 } : {}),
    });
    expect(ending?.cause?.code).toBe("max-altitude");
    expect([last.airborne, Math.hypot(last.x, last.y) < 0.6]).toEqual([false, true]);
  });

  it.each([
    ["ends", "", {}, "success"],
    ["fails", "action [Throw, 1s]", {}, "failure: threw"],
    ["aborts", "action [Abort]", {}, "aborted: tree-abort"],
    ["runs out of time", "action [Linger]", { maxDuration: 60 }, "timeout: max-duration"],
  ])("lands a drone whose tree %s in the air", (_, step, limits, ending) => {
    const report = flyDrone(`${CRUISE} ${step}`, { settings: { limits } });
    expect(endingOf(report)).toBe(ending);
    expectLandedAt(report, 200, 0, 1);
  });
});

describe("a drone's faults", () => {
  it.each([
    ["current@20", "success", 200],
    ["thruster@20", "success", 200],
    ["link@4+5s", "success", 200],
    ["link@20+5s", "success", 200],
    ["link@52+5s", "success", 200],
    ["pose@20+10s", "success", 200],
    ["gps@20+10s", "success", 200],
    ["battery@20", "aborted: low-battery", 0],
  ])("%s ends as %s", (fault, ending, x) => {
    const report = flyDrone(MISSION, { faults: [fault] });
    expect(endingOf(report)).toBe(ending);
    expectLandedAt(report, x, 0);
  });

  it.each([
    ["pose@20", "aborted: pose-lost"],
    ["gps@20", "aborted: pose-lost"],
    ["link@20", "aborted: link-lost"],
    ["link@20+60s", "aborted: link-lost"],
  ])("%s brings it down on its way, as %s", (fault, ending) => {
    const report = flyDrone(MISSION, { faults: [fault] });
    expect([endingOf(report), report.violations, report.vehicles[0].position[2]]).toEqual([ending, [], 0.1]);
  });

  it.each([4, 20, 52])("a pilot who takes over at %i s keeps it", (time) => {
    const report = flyDrone(MISSION, { faults: [`pilot@${time}`] });
    expect([endingOf(report), report.vehicles[0].mode]).toEqual(["aborted: pilot-takeover", "ROV"]);
  });

  it("an autopilot with no position refuses to take off", () => {
    const report = flyDrone(MISSION, { faults: ["gps@1.5"] });
    expect([report.cause?.code, report.vehicles[0].distance]).toEqual(["takeoff-refused", 0]);
  });

  it("a gale is reported", () => {
    const settings = { world: { wind: { velocity: [-25, 0] } } };
    expect(flyDrone(MISSION, { settings }).outcome).toBe("failure");
  });
});

describe("the way home in an inspection", () => {
  // A wall from the ground to 20 m, which is above returnAltitude, between home and (20, 0).
  const mesh = scratch({ "wall.obj": "v 10 -6 0\nv 10 6 0\nv 10 6 20\nv 10 -6 20\nf 1 2 3\nf 1 3 4" });
  const settings = {
    vehicle: "quadrotor-photographer",
    world: { structures: [{ file: mesh }] },
    inspection: { mesh, boxes: [{ centre: [10, 0, 10], size: [24, 24, 20] }] },
  };
  const behind = `${TAKEOFF} action [FollowWaypoints, [[10, 10], [18, 0]]]`;

  it.each([
    ["ReturnHome", `action [ReturnHome] ${LAND}`, [], "success"],
    ["the response return", "action [Linger]", ["operator@30"], "aborted: operator-lost"],
    ["a tree that ends in the air", "", [], "success"],
  ])("goes round the structure, for %s", (_, steps, faults, ending) => {
    const report = flyDrone(`${behind} ${steps}`, { settings, faults });
    expect(endingOf(report)).toBe(ending);
    expectLandedAt(report, 0, 0, 0.2);
  });
});
