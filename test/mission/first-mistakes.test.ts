import { check } from "../../src/index.ts";
import { parseFault } from "../../src/mission/parse-fault.ts";
import { scratch } from "../support/scratch.ts";

const HOME = "action [NavigateTo, x=$home.x, y=$home.y]";

function findingsOf(steps: string, settings = "") {
  const mission = scratch({
    "mission.yaml": `vehicle: rover\ntree: tree.mdsl\n${settings}`,
    "tree.mdsl": `root { sequence { action [SetMode, "AUV"] ${steps} } }`,
  });
  return check(mission).diagnostics.map(({ code, message, remedy }) => `${code}: ${message} ${remedy}`);
}

describe("a beginner's mistake with a rover", () => {
  it.each([
    [HOME, "", /^unknown-parameter: \$home/],
    [HOME, "parameters: { home: { x: 1, Y: 2 } }", /no field "y".*Did you mean "Y"/],
    ["action [NavigateTo, x=$home.x, y=0]", "parameters: { home: [1, 2] }", /Give a record/],
    ["action [Wait, 5]", "", /a node of its own: wait/],
    ["action [ReturnToLaunch]", "", /Sortie has ReturnHome/],
    ["action [NavigateToo, x=1, y=0]", "", /Did you mean "NavigateTo"/],
    ["action [GotoWaypoint, x=1, y=0, alt=4]", "", /Did you mean "altitude"/],
    ["", "start: [0, 0, 1.57]", /^bad-start: .*a yaw is the fourth/],
  ])("%s %s is named once", (steps, settings, finding) => {
    expect(findingsOf(steps, settings)).toEqual([expect.stringMatching(finding)]);
  });
});

it("a fault of wind is told its name", () => {
  expect(() => parseFault("wind@60")).toThrow(
    expect.objectContaining({ remedy: expect.stringContaining("fault current") as string }),
  );
});

it("a map that is checked is not taken for a mission", () => {
  const map = scratch({ "site.yaml": "image: site.pgm\nresolution: 0.05\norigin: [0, 0, 0]\nnegate: 0" });
  expect(check(map).diagnostics).toMatchObject([{ message: "This is a map, not a mission." }]);
});
