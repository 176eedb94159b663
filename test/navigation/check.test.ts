import { scratch } from "../support/scratch.ts";
import { DECKS, findingsOf, YARD } from "./support.ts";

const fence = [
  [-2, -2],
  [10, -2],
  [10, 2],
  [-2, 2],
];
const keepOut = [
  [
    [4, -1],
    [5, -1],
    [5, 1],
    [4, 1],
  ],
];

describe("check, for a ground mission,", () => {
  it.each([
    [
      "goal-invalid",
      "NavigateTo, x=40, y=0",
      { map: YARD },
      /off the map, which spans \(-3, -3\) to \(21, 13\)/,
    ],
    ["goal-invalid", "NavigateTo, x=5, y=5", { map: YARD }, /in an obstacle/],
    ["goal-invalid", "NavigateTo, x=0, y=0, z=1", { map: DECKS }, /no ground at z = 1.* 0 and 2/],
    ["bad-start", "Spin, 1", { map: YARD, start: [5, 5, 0] }, /wall/],
    ["bad-start", "Spin, 1", { map: YARD, start: [5, 4, 0], world: { map: DECKS } }, /start/],
    ["bad-start", "Spin, 1", { map: YARD, start: [50, 5, 0] }, /start/],
    ["outside-fence", "NavigateTo, x=12, y=0", { limits: { fence } }, /2 m outside the fence/],
    ["beyond-duration", "NavigateTo, x=500, y=0", { limits: { maxDuration: 100 } }, /NavigateTo/],
    ["missing-file", "Spin, 1", { map: "nowhere.yaml" }, /no such file/],
    ["bad-layer", 'ConfigureLayer, "ground", enabled=false', {}, /no layer named "ground"/],
    ["bad-layer", 'ClearCostmap, "static"', {}, /no layer named "static"/],
    ["bad-layer", 'ConfigureLayer, "groundIntegrity", settings={detectionRadius: 1m}', {}, /detectionRadius/],
    [
      "out-of-range",
      'ConfigureLayer, "groundIntegrity", settings={thresholdVariance: 0}',
      {},
      /thresholdVariance/,
    ],
    ["bad-layer", "Spin, 1", { costmap: { disabled: ["radar"] } }, /"radar"/],
    ["layer-setting", "Spin, 1", { map: YARD, costmap: { disabled: ["static"] } }, /will not see the map/],
    ["out-of-range", "Spin, 1", { planner: { epsilonSteps: 0 } }, /epsilonSteps/],
    ["out-of-range", "Spin, 1", { planner: { robotSizeY: "20cm" } }, /0.45 m wide/],
    ["unsupported-leaf", "NavigateTo, x=1, y=1", { vehicle: "bluerov2" }, /needs drive/],
  ])("reports %s for [%s]", (code, call, settings, message) => {
    expect(findingsOf(`action [${call}]`, settings)).toMatchObject([
      { code, message: expect.stringMatching(message) },
    ]);
  });

  it.each([
    ["NavigateTo, x=9, y=0", { limits: { fence, keepOut } }],
    ["NavigateTo, x=0, y=0, z=2", { map: DECKS }],
    ['ConfigureLayer, "groundIntegrity", settings={thresholdVariance: 20}', { map: YARD }],
  ])("passes [%s]", (call, settings) => {
    expect(findingsOf(`action [${call}]`, settings)).toEqual([]);
  });

  it("places a mistake in a ROS parameter file at its line there", () => {
    const costmap = scratch({
      "costmap.yaml": `plugins:
  - { name: inflation, type: "costmap_2d::InflationLayer" }
inflation:
  inflation_radius: -1
`,
    });

    expect(findingsOf("action [Spin, 1]", { costmap })).toMatchObject([
      { code: "out-of-range", file: costmap, line: 4 },
    ]);
  });
});
