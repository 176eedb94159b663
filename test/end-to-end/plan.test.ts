import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PNG } from "pngjs";
import type { PlanReport } from "../../src/mission/planning/report.ts";
import { PROJECT, sortie } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";

const steps = (count: number) => Array.from({ length: count }, (_, index) => index);
const FLOOR = steps(62 * 62)
  .map((index) => `${(index % 62) / 10} ${Math.floor(index / 62) / 10} 0`)
  .join("\n");
const cfg = (side: number) => `discretization(cells): ${side} ${side}
obsthresh: 254 cost_inscribed_thresh: 253 cost_possibly_circumscribed_thresh: 0 cellsize(meters): 0.5
nominalvel(mpersecs): 1 timetoturn45degsinplace(secs): 2 start(meters,rads): 0.25 0.25 0 end(meters,rads): 1.75 0.25 0
environment:\n${`0 0 4${" 0".repeat(side - 3)}\n`.repeat(side)}`;
const AHEAD = `resolution_m: 0.5 numberofangles: 16 totalnumberofprimitives: 1
primID: 0 startangle_c: 0 endpose_c: 1 0 0 additionalactioncostmult: 1 intermediateposes: 2 0 0 0 0.5 0 0`;

const YARD = ["--map", "trees/maps/yard.yaml", "--start=0,0,0", "--goal=18,10,90deg"];
const cloud = (text = FLOOR) => [
  "--map",
  scratch({ "floor.xyz": text }),
  "--start=1.5,3,0",
  "--goal=270cm,3,0,0deg",
];
const sbpl = () => ["--map", scratch({ "a.cfg": cfg(4) }), "--primitives", scratch({ "a.mprim": AHEAD })];
const newFile = (name: string) => join(dirname(scratch({ other: "" })), name);

function plan(...args: string[]) {
  const { status, stdout } = sortie("plan", "--json", ...args);
  return { status, ...(JSON.parse(stdout) as PlanReport) };
}

describe("sortie plan", () => {
  it("says so when a yaw looks like degrees without their unit", () => {
    expect(plan(...cloud(), "--goal=3,3,90").notes).toEqual([
      expect.stringMatching(/goal's yaw is 90 radians/),
    ]);
  });

  it("crosses a cloud that has a missing point and a stray one", () => {
    const report = plan(...cloud(`${FLOOR}\nnan nan nan\n1000 1000 0`), "--picture", newFile("plan.png"));

    // 1.2 m at 0.5 m/s.
    expect(report).toMatchObject({
      status: 0,
      found: true,
      cause: null,
      cost: 2400,
      epsilon: 1,
      length: 1.2,
    });
    expect([report.path[0], report.path.at(-1)]).toEqual([
      [1.5, 3, 0, 0],
      [2.7, 3, 0, 0],
    ]);
    expect(report.notes).toEqual([expect.stringMatching(/Skipped 1 point/)]);
  });

  it("takes settings with units from a file", () => {
    const config = scratch({ "fast.yaml": "translationSpeed: 3.6km/h\ngridSize: 30cm" });

    expect(plan(...cloud(), "--config", config).cost).toBe(1200);
  });

  it("uses an SBPL map's own ends, and its costs", () => {
    // Three steps of 500, two of which touch the value 4.
    expect(plan(...sbpl())).toMatchObject({ status: 0, cost: 500 + 2 * 5 * 500 });
  });

  it("stays within epsilon times the least cost, in one pass", () => {
    const [best, quick] = [plan(...YARD, "--epsilon", "1"), plan(...YARD, "--epsilon", "2.5")];

    expect(quick.passes).toEqual([{ epsilon: 2.5, cost: quick.cost, expansions: quick.expansions }]);
    expect(quick.cost).toBeGreaterThanOrEqual(best.cost!);
    expect(quick.cost).toBeLessThanOrEqual(2.5 * best.cost!);
    expect(quick.expansions).toBeLessThan(best.expansions);
  });

  it("offers a way out of an obstacle, from whose end there is a path", () => {
    const { status, cause, escape } = plan(...YARD, "--start=3.1,5,180deg");

    expect([status, cause?.code]).toEqual([1, "START_INVALID"]);
    expect(plan(...YARD, `--start=${escape!.path.at(-1)!.join()}`, "--epsilon", "9").found).toBe(true);
  });

  it("names an unknown setting at its line, and a cut cloud", () => {
    const slip = plan(...YARD, "--config", scratch({ "a.yaml": "gapSize: 1\nmaxSlop: 0.2" }));
    const cut = plan(...cloud("ply\nformat ascii 1.0\nelement vertex 9\n"));

    expect(slip).toMatchObject({ status: 1, found: false, diagnostics: [{ code: "unknown-key", line: 2 }] });
    expect(slip.message).toMatch(/Did you mean "maxSlope"/);
    expect(cut).toMatchObject({ status: 1, cause: { code: "NO_MAP" }, diagnostics: [{ code: "bad-cloud" }] });
  });

  it.each([
    [[...YARD, "--goal=1,2"], /--goal must be X,Y,YAW/],
    [[...YARD, "--goal=1,2,3m"], /"3m", in --goal, is not an angle/],
    [[...YARD, "--epsilon", "0.5"], /1 or more/],
    [[...YARD, "--vehicle", "torpedo"], /torpedo does not drive/],
    [[...YARD, "--dump", "package.json"], /already exists.*--force/],
    [[...YARD, "--replay", "a.json"], /cannot have --map/],
  ])("refuses wrong usage (%#)", (args, message) => {
    const { status, stderr } = sortie("plan", ...args);

    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });

  it("draws reversing in its own colour, along the path", () => {
    const file = newFile("plan.PNG");
    plan(...cloud(), "--start=3.9,3,0", "--picture", file);
    const { data } = PNG.sync.read(readFileSync(file));
    const pixelsOf = (colour: number) =>
      steps(data.length / 4).filter((pixel) => data.readUIntBE(4 * pixel, 3) === colour).length;

    // 1.2 m of a 6.6 m map is 200 pixels long; the legend's dot has about 100.
    expect(pixelsOf(0xe8590c)).toBeGreaterThan(300);
    expect(pixelsOf(0x1249c9)).toBe(0);
  });

  it("draws each deck in a panel of its own", () => {
    const file = newFile("plan.svg");
    const ends = ["--start=0,0,0,0", "--goal=0,0,2,0", "--epsilon", "9"];
    plan("--map", "trees/maps/decks.ply.gz", ...ends, "--picture", file, "--show-primitives");
    const svg = readFileSync(file, "utf8");

    expect(svg.match(/<image /g)).toHaveLength(2);
    // 13 forward, 13 backward and 15 turns.
    expect(svg).toMatch(/>41 primitives/);
  });

  it("ends on Ctrl-C with a result, which a replay repeats", async () => {
    const [dump, config] = [
      newFile("dump.json"),
      scratch({ "a.yaml": "gridSize: 0.1\nepsilonSteps: 0.01\nminTurningRadius: 0" }),
    ];
    // Says when the command starts to listen for the signal.
    const tell =
      'data:text/javascript,process.on("newListener",(name)=>name==="SIGINT"&&setImmediate(console.error))';
    const args = ["--import", tell, "dist/sortie.js", "plan", ...YARD, "--config", config, "--dump", dump];
    const child = spawn(process.execPath, args, { cwd: PROJECT });
    child.stdout.resume();
    await once(child.stderr, "data");
    child.kill("SIGINT");
    await once(child, "close");

    expect(JSON.parse(readFileSync(dump, "utf8"))).toMatchObject({ result: { reason: "cancelled" } });
    expect(plan("--replay", dump).identical).toBe(true);
  });
});

describe("a plan's dump", () => {
  const STORED = readFileSync(join(PROJECT, "test/fixtures/version-1/dump.json"), "utf8");

  it.each([
    ["a cloud", cloud],
    ["an SBPL map", sbpl],
    ["an occupancy map, cut short", () => [...YARD, "--max-expansions", "300"]],
  ])("of %s replays to the same result", (_, args) => {
    const dump = newFile("dump.json");
    const first = plan(...args(), "--dump", dump);

    expect(plan("--replay", dump)).toEqual({ ...first, identical: true });
  });

  it("that cannot be written leaves the result alone", () => {
    const report = plan(...sbpl(), "--dump", newFile("missing/dump.json"));

    expect(report).toMatchObject({ status: 0, found: true, notes: [expect.stringMatching(/not written/)] });
  });

  it("of version 1 is still read, and a result that differs is told", () => {
    const replay = (text: string) => plan("--replay", scratch({ "dump.json": text }));

    expect(replay(STORED)).toMatchObject({ status: 0, cost: 5500, identical: true });
    expect(replay(STORED.replace("5500", "5400"))).toMatchObject({ status: 1, cost: 5500, identical: false });
  });

  it.each([
    [STORED.replace('"version": 1', '"version": 2'), "unknown-version"],
    [STORED.slice(0, 500), "bad-dump"],
    [STORED.replace(/("data": ".{30}).{4}/, "$1AAAA"), "bad-dump"],
  ])("that is newer or damaged is named (%#)", (text, code) => {
    expect(plan("--replay", scratch({ "dump.json": text }))).toMatchObject({
      status: 1,
      diagnostics: [{ code }],
    });
  });
});
