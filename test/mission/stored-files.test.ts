// One file of each format, as version 1 wrote it. They are never updated: a new version gets a folder of its own.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FORMAT_VERSIONS } from "../../src/basics/versions.ts";
import { check, dryRun, replay } from "../../src/index.ts";
import { openLog } from "../../src/log/reader.ts";
import { loadInterface } from "../../src/mission/load-interface.ts";
import { planFromFlags } from "../../src/mission/planning/plan-from-flags.ts";
import { trace } from "../../src/standalone/trace.ts";
import { eventsOf, gap } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

const stored = (name: string) => join(__dirname, "../fixtures/version-1", name);
const replan = (file: string) =>
  planFromFlags({ replay: file }, { onReading: () => undefined, onPlanning: () => undefined });

it("every format is at a version of which files are stored", () => {
  expect(new Set(Object.values(FORMAT_VERSIONS))).toEqual(new Set([1]));
});

describe("of version 1,", () => {
  const vehicle = stored("vehicle.yaml");

  it.each([
    { name: "mission.yaml", options: {} },
    { name: "mission.json", options: {} },
    { name: "tree.mdsl", options: { vehicle, set: { depth: 5 } } },
    { name: "tree.json", options: { vehicle } },
    { name: "tree.xml", options: { vehicle, set: { depth: 5 } } },
  ])("$name still opens, and flies its vehicle to its waypoint", ({ name, options }) => {
    const report = dryRun(stored(name), options);
    expect(report).toMatchObject({ outcome: "success", vehicles: [{ name: "stored-sub" }] });
    expect(gap(eventsOf(report, "waypoint")[0].position, [10, 0, -5])).toBeLessThan(1.2);
  });

  it("an interface keeps every row", () => {
    expect(loadInterface(stored("interface.yaml"))).toMatchObject({
      medium: "ground",
      frames: { map: "map", body: "base_footprint" },
      inputs: {
        pose: { name: "odometry/filtered", type: "nav_msgs/Odometry" },
        battery: { name: "power", type: "std_msgs/Float32", scale: 0.01, staleAfter: 0.5, optional: true },
      },
      outputs: { velocity: { name: "cmd_vel", type: "geometry_msgs/Twist" } },
    });
  });

  it("a trace script plays every leaf", () => {
    expect(trace(stored("tree.mdsl"), stored("trace.yaml"))).toMatchObject({
      mismatches: [],
      result: { outcome: "failure", starts: ["SetMode", "GotoWaypoint", "Surface"] },
    });
  });

  it("a planner's dump is planned again, at the cost that it holds", async () => {
    expect(await replan(stored("dump.json"))).toMatchObject({ found: true, cost: 5500, diagnostics: [] });
  });

  // The stored mission, dry-run with `--fault leak@10`, ended after 13 s.
  describe("a log", () => {
    const file = stored("leak.mcap");

    it("opens whole", () => {
      const log = openLog(file);
      const times = Array.from(log.ticks(), ({ inputs }) => inputs.time);

      expect(times).toEqual(Array.from({ length: 13 * 20 + 1 }, (_, tick) => tick / 20));
      expect(log).toMatchObject({ header: { mission: "stored", seed: 1 }, damage: [] });
      expect(log.ending).toMatchObject({ outcome: "aborted", cause: { code: "leak" } });
    });

    // A later executive may decide otherwise, in the last digit or by design. It must then say where.
    it("replays from its own bundle, to the same end or to a first difference", () => {
      const { identical, outcome, cause, replay: summary, diagnostics } = replay(file);

      expect([diagnostics, summary?.changes, summary?.complete]).toEqual([[], [], true]);
      if (identical) expect([outcome, cause?.code, summary?.ticks]).toEqual(["aborted", "leak", 261]);
      else expect(summary?.difference?.time).toBeLessThanOrEqual(13);
    });
  });
});

// A later log is in test/log/damage.test.ts.
describe("a file of a later version is refused as that, and not for what it has gained:", () => {
  const checked = (file: string) => check(file).diagnostics;
  const YAML = ["version: 1\n", "version: 2\nnovelty: 1\n"] as const;
  const JSON_KEY = ['"version": 1,', '"version": 2, "novelty": 1,'] as const;

  it.each([
    { name: "mission.yaml", edit: YAML, open: checked },
    { name: "mission.json", edit: JSON_KEY, open: checked },
    { name: "vehicle.yaml", edit: YAML, open: checked },
    { name: "interface.yaml", edit: YAML, open: checked },
    { name: "tree.mdsl", edit: ["root {", "version 2\nnovelty\nroot {"], open: checked },
    {
      name: "tree.json",
      edit: ['"type": "root",', '"type": "root", "version": 2, "novelty": 1,'],
      open: checked,
    },
    { name: "tree.xml", edit: ['BTCPP_format="4"', 'BTCPP_format="5"'], open: checked },
    { name: "trace.yaml", edit: YAML, open: (file: string) => trace(stored("tree.mdsl"), file).diagnostics },
    { name: "dump.json", edit: JSON_KEY, open: async (file: string) => (await replan(file)).diagnostics },
  ])("$name", async ({ name, edit: [now, later], open }) => {
    const file = scratch({ [name]: readFileSync(stored(name), "utf8").replace(now, later) });

    expect(await open(file)).toMatchObject([
      { severity: "error", code: "unknown-version", remedy: expect.stringContaining("Update Sortie") },
    ]);
  });
});
