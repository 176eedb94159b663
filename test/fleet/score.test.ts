import { renderInspection } from "../../src/cli/render-inspection.ts";
import { check, dryRun, type Report } from "../../src/index.ts";
import { loadMission } from "../../src/mission/load.ts";
import { endingOf, stepsNamed } from "../support/missions.ts";
import { block, objOf, wall } from "../support/meshes.ts";
import { fleetFile, member, treeOf } from "./support.ts";

const EXPLORER = { extends: "quadrotor-explorer", sensors: { lidar: { share: 0.05 } } };
const FILES = {
  "wall.obj": objOf(wall(5)),
  // It hides a ground station at (-10, 0) from a drone at the origin, until that is about 6 m up.
  "screen.obj": objOf(block([-5.1, -5, 0], [-5, 5, 3])),
  "points.csv": "x,y,z,nx,ny,nz,mesh\n0,0,0,0,0,1,-1\n5,0,2,-1,0,0,0\n5,19,2,-1,0,0,0",
};
const WORLD = { structures: ["wall.obj", "screen.obj"], interestPoints: "points.csv" };
const STATION = { groundStation: [-10, 0, 0.1] };

const fileOf = (steps: string, keys: object = {}) =>
  fleetFile(
    [member("a", [0, 0, 0.1], [0, 0], { vehicle: EXPLORER, parameters: {} })],
    { world: WORLD, ...keys },
    { ...FILES, "go.mdsl": treeOf(`action [Takeoff, altitude=2] wait [1s] ${steps} action [Land]`) },
  );
const reasons = ({ inspection }: Report) =>
  inspection?.missed.map(({ index, reason }) => `${index} ${reason}`);

describe("a picture of a wall from 5 m", () => {
  const CLIMB = "action [GotoWaypoint, x=0, y=0, z=9]";

  it("counts from when the drone is in sight of the ground station", () => {
    const report = dryRun(fileOf(CLIMB, STATION));
    const [climb] = stepsNamed(report, "GotoWaypoint");
    const [[time, ...totals], ...later] = report.inspection!.history;

    expect([report.ok, totals, later, reasons(report)]).toEqual([true, [1, 1, 1], [], ["2 never-in-view"]]);
    expect([time > climb.start, time < climb.end]).toEqual([true, true]);
  });

  it.each([
    { reason: "undelivered", when: "the drone stays behind the screen", steps: "", faults: [] },
    { reason: "undelivered", when: "its radio has failed", steps: CLIMB, faults: ["comms@0"] },
    { reason: "lost", when: "it crashes first", steps: `wait [9s] ${CLIMB}`, faults: ["crash@8"] },
  ])("is $reason when $when", ({ reason, steps, faults }) => {
    const report = dryRun(fileOf(steps, STATION), { faults });
    expect([report.inspection?.score, reasons(report)?.[0]]).toEqual([0, `1 ${reason}`]);
  });

  it("counts at once with no ground station, and is lost to no later collision", () => {
    const report = dryRun(fileOf("action [GotoWaypoint, x=9, y=0, z=2]"));
    expect([endingOf(report), report.inspection?.score]).toEqual(["failure: collision", 1]);
    expect(report.assumptions).toContainEqual(expect.stringContaining("counted at once"));
  });

  it("is reported with the lidar's rays: a twentieth of 16 by 440, ten times a second", () => {
    const inspection = { boxes: [{ centre: [5, 0, 5], size: [2, 8, 8] }], duration: 5 };
    const { seconds, vehicles } = dryRun(fileOf("wait [9s]", { inspection }));
    expect(Math.abs(vehicles[0].rays! / 352 - 10 * seconds)).toBeLessThanOrEqual(1);
  });
});

describe("a world's structures", () => {
  it("are scaled, turned about x, y and z in that order, and then moved", () => {
    const structures = [
      { file: "a.obj", scale: 2, rotation: ["90deg", "90deg", "90deg"], position: [30, 0, 10] },
    ];
    const file = fleetFile(
      [member("a", [0, 0, 0.1], [0, 0], { vehicle: "quadrotor", parameters: {} })],
      { world: { structures } },
      { "go.mdsl": treeOf(""), "a.obj": objOf([1, 0, 0, 0, 1, 0, 0, 0, 1]) },
    );
    const corners = loadMission(file, {}, true).mission!.members[0].world!.structure!;
    expect([...corners]).toEqual([30, 0, 8, 30, 2, 10, 32, 0, 10].map((value) => expect.closeTo(value, 5)));
  });

  it.each([
    ["missing-file", { structures: ["gone.stl"] }],
    ["bad-mesh", { structures: ["points.csv"] }],
    ["bad-points", { structures: ["wall.obj"], interestPoints: "wall.obj" }],
    ["missing-key", { interestPoints: { count: 9 } }],
    ["out-of-range", { structures: ["wall.obj"], interestPoints: { count: 100_001 } }],
    ["huge-structure", { structures: [{ file: "wall.obj", position: [0, 0, 1000] }] }],
    ["sunken-structure", { structures: [{ file: "wall.obj", position: [0, 0, -10] }] }],
  ])("are checked: %s", (code, world) => {
    expect(check(fileOf("", { world })).diagnostics.map((each) => each.code)).toEqual([code]);
  });

  it.each([
    ["a starts inside a structure.", [-2, -2, 0], [2, 2, 9]],
    ["a starts with its rotors in a structure.", [0.6, -2, 0], [2, 2, 9]],
    ["The ground station is inside a structure, which blocks its radio.", [-11, -1, 0], [-9, 1, 2]],
    [undefined, [-2, -2, 5], [2, 2, 6]],
  ])("are held against the starts: %s", (caveat, low, high) => {
    const file = fleetFile(
      [member("a", [0, 0, 0.1], [0, 0], { vehicle: EXPLORER, parameters: {} })],
      { ...STATION, world: { structures: ["shed.obj"] } },
      { "go.mdsl": treeOf(""), "shed.obj": objOf(block(low, high)) },
    );
    expect(dryRun(file).assumptions).toEqual(caveat ? [caveat] : []);
  });

  it("are held against the points, which may be in another frame", () => {
    const world = { ...WORLD, structures: [{ file: "wall.obj", position: [1, 0, 0] }] };
    expect(dryRun(fileOf("", { world })).assumptions).toContainEqual(
      expect.stringContaining("Off every surface: 2 of 2"),
    );
  });
});

it("the summary gives the totals over time, the shares, the misses and what they took", () => {
  const miss = (reason: string) => ({ reason });
  const report = {
    seconds: 60,
    vehicles: [
      { photos: 600, rays: 7040 },
      { photos: 300, rays: 0 },
    ],
    inspection: {
      ...{ points: 5, passed: 2, detected: 4, score: 3.26, speed: 4 },
      history: [
        [20, 1, 2, 1.9],
        [40.05, 2, 4, 3.26],
      ],
      shares: [
        { vehicle: "a", score: 1.9 },
        { vehicle: "b", score: 1.36 },
      ],
      missed: ["blurred", "enclosed", "blurred"].map(miss),
    },
  };
  expect(renderInspection(report as Report)).toEqual([
    "Inspection: score 3.3; of 5 points, 4 detected and 2 passed.",
    "  by          0:10    0:20    0:30    0:40    0:50    1:00",
    "  score          0       2       2       2       3       3",
    "  detected       0       2       2       2       4       4",
    "  passed         0       1       1       1       2       2",
    "  Delivered by: a 2, b 1.",
    "  Not passed: 1 enclosed, 2 blurred. --json lists them.",
    "  From 900 pictures and 7,040 lidar rays, with a cruise speed of 4 m/s.",
  ]);
});
