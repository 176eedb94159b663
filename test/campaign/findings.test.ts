import { readFileSync } from "node:fs";
import { join } from "node:path";
import { campaign, defineAction, dryRun, type CampaignReport } from "../../src/index.ts";
import { runTrial } from "../../src/campaign/run-trial.ts";
import { loadMission } from "../../src/mission/load.ts";
import { PROJECT, sortie } from "../support/command.ts";
import { DIVE, missionFile } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

const HOP = "action [GotoWaypoint, x=4, y=0, depth=1]";

const grumble = defineAction({
  name: "Grumble",
  description: "Throws.",
  run() {
    throw new Error("out of film");
  },
});

/** With nodes of its own, it runs in this thread. */
async function attack(steps: string, runs: number, settings = {}, subtrees = "") {
  const file = missionFile(steps, { settings, subtrees });
  return { file, ...((await campaign(file, { runs, nodes: [grumble] })) as CampaignReport) };
}

describe("a campaign", () => {
  it("finds that the loop is lost if a leak is ignored, shrinks that to one leak, and prints how to see it", () => {
    const read = (name) => readFileSync(join(PROJECT, "trees", name), "utf8");
    const file = scratch({
      "the loop.yaml": read("loop.yaml").replace("leak: abort", "leak: continue"),
      "loop.mdsl": read("loop.mdsl"),
    });
    const { status, stdout } = sortie("dry-run", file, "--runs", "150", "--json");
    const { runs, outcomes, verdicts, findings } = JSON.parse(stdout);
    const sum = (counts) => Object.values<number>(counts).reduce((a, b) => a + b);

    expect([status, runs, sum(outcomes), sum(verdicts)]).toEqual([1, 150, 150, 150]);
    expect(findings).toMatchObject([
      { code: "vehicle-lost", faults: [expect.stringMatching(/^leak@[\d.]+$/)] },
    ]);
    const [{ seed, faults, command, time, count }] = findings;
    expect(count).toBe(verdicts.found);
    expect(command).toBe(`sortie dry-run '${file}' --seed ${seed} --fault ${faults[0]}`);
    expect(dryRun(file, { seed, faults }).violations).toContainEqual(
      expect.objectContaining({ code: "vehicle-lost", time }),
    );
  });

  it("counts a vehicle that a failsafe saved apart, and not as a finding", async () => {
    const report = await attack(HOP, 8, { campaign: { faults: ["leak"] } });

    expect(report).toMatchObject({ ok: true, findings: [], verdicts: { found: 0, unavoidable: 0 } });
    expect(report.causes).toEqual([{ outcome: "aborted", code: "leak", count: report.verdicts.saved }]);
    expect(report.verdicts.saved).toBeGreaterThan(2);
  });

  it("counts apart a loss that no response could have prevented", async () => {
    // Half a kilogram of water comes in 125 s, and from 250 m no ascent is that quick.
    const deep = {
      vehicle: { extends: "bluerov2", ratedDepth: 300 },
      world: { seafloorDepth: 260 },
      campaign: { faults: ["leak"] },
    };
    const { ok, findings, unavoidable } = await attack("action [GotoWaypoint, x=0, y=0, depth=250]", 6, deep);

    expect([ok, findings]).toEqual([true, []]);
    expect(unavoidable).toMatchObject([{ code: "vehicle-lost", faults: [expect.stringMatching(/^leak@/)] }]);
  });

  it("does not credit a response that could not have reached the vehicle", () => {
    const mission = loadMission("trees/loop.yaml", {}, true).mission;
    const { mishaps } = runTrial(() => mission, { seed: 1, faults: ["link@0", "leak@2"] });

    expect(mishaps).toMatchObject([
      { code: "vehicle-lost", faults: ["link@0", "leak@2"], preventedBy: null },
    ]);
  });

  it.each([
    {
      steps: `${HOP} condition [BatteryAbove, 100%]`,
      code: "missed-expect",
      message: /failure \(.*\), not success/,
    },
    { steps: `${HOP} action [Grumble]`, code: "threw", message: /Grumble threw: out of film/ },
  ])("finds $code, which needs no fault", async ({ steps, code, message }) => {
    const { ok, findings } = await attack(steps, 5);

    expect([ok, findings]).toMatchObject([
      false,
      [{ code, seed: 1, faults: [], message: expect.stringMatching(message) }],
    ]);
  });

  it("names the nodes and the failsafes that no run reached", async () => {
    const steps = `selector { ${HOP}\nsequence { ${DIVE} action [Surface] } }`;
    const settings = { campaign: { faults: ["battery"] }, failsafes: { lowBattery: "Up", leak: "Bail" } };
    const subtrees = "root [Up] { action [Surface] }\nroot [Bail] { action [Surface] }";
    const { coverage } = await attack(steps, 5, settings, subtrees);
    const untripped = coverage.unreachedFailsafes.map(({ name }) => name);

    expect(coverage.unreachedNodes.map(({ line, nodes }) => [line, nodes])).toEqual([
      [3, 3],
      [6, 2],
    ]);
    expect(coverage.nodes - coverage.reached).toBe(5);
    expect(["leak", "lowBattery", "fence"].filter((name) => untripped.includes(name))).toEqual(["leak"]);
  });

  it("counts a condition as reached if it was asked, whatever it answered", async () => {
    const asked = "flip { condition [BatteryAbove, 1] }\ncondition [BatteryAbove, 0.5]";
    const { coverage } = await attack(`selector { sequence { ${asked} }\ncondition [BatteryAbove, 0.1] }`, 1);

    expect(coverage.unreachedNodes.map(({ node }) => node)).toEqual(["BatteryAbove 0.1"]);
  });

  it("gives the report of a rejected dry-run for a mission that fails its check", async () => {
    expect(await campaign(missionFile("action [Nonsense]"), { runs: 5 })).toMatchObject({
      outcome: "rejected",
    });
  });
});
