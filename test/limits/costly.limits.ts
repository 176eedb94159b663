// The limits that take gigabytes or many seconds to reach: npm run test:limits
import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import type { CampaignReport } from "../../src/index.ts";
import { Checker } from "../../src/editor/checking/checker.ts";
import { PROJECT } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";
import { describeCapped } from "./capped.ts";
import { limitOf } from "./table.ts";

const PATIENCE_SECONDS = 900;
jest.setTimeout(1000 * PATIENCE_SECONDS);

describeCapped(["costly"], { heapMebibytes: 2048, residentMebibytes: 3072, seconds: PATIENCE_SECONDS });

/** `onLoad` runs when its plugin is loaded, and `onTick` when its condition is tested. */
function missionWith({ onLoad = "", onTick = "" }) {
  return scratch({
    "mission.json": JSON.stringify({ vehicle: "bluerov2", tree: "tree.mdsl", plugins: ["probe.js"] }),
    "tree.mdsl": "root { condition [Probe] }",
    "probe.js": `import { defineCondition } from "sortie";
      ${onLoad}
      export const probe = defineCondition({ name: "Probe", description: "A probe.", test() { ${onTick}; return true; } });`,
  });
}

const holding = (mebibytes: number) =>
  `const kept = Array.from({ length: ${mebibytes / 8} }, () => new Array(2 ** 20).fill(0.5));`;
const spinning = (seconds: number) =>
  `for (const start = process.cpuUsage(); Object.values(process.cpuUsage(start)).reduce((a, b) => a + b) < ${seconds}e6; );`;

/** With no cap of its own, which would replace the thread's. */
function findingsOf(onTick: string) {
  const args = ["dist/sortie.js", "dry-run", missionWith({ onTick }), "--runs", "1", "--jobs", "1", "--json"];
  const { stdout } = spawnSync(process.execPath, args, {
    cwd: PROJECT,
    encoding: "utf8",
    timeout: 500 * PATIENCE_SECONDS,
  });
  return (JSON.parse(stdout) as CampaignReport).findings.map(({ code, message }) => `${code}: ${message}`);
}

it("a campaign's run is ended once it has stood still for the limit", () => {
  const seconds = limitOf("Seconds that a campaign's run stands still");

  expect(findingsOf(spinning(0.5 * seconds))).toEqual([]);
  expect(findingsOf(spinning(1.2 * seconds))).toEqual([expect.stringMatching(/^hung/)]);
});

it("a campaign's run is ended when it fills its thread's heap", () => {
  const mebibytes = limitOf("Megabytes of heap in a campaign's thread");

  expect(findingsOf(holding(mebibytes - 128))).toEqual([]);
  expect(findingsOf(holding(mebibytes + 128))).toEqual(["threw: The run ran out of memory."]);
});

it("an editor's check is ended when it fills its thread's heap", async () => {
  const file = missionWith({ onLoad: holding(limitOf("Megabytes of heap for a check in an editor") + 128) });
  const desk = { open: new Map(), folders: [dirname(file)], runPlugins: true };
  const checker = new Checker();

  await expect(checker.examine(desk, { file, trees: [] })).rejects.toThrow(/memory/);
  checker.stop("it is done");
});
