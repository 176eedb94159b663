import fc from "fast-check";
import { Simulator } from "../../src/simulator/simulator.ts";
import { rover as profile } from "../../src/vehicle/profiles/rover.ts";
import { FloorPlan } from "../../src/vehicle/site/floor-plan.ts";
import { Outline } from "../../src/vehicle/site/outline.ts";
import { Shape } from "../../src/vehicle/site/shape.ts";
import { terrainOf } from "../../src/vehicle/site/terrain.ts";
import type { World } from "../../src/vehicle/world.ts";
import { dataFile, describeWithData } from "../support/data.ts";
import { endingOf } from "../support/missions.ts";
import { CAR, drive, findings, goto, onCloud, ramp, square, strip, wall } from "./support.ts";

function sense(world: World, x = 0, z = 0, yaw = 0) {
  const start = { x, y: 0, z, yaw };
  return new Simulator({
    profile,
    world,
    start,
    origin: undefined,
    seed: 1,
    faults: [],
    onFault() {},
  }).sense();
}

/** The range on a bearing in degrees, to the nearest 0.1 m. */
function rangeOf({ scan }: ReturnType<typeof sense>, degrees: number) {
  const { ranges, firstAngle, angleStep } = scan!;
  return Math.round(10 * ranges[Math.round(((degrees * Math.PI) / 180 - firstAngle) / angleStep)]) / 10;
}

const siteOf = (points: number[][]) =>
  terrainOf({ count: points.length, xyz: Float64Array.from(points.flat()), skipped: 0 }, profile);

describe("an obstacle", () => {
  const past = (obstacle: object) => drive(goto(10, 0), { settings: { world: { obstacles: [obstacle] } } });

  it.each([
    [{ at: [6, 0], radius: 1 }, 5],
    [{ at: [6, 0], size: [2, 4] }, 5],
    [{ at: [6, 0], size: [2, 4], yaw: "90deg" }, 4],
    [{ corners: square(6, 0, 1.5) }, 4.5],
  ])("%j stops the rover's nose at x = %s", (obstacle, x) => {
    const report = past(obstacle);

    expect([endingOf(report), report.broken]).toEqual(["failure: no-progress", ["collision"]]);
    expect(report.rover.position[0]).toBeCloseTo(x - 0.3, 1);
    expect(report.rover.clearance?.closest).toBe(0);
  });

  it("that is passed gives the clearance from the rover's side", () => {
    expect(past({ at: [5, 1.5], radius: 0.5 }).rover.clearance?.closest).toBeCloseTo(1 - 0.225, 1);
  });

  it.each([{ until: 4 }, { from: 11 }, { from: 7.6 }, { z: 2 }, { height: 0.05 }])(
    "with %j is not hit",
    (more) => {
      expect(endingOf(past({ at: [5, 0], radius: 0.5, ...more }))).toBe("success");
    },
  );

  it("that appears ahead is hit", () => {
    expect(past({ at: [5, 0], radius: 0.5, from: 4 }).broken).toEqual(["collision"]);
  });

  it("is seen by the lidar, unless it is lower than that", () => {
    const obstacles = [
      { at: [0, 3], radius: 1 },
      { at: [4, 0], size: [2, 2] },
      { at: [0, -3], radius: 1, height: 0.2 },
    ] satisfies World["obstacles"];
    const inputs = sense({ obstacles }, 0, 0, Math.PI / 2);

    expect([0, -90, -180, 90].map((bearing) => rangeOf(inputs, bearing))).toEqual([2, 3, Infinity, Infinity]);
  });
});

describe("GotoWaypoint, with a lidar", () => {
  const barrier = { at: [12.5, 0], size: [1, 6] };
  const towards = (steps: string, obstacle: object = barrier, vehicle: unknown = "rover") =>
    drive(steps, { settings: { vehicle, world: { obstacles: [obstacle] } } });

  it.each([
    [1, "rover"],
    [3, "rover"],
    [3, { extends: "rover", motion: CAR.motion }],
  ])("stops short of a wall from %s m/s, and says where it is", (speed, vehicle) => {
    const report = towards(goto(20, 0, `, speed=${speed}`), barrier, vehicle);

    expect([endingOf(report), report.broken]).toEqual(["failure: blocked", []]);
    expect(report.cause?.message).toMatch(/^Something at \(12, -?0(\.\d)?\) is in the way/);
    expect(report.rover.clearance?.closest).toBeGreaterThan(0.15);
  });

  it.each(["GotoWaypoint", "NavigateTo"])("keeps %s slow enough for a short range", (leaf) => {
    const vehicle = { extends: "rover", sensors: { rangeSensor: { range: 1.5 } } };

    expect(towards(`action [${leaf}, x=15, y=0, speed=3]`, barrier, vehicle).broken).toEqual([]);
  });

  it("has room to turn away afterwards", () => {
    expect(endingOf(towards(`selector { ${goto(20, 0)} ${goto(0, 0)} }`))).toBe("success");
  });

  it("reaches a goal beside the wall, and waits for what soon goes", () => {
    expect(endingOf(towards(goto(11.6, 0)))).toBe("success");
    expect(endingOf(towards(goto(20, 0), { ...barrier, until: 16 }))).toBe("success");
  });
});

describe("soft ground", () => {
  const patch = { corners: square(7, 0, 2) as [number, number][] };
  const across = (more: object) =>
    drive(goto(12, 0), { settings: { world: { softGround: [{ ...patch, ...more }] } } });

  it.each(["waterlogged", "void"])("that is %s holds the rover fast", (kind) => {
    const report = across({ kind });

    expect([endingOf(report), report.broken]).toEqual(["failure: bogged-down", ["bogged-down"]]);
    expect(report.rover.position[0]).toBeGreaterThan(5);
    expect(report.rover.position[0]).toBeLessThan(6);
  });

  it("only slows it if it is mild, and not at all on another level", () => {
    const [mild, above] = [across({ severity: 0.3 }), across({ z: 4 })];

    expect([endingOf(mild), endingOf(above)]).toEqual(["success", "success"]);
    // 3.7 m at 82% of the speed takes 0.8 s more.
    expect(mild.steps[1].end - above.steps[1].end).toBeCloseTo(0.8, 0);
  });

  it("shows on the radar while there is still room to stop", () => {
    const amplitudeAt = (x: number) => sense({ softGround: [patch] }, x).radar!.amplitude;

    expect(Math.abs(amplitudeAt(2) - 70_000)).toBeLessThan(11_000);
    expect(amplitudeAt(3.7)).toBeGreaterThan(170_000);
    expect(Math.abs(amplitudeAt(5) - 252_000)).toBeLessThan(11_000);
  });

  it("reads lower over a void, which NavigateTo also goes round", () => {
    const world = { softGround: [{ ...patch, kind: "void" as const }] };
    const report = drive("action [NavigateTo, x=12, y=0]", { settings: { vehicle: "rover", world } });

    expect(Math.abs(sense(world, 5).radar!.amplitude - 7000)).toBeLessThan(11_000);
    expect([endingOf(report), report.broken]).toEqual(["success", []]);
  });
});

describe("an occupancy map", () => {
  // 1 m cells from (-2, -1.5), with a wall from x = 3 to 4.
  const files = {
    "room.yaml":
      "image: room.pgm\nresolution: 1\norigin: [-2, -1.5, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.2",
    "room.pgm": `P2 6 3 255\n${"254 254 254 128 254 0\n".repeat(3)}`,
  };

  it("stops the rover at a wall, but not at an unknown cell", () => {
    const report = drive(goto(8, 0), { files, settings: { world: { map: "room.yaml" } } });

    expect(report.broken).toEqual(["collision"]);
    expect(report.rover.position[0]).toBeCloseTo(2.7, 1);
  });

  it("hits a corner of the outline in a turn on the spot", () => {
    const settings = { world: { map: "room.yaml" }, start: [2.65, 0, 0] };

    expect(drive(goto(0, 0), { files, settings }).broken).toEqual(["collision"]);
  });

  it("gives exact ranges across wide open floor", () => {
    const cell = fc.integer({ min: 0, max: 59 });
    const property = fc.property(cell, cell, fc.integer({ min: 0, max: 628 }), (column, row, turn) => {
      const data = new Int8Array(3600);
      data[row * 60 + column] = 100;
      const plan = new FloorPlan({
        width: 60,
        height: 60,
        resolution: 1,
        originX: 0,
        originY: 0,
        data,
        mode: "trinary",
      });
      const [cos, sin] = [Math.cos(turn / 100), Math.sin(turn / 100)];
      const [x, y] = [column + 0.4 - 30 * cos, row + 0.7 - 30 * sin];
      const range = new Shape({ at: [column + 0.5, row + 0.5], size: [1, 1] }).cast(x, y, cos, sin);

      expect(plan.cast({ x, y, z: 0, height: 0.3, cos, sin }, 40)).toBeCloseTo(range, 6);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it.each([0, 1, 2, 3])("ends a ray that runs along the edges of cells, at %s right angles", (turns) => {
    const data = new Int8Array(40_000)
      .fill(100)
      .map((wall, index) =>
        Math.max(Math.abs((index % 200) - 100), Math.abs(Math.floor(index / 200) - 100)) > 90 ? wall : 0,
      );
    const plan = new FloorPlan({
      width: 200,
      height: 200,
      resolution: 0.05,
      originX: -5,
      originY: -5,
      data,
      mode: "trinary",
    });
    const [cos, sin] = [Math.cos((-turns * Math.PI) / 2), Math.sin((-turns * Math.PI) / 2)];

    for (const at of [0, 1e-12, -1e-12])
      expect(plan.cast({ x: at, y: at, z: 0, height: 0.3, cos, sin }, 8)).toBeCloseTo(
        [4.55, 4.5, 4.5, 4.55][turns],
        6,
      );
  });

  it("gives the ranges and clearances that the same squares do as obstacles", () => {
    const place = fc.integer({ min: -1000, max: 4000 }).map((mm) => mm / 1000 + 0.0003);
    const cells = fc.uniqueArray(fc.integer({ min: 0, max: 35 }), { minLength: 1, maxLength: 5 });
    const property = fc.property(cells, place, place, place, (walls, x, y, turn) => {
      const data = Int8Array.from({ length: 36 }, (_, index) => (walls.includes(index) ? 100 : 0));
      const plan = new FloorPlan({
        width: 6,
        height: 6,
        resolution: 0.5,
        originX: 0,
        originY: 0,
        data,
        mode: "trinary",
      });
      const shapes = walls.map(
        (cell) =>
          new Shape({ at: [(cell % 6) / 2 + 0.25, Math.floor(cell / 6) / 2 + 0.25], size: [0.5, 0.5] }),
      );
      const outline = new Outline(profile.body).placeAt({ x, y, z: 0, yaw: 2 * turn });
      const { cos, sin } = outline;
      const gap = Math.min(3, ...shapes.map((shape) => shape.distanceTo(outline)));

      expect(plan.clearance(outline, 3)).toBeCloseTo(gap, 6);
      if (gap === 0) return;
      const range = Math.min(...shapes.map((shape) => shape.cast(x, y, cos, sin)));
      expect(plan.cast({ x, y, z: 0, height: 0.3, cos, sin }, 10)).toBeCloseTo(range, 6);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe("a point cloud", () => {
  it.each([0.125, 0.25])("with points %s m apart takes the rover up a ramp, under a roof", (spacing) => {
    const points = strip((x) => [...ramp(0.3)(x), 2.2], spacing);
    const { rover, ...report } = drive(goto(11, 0), onCloud(points));

    expect(endingOf(report)).toBe("success");
    expect(rover.position[2]).toBeCloseTo(5 * Math.tan(0.3), 1);
    // The coarser the cloud, the more its cells make steps of a slope.
    const steepest = rover.margins.find(({ limit }) => limit === "maxPitch")?.closest ?? 0;
    expect(Math.abs(steepest - 0.3)).toBeLessThan(spacing / 3);
  });

  it("shows the lidar a wall beyond a ramp, and not the ramp", () => {
    const site = siteOf(strip((x) => (Math.abs(x - 9) < 0.01 ? wall(ramp(0.4)(x)[0]) : ramp(0.4)(x))));

    expect(rangeOf(sense({ site }, 2.05), 0)).toBe(6.9);
    expect(sense({ site }, 0).scan?.ranges.every((range) => range === Infinity)).toBe(true);
    expect(sense({ site }, 5, 2 * Math.tan(0.4)).imu?.pitch).toBeCloseTo(-0.4, 1);
    expect(sense({ site }, 5, 2 * Math.tan(0.4), -Math.PI / 2).imu?.roll).toBeCloseTo(0.4, 1);
  });

  it("keeps the rover on the deck that it starts on, clear of the other's wall", () => {
    const points = strip((x) => [...(Math.abs(x - 5) < 0.01 ? wall(0) : [0]), 3]);

    expect(drive(goto(10, 0), onCloud(points)).broken).toEqual(["collision"]);
    expect(drive(goto(10, 0), onCloud(points, { start: [0, 0, 3] }))).toMatchObject({
      outcome: "success",
      rover: { position: [expect.anything(), expect.anything(), 3] },
    });
    expect(findings("", onCloud(points, { start: [0, 0, 1.5] }))).toEqual([
      expect.stringContaining("has no ground under it near z = 1.5"),
    ]);
  });

  it.each([
    ["a small hole", (x: number) => (x > 5.05 && x < 5.35 ? [] : [0]), "success"],
    ["a low step", (x: number) => [x > 5 ? 0.08 : 0], "success"],
    ["a kerb", (x: number) => [x > 5 ? 0.2 : 0], "failure: no-progress"],
    ["a wide hole", (x: number) => (x > 5 && x < 6.5 ? [] : [0]), "failure: fell"],
    ["a drop", (x: number) => [x > 5 ? -1 : 0], "failure: fell"],
    ["a steep ramp", ramp(0.65), "aborted: max-pitch"],
    ["a steeper ramp", ramp(0.76), "failure: tipped-over"],
  ])("with %s ends as it should", (_, levels, ending) => {
    expect(endingOf(drive(goto(10, 0), onCloud(strip(levels))))).toBe(ending);
  });
});

describeWithData("real maps", () => {
  it("let the rover drive a scanned corridor, over the holes in its floor", () => {
    const settings = { world: { map: dataFile("terrain/geb079.ply.gz") }, start: [13.94, 0.02, -0.08] };
    const report = drive(goto(23.84, 0.02), { settings });

    expect([endingOf(report), report.broken]).toEqual(["success", []]);
  });

  it("stop it at the warehouse's outer wall, at the latest", () => {
    const report = drive(goto(20, 0, ", speed=3"), {
      settings: { world: { map: dataFile("maps/warehouse.yaml") } },
    });

    expect(report.broken).toEqual(["collision"]);
    expect(report.rover.position[0]).toBeLessThan(15.1);
  });
});
