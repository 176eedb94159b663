import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { parse } from "yaml";
import type { Report } from "../../src/index.ts";
import { PROJECT, sortie } from "../support/command.ts";
import { dataFile, describeWithData } from "../support/data.ts";
import { DIVE, eventsOf, expectSafeAtSurface, gap, missionFile } from "../support/missions.ts";

const LOOP = "trees/loop.yaml";
const textOf = (path: string) => readFileSync(join(PROJECT, path), "utf8");
const ajv = new Ajv({ strict: false });
for (const name of ["mission", "report"])
  ajv.addSchema(JSON.parse(textOf(`schemas/${name}.schema.json`)), name);

function expectValid(schema: string, document: unknown) {
  expect(ajv.validate(schema, document) ? [] : ajv.errors).toEqual([]);
}

function rehearse(...args: string[]) {
  const { status, stdout } = sortie("dry-run", ...args, "--json");
  const report: Report = JSON.parse(stdout);
  expectValid("report", report);
  return { status, report };
}

const faults = (...list: string[]) => list.flatMap((fault) => ["--fault", fault]);

describe("the shipped missions", () => {
  it.each([
    { name: "loop", waypoints: 5, seconds: 220.6 },
    { name: "double-loop", waypoints: 9, seconds: 419.8 },
    { name: "lawn-mower", waypoints: 11, seconds: 455.1 },
  ])(
    "$name is valid, and reaches its last waypoint within 5 % of $seconds s",
    ({ name, waypoints, seconds }) => {
      expectValid("mission", parse(textOf(`trees/${name}.yaml`)));
      const { status, report } = rehearse(`trees/${name}.yaml`);
      const reached = eventsOf(report, "waypoint");
      expect([status, report.outcome, report.diagnostics, reached.length]).toEqual([
        0,
        "success",
        [],
        waypoints,
      ]);
      expect(Math.abs(reached.at(-1)!.time / seconds - 1)).toBeLessThan(0.05);
      expectSafeAtSurface(report);
    },
  );

  // The crane and the aircraft take longer, and are only checked.
  it("inspect-tower passes nine in ten of its points with no collision, and accounts for them all", () => {
    const { status, report } = rehearse("trees/inspect-tower.yaml");
    const { points, passed, detected, score, history, shares, missed } = report.inspection!;

    expect([status, report.violations, points, passed + missed.length]).toEqual([0, [], 300, 300]);
    expect(passed).toBeGreaterThanOrEqual(270);
    expect(history.at(-1)?.slice(1)).toEqual([passed, detected, score]);
    expect(shares[0].score + shares[1].score).toBeCloseTo(score, 2);
    expect(report.vehicles.map(({ rays }) => rays! > 0)).toEqual([true, false]);
  });
});

describe("dry-run", () => {
  it("answers a leak on the loop within a second, and ends aborted at the surface", () => {
    const { status, report } = rehearse(LOOP, ...faults("leak@80"));
    const [{ name, time }] = eventsOf(report, "failsafe");
    expect([status, report.outcome, name]).toEqual([1, "aborted", "leak"]);
    expect(time).toBeGreaterThanOrEqual(80);
    expect(time).toBeLessThanOrEqual(81);
    expectSafeAtSurface(report);
  });

  it("stops the vehicle when a GotoWaypoint loses a race", () => {
    const { report } = rehearse(
      missionFile(`${DIVE} race { action [GotoWaypoint, x=40, y=0] wait [10000] } wait [60000]`),
    );
    expect(report.outcome).toBe("success");
    expect(gap(report.vehicles[0].position, [0, 0])).toBeLessThan(10 * 0.4 + 0.5);
  });

  it("gives the same bytes for the same seed, and another track for another", () => {
    const [first, again, other] = ["7", "7", "8"].map(
      (seed) => sortie("dry-run", LOOP, "--json", "--seed", seed, ...faults("current@50+20")).stdout,
    );
    expect(again).toBe(first);
    expect(eventsOf(JSON.parse(other), "waypoint")).not.toEqual(eventsOf(JSON.parse(first), "waypoint"));
  });

  it("takes a parameter from --set, with its unit", () => {
    expect(rehearse(LOOP, "--set", "depth=10ft").report.vehicles[0].maxDepth).toBeCloseTo(3.048, 0);
  });

  it.each([
    { outcome: "rejected", status: 1, args: () => [LOOP, "--set", "depth=30"] },
    { outcome: "failure", status: 1, args: () => [LOOP, ...faults("pilot@0")] },
    {
      outcome: "timeout",
      status: 1,
      args: () => [
        missionFile("repeat { condition [BatteryAbove, 1%] }", {
          settings: { limits: { maxDuration: "5min" } },
        }),
      ],
    },
    {
      outcome: "aborted",
      status: 0,
      args: () => [missionFile(DIVE, { settings: { expect: { outcome: "aborted" } } }), ...faults("leak@9")],
    },
  ])("reports $outcome with the exit status $status", ({ outcome, status, args }) => {
    expect(rehearse(...args())).toMatchObject({ status, report: { outcome } });
  });
});

describe("the summary", () => {
  it.each([
    {
      run: "a plain run",
      args: [LOOP],
      shows: [
        /^loop: SUCCESS/,
        /GotoWaypoint x=20, y=-13/,
        / Wh/,
        /Ends DISARMED .* at the surface/,
        /maxDepth +7(\.1)? m \(limit 9 m\)/,
        /minAltitude/,
        /fence/,
        /maxDiveTime/,
        /maxDuration/,
        /batteryReserve/,
      ],
    },
    {
      run: "a run with many faults",
      args: [
        "trees/double-loop.yaml",
        ...faults(
          "link@30+4",
          "pose@100+5",
          "visibility@150+20",
          "battery@300",
          ...Array(20).fill("leak@1h"),
        ),
      ],
      shows: [
        /ABORTED \(low-battery\)/,
        /failsafe linkLost: hold/,
        /failsafe poseStale: hold/,
        /fault: visibility/,
        /5:00 +! failsafe lowBattery: return/,
        /left out/,
      ],
    },
    {
      run: "a failure",
      args: [LOOP, ...faults("pilot@0")],
      shows: [/FAILURE \(mode-timeout\)/, /loop\.mdsl:4 SetMode: /],
    },
  ])("of $run fits a screen of 80 by 24, and tells what happened", ({ args, shows }) => {
    const { stdout, lines } = sortie("dry-run", ...args);
    expect(lines.reduce((rows, line) => rows + Math.max(1, Math.ceil(line.length / 80)), 0)).toBeLessThan(24);
    for (const pattern of shows) expect(stdout).toMatch(pattern);
  });
});

describeWithData("a real ArduSub mission", () => {
  it("reaches its 4 waypoints 15 m above the seabed", () => {
    const { status, report } = rehearse(dataFile("missions/sub-terrain.txt"), "--vehicle", "bluerov2");
    const floor = Number(/seafloor at ([\d.]+) m/.exec(report.assumptions.join())?.[1]);
    // From the file's degrees, at 92.59 km to one of longitude and 110.92 km to one of latitude.
    const route = [
      [-23.15, 0],
      [-41.67, 0],
      [-41.67, -58.79],
      [-23.15, -58.79],
    ];
    const reached = eventsOf(report, "waypoint");
    expect([status, report.outcome, reached.length]).toEqual([0, "success", 4]);
    reached.forEach(({ position }, index) => {
      expect(gap(position, route[index])).toBeLessThan(1.2);
      expect(Math.abs(floor + position[2] - 15)).toBeLessThan(0.6);
    });
  });
});
