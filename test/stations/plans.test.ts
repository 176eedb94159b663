import { appendFileSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { check, dryRun } from "../../src/index.ts";
import { eventsOf, failsafesOf, gap, stepsNamed } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";
import {
  at,
  convertTo,
  item,
  jump,
  latitudeOf,
  northings,
  numbered,
  planFile,
  planText,
  simple,
  takeoff,
  waypoint,
  waypointText,
} from "./support.ts";

const ROVER = { vehicleType: 10 };
const pattern = (complexItemType: string, Items?: object[]) => ({
  type: "ComplexItem",
  complexItemType,
  ...(Items && { TransectStyleComplexItem: { Items } }),
});
const circle = (inclusion: boolean, north: number, radius: number) => ({
  inclusion,
  circle: { center: at(north).slice(0, 2), radius },
});
/** About 15 m to either side. */
const box = (inclusion: boolean, south: number, north: number) => ({
  inclusion,
  polygon: [
    [latitudeOf(south), -122.0002],
    [latitudeOf(south), -121.9998],
    [latitudeOf(north), -121.9998],
    [latitudeOf(north), -122.0002],
  ],
});

describe("a plan", () => {
  it.each([
    [2, "quadrotor"],
    [13, "quadrotor"],
    [10, "rover"],
    [12, "bluerov2"],
  ])("for vehicle type %d is read for %s", (vehicleType, name) => {
    expect(convertTo(planFile(numbered(waypoint(2)), { vehicleType }), ".yaml").text).toContain(
      `vehicle: ${name}\n`,
    );
  });

  it("for an aeroplane is refused, and for another vehicle than --vehicle draws a warning", () => {
    expect(check(planFile(numbered(waypoint(2)), { vehicleType: 1 })).diagnostics).toMatchObject([
      { code: "unknown-vehicle" },
    ]);
    expect(check(planFile(numbered(waypoint(2))), { vehicle: "rover" }).diagnostics).toMatchObject([
      { code: "ignored-value" },
    ]);
  });

  it.each(["survey", "CorridorScan"])("flies the items of a %s, and jumps by doJumpId", (kind) => {
    const items = [
      simple(waypoint(2), 30),
      pattern(kind, [simple(waypoint(4), 20), simple(waypoint(6), 1)]),
      simple(jump(20, 1), 2),
    ];
    expect(northings(dryRun(planFile(items, ROVER)))).toEqual([2, 4, 6, 4, 6]);
  });

  it.each([
    { entry: pattern("StructureScan"), code: "unsupported-command", line: /StructureScan/ },
    { entry: pattern("fwLandingPattern"), code: "unsupported-command", line: /fwLandingPattern/ },
    { entry: simple(jump(77, 1), 2), code: "bad-jump", line: /77/ },
    { entry: { ...simple(waypoint(4), 2), command: "16" }, code: "wrong-type", line: /"16"/ },
    { entry: simple(waypoint(4, 130), 2), code: "altitude-limit", line: /130/ },
  ])("points at the line of $code", ({ entry, code, line }) => {
    const file = planFile([simple(takeoff(5), 1), entry]);
    const found = check(file).diagnostics;
    expect(found).toMatchObject([{ severity: "error", code }]);
    expect(readFileSync(file, "utf8").split("\n")[found[0].line - 1]).toMatch(line);
  });

  it.each([
    { fence: "an inclusion that holds it", geoFence: { polygons: [box(true, -9, 40)] }, codes: [] },
    {
      fence: "two inclusions, of which one holds it",
      geoFence: { polygons: [box(true, -9, 40)], circles: [circle(true, 0, 20)] },
      codes: ["outside-fence"],
    },
    {
      fence: "an exclusion on it",
      geoFence: { circles: [circle(false, 30, 3)] },
      codes: ["inside-keep-out"],
    },
    {
      fence: "an exclusion on the way",
      geoFence: { polygons: [box(false, 10, 12)] },
      codes: ["leg-crosses-keep-out"],
    },
    {
      fence: "the one polygon of version 1",
      geoFence: { version: 1, polygon: box(true, -9, 9).polygon },
      codes: ["outside-fence"],
    },
    { fence: "a version to come", geoFence: { version: 3 }, codes: ["unknown-version"] },
  ])("holds a waypoint against $fence", ({ geoFence, codes }) => {
    expect(
      check(planFile(numbered(waypoint(30)), { ...ROVER, geoFence })).diagnostics.map(({ code }) => code),
    ).toEqual(codes);
  });

  it.each([
    { version: 2, points: [at(16, 5)] },
    { version: 3, points: [{ coordinate: at(16, 405), frame: 0 }] },
  ])("returns to the nearest rally point of version $version", (rallyPoints) => {
    const { outcome, vehicles } = dryRun(
      planFile(numbered(takeoff(5), waypoint(20, 5), item(20)), { rallyPoints }),
    );
    expect(outcome).toBe("success");
    expect(gap(vehicles[0].position, [0, 16, 0])).toBeLessThan(1);
  });
});

const EVERYTHING = [
  takeoff(5),
  item(178, 1, 3),
  item(112, 2),
  item(211, 1, 1),
  waypoint(8, 405, 0),
  item(18, 1, 0, -3, 0, ...at(9, 5)),
  jump(5, 2),
  item(20),
];
const AREAS = {
  geoFence: {
    version: 2,
    polygons: [box(true, -20, 40)],
    circles: [circle(false, 30, 3)],
    breachReturn: at(5, 6),
  },
  rallyPoints: { version: 2, points: [at(16, 5)] },
};

describe("fences, rally points and the breach return point", () => {
  const file = () => planFile(numbered(...EVERYTHING), AREAS);

  it("come back from a mission as they were", () => {
    const back = convertTo(convertTo(file(), ".yaml").file, ".plan");
    expect(JSON.parse(back.text)).toMatchObject(AREAS);
    expect(back.diagnostics).toEqual([]);
  });

  it("send a vehicle that has been carried out to the breach return point, and then home", () => {
    const geoFence = { circles: [circle(true, 4, 6)], breachReturn: at(2, 50) };
    const dive = planFile(numbered(waypoint(1, -7), waypoint(9, -7), item(19, 60, 0, 0, 0, 0, 0, -7)), {
      vehicleType: 12,
      geoFence,
    });
    const { file: mission } = convertTo(dive, ".yaml");
    // At 7 m its camera sees the floor, so it knows where this stream takes it.
    const stream = "{ area: [[-2, 7], [6, 7], [6, 14], [-2, 14]], velocity: [1.2, 0] }";
    const bend = "{ area: [[5.5, 3], [9, 3], [9, 14], [5.5, 14]], velocity: [0.5, -1.2] }";
    appendFileSync(mission, `world: { seafloorDepth: 10, currents: [${stream}, ${bend}] }`);
    const report = dryRun(mission);
    expect(failsafesOf(report)).toEqual(["fence: BreachReturn"]);
    expect(gap(eventsOf(report, "waypoint").at(-1)!.position, [0, 2])).toBeLessThan(1);
    expect(stepsNamed(report, "ReturnHome")).toMatchObject([{ result: "success" }]);
    expect(gap(report.vehicles[0].position, [0, 0, 0])).toBeLessThan(2);
  });

  it("are named when a waypoint file cannot hold them", () => {
    expect(convertTo(file(), ".waypoints").diagnostics).toMatchObject([
      {
        code: "not-kept",
        message: expect.stringContaining("2 fences, the 1 rally point or the breach return point"),
      },
    ]);
  });
});

describe.each([
  ["route.plan", planText(numbered(...EVERYTHING), AREAS)],
  ["route.txt", waypointText(...EVERYTHING)],
])("%s", (name, sample) => {
  const options = { vehicle: "quadrotor" };

  it("with any values changed gives findings at its own lines, and never a crash", () => {
    const numbers = [...sample.matchAll(/-?\d+(\.\d+)?/g)];
    const values = fc.constantFrom(
      ...'0 -1 2 0.5 17 21 115 177 601 1e9 1e308 -1e308 null NaN [] {} "x" ,'.split(" "),
    );
    fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.nat(numbers.length - 1), values), { minLength: 1, maxLength: 3 }),
        (edits) => {
          const changes = new Map(edits);
          let position = -1;
          const text = sample.replace(/-?\d+(\.\d+)?/g, (found) => changes.get((position += 1)) ?? found);
          const file = scratch({ [name]: text });
          for (const found of [...check(file, options).diagnostics, ...convertTo(file, ".kml").diagnostics])
            expect([found.file, found.line <= text.split("\n").length, typeof found.remedy]).toEqual([
              file,
              true,
              "string",
            ]);
        },
      ),
      { seed: 3, numRuns: 50 },
    );
  });
});
