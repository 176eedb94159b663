import { readFileSync } from "node:fs";
import { buildSurfaceMap } from "../../../src/basics/surface-map.ts";
import { distance } from "../../../src/basics/vectors.ts";
import { readCloud } from "../../../src/mission/maps/read-cloud.ts";
import { Planner } from "../../../src/services/planner/planner.ts";
import { settingsFromConfig } from "../../../src/services/planner/settings.ts";
import { TerrainLattice } from "../../../src/services/planner/terrain/lattice.ts";
import { TerrainMap } from "../../../src/services/planner/terrain/map.ts";
import { dataFile, describeWithData } from "../../support/data.ts";

const poseOf = ([x, y, z, yaw]: number[]) => ({ x, y, z, yaw });

describeWithData("real point clouds", () => {
  it("give each reference case its outcome", () => {
    const cases = JSON.parse(readFileSync(dataFile("terrain/cases.json"), "utf8"));
    const surfaces = new Map();
    expect(cases.length).toBeGreaterThan(0);

    for (const { cloud, start, goal, config = {}, expect: outcome, minLength = 0, note } of cases) {
      const { settings, errors } = settingsFromConfig(config);
      const key = [cloud, settings.gridResolution, settings.gapSize].join();
      if (!surfaces.has(key)) {
        surfaces.set(
          key,
          buildSurfaceMap(readCloud(dataFile(`terrain/${cloud}`)), settings.gridResolution, settings.gapSize),
        );
      }
      const planner = new Planner(new TerrainLattice(new TerrainMap(surfaces.get(key), settings)), settings);
      const { code, path, epsilon } = planner.plan({ start: poseOf(start), goal: poseOf(goal) });
      const steps = path.slice(1).map((sample, before) => distance(sample, path[before]));

      expect({ note, errors, code }).toEqual({
        note,
        errors: [],
        code: outcome === "found" ? "FOUND_SOLUTION" : outcome,
      });
      if (outcome !== "found") continue;
      expect(epsilon).toBe(1);
      expect(steps.reduce((sum, step) => sum + step, 0)).toBeGreaterThanOrEqual(minLength);
      expect(Math.max(...steps)).toBeLessThan(settings.maxStepHeight);
      expect(distance(path.at(-1)!, poseOf(goal))).toBeLessThan(settings.maxStepHeight);
    }
  }, 120_000);
});
