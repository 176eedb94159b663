import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inflateRawSync } from "node:zlib";
import fc from "fast-check";
import { Allowance, MAX_STORY_BYTES } from "../../src/console/story/allowance.ts";
import { replayedStory } from "../../src/console/story/retell-log.ts";
import { Sampler } from "../../src/console/story/sampler.ts";
import { NODE_STATES, type Samples, type Story } from "../../src/console/story/story.ts";
import { storyOfLog } from "../../src/console/story/tell-log.ts";
import { storyOfDryRun, tellDryRun } from "../../src/console/story/tell-run.ts";
import { dryRun } from "../../src/index.ts";
import { PROJECT, sortie } from "../support/command.ts";
import { DIVE, missionFile, TRANSIT } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

const beside = (file: string, name: string) => join(dirname(file), name);
const idOf = (story: Story, text: string) =>
  story.members[0].nodes.findIndex(({ name, args }) => `${name} ${args}`.includes(text));

/** As [time, state]. */
function historyOf(story: Story, text: string) {
  const { time, node, state } = story.runs[0].members[0].changes;
  const wanted = idOf(story, text);
  return node.flatMap((id, at) => (id === wanted ? [[time[at], NODE_STATES[state[at]]]] : []));
}

function valuesOf({ members, runs }: Story, name: string) {
  const { key, value } = runs[0].members[0].board;
  return value.filter((_, at) => members[0].keys[key[at]] === name);
}

describe("the story of a dry-run", () => {
  const file = missionFile(`action [$goal := [40, "east"]] ${TRANSIT}`);
  const faults = ["leak@40"];
  const { story, report } = tellDryRun(file, { faults, log: beside(file, "told.mcap") });
  const [run] = story.runs;
  const { samples, machines } = run.members[0];

  it("changes neither the report nor the log", () => {
    expect(JSON.stringify(report)).toBe(
      JSON.stringify(dryRun(file, { faults, log: beside(file, "plain.mcap") })),
    );
    expect(readFileSync(beside(file, "told.mcap")).equals(readFileSync(beside(file, "plain.mcap")))).toBe(
      true,
    );
  });

  it("is plain JSON", () => expect(JSON.parse(JSON.stringify(story))).toEqual(story));

  it("has the report's steps, modes, depth and last place", () => {
    const step = report.steps.find(({ node }) => node.includes("x=40"))!;
    const [{ position, maxDepth }] = report.vehicles;
    const modes = machines.map(({ mode }) => mode).filter((mode, at, all) => mode !== all[at - 1]);

    expect(historyOf(story, "x=40")).toEqual([
      [step.start, "running"],
      [step.end, "halted"],
    ]);
    expect(modes.slice(1)).toEqual(
      report.events.flatMap((event) => (event.type === "mode" ? [event.to] : [])).slice(1 - modes.length),
    );
    expect(Math.abs(Math.min(...samples.trueZ) + maxDepth)).toBeLessThan(0.006);
    expect(Math.abs(samples.trueX.at(-1)! - position[0])).toBeLessThan(0.006);
    expect(samples.time.at(-1)).toBe(report.seconds);
    expect(new Set(Object.values(samples).map(({ length }) => length)).size).toBe(1);
  });

  it("has the route, the limits, the speed and the blackboard", () => {
    expect(story.members[0].route.map(({ at }) => at)).toEqual([
      [0, 0, -5],
      [40, 0, -5],
    ]);
    expect(story.members[0].limits).toMatchObject({ maxDepth: 100, minAltitude: 1 });
    expect(samples.speed[samples.time.findIndex((time) => time >= 35)]).toBeCloseTo(0.4, 1);
    expect(valuesOf(story, "goal")).toEqual(['[40, "east"]']);
  });

  it("goes from the ending to the failsafe, and to the action that it halted", () => {
    const { time } = report.events.find(({ type }) => type === "failsafe")!;
    const spot = { time, member: 0, node: idOf(story, "x=40") };

    expect(run.ending).toEqual({ outcome: "aborted", cause: report.cause, spot });
    expect(run.events.find(({ type }) => type === "failsafe")).toMatchObject({
      ...spot,
      level: "error",
      text: "failsafe leak: abort",
    });
    expect(story.sources[story.members[0].nodes[spot.node].source].text.split("\n")[1]).toContain("x=40");
  });

  it("tells the same from its log, and all of it once that is replayed", () => {
    const log = beside(file, "told.mcap");
    const quick = storyOfLog(log);
    const full = replayedStory(log, quick)!;
    const lines = ({ runs }: Story) =>
      runs[0].events.flatMap(({ type, text }) => (type === "ending" ? [] : [text]));

    for (const told of [quick, full]) {
      expect(told.members[0].nodes).toEqual(story.members[0].nodes);
      expect(told.runs[0].ending).toEqual(run.ending);
      expect(told.runs[0].members[0].changes).toEqual(run.members[0].changes);
      expect(told.runs[0].members[0].machines).toEqual(machines);
      expect(told.runs[0].members[0].samples.trueX).toEqual([]);
      expect(lines(told)).toEqual(lines(story));
    }
    expect(valuesOf(quick, "goal")).toEqual([]);
    expect(full.runs[0].members[0].board).toEqual(run.members[0].board);
  });
});

describe("where the cause arose", () => {
  it.each([
    { what: "a false condition", steps: "wait [2000] condition [1 > 2]", node: "1 > 2", told: 0 },
    {
      what: "a guard",
      steps: "action [$n := 0] repeat while($n < 3) { sequence { action [$n += 1] wait [500] } }",
      node: "repeat",
      told: 1,
    },
    { what: "a flipped condition", steps: "flip { condition [BatteryAbove, 1%] }", node: "flip", told: 0 },
    { what: "a timeout", steps: `timeout [3s] { ${DIVE} }`, node: "timeout", told: 1 },
  ])("is $what, also in the log", ({ steps, node, told }) => {
    const file = missionFile(steps);
    const story = storyOfDryRun(file, { log: beside(file, "a.mcap") });
    const [{ ending, events }] = story.runs;
    const [time] = historyOf(story, node).at(-1)!;

    expect(historyOf(story, node).at(-1)).toEqual([time, "failure"]);
    expect(ending?.spot).toEqual({ time, member: 0, node: idOf(story, node) });
    expect(events.filter(({ type }) => type === "failure")).toHaveLength(told);
    expect(storyOfLog(beside(file, "a.mcap")).runs[0].ending).toEqual(ending);
  });

  it("is the moment of a violation", () => {
    const file = missionFile(TRANSIT, { settings: { failsafes: { leak: "continue" } } });
    const { story, report } = tellDryRun(file, { faults: ["leak@5"] });
    const lost = report.violations.find(({ code }) => code === report.cause?.code)!;

    expect(story.runs[0].ending?.spot?.time).toBe(lost.time);
    expect(story.runs[0].events.filter(({ type }) => type === "violation")).toHaveLength(
      report.violations.length,
    );
  });

  it("is in the sources of a mission that is rejected", () => {
    const story = storyOfDryRun(missionFile("action [Nonsense]"));

    expect(story).toMatchObject({ members: [], runs: [], diagnostics: [{ severity: "error", line: 2 }] });
    expect(story.sources.map(({ file }) => file)).toContain(story.diagnostics[0].file);
  });
});

describe("thinning", () => {
  it("bounds a tree that flickers on every tick, and keeps the rest exact", () => {
    const flicker = "succeed { condition [$odd] } ".repeat(20);
    const spin = `repeat { sequence { action [$n += 1] action [$odd := !$odd] ${flicker} } }`;
    const file = missionFile(
      `action [$n := 0] action [$odd := false] race { ${spin} sequence { wait [100000] ${DIVE} } }`,
    );
    const { story, report } = tellDryRun(file);
    const [run] = story.runs;
    const dive = report.steps.find(({ node }) => node.startsWith("GotoWaypoint"))!;

    // Unthinned, 20 nodes in each of 2,000 ticks would take 500 kB.
    expect(JSON.stringify(run.members[0].changes).length).toBeLessThan(MAX_STORY_BYTES / 20);
    expect(run.notes.join()).toMatch(/nodes changed too often/);
    expect(historyOf(story, "GotoWaypoint")).toEqual([
      [dive.start, "running"],
      [dive.end, "success"],
    ]);
    expect(
      Math.abs(Number(valuesOf(story, "n").at(-1)) - 20 * (dive.end - report.steps[0].end)),
    ).toBeLessThan(3);
  });

  it("keeps the extremes of any signal, and within its allowance", () => {
    const signal = fc.array(fc.integer({ min: 0, max: 5000 }), { minLength: 1, maxLength: 400, size: "max" });
    const columns = ["time", "x", "y", "z", "yaw", "speed", "altitude", "battery", "trueX", "trueY", "trueZ"];
    const holds = (centimetres: number[]) => {
      const samples = Object.fromEntries(columns.map((name) => [name, []])) as unknown as Samples;
      const sampler = new Sampler(samples, new Allowance("samples", 0.001));
      centimetres.forEach((altitude, tick) => sampler.add(tick / 20, { altitude: altitude / 100 }));
      sampler.close();

      expect(samples.altitude).toContain(Math.min(...centimetres) / 100);
      expect(samples.altitude).toContain(Math.max(...centimetres) / 100);
      expect(samples.time).toEqual([...new Set(samples.time)].sort((a, b) => a - b));
      expect(samples.time.length).toBeLessThan(20);
    };
    fc.assert(fc.property(signal, holds), { seed: 1, numRuns: 50 });
  });
});

describe("the story of a log", () => {
  it("has the tree of a run whose plugin it may not run", () => {
    const file = missionFile(`action [Beep] ${DIVE}`, { settings: { plugins: ["beep.js"] } });
    writeFileSync(
      beside(file, "beep.js"),
      `import { writeFileSync } from "node:fs"; import { defineAction } from "sortie";
       writeFileSync(${JSON.stringify(beside(file, "ran"))}, "ran", { flag: "a" });
       export const beep = defineAction({ name: "Beep", description: "Beeps.", run: () => "success" });`,
    );
    const log = beside(file, "a.mcap");
    expect(sortie("dry-run", file, "--log", log).status).toBe(0);
    const story = storyOfLog(log);

    expect(replayedStory(log, story)).toBeUndefined();
    expect(readFileSync(beside(file, "ran"), "utf8")).toBe("ran");
    expect(story.runs[0].notes.join()).toContain("--trust-plugins");
    expect(historyOf(story, "Beep").map(([, state]) => state)).toEqual(["success"]);
    expect(historyOf(story, "GotoWaypoint").map(([, state]) => state)).toEqual(["running", "success"]);
  });

  it("has a rover's plans and costmaps, and its tree without the map", () => {
    const map =
      "image: room.pgm\nresolution: 0.1\norigin: [-2, -2, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.2\n";
    const file = scratch({
      "m.json": JSON.stringify({ vehicle: "rover", tree: "t.mdsl", map: "room.yaml" }),
      "t.mdsl": 'root { sequence { action [SetMode, "AUV"] action [NavigateTo, x=3, y=0] } }',
      "room.yaml": map,
      "room.pgm": Buffer.concat([Buffer.from("P5 80 40 255\n"), Buffer.alloc(3200, 254)]),
    });
    const log = beside(file, "a.mcap");
    const story = storyOfDryRun(file, { log });
    expect(story.diagnostics).toEqual([]);
    const { plans, costmaps } = story.runs[0].members[0];
    const [x, y] = plans[0].path.at(-1)!;

    expect(Math.hypot(x - 3, y)).toBeLessThan(0.3);
    expect(inflateRawSync(Buffer.from(costmaps[0].bytes, "base64"))).toHaveLength(
      costmaps[0].width * costmaps[0].height,
    );
    expect(replayedStory(log, storyOfLog(log))?.runs[0].members[0]).toMatchObject({ plans, costmaps });
    writeFileSync(beside(file, "room.pgm"), "changed");
    expect(storyOfLog(log).members[0].nodes).toEqual(story.members[0].nodes);
    expect(storyOfLog(log).runs[0].notes.join()).toContain("room.pgm has changed");
  });

  it("says that it is cut or damaged, and shows what is left", () => {
    const file = missionFile(TRANSIT);
    const { seconds } = dryRun(file, { log: beside(file, "a.mcap") });
    const whole = readFileSync(beside(file, "a.mcap"));
    const middle = whole.length >> 1;
    const cut = storyOfLog(scratch({ "cut.mcap": whole.subarray(0, middle) })).runs[0];
    const holed = scratch({ "holed.mcap": Buffer.from(whole).fill(0, middle, middle + 20_000) });
    const damaged = replayedStory(holed, storyOfLog(holed))!.runs[0];

    expect(cut.ending).toBeUndefined();
    expect(cut.notes.join()).toMatch(/cut off/);
    expect(cut.seconds).toBeGreaterThan(seconds / 4);
    expect(damaged.notes.join()).toMatch(/are lost.*The replay stopped/);
    expect(damaged.seconds).toBeGreaterThan(seconds - 1.1);
    // Nothing is known of the gap, so no line is drawn across it.
    expect(damaged.members[0].samples.x.slice(20)).toContain(null);
  });
});

describe("a fleet's story", () => {
  it("has each member's events under that member, in order of time", () => {
    const { story, report } = tellDryRun(join(PROJECT, "trees/relay.yaml"), { faults: ["comms@5+2s"] });
    const [{ events }] = story.runs;

    expect(story.members.map(({ name }) => name)).toEqual(report.vehicles.map(({ name }) => name));
    expect(events.map(({ time }) => time)).toEqual(events.map(({ time }) => time).sort((a, b) => a - b));
    for (const [member, { name }] of story.members.entries())
      expect(
        events.filter((event) => event.type === "link" && event.member === member).map(({ time }) => time),
      ).toEqual(
        report.events
          .filter(({ type, vehicle }) => type === "link" && vehicle === name)
          .map(({ time }) => time),
      );
    expect(events.filter(({ type }) => type === "fault")).toHaveLength(
      report.events.filter(({ type }) => type === "fault").length,
    );
  });
});

describe("dry-run --report", () => {
  it("replaces its own report, and refuses another file before the run", () => {
    const file = missionFile("wait [100]");
    const [page, log] = [beside(file, "run.html"), beside(file, "a.mcap")];
    writeFileSync(page, "<!doctype html>mine");

    expect(sortie("dry-run", file, "--report", page, "--log", log).stderr).toContain("already exists");
    expect([readFileSync(page, "utf8"), existsSync(log)]).toEqual(["<!doctype html>mine", false]);
    expect(sortie("dry-run", file, "--report", page, "--force").status).toBe(0);
    expect(sortie("dry-run", file, "--report", page, "--seed", "7").status).toBe(0);
    expect(readFileSync(page, "utf8")).toContain('"title":"seed 7"');
  });
});
