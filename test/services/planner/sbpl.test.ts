import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { ReadError } from "../../../src/basics/diagnostics.ts";
import { lineOf } from "../../../src/basics/source.ts";
import { readSbplMap } from "../../../src/mission/maps/read-sbpl-map.ts";
import { readSbplPrimitives } from "../../../src/mission/maps/read-sbpl-primitives.ts";
import { SbplLattice } from "../../../src/services/planner/flat/sbpl-lattice.ts";
import { Planner } from "../../../src/services/planner/planner.ts";
import { sbplCell } from "../../../src/services/planner/flat/sbpl-primitives.ts";
import { dataFile, describeWithData } from "../../support/data.ts";
import { cfgOf, cfgText, mprimOf, mprimText } from "./flat-fixtures.ts";

const cfg = cfgText([
  [0, 1, 2],
  [30, 254, 255],
]);
const mprim = mprimText();

function mistake(read: () => unknown) {
  try {
    read();
  } catch (thrown) {
    if (!(thrown instanceof ReadError)) throw thrown;
    return `${lineOf(thrown.place)} ${thrown.problem.code}: ${thrown.message}`;
  }
  return "";
}

describe("SBPL's files", () => {
  it("reads a map, however its words are spaced", () => {
    expect(cfgOf(cfg)).toMatchObject({
      width: 3,
      height: 2,
      headings: 16,
      resolution: 0.5,
      goal: { x: 1.25 },
    });
    expect([...cfgOf(cfg).costs]).toEqual([0, 1, 2, 30, 254, 255]);
    expect(cfgOf(`\uFEFF${cfg.toUpperCase().replaceAll(" ", "\t ").replaceAll("\n", "\r\n\r\n")}`)).toEqual(
      cfgOf(cfg),
    );
    expect(cfgOf(`# A yard\n${cfg.replace("254\n", "\u00A0254 # walls\n")}`)).toEqual(cfgOf(cfg));
    expect(cfgOf(cfg.replace("obsthresh", "NumThetaDirs: 8 obsthresh")).headings).toBe(8);
  });

  it.each([
    ["3 2", "3 3", /^12 syntax: .* ends after 6 of them/],
    ["3 2", "3 1", /^12 syntax: .* goes on/],
    ["3 2", "2 3", /^1 syntax: .* first row has 3/],
    ["3 2", "5000 5000", /^12 syntax: .* ends after 6/],
    ["3 2", "90000 90000", /^1 size-limit/],
    ["30 254", "300 254", /^12 out-of-range: 300/],
    ["30 254", "-1 254", /^12 out-of-range: -1/],
    ["30 254", "3.5 254", /^12 wrong-type/],
    ["0.5", "0,5", /^5 decimal-comma/],
    ["0.5", "0", /^5 out-of-range/],
    ["obsthresh", "threshold", /^2 syntax: Expected .obsthresh:/],
  ])("names the line of a map where %s is %s", (right, wrong, expected) => {
    expect(mistake(() => cfgOf(cfg.replace(right, wrong)))).toMatch(expected);
  });

  it.each([
    ["resolution_m: 0.5", "resolution_m: 1", /^1 primitives-misfit: .* 1 m, but the map's are 0.5 m/],
    ["numberofangles", "min_turning_radius_m: 1\nnumberofangles", /^2 primitives-misfit: .* unevenly/],
    ["angles: 16", "angles: 32", /^2 primitives-misfit: .* 32 headings/],
    ["primitives: 24", "primitives: 25", /syntax: .* ends after 24/],
    ["primitives: 24", "primitives: 1", /^11 syntax: .* goes on/],
    ["endpose_c: 1 0 0", "endpose_c: 2 0 0", /^6 primitives-misfit: .* 2 0 0, but its last pose is at 1 0 0/],
    ["startangle_c: 0", "startangle_c: 16", /^5 out-of-range/],
    ["poses: 2", "poses: 3", /^11 syntax: Expected a number/],
  ])("names the line of primitives where %s is %s", (right, wrong, expected) => {
    expect(mistake(() => mprimOf(mprim.replace(right, wrong), cfgOf(cfg)))).toMatch(expected);
  });

  it("refuses a file that is cut anywhere before its last word", () => {
    fc.assert(
      fc.property(fc.nat(cfg.length - 5), fc.nat(mprim.lastIndexOf(" ")), (inMap, inPrimitives) => {
        expect(mistake(() => cfgOf(cfg.slice(0, inMap)))).not.toBe("");
        expect(mistake(() => mprimOf(mprim.slice(0, inPrimitives)))).not.toBe("");
      }),
      { seed: 5 },
    );
  });

  it("rounds as SBPL does", () => {
    expect([0.3, 0, -0.01].map((metres) => sbplCell(metres, 0.025))).toEqual([11, 0, -1]);
  });
});

describeWithData("SBPL's own maps", () => {
  it("gives pr2.mprim its costs on env1.cfg", () => {
    const map = readSbplMap(dataFile("lattice/env1.cfg"));
    const primitives = readSbplPrimitives(dataFile("lattice/pr2.mprim"), map);
    const lattice = new SbplLattice(map, primitives);
    const costs = new Uint8Array(15 * 15).fill(12, 4, 5);
    const costly = new SbplLattice(
      { ...map, costs, obstacleThreshold: 254, inscribedThreshold: 253 },
      primitives,
    );

    expect(lattice.motions[0].map(({ baseCost }) => baseCost)).toEqual([
      25, 200, 125, 3000, 3003, 1000, 1001,
    ]);
    expect(costly.edgeCost(0, 1)).toBe(2600);
    expect(new Planner(lattice).plan(map).cost).toBe(8348);
  });

  // The plan benchmark holds the six longest searches to SBPL's costs too.
  it("matches the costs that SBPL found in under a million expansions", () => {
    const all: { cost: number | null; expansions: number }[] = JSON.parse(
      readFileSync(dataFile("lattice/expected.json"), "utf8"),
    );
    const queries = all.filter(({ expansions }) => expansions < 1_000_000);
    expect(queries).toHaveLength(18);
    // The built package in a process of its own: Jest's sandbox makes the search far slower.
    const script = `
      import { GroundPlanner, readMap } from "./dist/index.js";
      const [folder, queries] = process.argv.slice(1);
      const pose = ([x, y, yaw]) => ({ x, y, yaw });
      const maps = {};
      console.log(JSON.stringify(JSON.parse(queries).map((query) => {
        const map = (maps[query.map] ??= readMap(folder + query.map));
        const planner = new GroundPlanner(map, { primitives: folder + query.primitives });
        const job = planner.start({ start: pose(query.start), goal: pose(query.goal), initialEpsilon: 1 });
        const { code, cost } = job.advance(Infinity);
        return [code, cost];
      })));`;
    const args = ["--input-type=module", "-e", script, dataFile("lattice/"), JSON.stringify(queries)];

    expect(JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }))).toEqual(
      queries.map(({ cost }) => [cost === null ? "NO_SOLUTION" : "FOUND_SOLUTION", cost]),
    );
  }, 240_000);
});
