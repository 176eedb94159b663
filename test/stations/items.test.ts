import fc from "fast-check";
import { check, dryRun } from "../../src/index.ts";
import { eventsOf, gap, stepsNamed } from "../support/missions.ts";
import {
  at,
  convertTo,
  drive,
  findingsOf,
  flyRows,
  item,
  jump,
  northings,
  rowsIn,
  takeoff,
  waypoint,
  waypointFile,
  type Row,
} from "./support.ts";

const [A, B, C] = [waypoint(2), waypoint(4), waypoint(6)];
const [GRAB, RELEASE] = [item(211, 1, 1), item(211, 1, 0)];
const checkAs = (vehicle: string, ...rows: Row[]) => findingsOf(check(waypointFile(...rows), { vehicle }));

describe("jumps", () => {
  it.each([
    { kind: "once", rows: [A, B, jump(1, 1), C], route: [2, 4, 2, 4, 6] },
    { kind: "never", rows: [A, B, jump(1, 0), C], route: [2, 4, 6] },
    { kind: "nested", rows: [A, B, C, jump(2, 1), jump(1, 1)], route: [2, 4, 6, 4, 6, 2, 4, 6, 4, 6] },
    { kind: "forwards", rows: [A, jump(4, 1), B, C, jump(1, 1)], route: [2, 6, 2, 4, 6] },
    { kind: "by a tag", rows: [A, item(600, 7), B, C, item(601, 7, 1)], route: [2, 4, 6, 4, 6] },
  ])("go back or on $kind", ({ rows, route }) => {
    const report = drive(...rows);
    expect([report.outcome, northings(report)]).toEqual(["success", route]);
  });

  it("for ever become a loop with no count and no ending, and what follows is named", () => {
    const result = convertTo(waypointFile(A, B, jump(1, -1), C), ".mdsl", { vehicle: "rover" });
    expect(result.text).toMatch(/repeat \{/);
    expect(result.text).not.toMatch(/DISARMED|Item 4/);
    expect(findingsOf(result)).toContain("6: warning skipped-item");
  });

  it.each(
    [jump(9, 1), jump(0, 1), jump(1.5, 1), jump(1, -2), jump(2, -1), item(601, 3, 1)].map((row) => [row]),
  )("%j is refused", (row) => expect(checkAs("rover", A, row)).toEqual(["4: error bad-jump"]));

  /** What an autopilot would visit first, by its counters. */
  function visits(rows: Row[]) {
    const [counts, route] = [rows.map(() => 0), [] as number[]];
    for (let next = 0, moves = 0; next < rows.length && route.length < 40; moves += 1) {
      if (moves > 5000) return undefined;
      const [command, , target, times, , , lat] = rows[next];
      if (command === 16) route.push(lat);
      const jumps = command === 177 && (times < 0 || counts[next] < times);
      counts[next] = jumps ? counts[next] + 1 : 0;
      next = jumps ? target - 1 : next + 1;
    }
    return route;
  }

  it("in any tangle keep their order through a mission and back", () => {
    const tangle = fc.array(fc.option(fc.tuple(fc.nat(6), fc.integer({ min: -1, max: 2 })), { freq: 2 }), {
      minLength: 2,
      maxLength: 6,
    });
    fc.assert(
      fc.property(tangle, (steps) => {
        const rows = [
          A,
          ...steps.map((step, n) =>
            step ? jump(1 + (step[0] % (steps.length + 1)), step[1]) : waypoint(4 + 2 * n),
          ),
        ];
        const mission = convertTo(waypointFile(...rows), ".yaml", { vehicle: "rover" });
        if (!visits(rows)) expect(mission.diagnostics).toMatchObject([{ code: "bad-jump" }]);
        else expect(visits(rowsIn(convertTo(mission.file, ".waypoints").text))).toEqual(visits(rows));
      }),
      { seed: 7, numRuns: 25 },
    );
  });
});

describe("errands", () => {
  it("wait for a delay while the vehicle goes on", () => {
    const report = drive(A, item(112, 3), GRAB, waypoint(12));
    const [leg, grab] = [stepsNamed(report, "GotoWaypoint")[1], stepsNamed(report, "Gripper")[0]];
    expect(grab.start - leg.start).toBeCloseTo(3, 0);
    expect(leg.start - stepsNamed(report, "GotoWaypoint")[0].end).toBeLessThan(0.2);
  });

  it("wait for a distance from the next waypoint", () => {
    const report = drive(item(114, 4), GRAB, waypoint(14));
    // The last 4 m, at 1 m/s.
    expect(
      Math.abs(stepsNamed(report, "GotoWaypoint")[0].end - stepsNamed(report, "Gripper")[0].start - 4),
    ).toBeLessThan(1);
  });

  it("are dropped if they still wait when the leg ends", () => {
    const report = drive(GRAB, item(112, 60), RELEASE, A, B);
    expect([report.outcome, stepsNamed(report, "Gripper").length]).toEqual(["success", 1]);
    expect(report.seconds).toBeLessThan(30);
  });

  it("at the end of a lap run beside the first leg of the next", () => {
    const report = drive(A, waypoint(8), item(112, 1), GRAB, jump(1, 1), C);
    const legs = stepsNamed(report, "GotoWaypoint");
    expect(
      stepsNamed(report, "Gripper").map(({ start }, n) => Math.round(start - legs[2 + 2 * n].start)),
    ).toEqual([1, 1]);
  });

  it("change the speed for every later leg", () => {
    const [, { start, end }] = stepsNamed(drive(item(178, 1, 0.5, -1), A, waypoint(12)), "GotoWaypoint");
    expect(Math.abs(end - start - 10 / 0.5)).toBeLessThan(2);
  });

  it("take a picture now, and then one every so many metres", () => {
    expect(drive(item(206, 4, 0, 1), waypoint(10), item(206, 0)).vehicles[0].photos).toBe(3);
  });

  it("do not ask twice for the first picture", () => {
    expect(stepsNamed(drive(item(206, 4, 0, 1), A), "Capture")).toEqual([]);
  });

  it.each([
    [item(205, -90, 0, 30, 0, 0, 0, 2), "pitch=90deg, yaw=-30deg", [205, -90, 30]],
    [item(1000, -45, 20, 0, 0, 12), "pitch=45deg, yaw=-20deg", [205, -45, 20]],
    [item(1000, -45, 20, 0, 0, 16), "pitch=45deg", [205, -45, 0]],
    [item(1000, -45, 20, 0, 0, 2), "pitch=0deg", [205, 0, 0]],
  ])("aim the gimbal by %j, and are written back", (row, angles, back) => {
    const mission = convertTo(waypointFile(takeoff(3), row, A), ".yaml", { vehicle: "quadrotor" }).file;
    expect(stepsNamed(dryRun(mission), "PointGimbal")).toMatchObject([
      { node: `PointGimbal ${angles}`, result: "success" },
    ]);
    const [command, , pitch, , yaw] = rowsIn(convertTo(mission, ".waypoints").text)[1] ?? [];
    expect([command, pitch, yaw]).toEqual(back);
  });

  it("turn beside a loiter in place, and no longer", () => {
    const [{ start, end }] = stepsNamed(flyRows(takeoff(3), item(115, 640, 20, 1, 1), item(19, 5)), "TurnTo");
    expect(end - start).toBeCloseTo(5, 0);
  });
});

describe("a drone", () => {
  it.each([
    { frame: 0, alt: 408, z: 8 },
    { frame: 3, alt: 8, z: 8 },
    { frame: 10, alt: 8, z: 8 },
    { frame: 3, alt: 0, z: 5 },
  ])("in frame $frame at $alt m flies $z m up", ({ frame, alt, z }) => {
    const [{ position }] = eventsOf(flyRows(takeoff(5), waypoint(10, alt, frame)), "waypoint");
    expect(gap(position, [0, 10, z])).toBeLessThan(1);
  });

  it("is given the take-off and the landing that its file lacks, and says so", () => {
    const report = flyRows(waypoint(10, 4));
    expect(report.outcome).toBe("success");
    expect(report.assumptions.join()).toMatch(/take-off: added one to 4 m.*landing: added/);
    expect(gap(report.vehicles[0].position, [0, 10, 0])).toBeLessThan(1);
  });

  it("spends a delay on the ground disarmed, before a take-off or between two", () => {
    const rows = [item(93, 20), takeoff(3), item(21), item(93, 30), takeoff(4), item(21)];
    const report = flyRows(...rows);
    expect([
      report.outcome,
      Math.round(eventsOf(report, "mode").find(({ to }) => to === "AUV")!.time / 5),
    ]).toEqual(["success", 4]);
    const back = convertTo(convertTo(waypointFile(...rows), ".yaml", { vehicle: "quadrotor" }).file, ".plan");
    expect(rowsIn(back.text).map(([command, , p1]) => [command, p1])).toEqual(
      rows.map(([command, , p1]) => [command, p1]),
    );
  });

  it("lands where it is told, and stays there unless it is told to take off again", () => {
    const land = item(21, 0, 0, 0, 0, ...at(10));
    const report = flyRows(takeoff(3), land, waypoint(30, 5));
    expect(gap(report.vehicles[0].position, [0, 10, 0])).toBeLessThan(1);
    expect(findingsOf(report)).toEqual(["5: warning skipped-item"]);
    expect(northings(flyRows(takeoff(3), land, takeoff(3), waypoint(30, 3)))).toEqual([30]);
  });
});

describe("nothing is dropped in silence:", () => {
  it.each([
    ["rover", item(201, 0, 0, 0, 0, ...at(9)), "warning unsupported-command"],
    ["rover", item(205, -90), "warning skipped-item"],
    ["rover", item(31010), "warning unsupported-command"],
    ["rover", item(21), "warning skipped-item"],
    ["rover", item(115, 90), "warning skipped-item"],
    ["rover", item(178, 1, -1, 50), "warning skipped-item"],
    ["rover", item(178, 1, 30), "warning ignored-value"],
    ["rover", item(82, 0, 0, 0, 0, ...at(9)), "warning ignored-value"],
    ["rover", item(18, 1, 0, 0, 0, ...at(9)), "warning ignored-value"],
    ["rover", item(114, 5), "warning skipped-item"],
    ["rover", item(213, 90, 1), "error unsupported-command"],
    ["rover", item(93, -1, 12), "error unsupported-command"],
    ["rover", item(211, 1, 2), "error out-of-range"],
    ["bluerov2", takeoff(-5), "warning skipped-item"],
    ["torpedo", GRAB, "error unsupported-leaf"],
  ])("for %s, %j is a %s", (vehicle, row, finding) => {
    expect(checkAs(vehicle, waypoint(40), row)).toEqual([`4: ${finding}`]);
  });

  it("a home far away is a warning, and the run starts at the route", () => {
    const report = drive(waypoint(20_000), waypoint(20_004));
    expect([report.outcome, findingsOf(report), northings(report)]).toEqual([
      "success",
      ["2: warning far-home"],
      [0, 4],
    ]);
  });

  it("one stray point is an error at its own row", () => {
    expect(checkAs("rover", A, [16, 3, 0, 0, 0, 0, 47, 122, 0])).toEqual(["4: error far-from-origin"]);
  });

  it("a waypoint file needs a vehicle", () => {
    expect(() => dryRun(waypointFile(A))).toThrow(/does not say which vehicle/);
  });
});
