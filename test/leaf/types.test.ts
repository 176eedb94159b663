import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT, sortie } from "../support/command.ts";
import { endingOf, missionFile, stepsNamed } from "../support/missions.ts";

import { scratch } from "../support/scratch.ts";

const FIXTURE = join(PROJECT, "test/fixtures/types/leaves.ts");

describe("a plugin in TypeScript", () => {
  it("gets the types of its arguments and outputs from its ports", () => {
    const flags = "--noEmit --strict --skipLibCheck --target es2023 --module nodenext --types node".split(
      " ",
    );
    const tsc = join(PROJECT, "node_modules/typescript/bin/tsc");
    const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags, FIXTURE], {
      cwd: PROJECT,
      encoding: "utf8",
    });
    expect([status, stdout]).toEqual([0, ""]);
  });

  it("runs its own action under its own control node", () => {
    const plugin = readFileSync(FIXTURE, "utf8").replace('requires: ["dry"],', "");
    const mission = missionFile("repeat [5] { atMost [2] { action [DiveTo, depth=7] } }");
    const report = JSON.parse(
      sortie("dry-run", mission, "--json", "--plugin", scratch({ "leaves.ts": plugin })).stdout,
    );
    expect(endingOf(report)).toBe("success");
    expect(stepsNamed(report, "DiveTo")).toHaveLength(2);
    expect(Math.abs(report.vehicles[0].maxDepth - 7)).toBeLessThan(0.5);
  });
});
