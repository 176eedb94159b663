import { dirname, join } from "node:path";
import { check, dryRun } from "../../src/index.ts";
import { convert } from "../../src/mission/convert.ts";
import { loadMission } from "../../src/mission/load.ts";
import { dataFile, describeWithData } from "../support/data.ts";
import { scratch } from "../support/scratch.ts";

const ROLE = {
  massKg: 1,
  bodyBoxM: [0.1, 0.1, 0.1],
  collisionRadiusM: 0.4,
  antennaOffsetM: 0.1,
  omegaXY: 3,
  omegaZ: 4,
  maxTiltDeg: 30,
  maxYawRateDegS: 45,
};
const LIDAR = {
  mountM: [0, 0, 0.1],
  rings: 8,
  verticalFovDeg: [-10, 10],
  samplesPerRing: 200,
  rateHz: 5,
  minRangeM: 1,
  maxRangeM: 30,
  rollSweepDeg: [-45, 45],
  rollPeriodS: 4,
};
const box = (center: number[]) => ({ center, size: [4, 6, 6], rotation: [1, 0, 0, 0, 1, 0, 0, 0, 1] });

const WALL = {
  name: "wall",
  missionDurationS: 4,
  meshes: [{ file: "wall.obj", position: [10, 0, 0], rollPitchYawDeg: [0, 0, 90], scale: 2 }],
  missingMeshes: [],
  interestPoints: { file: "points.csv" },
  boundingBoxes: [box([10, 0, 3]), box([30, 0, 3])],
  gcs: { position: [-3, 0, 0.08] },
  drones: [
    { id: "eyes", role: "mapper", spawn: [0, 2, 0.1], yawDeg: 90 },
    { id: "lens", role: "snapper", spawn: [0, -2, 0.1] },
  ],
  roles: { mapper: { ...ROLE, lidar: LIDAR }, snapper: { ...ROLE, lidar: null } },
  camera: {
    horizontalFovDeg: 90,
    verticalFovDeg: 45,
    positionInBodyM: [0.1, 0, -0.1],
    exposureS: 0.002,
    triggerIntervalS: 0.2,
    manualTrigger: false,
    focalLengthM: 0.02,
    pixelSizeM: 4e-6,
    desiredMmPerPixel: 3,
  },
  gimbal: { pitchMaxDeg: 60, yawMaxDeg: 45, rateMaxDegS: 30 },
  control: { maxHorizontalAccelPerAxis: 8, gravity: 10, verticalThrustG: [0.4, 1.5] },
};

/** Each top-level key is on a line of its own, with `name` on line 2. */
function textOf(changes: object = {}) {
  const entries = Object.entries({ ...WALL, ...changes }).filter(([, value]) => value !== undefined);
  return `{\n${entries.map(([key, value]) => `"${key}": ${JSON.stringify(value)}`).join(",\n")}\n}`;
}

const fileOf = (text: string | Buffer) =>
  scratch({
    "any.json": text,
    "wall.obj": "v -1 0 0\nv 1 0 0\nv 0 0 2\nf 1 2 3\n",
    "points.csv": "x,y,z,nx,ny,nz,mesh\n10,0,2,-1,0,0,0\n30,0,2,-1,0,0,-1\n",
  });

const load = (file: string) => loadMission(file, {}, true).mission!;
const near = (value: number) => expect.closeTo(value, 5);

describe("an inspection scenario", () => {
  it("gives its drones its own figures, and keeps the mesh in the world", () => {
    const { members } = load(fileOf(textOf()));
    const [{ orders, world }] = members;

    expect(orders.fleet?.units).toMatchObject([
      { name: "eyes", radius: 0.4, explores: true },
      { name: "lens", start: { x: 0, y: -2, z: 0.1 }, explores: false },
      { name: "gcs", start: { x: -3, y: 0, z: 0.08 } },
    ]);
    expect(orders).toMatchObject({
      homeYaw: near(Math.PI / 2),
      inspection: { resolution: 0.003, duration: 4, structure: undefined },
      profile: {
        air: { maxAcceleration: near(10 / Math.sqrt(3)), maxLift: 5, maxDrop: 6, drag: 0, hoverPower: 0 },
        gimbal: { maxPitch: near(Math.PI / 3), maxYaw: near(Math.PI / 4), rate: near(Math.PI / 6) },
        sensors: {
          poseNoise: 0,
          inspectionCamera: { horizontalFov: near(Math.PI / 2), interval: 0.2, trigger: "automatic" },
          lidar: { range: 30, verticalFov: near(Math.PI / 9), sweepAngle: near(Math.PI / 4) },
        },
      },
    });
    expect([...world!.structure!]).toEqual([10, -2, 0, 10, 2, 0, 10, 0, 4].map(near));
    expect(members[1].world).toBe(world);
  });

  it("flies only the boxes that hold points of the meshes that it has, and says so", () => {
    const file = fileOf(textOf({ missingMeshes: ["shed.stl"] }));
    const { members, assumptions } = load(file);
    expect(members[0].orders.inspection?.boxes.map(({ centre }) => centre.x)).toEqual([10]);
    expect(assumptions).toEqual([expect.stringMatching(/shed.stl.*1 of its 2 boxes and 1 of its 2 points/)]);
    expect(check(file).diagnostics).toMatchObject([{ severity: "warning", code: "no-mesh", line: 5 }]);
  });

  it("runs until its time is up, on a full battery, and just as the mission that convert writes", () => {
    const file = fileOf(textOf());
    const written = join(dirname(scratch({ "elsewhere.txt": "" })), "wall.yaml");
    const report = dryRun(file);

    expect([report.outcome, report.vehicles.map(({ battery }) => battery)]).toEqual(["success", [1, 1]]);
    expect(convert(file, written)).toEqual({ ok: true, diagnostics: [] });
    expect(dryRun(written)).toEqual(report);
  });

  it.each([
    ["missing-key at 1", { camera: undefined }],
    ["wrong-type at 3", { missionDurationS: "long" }],
    ["out-of-range at 3", { missionDurationS: 0 }],
    ["no-mesh at 4", { meshes: [] }],
    ["missing-file at 4", { meshes: [{ file: "gone.stl" }] }],
    ["bad-points at 6", { interestPoints: { file: "points.csv", count: 3 } }],
    ["missing-file at 6", { interestPoints: { file: "gone.csv" } }],
    ["wrong-type at 7", { boundingBoxes: [box([1, 2])] }],
    ["missing-key at 8", { gcs: {} }],
    ["not-kept at 8", { gcs: { ...WALL.gcs, antennaOffsetM: 2 } }],
    ["wrong-type at 8", { gcs: { ...WALL.gcs, antennaOffsetM: "0.1" } }],
    ["wrong-type at 9", { drones: [] }],
    ["unknown-vehicle at 9", { drones: [{ ...WALL.drones[0], role: "maper" }] }],
    ["duplicate-member at 9", { drones: WALL.drones.map((drone) => ({ ...drone, id: "same" })) }],
    ["starts-overlap at 9", { drones: WALL.drones.map((drone) => ({ ...drone, spawn: [0, 0, 0.1] })) }],
    ["wrong-type at 10", { roles: 3 }],
  ])("finds only %s in %j", (expected, changes) => {
    const { diagnostics } = check(fileOf(textOf(changes)));
    expect(diagnostics.map(({ code, line }) => `${code} at ${line}`)).toEqual([expected]);
  });

  it("that is cut short is not converted, and the cut is named", () => {
    const file = fileOf(textOf().slice(0, -2));
    const { ok, diagnostics } = convert(file, join(dirname(file), "wall.yaml"));
    expect([ok, diagnostics[0].line]).toEqual([false, 13]);
  });
});

describeWithData("the benchmark's scenarios", () => {
  it.each([
    { name: "mbs", duration: 1800, resolution: 0.002, boxes: 4, points: 3973 },
    { name: "crane", duration: 180, resolution: 0.0015, boxes: 4, points: 1481 },
  ])("$name has $boxes boxes and $points points", ({ name, duration, resolution, boxes, points }) => {
    const { members } = load(dataFile(`caric/${name}/scenario.json`));
    const [{ orders, world }] = members;

    expect(orders.inspection).toMatchObject({ duration, resolution, boxes: { length: boxes } });
    expect(world?.interestPoints).toHaveLength(points);
    expect(members.map(({ orders }) => orders.profile.air?.maxAcceleration)).toEqual(
      [9.781, 9.781, 10, 10, 10].map(near),
    );
  });

  it("hangar is refused, since it has no mesh", () => {
    expect(dryRun(dataFile("caric/hangar/scenario.json"))).toMatchObject({
      outcome: "rejected",
      cause: { code: "no-mesh", message: expect.stringContaining("airplane.stl") },
    });
  });
});
