import { defineAction, failure, input, output, success } from "../../src/index.ts";
import { endingOf, fly, stepsNamed } from "../support/missions.ts";

const ports = { depth: output(input.length()) };
type StandIn = Parameters<typeof defineAction<typeof ports>>[0]["standIn"];

function flyWith(standIn: StandIn, steps = "action [Ask]") {
  let ran = false;
  const ask = defineAction({
    name: "Ask",
    description: "Asks the ship for a depth.",
    ports,
    standIn,
    async run() {
      ran = true;
      return success();
    },
  });
  const report = fly(steps, { nodes: [ask] });
  expect(ran).toBe(false);
  return report;
}

describe("in a dry-run, where its real code never runs, an async action", () => {
  it("takes its stand-in's time, and gives its outputs", () => {
    const report = flyWith(
      { takes: 30, run: (_, { write }) => (write("depth", 3), success()) },
      "action [Ask, depth=$d] action [GotoDepth, depth=$d] wait [5s]",
    );
    expect(stepsNamed(report, "GotoDepth")[0].start - stepsNamed(report, "Ask")[0].start).toBeCloseTo(30, 0);
    expect(report.vehicles[0].maxDepth).toBeCloseTo(3, 0);
  });

  const jam = () => {
    throw new Error("jammed");
  };
  it.each([
    { standIn: { run: () => failure("no-answer", "Silence.") }, does: "fails", ending: "failure: no-answer" },
    { standIn: { run: jam }, does: "throws", ending: "failure: threw" },
    { standIn: { takes: 20 }, does: "is too slow", ending: "failure: timeout" },
    { standIn: { takes: 2 }, does: "only takes time", ending: "success" },
  ])("ends as $ending if its stand-in $does", ({ standIn, ending }) => {
    expect(endingOf(flyWith(standIn, "timeout [10s] { action [Ask] }"))).toBe(ending);
  });

  it("succeeds with a warning if it has no stand-in", () => {
    expect(flyWith(undefined)).toMatchObject({ outcome: "success", diagnostics: [{ code: "no-stand-in" }] });
  });
});
