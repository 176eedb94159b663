import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { describeCampaign } from "../../src/cli/campaign-progress.ts";
import type { CampaignReport } from "../../src/campaign/campaign-report.ts";
import { runSeeds } from "../../src/campaign/run-seeds.ts";
import { mishapOf, type Runner, type TrialResult } from "../../src/campaign/trial.ts";
import { campaign, defineCondition } from "../../src/index.ts";
import { loadMission } from "../../src/mission/load.ts";
import { limitOf } from "../limits/table.ts";
import { PROJECT, sortie } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";

const TREE = "root { sequence { condition [Probe] wait [2000] } }";

/** Two seconds afloat, after a plugin's condition with this body. */
function missionWith(body: string) {
  return scratch({
    "mission.json": JSON.stringify({ vehicle: "bluerov2", tree: "tree.mdsl", plugins: ["probe.js"] }),
    "tree.mdsl": TREE,
    "probe.js": `
      import { appendFileSync, readFileSync } from "node:fs";
      import { defineCondition } from "sortie";
      let calls = 0;
      /** How many runs have asked, this one too. */
      const turn = () => (appendFileSync(__filename + ".turns", "."), readFileSync(__filename + ".turns").length);
      export const probe = defineCondition({ name: "Probe", description: "A probe.", test: () => { ${body} } });`,
  });
}

describe("a campaign on threads", () => {
  it("gives the same bytes for any --jobs, whatever a plugin keeps or prints", () => {
    const file = missionWith(`console.log("chatter"); return ++calls === 1;`);
    const [one, two] = ["1", "2"].map((jobs) =>
      sortie("dry-run", file, "--runs", "8", "--jobs", jobs, "--json"),
    );

    expect(JSON.parse(one!.stdout)).toMatchObject({ runs: 8, findings: [], outcomes: { failure: 0 } });
    expect(two!.stdout).toBe(one!.stdout);
    expect(one!.stderr).toContain("chatter");
  });

  it("makes findings of runs that exit, hang and run out of memory, and goes on", () => {
    const file = missionWith(`
      const mine = turn();
      if (mine === 1) process.exit(3);
      if (mine === 3) for (;;);
      if (mine === 4) for (const kept = []; ; ) kept.push(new Array(100_000).fill(mine));
      return true;`);
    const { status, stdout } = spawnSync(
      process.execPath,
      ["--max-old-space-size=64", "dist/sortie.js", "dry-run", file, "--runs", "5", "--jobs", "1", "--json"],
      { cwd: PROJECT, encoding: "utf8", timeout: 55_000, env: { ...process.env, SORTIE_HANG_SECONDS: "1" } },
    );
    const { runs, findings } = JSON.parse(stdout) as CampaignReport;

    expect({ status, runs }).toEqual({ status: 1, runs: 5 });
    expect(findings.sort((a, b) => a.seed - b.seed)).toMatchObject([
      { seed: 1, code: "threw", message: "The run called process.exit(3).", faults: [] },
      { seed: 3, code: "hung" },
      { seed: 4, code: "threw", message: "The run ran out of memory." },
    ]);
  });

  it("prints what is known on Ctrl-C, even while a run hangs", async () => {
    const file = missionWith(`
      if (turn() === 3) for (appendFileSync(2, "stuck"); ; );
      return true;`);
    const child = spawn(
      process.execPath,
      ["dist/sortie.js", "dry-run", file, "--runs", "100", "--jobs", "1", "--json"],
      { cwd: PROJECT, timeout: 50_000, killSignal: "SIGKILL" },
    );
    let stdout = "";
    child.stdout.on("data", (chunk: Buffer) => (stdout += chunk.toString()));
    child.stderr.once("data", () => child.kill("SIGINT"));

    expect(await once(child, "close")).toEqual([1, null]);
    expect(JSON.parse(stdout)).toMatchObject({ ok: false, runs: 2, interruptedOf: 100 });
  });

  it("runs definitions that are given as objects in the calling thread", async () => {
    let calls = 0;
    const probe = defineCondition({ name: "Probe", description: "A probe.", test: () => ++calls > 0 });
    const options = { vehicle: "bluerov2", nodes: [probe], runs: 3, jobs: 2 };

    expect(await campaign(scratch({ "tree.mdsl": TREE }), options)).toMatchObject({ runs: 3 });
    expect(calls).toBeGreaterThanOrEqual(3);
  });

  it.each([
    ["--jobs 2", "--jobs is for a campaign"],
    ["--runs 2 --fault leak@1", "--fault cannot go with --runs"],
    ["--runs 2 --log run.mcap", "--log cannot go with --runs"],
    ["--runs 2 --jobs 5000", "from 1 to 1024 jobs"],
  ])("refuses %s", (flags, reason) => {
    const { status, stderr } = sortie("dry-run", "trees/loop.yaml", ...flags.split(" "));

    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(reason) });
  });
});

describe("a campaign whose runs hang", () => {
  const { mission } = loadMission(`${PROJECT}/trees/loop.yaml`, {}, true);

  /** Later seeds end sooner, in groups of `width`. */
  async function seedsCounted(width: number, hangs: (seed: number) => boolean) {
    const run: Runner["run"] = async ({ seed, faults }) => {
      for (let turn = seed % width; turn < width; turn++) await Promise.resolve();
      const hung = mishapOf(seed, faults, "hung", "It hung.");
      const moments = { nodes: [], modes: [], extremes: [] };
      return hangs(seed) ? hung : { ...hung, outcome: "success", cause: undefined, mishaps: [], moments };
    };
    const seeds: number[] = [];
    const count = ({ seed }: TrialResult) => void seeds.push(seed);
    const plan = { seed: 1, runs: 100, tracked: 0, signal: undefined, count, onDone: () => undefined };
    const { gaveUp } = await runSeeds({ width, run, close: () => Promise.resolve() }, mission!, plan);
    return { seeds, gaveUp };
  }
  const upTo = (last: number) => Array.from({ length: last }, (_, index) => index + 1);

  it("gives up after three that had no faults", async () => {
    expect(await seedsCounted(4, () => true)).toEqual({
      seeds: upTo(3),
      gaveUp: expect.stringContaining("first 3"),
    });
  });

  it.each([1, 7, 32])("gives up at the twentieth, with %i under way at once", async (width) => {
    expect(await seedsCounted(width, (seed) => seed % 2 === 0)).toEqual({
      seeds: upTo(2 * limitOf("Runs that hang or run out of memory")),
      gaveUp: "20 runs hung or ran out of memory",
    });
  });
});

it("shows how far a campaign is, and the time left at its pace", () => {
  expect(describeCampaign({ done: 101, runs: 401, found: 2 }, 25)).toBe(
    "[#####---------------] 101 of 401 runs, 2 with a finding, 1:15 left",
  );
});
