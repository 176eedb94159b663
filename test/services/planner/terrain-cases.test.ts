import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { distance } from "../../../src/basics/vectors.ts";
import type { PlanResult } from "../../../src/index.ts";
import { dataFile, describeWithData } from "../../support/data.ts";

// The built package in a process of its own, since Jest's sandbox makes the search far slower.
const SCRIPT = `
  import { GroundPlanner, readMap } from "./dist/index.js";
  const [folder, cases] = process.argv.slice(1);
  const pose = ([x, y, z, yaw]) => ({ x, y, z, yaw });
  const maps = {};
  console.log(JSON.stringify(JSON.parse(cases).map(({ cloud, config, start, goal }) => {
    const planner = new GroundPlanner((maps[cloud] ??= readMap(folder + cloud)), { settings: config });
    const { code, path, epsilon } = planner.start({ start: pose(start), goal: pose(goal) }).advance(Infinity);
    return { code, path, epsilon, step: planner.settings.maxStepHeight };
  })));`;

describeWithData("real point clouds", () => {
  it("give each reference case its outcome", () => {
    const text = readFileSync(dataFile("terrain/cases.json"), "utf8");
    const cases = JSON.parse(text);
    const args = ["--input-type=module", "-e", SCRIPT, dataFile("terrain/"), text];
    const results: (PlanResult & { step: number })[] = JSON.parse(
      execFileSync(process.execPath, args, { encoding: "utf8", maxBuffer: Infinity }),
    );
    expect(results.length).toBeGreaterThan(0);

    for (const [index, { goal, expect: outcome, minLength = 0, note }] of cases.entries()) {
      const { code, path, epsilon, step } = results[index];
      const steps = path.slice(1).map((sample, before) => distance(sample, path[before]));

      expect({ note, code }).toEqual({ note, code: outcome === "found" ? "FOUND_SOLUTION" : outcome });
      if (outcome !== "found") continue;
      expect(epsilon).toBe(1);
      expect(steps.reduce((sum, each) => sum + each, 0)).toBeGreaterThanOrEqual(minLength);
      expect(Math.max(...steps)).toBeLessThan(step);
      expect(distance(path.at(-1)!, { x: goal[0], y: goal[1], z: goal[2] })).toBeLessThan(step);
    }
  }, 120_000);
});
