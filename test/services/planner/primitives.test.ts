import { tableUnder } from "../../docs/markdown.ts";
import { Curve } from "../../../src/services/planner/primitives/curve.ts";
import { endCells, endHeadingOffsets } from "../../../src/services/planner/primitives/ends.ts";
import { footprintCells } from "../../../src/services/planner/primitives/footprint.ts";
import { generatePrimitives, primitivesFrom } from "../../../src/services/planner/primitives/generate.ts";
import { headingIndex } from "../../../src/services/planner/primitives/primitive.ts";
import { DEFAULT_PLANNER_SETTINGS, settingsFromConfig } from "../../../src/services/planner/settings.ts";
import { inclineLimit } from "../../../src/services/planner/terrain/body.ts";
import { slopedCost } from "../../../src/services/planner/terrain/motions.ts";

const DEFAULTS = DEFAULT_PLANNER_SETTINGS;
const STEP = Math.PI / 8;
const all = generatePrimitives({ ...DEFAULTS, generateLateralMotions: true });
const find = (x: number, y: number, heading: number) =>
  all[0].find(({ end, endHeading }) => end.x === x && end.y === y && endHeading === heading)!;

describe("spline primitives", () => {
  it.each([
    [2, 1, 4],
    [5, 1, 44],
    [6, 0.1, 68],
    [20, 0.3, 984],
  ])("end within %d cells, on rings %d apart, in %d cells", (reach, spacing, count) => {
    expect(endCells(reach, spacing)).toHaveLength(count);
  });

  it.each([7, 8])("turn alike to both sides with %d end headings", (most) => {
    expect(endHeadingOffsets(16, most)).toEqual([-4, -2, -1, 0, 1, 2, 4]);
  });

  it.each([
    [0, 203, 13, 10],
    [1, 238, 12, 0],
    [2, 224, 8, 4],
  ])("from heading %d are %d, of which %d are gentle enough", (heading, any, gentle, lateral) => {
    const unfiltered = primitivesFrom(heading, { ...DEFAULTS, minTurningRadius: 0 });
    const counts = ["forward", "backward", "lateral", "pointTurn"].map(
      (kind) => all[heading].filter((each) => each.kind === kind).length,
    );

    expect(unfiltered.filter(({ kind }) => kind === "forward")).toHaveLength(any);
    expect(counts).toEqual([gentle, gentle, lateral, 15]);
  });

  it("follow a cubic Bézier curve", () => {
    const curve = new Curve({ x: 1.2, y: 0.3 }, 0, STEP);
    const primitive = find(4, 1, 1);

    expect(curve.p1).toEqual({ x: expect.closeTo(0.412311, 5), y: 0 });
    expect(curve.p2).toEqual({ x: expect.closeTo(0.819075, 5), y: expect.closeTo(0.142216, 5) });
    expect(primitive).toMatchObject({
      length: expect.closeTo(1.245068, 5),
      curvature: expect.closeTo(0.5577, 4),
      turning: expect.closeTo(0.392699, 5),
      baseCost: 4981,
    });
    expect(primitive.samples).toHaveLength(33);
    expect(primitive.cells.map(({ x, y }) => `${x},${y}`).join(" ")).toBe("0,0 1,0 2,0 3,0 3,1 4,1");
    expect(new Curve({ x: 0.6, y: 0.3 }, 0, STEP).sharpest(Infinity)).toBeCloseTo(2.8591, 4);
    expect(find(2, 1, 1)).toBeUndefined();
  });

  it("cost their time by their multiplier", () => {
    const motions = [find(4, 0, 0), find(-4, 0, 0), find(0, 0, 1), find(0, 0, 4), find(0, 0, 8)];

    expect(motions.map(({ baseCost }) => baseCost)).toEqual([2400, 4800, 2357, 9425, 18850]);
  });

  it.each([
    ["NONE", 2400],
    ["AVG_SLOPE", 2880],
    ["MAX_SLOPE", 3120],
    ["TRIANGLE_SLOPE", 2452],
  ] as const)("cost, on a slope by %s, %d", (slopeMetric, cost) => {
    const ground = { meanSlope: (0.1 + 0.1 + 0.2 + 0.3 + 0.3) / 5, steepest: 0.3, rise: 0.25 };

    expect(slopedCost(find(4, 0, 0), ground, { ...DEFAULTS, slopeMetric })).toBe(cost);
  });

  it("keep the body's heading when they go backward or sideways", () => {
    for (const { yaw } of [...find(-4, 0, 0).samples, ...find(0, 3, 0).samples])
      expect(yaw).toBeCloseTo(0, 9);
  });

  it("check a point turn at every half step of the shorter way, and a half turn anticlockwise", () => {
    const halves = (heading: number) =>
      find(0, 0, heading).checkedPoses.map(({ yaw }) => Math.round((2 * yaw) / STEP));

    expect(halves(14)).toEqual([0, -1, -2, -3, -4]);
    expect(halves(8)).toEqual(Array.from({ length: 17 }, (_, half) => half));
  });

  it("are cut at maxMotionCurveLength, and never jump a cell however coarse their samples", () => {
    const short = primitivesFrom(1, { ...DEFAULTS, maxMotionCurveLength: 1.3, splineSamplingResolution: 5 });
    const jumps = short.flatMap(({ cells }) =>
      cells.slice(1).map(({ x, y }, at) => Math.max(Math.abs(x - cells[at].x), Math.abs(y - cells[at].y))),
    );

    expect(Math.max(...short.map(({ length }) => length))).toBeLessThanOrEqual(1.3);
    expect(new Set(jumps)).toEqual(new Set([1]));
  });

  it("round a heading's halves away from zero", () => {
    expect([STEP / 2, -STEP / 2, 0.1, -0.1, 2 * Math.PI].map((yaw) => headingIndex(yaw, 16))).toEqual([
      1, 15, 0, 0, 0,
    ]);
  });
});

describe("the body", () => {
  it.each([
    [0, 15],
    [1, 13],
    [2, 17],
  ])("of 1 m by 0.5 m, at heading %d, covers %d cells", (heading, count) => {
    const body = { robotSizeX: 1, robotSizeY: 0.5 };

    expect(footprintCells(body, { x: 0, y: 0, yaw: heading * STEP }, 0.3)).toHaveLength(count);
  });

  it("does not cover a cell that it only touches", () => {
    expect(footprintCells({ robotSizeX: 0.9, robotSizeY: 0.3 }, { x: 0, y: 0, yaw: 0 }, 0.3)).toHaveLength(3);
  });

  it("may face less far from the fall line as the slope grows", () => {
    const settings = {
      ...DEFAULTS,
      maxSlope: 0.5,
      inclineLimittingMinSlope: 0.2,
      inclineLimittingLimit: 0.1,
    };

    expect(inclineLimit(0.35, settings)).toBeCloseTo(0.835398, 6);
  });
});

describe("the planner's settings", () => {
  it("are all in the manual, with their defaults", () => {
    const stated = tableUnder("docs/terrain.md", "Settings").map((row) => [row.Setting, row.Default]);

    expect(stated).toEqual(Object.entries(DEFAULTS).map(([name, value]) => [name, String(value)]));
  });

  it("take ugv_nav4d's names", () => {
    expect(
      settingsFromConfig({ gridSize: 0.2, spline_sampling_resolution: 0.1, remove_goal_offset: true }),
    ).toEqual({
      settings: { ...DEFAULTS, gridResolution: 0.2, splineSamplingResolution: 0.1, removeGoalOffset: true },
      errors: [],
    });
  });

  it.each([
    ["robotSizeX", 0],
    ["robotSizeY", 400],
    ["maxSlope", NaN],
    ["maxSlope", 25],
    ["translationSpeed", -1],
    ["gridSize", "0.3"],
    ["cellSkipFactor", 0],
    ["destinationCircleRadius", 1e9],
    ["epsilonSteps", 0],
    ["numAngles", 17],
    ["numEndAngles", 9],
    ["multiplierBackward", 0.5],
    ["initialEpsilon", 0.9],
    ["splineOrder", 3],
    ["slopeMetric", "avg"],
    ["remove_goal_offset", "yes"],
    ["minTraversablePercentage", 50],
    ["robotSize", 1],
    ["constructor", 1],
  ])("name %s when it is %p", (field, value) => {
    expect(settingsFromConfig({ [field]: value }).errors).toEqual([
      { field, message: expect.stringContaining(field) },
    ]);
  });

  it("name a field that does not suit another", () => {
    const fields = (config: Record<string, unknown>) =>
      settingsFromConfig(config).errors.map(({ field }) => field);

    expect(fields({ gridResolution: 0.3, gridSize: 0.2 })).toEqual(["gridSize"]);
    expect(fields({ numAngles: 18, generateLateralMotions: true })).toEqual(["numAngles"]);
  });
});
