// The UTM figures are those of PROJ 9.5.
import fc from "fast-check";
import { compose, fromPose, toPose } from "../../src/basics/frames.ts";
import { wrapAngle } from "../../src/basics/vectors.ts";
import { check, toNed, UtmFrame } from "../../src/index.ts";
import { depthFromPressure } from "../../src/vehicle/hydrodynamics.ts";
import { endingOf, eventsOf, fly, gap, missionFile } from "../support/missions.ts";

const frame = (name: string) => new UtmFrame({ zone: parseInt(name), band: name.slice(-1) });
const ORIGIN = { lat: 58.25, lon: 11.45 };
const IN_ZONE = { origin: ORIGIN, utm: { zone: 32, band: "V" } };

function expectNear(actual: object, expected: Record<string, number>, tolerance: number) {
  const values: Record<string, number> = { ...actual };
  for (const [key, value] of Object.entries(expected))
    expect(Math.abs(values[key] - value)).toBeLessThanOrEqual(tolerance);
}

describe("UTM in a fixed zone", () => {
  it.each([
    ["32 V", 58.25, 11.45, 643787.308, 6459158.768],
    ["32 V", 58.25033319, 11.4519437, 643900, 6459200],
    ["32 V", 0, 9, 500000, 0],
    ["32 V", 58.25, 11.99, 675467.523, 6460438.626],
    ["32 V", 58.25, 12.01, 676640.738, 6460490.911],
    ["33 V", 58.25, 12.01, 324532.477, 6460438.626],
    ["55 G", -42.88, 147.33, 526950.052, 5252458.048],
    ["55 G", -42.88, 150.5, 785847.159, 5246566.06],
    ["55 G", -42.88412302, 147.33063362, 527000, 5252000],
    ["15 M", -0.01, -90.5, 778276.313, 9998893.639],
    ["15 M", 0.01, -90.5, 778276.313, 10001106.361],
    ["15 N", -0.01, -90.5, 778276.313, -1106.361],
    ["60 K", -17, -179.9, 830108.476, 8117832.17],
  ])("%s has %d, %d at %d, %d", (name, lat, lon, x, y) => {
    expectNear(frame(name).fromLatLon({ lat, lon }), { x, y }, 1e-3);
    expectNear(frame(name).toLatLon({ x, y }), { lat, lon }, 1e-7);
  });

  it.each<[RegExp, () => unknown]>([
    [/latitudes of UTM/, () => frame("32 X").fromLatLon({ lat: 84.1, lon: 9 })],
    [/latitudes of UTM/, () => frame("32 C").fromLatLon({ lat: -80.1, lon: 9 })],
    [/30.1° from/, () => frame("32 V").fromLatLon({ lat: 58, lon: 39.1 })],
    [/far outside/, () => frame("32 V").toLatLon({ x: 6459200, y: 643900 })],
    [/far outside/, () => frame("32 V").toLatLon({ x: 643900, y: 46459200 })],
    [/far outside/, () => frame("32 V").toLatLon({ x: NaN, y: 0 })],
    [/no UTM zone/, () => frame("61 V")],
    [/no UTM zone/, () => frame("32 O")],
  ])("refuses with %s", (says, convert) => {
    expect(convert).toThrow(says);
  });
});

describe("the frames", () => {
  it("chain from the vehicle to UTM, and on to north-east-down", () => {
    const chain = [
      { x: 643800, y: 6459250, z: 0, yaw: 0 },
      { x: 10, y: -5, z: 0, yaw: Math.PI / 6 },
      { x: 20, y: 5, z: -3, yaw: 0.2 },
    ];
    const pose = toPose(chain.map(fromPose).reduce(compose));
    expectNear(pose, { x: 643824.820508, y: 6459259.330127, z: -3, yaw: 0.723599 }, 1e-6);
    expectNear(frame("32 V").toLatLon(pose), { lat: 58.25089014, lon: 11.4507008 }, 1e-7);
    expectNear(toNed(pose), { x: 6459259.330127, y: 643824.820508, z: 3, yaw: 0.847198 }, 1e-6);
  });

  it("turn an attitude between NED and ENU, and wrap a yaw", () => {
    expectNear(
      toNed({ x: 0, y: 0, z: 0, roll: 0.1, pitch: 0.2, yaw: 0.3 }),
      { roll: 0.1, pitch: -0.2, yaw: 1.270796 },
      1e-6,
    );
    expectNear(
      { setpoint: wrapAngle(4), error: wrapAngle(-3 - 3) },
      { setpoint: -2.283185, error: 0.283185 },
      1e-6,
    );
  });

  it("take their depth from pressure and the water's density", () => {
    const depths = { sea: depthFromPressure(201325, 1027), lake: depthFromPressure(201325, 997) };
    expectNear(depths, { sea: 9.935815, lake: 10.234786 }, 1e-6);
  });

  it("correct the map for the grid's convergence and scale", () => {
    const radians = Math.PI / 180;
    const convergence = Math.atan(Math.tan(2.45 * radians) * Math.sin(58.25 * radians));
    const scale = 0.9996 * (1 + (2.45 * radians * Math.cos(58.25 * radians)) ** 2 / 2);
    const pose = frame("32 V").fromMap({ x: 100, y: 0, z: -3, yaw: 0 }, ORIGIN);
    const [east, north] = [Math.cos(convergence), Math.sin(convergence)].map((share) => 100 * scale * share);
    expectNear(pose, { x: 643787.308 + east, y: 6459158.768 + north, z: -3 }, 2e-3);
    expectNear(pose, { yaw: convergence }, 1e-5);
  });

  it("take any pose to UTM and back", () => {
    const whole = (reach: number) => fc.integer({ min: -reach, max: reach });
    fc.assert(
      fc.property(whole(75), whole(100_000), whole(100_000), whole(3), (lat, x, y, yaw) => {
        const [utm, origin] = [frame("60 K"), { lat, lon: 179.9 }];
        expectNear(utm.toMap(utm.fromMap({ x, y, z: -2, yaw }, origin), origin), { x, y, z: -2, yaw }, 1e-5);
      }),
      { endOnFailure: true, seed: 1 },
    );
  });
});

describe("a mission in UTM", () => {
  it("flies to an easting and a northing, and reports its end in UTM and NED", () => {
    const report = fly(
      "action [GotoWaypoint, easting=643807, northing=6459159, depth=5] condition [IsNear, easting=643807, northing=6459159]",
      { settings: IN_ZONE },
    );
    const { utm, ned, zone, band } = report.vehicles[0].geo!;
    expect([endingOf(report), zone, band]).toEqual(["success", 32, "V"]);
    expect(gap(eventsOf(report, "waypoint")[0].position, [19.69, -0.48])).toBeLessThan(1.5);
    expect(gap(utm, [643807, 6459159])).toBeLessThan(2);
    expect(gap(ned, [utm[1], utm[0], -utm[2], wrapAngle(Math.PI / 2 - utm[3])])).toBeLessThan(1e-5);
  });

  it("surveys a polygon with corners in UTM", () => {
    const corners = [
      [0, 0],
      [20, 0],
      [20, 10],
      [0, 10],
    ].map(([x, y]) => `{easting: ${643790 + x}, northing: ${6459160 + y}}`);
    const report = fly(`action [Survey, polygon=[${corners.join()}], spacing=5, depth=5, sidescan=false]`, {
      settings: IN_ZONE,
    });
    expect(endingOf(report)).toBe("success");
    expect(gap(report.vehicles[0].geo!.utm, [643800, 6459165])).toBeLessThan(13);
  });

  it("starts at the first of them if it has no origin", () => {
    const report = fly("action [FollowWaypoints, [{easting: 643900, northing: 6459200}]]", {
      settings: { utm: IN_ZONE.utm },
    });
    expect(endingOf(report)).toBe("success");
    expect(report.assumptions.join()).toContain("58.25033319, 11.4519437");
  });

  it.each<[string, object, string, RegExp]>([
    ["lat=11.45, lon=58.25", IN_ZONE, "error outside-zone", /look swapped/],
    ["lat=11.45, lon=58.25", { origin: ORIGIN }, "error far-from-origin", /look swapped/],
    ["lat=35.1, lon=33.9", { origin: { lat: 33.9, lon: 35.1 } }, "error far-from-origin", /look swapped/],
    ["lat=-122.3, lon=47.6", {}, "error out-of-range", /look swapped/],
    ["x=0, y=0", { origin: { lat: -122.3, lon: 47.6 } }, "error out-of-range", /look swapped/],
    ["x=0, y=0", { ...IN_ZONE, origin: { lat: 11.45, lon: 58.25 } }, "error outside-zone", /look swapped/],
    [
      "x=0, y=0",
      { ...IN_ZONE, origin: { lat: 47.6, lon: -122.3 } },
      "error outside-zone",
      /far outside.*zone 10/,
    ],
    ["x=0, y=0", { ...IN_ZONE, origin: { lat: 58, lon: 15.5 } }, "warning outside-zone", /6.5°.*zone 33/],
    ["lat=58, lon=15.5", { utm: IN_ZONE.utm }, "warning outside-zone", /6.5°/],
    [
      "x=0, y=0",
      { origin: { lat: -42.88, lon: 147.33 }, utm: { zone: 55, band: "S" } },
      "warning outside-zone",
      /band G/,
    ],
    ["x=0, y=0", { utm: { zone: 32, band: "north" } }, "error wrong-type", /C to X/],
    ["easting=6459159, northing=643807", IN_ZONE, "error outside-zone", /Easting and northing look swapped/],
    ["easting=643807, y=0", IN_ZONE, "error wrong-arguments", /easting and northing/],
  ])("with %s and %j gets the %s", (place, settings, finding, says) => {
    const { diagnostics: all } = check(missionFile(`action [GotoWaypoint, ${place}]`, { settings }));
    const diagnostics = all.filter(({ code }) => !code.startsWith("beyond-"));
    expect(diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toEqual([finding]);
    expect(`${diagnostics[0].message} ${diagnostics[0].remedy}`).toMatch(says);
  });
});
