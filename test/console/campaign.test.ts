import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { thinned } from "../../src/campaign/track.ts";
import type { Story } from "../../src/console/story/story.ts";
import { describeInBrowser } from "../support/browser.ts";
import { sortie } from "../support/command.ts";
import { missionFile } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

const RUNS = 6;
const STEPS = `selector { action [GotoWaypoint, x=6, y=0, depth=2]
  action [Surface] }
  condition [BatteryAbove, 1]`;

function reportOn(file: string, runs: number, ...flags: string[]) {
  const page = join(dirname(file), "report.html");
  const { stdout } = sortie("dry-run", file, "--runs", `${runs}`, "--json", "--report", page, ...flags);
  const [, json] = /<script type="application\/json"[^>]*>(\{.*?)<\/script>/s.exec(
    readFileSync(page, "utf8"),
  )!;
  return { file, page, stdout, story: JSON.parse(json!) as Story };
}

let made: ReturnType<typeof reportOn> | undefined;
/** No battery is above full, so every run fails there, and the first needs no fault for it. */
const failing = () =>
  (made ??= reportOn(
    missionFile(STEPS, { settings: { campaign: { faults: ["gps"] } } }),
    RUNS,
    "--jobs",
    "2",
  ));

describe("a campaign's report", () => {
  it("has each finding's run, the runs that reached each node, and every track", () => {
    const { runs, members, campaign } = failing().story;
    const { report, runOf, starts, tracks } = campaign!;
    const startsOf = (name) => starts[0]![members[0]!.nodes.findIndex((node) => node.name === name)];

    expect(report.findings).toMatchObject([{ code: "missed-expect", seed: 1, faults: [] }]);
    expect(runs[runOf[0]!]).toMatchObject({ seed: 1, faults: [], ending: { outcome: "failure" } });
    expect(["Surface", "BatteryAbove"].map(startsOf)).toEqual([0, RUNS]);
    expect(tracks.map(({ seed }) => seed)).toEqual([1, 2, 3, 4, 5, 6]);
    expect(tracks[0]).toMatchObject({ verdict: "found", path: { 0: [0, 0] } });
    expect(Math.abs(tracks[0]!.path.at(-1)![0] - 6)).toBeLessThan(1);
  });

  it("has the result that one job gives without a report", () => {
    const { file, stdout, story } = failing();

    expect(sortie("dry-run", file, "--runs", `${RUNS}`, "--json", "--jobs", "1").stdout).toBe(stdout);
    expect(story.campaign!.report).toEqual(JSON.parse(stdout));
  });

  it("does not run again what ended its thread", () => {
    const file = scratch({
      "own.yaml": "vehicle: rover\ntree: own.mdsl\nplugins: [own.js]\n",
      "own.mdsl": "root { condition [Quits] }",
      "own.js": `import { defineCondition } from "sortie";
        export default defineCondition({ name: "Quits", description: "Quits.", test: () => process.exit(3) });`,
    });

    expect(reportOn(file, 1).story).toMatchObject({ runs: [], campaign: { runOf: [null], tracks: [] } });
  });

  it("thins a track to its corners", () => {
    const corner = Array.from({ length: 21 }, (_, step) => ({
      x: Math.min(step, 10),
      y: Math.max(step - 10, 0),
    }));

    expect(thinned(corner).join(" ")).toBe("0,0 10,0 10,10");
  });
});

describeInBrowser("a campaign's page", (openPage) => {
  it("paints coverage on the tree, and opens a finding's run at its failure", async () => {
    const page = await openPage();
    await page.goto(pathToFileURL(failing().page).href);
    const row = (name) => page.getByRole("treeitem").filter({ hasText: name });
    const detail = page.getByRole("group", { name: "Chosen node" });

    expect(await row("Surface").textContent()).toMatch(/never$/);
    expect(await page.locator("article code").textContent()).toMatch(/^sortie dry-run .* --seed 1$/);

    await page.getByRole("button", { name: "Show its run" }).click();
    await detail.getByText("failed at").waitFor();
    expect(await row("BatteryAbove").getAttribute("aria-selected")).toBe("true");
    expect(await detail.textContent()).toMatch(/BatteryAbove.* false/);

    await row("GotoWaypoint").click();
    await detail.getByText("succeeded at").waitFor();
    await detail.getByRole("button", { name: "Previous change" }).click();
    await detail.getByText("running since").waitFor();
    expect(await row("BatteryAbove").textContent()).toMatch(/idle$/);
  });
});
