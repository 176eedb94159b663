import { readSource } from "../../src/basics/files.ts";
import { DEGREE } from "../../src/basics/vectors.ts";
import { readInterestPoints } from "../../src/mission/meshes/read-interest-points.ts";
import { readMesh } from "../../src/mission/meshes/read-mesh.ts";
import { samplePoints } from "../../src/simulator/scoring/sample.ts";
import { Scoreboard } from "../../src/simulator/scoring/scoreboard.ts";
import { Structure } from "../../src/simulator/structure/structure.ts";
import { Capture, type Carrier, type Optics, type SurfacePoint } from "../../src/vehicle/capture.ts";
import { dataFile, describeWithData } from "../support/data.ts";
import { block, wall } from "../support/meshes.ts";

const CAMERA: Optics = {
  horizontalFov: 80 * DEGREE,
  verticalFov: 60 * DEGREE,
  focalLength: 0.016,
  pixelSize: 4.35e-6,
  exposure: 0.001,
  mount: [0.2, 0, -0.3],
};
/** Facing a wall: the metres a pixel for each metre of depth, and the sideways m/s that blur one pixel. */
const PIXEL = 4.35e-6 / 0.016;
const BLUR_SPEED = PIXEL / 0.001;

const near = (value: number) => expect.closeTo(value, 4.7);
const spot = ([x, y, z]: number[], [nx, ny, nz] = [-1, 0, 0]): SurfacePoint => ({ x, y, z, nx, ny, nz });

/** In degrees. By default the camera is still at (0, 0, 10), and looks along x. */
function carrier({
  at: [x, y, z] = [-0.2, 0, 10.3],
  velocity: [east, north, up] = [0, 0, 0],
  yaw = 0,
  yawRate = 0,
  gimbal: [pitch, pan, pitchRate, panRate] = [0, 0, 0, 0],
}: { at?: number[]; velocity?: number[]; yaw?: number; yawRate?: number; gimbal?: number[] } = {}): Carrier {
  return {
    pose: { x, y, z, yaw: yaw * DEGREE },
    velocity: { x: east, y: north, z: up },
    yawRate: yawRate * DEGREE,
    gimbal: {
      pitch: pitch * DEGREE,
      yaw: pan * DEGREE,
      pitchRate: pitchRate * DEGREE,
      yawRate: panRate * DEGREE,
    },
  };
}

/** Resolutions in mm a pixel. */
function graded({ point = spot([5, 0, 10]), from = carrier(), wanted = 2 }) {
  const capture = new Capture(CAMERA, wanted / 1000);
  capture.take(from);
  const quality = capture.grade(point);
  return {
    quality,
    passed: capture.passed,
    camera: [capture.position.x, capture.position.y, capture.position.z],
    blur: [capture.blurAcross, capture.blurUp],
    unit: [1000 * capture.resolutionAcross, 1000 * capture.resolutionUp],
    raw: [1000 * capture.gradedAcross, 1000 * capture.gradedUp],
  };
}

describe("the capture metric", () => {
  const twice = (value: number) => [value, value];
  const slant = [-1, 1, 1].map((part) => part / Math.sqrt(3));
  const sideways = (speed: number) => ({ from: carrier({ velocity: [0, speed, 0] }) });

  it.each<[string, Parameters<typeof graded>[0], boolean, number, Record<string, number[]>]>([
    ["head-on", {}, true, 1, { unit: twice(1.359375), raw: twice(1.359375), blur: [0, 0] }],
    ["from behind", { point: spot([5, 0, 10], [1, 0, 0]) }, true, 1, { unit: twice(1.359375) }],
    ["when 1 mm is wanted", { wanted: 1 }, false, 0.735632, {}],
    ["at 10 m", { point: spot([10, 0, 10]) }, false, 0.735632, { unit: twice(2.71875) }],
    ["out of range", { point: spot([16, 0, 10]) }, false, 0, {}],
    ["sideways at 1 m/s", sideways(1), true, 1, { blur: [0.735632, 0] }],
    ["sideways at 2 m/s", sideways(2), false, 0.679687, { blur: [1.471264, 0] }],
    ["sideways at 7 m/s", sideways(7), false, 0, { blur: [5.149425, 0] }],
    ["panning", { from: carrier({ gimbal: [0, 0, 0, 30] }) }, false, 0.519243, { blur: [1.925881, 0] }],
    [
      "panning against the body's turn",
      { from: carrier({ yawRate: 30, gimbal: [0, 0, 0, -30] }) },
      true,
      1,
      { blur: [0.077035, 0] },
    ],
    [
      "on a slant",
      { point: spot([5, 0, 10], slant) },
      true,
      0.849435,
      { unit: twice(1.922447), raw: twice(2.354507) },
    ],
    ["near the picture's edge", { point: spot([5, 4, 10]) }, true, 1, { unit: twice(1.359375) }],
    ["beside the picture", { point: spot([5, 4.3, 10]) }, false, 0, {}],
    ["above the picture", { point: spot([5, 0, 13]) }, false, 0, {}],
    ["behind the camera", { point: spot([-5, 0, 10]) }, false, 0, {}],
    ["edge-on, where a tangent has no length", { point: spot([5, 0, 10], [0, 0, 1]) }, false, 0, {}],
    [
      "with everything moving",
      {
        point: spot([11, 25, 16], [0, -0.6, 0.8]),
        from: carrier({
          at: [10, 20, 20],
          velocity: [1, 0.5, -0.2],
          yaw: 60,
          yawRate: 10,
          gimbal: [35, 20, -8, 5],
        }),
      },
      true,
      1,
      {
        camera: [10.1, 20.173205, 19.7],
        blur: [0.254909, 0.667566],
        unit: [1.682041, 1.741533],
        raw: [1.773137, 1.751063],
      },
    ],
  ])("grades a point %s", (_, situation, passed, quality, figures) => {
    const expected = Object.entries(figures).map(([key, values]) => [key, values.map(near)]);
    expect(graded(situation)).toMatchObject({
      passed,
      quality: near(quality),
      ...Object.fromEntries(expected),
    });
  });

  it.each([
    [0.002, 7.3563, 15.5003],
    [0.0015, 5.5172, 12.8752],
    [0.001, 3.6782, 10.2501],
  ])("at %d m a pixel is sharp to %d m, and reaches %d m", (resolution, sharp, reach) => {
    const { sharpDistance, range } = new Capture(CAMERA, resolution);
    expect([sharpDistance, range]).toEqual([expect.closeTo(sharp, 4), expect.closeTo(reach, 4)]);
  });
});

describeWithData("one capture of the benchmark's building", () => {
  it("has 199 points in view, of which the mesh hides all but 13", () => {
    const { points } = readInterestPoints(readSource(dataFile("caric/mbs/interest_points.csv")));
    const board = new Scoreboard(new Structure(readMesh(dataFile("caric/mbs/mbs.stl"))), points, 0.002);
    const from = carrier({ at: [10, 2, 30], yaw: 75 });
    const log = board.enrol("a", CAMERA);
    log.photograph(from);
    board.deliver("a", 0);

    expect(log.entries.filter(({ shortfall }) => shortfall > 0)).toHaveLength(199);
    expect(log.entries.filter(({ passed }) => passed).map(({ index }) => index)).toEqual([
      53, 242, 826, 930, 1136, 1139, 1140, 1145, 1147, 1153, 1223, 1317, 3289,
    ]);
    expect(board.total).toEqual({ passed: 13, detected: 13, score: near(13) });
    expect(graded({ point: points[53], from }).raw).toEqual([1.732699, 1.776519].map(near));
  });
});

describe("delivery", () => {
  /** Three points 100 m apart. A has the first at 0.6 and the second at 1; B has the first at 0.9 and the third at 1. */
  function logged() {
    const board = new Scoreboard(
      new Structure(),
      [0, 100, 200].map((y) => spot([5, y, 10])),
      0.002,
    );
    const [a, b] = ["a", "b"].map((name) => board.enrol(name, CAMERA));
    const shot = (y: number, quality: number) =>
      carrier({ at: [-0.2, y, 10.3], velocity: [0, quality < 1 ? (5 * BLUR_SPEED) / quality : 0, 0] });
    [shot(0, 0.6), shot(100, 1)].forEach((each) => a.photograph(each));
    [shot(0, 0.9), shot(200, 1)].forEach((each) => b.photograph(each));
    board.deliver("b", 1);
    return { board, a, shot };
  }
  const B_ALONE = { passed: 1, detected: 2, score: near(1.9) };

  it("counts only the log of a drone that is linked, and then the best of each point", () => {
    const { board } = logged();
    expect(board.total).toEqual(B_ALONE);
    board.deliver("a", 1.05);
    board.deliver("b", 2);

    expect(board.scores()).toMatchObject({
      passed: 2,
      detected: 3,
      score: 2.9,
      history: [
        [1, 1, 2, 1.9],
        [1.05, 2, 3, 2.9],
      ],
      shares: [
        { vehicle: "a", passed: 1, detected: 1, score: 1 },
        { vehicle: "b", ...B_ALONE },
      ],
      missed: [{ index: 0, position: [5, 0, 10], quality: 0.9, reason: "blurred" }],
    });
  });

  it.each([
    { reason: "lost", end: (board: Scoreboard) => board.lose("a") },
    { reason: "undelivered", end: (board: Scoreboard) => board.freeze() },
  ])("ends with a crash or the deadline, and what is held is $reason", ({ reason, end }) => {
    const { board, a, shot } = logged();
    end(board);
    expect(a.photograph(shot(0, 1))).toBeUndefined();
    board.deliver("a", 2);
    expect(board.scores()).toMatchObject({ ...B_ALONE, missed: [{ index: 0 }, { index: 1, reason }] });
  });

  it("tells a drone of a point only when its own picture is better than its last", () => {
    const { a, shot } = logged();
    expect(a.photograph(shot(0, 0.5))).toBeUndefined();
    expect(a.photograph(shot(0, 0.7))).toEqual([{ ...spot([5, 0, 10]), quality: near(0.7) }]);
  });
});

describe("a missed point", () => {
  function missed(structure: number[], point: SurfacePoint) {
    const board = new Scoreboard(new Structure(Float32Array.from(structure)), [point], 0.002);
    board.enrol("a", CAMERA).photograph(carrier());
    board.deliver("a", 0);
    return board.scores().missed;
  }

  it.each([
    ["enclosed", block([4, -1, 9], [6, 1, 11]), [5, 0, 10]],
    ["enclosed", block([4, -1, 0], [6, 1, 11]), [5, 0, 1]],
    ["never-in-view", [], [-5, 0, 10]],
    ["hidden", wall(4.97), [5, 0, 10]],
    [undefined, wall(4.98), [5, 0, 10]],
    ["far-or-slanted", [], [0.002 / PIXEL + 0.01, 0, 10]],
    [undefined, [], [0.002 / PIXEL - 0.01, 0, 10]],
  ])("has the reason %s (%#)", (reason, structure, position) => {
    expect(missed(structure, spot(position)).at(0)?.reason).toBe(reason);
  });

  it("goes by its row in its file", () => {
    const point = { ...spot([-5, 0, 10]), row: 7 };
    expect(missed([], point)).toMatchObject([{ index: 7 }]);
  });
});

describe("drawn points", () => {
  // A house of 2 by 6 by 4 m with a safe in it. Its walls and roof have 76 m².
  const house = new Structure(
    Float32Array.from([...block([-1, -3, 0], [1, 3, 4]), ...block([-0.5, -1, 1], [0.5, 1, 3])]),
  );

  it("lie evenly on the outer faces, and face outwards", () => {
    const points = samplePoints(house, undefined, 1900, 1);
    const faces = [
      points.filter(({ x, nx }) => Math.abs(x) === 1 && nx === x),
      points.filter(({ y, ny }) => Math.abs(y) === 3 && ny === y / 3),
      points.filter(({ z, nz }) => z === 4 && nz === 1),
    ].map(({ length }) => length);

    expect(faces[0] + faces[1] + faces[2]).toBe(1900);
    // Three standard deviations of a count are at most 1.5 √1900.
    [48, 16, 12].forEach((area, face) => expect(Math.abs(faces[face] - 25 * area)).toBeLessThan(66));
  });

  it("keep to the boxes, and follow from their seed", () => {
    const box = (z: number) => ({
      centre: { x: 0, y: 0, z },
      size: { x: 9, y: 9, z: 2 },
      rotation: [1, 0, 0, 0, 1, 0, 0, 0, 1],
    });
    const points = samplePoints(house, [box(2)], 50, 1);

    expect(points.filter(({ z }) => z >= 1 && z <= 3)).toHaveLength(50);
    expect(samplePoints(house, [box(2)], 50, 1)).toEqual(points);
    expect(samplePoints(house, [box(2)], 50, 2)).not.toEqual(points);
    expect(samplePoints(house, [box(6)], 50, 1)).toEqual([]);
  });
});
