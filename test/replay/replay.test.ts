import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import {
  defineAction,
  defineCondition,
  input,
  output,
  replay,
  success,
  type Report,
} from "../../src/index.ts";
import { csvCell } from "../../src/replay/csv.ts";
import { PROJECT } from "../support/command.ts";
import { endingOf, eventsOf, missionFile } from "../support/missions.ts";
import { freshPath } from "../support/scratch.ts";
import { logged, refusalOf } from "./support.ts";

const DIP = "action [GotoWaypoint, x=0, y=0, depth=1]";
const LEG = "action [GotoWaypoint, x=3, y=0, depth=1]";
const STEPS = `${DIP}\n${LEG}`;

function stepOf({ steps }: Report, call: string) {
  const step = steps.find(({ node }) => node.includes(call));
  if (!step) throw new Error(`${call} never ran.`);
  return step;
}

describe("a shipped mission, with faults", () => {
  // bench/replay.js runs all of them whole.
  it.each([
    { name: "loop", faults: ["link@10+4s", "visibility@20+5s", "leak@30"] },
    { name: "survey", faults: ["gps@5+10s", "pilot@40"] },
    { name: "detour", faults: ["pose@4+1s", "pilot@12"] },
    { name: "field-photos", faults: ["current@5", "battery@12"] },
    { name: "inspect-tower", faults: ["pilot@6"] },
    // The scout's radio works on after its tree has ended.
    { name: "relay", faults: ["comms@10+5s", "scout:pilot@20", "mule:pilot@40"] },
  ])("replays as identical: $name", ({ name, faults }) => {
    const { log, report } = logged(join(PROJECT, "trees", `${name}.yaml`), { faults, seed: 7 });

    const again = replay(log);

    expect(again.replay?.difference).toBeUndefined();
    expect(again).toMatchObject({
      identical: true,
      ok: true,
      seed: 7,
      outcome: report.outcome,
      cause: report.cause,
    });
    expect(again.steps).toEqual(report.steps);
    expect(eventsOf(again, "failsafe")).toEqual(eventsOf(report, "failsafe"));
  });
});

it("tells which member of a fleet was lost", () => {
  const faults = ["scout:crash@3", "mule:pilot@5"];

  const { identical, vehicles } = replay(logged(join(PROJECT, "trees/relay.yaml"), { faults }).log);

  expect(identical).toBe(true);
  expect(vehicles.map(({ member }) => [member?.outcome, member?.lost])).toEqual([
    ["failure", true],
    ["aborted", false],
  ]);
});

describe("nodes of a program's own", () => {
  it("are not run again if they are async, and are asked for by name", () => {
    const called = jest.fn();
    const nodes = [
      defineAction({
        name: "Ask",
        description: "Asks the shore.",
        ports: { depth: output(input.length()) },
        async run() {
          await Promise.resolve(called());
          return success();
        },
        standIn: {
          takes: 2,
          run(_, { write }) {
            called();
            write("depth", 1 + Math.random());
            return success();
          },
        },
      }),
    ];
    const { log } = logged(missionFile("action [Ask, $d] action [GotoWaypoint, x=0, y=0, depth=$d]"), {
      nodes,
    });

    expect(replay(log, { nodes })).toMatchObject({ identical: true, outcome: "success" });
    expect(called).toHaveBeenCalledTimes(1);
    expect(refusalOf(() => replay(log)).message).toContain("Ask");
  });

  it.each([
    { reads: "Math.random", value: () => Math.random() },
    { reads: "the clock", value: () => (performance.now() % 1000) / 1000 },
  ])("are caught if they read $reads", ({ value }) => {
    const nodes = [
      defineAction({
        name: "Wander",
        description: "Drifts up and down.",
        *run(_, { claim }) {
          const drive = claim("vertical");
          for (let tick = 0; tick < 100; tick++) yield drive.hold({ z: -1 - value() });
          return success();
        },
      }),
    ];
    const { log, report } = logged(missionFile(`${DIP}\naction [Wander]`), { nodes });

    const { identical, ok, replay: summary } = replay(log, { nodes });

    expect([identical, ok]).toEqual([false, false]);
    expect(summary?.difference).toMatchObject({
      node: "Wander",
      line: 3,
      message: expect.stringContaining("motion"),
    });
    expect(summary?.difference?.tick).toBe(Math.round(20 * (summary?.difference?.time ?? NaN)));
    expect(summary?.difference?.time).toBeGreaterThanOrEqual(stepOf(report, "Wander").start);
  });

  it("are caught if only the ending differs", () => {
    let answer = true;
    const nodes = [defineCondition({ name: "Mood", description: "Changes.", test: () => answer })];
    const { log } = logged(missionFile("condition [Mood]"), { nodes });
    answer = false;

    expect(replay(log, { nodes })).toMatchObject({ identical: false, outcome: "success" });
  });
});

describe("an edited mission", () => {
  let run: ReturnType<typeof logged>;
  beforeAll(() => void (run = logged(missionFile(STEPS))));

  it.each([
    { edit: "nothing", steps: STEPS },
    { edit: "a comment", steps: `// Down first.\n${STEPS}` },
    { edit: "units and order", steps: `action [GotoWaypoint, depth=100cm, x=0m, y=0] ${LEG}` },
    { edit: "a branch that never ran", steps: `selector { ${DIP} action [Surface] } ${LEG}` },
    { edit: "a timeout that never came", steps: `timeout [5min] { ${DIP} } ${LEG}` },
    { edit: "a subtree", steps: `branch [Down] ${LEG}`, subtrees: `root [Down] { ${DIP} }` },
  ])("decides the same with $edit", ({ steps, subtrees }) => {
    const again = replay(run.log, { mission: missionFile(steps, { subtrees }) });

    expect(again.replay?.difference).toBeUndefined();
    expect(again.identical).toBe(true);
  });

  it.each([
    { edit: "another action", steps: `${DIP}\n\naction [Surface]`, after: 0, node: "Surface", line: 4 },
    { edit: "a shorter timeout", steps: `${DIP}\n\ntimeout [2s] { ${LEG} }`, after: 2, node: "x=3", line: 4 },
    { edit: "another place", steps: `${DIP}\n${LEG.replace("y=0", "y=3")}`, after: 0, node: "y=3", line: 3 },
  ])("shows where $edit first counts", ({ steps, after, node, line }) => {
    const mission = missionFile(steps);

    const { replay: summary } = replay(run.log, { mission });

    expect(summary?.changes).toEqual(["tree.mdsl has changed"]);
    expect(summary?.difference).toMatchObject({
      node: expect.stringContaining(node),
      file: join(dirname(mission), "tree.mdsl"),
      line,
    });
    expect(
      Math.abs((summary?.difference?.time ?? NaN) - stepOf(run.report, "x=3").start - after),
    ).toBeLessThan(0.11);
  });

  it("differs if it only ends otherwise", () => {
    const { replay: summary } = replay(run.log, { mission: missionFile(`${STEPS}\ncondition [IsLeaking]`) });

    expect(summary?.difference).toMatchObject({ node: "IsLeaking", line: 4 });
  });

  it("is rejected if it has an error", () => {
    expect(replay(run.log, { mission: missionFile("action [Nonsense]") })).toMatchObject({
      outcome: "rejected",
      ok: false,
      identical: false,
    });
  });
});

describe("a damaged log", () => {
  let bytes: Buffer;
  const replayOf = (content: Uint8Array, csvTrack?: string) => {
    const file = freshPath("damaged.mcap");
    writeFileSync(file, content);
    return replay(file, { csvTrack });
  };
  beforeAll(
    () => void (bytes = readFileSync(logged(missionFile("action [GotoWaypoint, x=30, y=0, depth=2]")).log)),
  );

  it("that was cut off is replayed as far as it goes", () => {
    const again = replayOf(bytes.subarray(0, bytes.length >> 1));

    expect(endingOf(again)).toBe("aborted: log-cut");
    expect(again).toMatchObject({ identical: true, ok: true, replay: { complete: false } });
    expect(again.steps.at(-1)).toMatchObject({ node: expect.stringContaining("x=30"), result: "running" });
  });

  it("with a corrupt chunk is replayed up to it, and names it", () => {
    // The second chunk's records begin after the name of its compression.
    const middle = bytes.indexOf("zstd", bytes.indexOf("zstd") + 1) + 100;

    const csvTrack = freshPath("track.csv");

    const again = replayOf(Buffer.from(bytes).fill(0x55, middle, middle + 64), csvTrack);

    expect(again).toMatchObject({
      identical: true,
      ok: false,
      outcome: "success",
      replay: { complete: false },
    });
    expect(again.diagnostics[0].message).toMatch(/chunk/i);
    // What lies past it is still read.
    expect(again.events.at(-1)).toMatchObject({ type: "mode", to: "DISARMED" });
    expect(readFileSync(csvTrack, "utf8")).toMatch(/,DISARMED,\w+,\r\n$/);
  });
});

describe("the tables", () => {
  const text = '=SUM(A1),"x"';
  const nodes = [
    defineAction({ name: "Complain", description: "Fails.", run: () => ({ code: "no", message: text }) }),
  ];
  let log: string;
  beforeAll(
    () =>
      void ({ log } = logged(
        missionFile(`${DIP}\naction [Complain]`, { settings: { origin: { lat: 47, lon: -122 } } }),
        { nodes },
      )),
  );

  it("hold a row for every tick, and every action's end with its reason", () => {
    const [csvTrack, csvEvents] = [freshPath("track.csv"), freshPath("events.csv")];

    const again = replay(log, { nodes, csvTrack, csvEvents });

    const [headings, ...rows] = readFileSync(csvTrack, "utf8")
      .trimEnd()
      .split("\r\n")
      .map((row) => row.split(","));
    const column = (name: string) => rows.map((row) => Number(row[headings.indexOf(name)]));
    expect(rows).toHaveLength(again.replay?.ticks ?? NaN);
    expect(Math.min(...column("z"))).toBeCloseTo(-1, 0);
    expect(column("lat").at(-1)).toBeCloseTo(47, 4);
    expect(readFileSync(csvEvents, "utf8")).toMatch(
      /,failure,Complain,.*tree\.mdsl,3,no,"'=SUM\(A1\),""x""",\r\n/,
    );
  });

  it("come from the log alone if it cannot be replayed", () => {
    const csvEvents = freshPath("events.csv");

    expect(refusalOf(() => replay(log, { csvEvents })).remedy).toContain(`ended as failure (no): ${text}`);
    expect(readFileSync(csvEvents, "utf8")).toContain(",failure,Complain,");
  });

  it("replace no file unasked, and never the log", () => {
    const csvEvents = freshPath("events.csv");
    const csvTrack = join(dirname(csvEvents), "track.csv");
    writeFileSync(csvEvents, "mine");

    expect(refusalOf(() => replay(log, { nodes, csvTrack, csvEvents })).code).toBe("file-exists");
    expect(readdirSync(dirname(csvEvents)).sort()).toEqual(["events.csv"]);
    expect(refusalOf(() => replay(log, { nodes, csvTrack: log, force: true })).code).toBe("bad-option");
    replay(log, { nodes, csvEvents, force: true });
    expect(readFileSync(csvEvents, "utf8")).toMatch(/^time,vehicle,type/);
  });

  it("keep any text in one cell, with no formula", () => {
    const letters = fc.constantFrom(...'=+-@", ;\t\r\nx');
    fc.assert(
      fc.property(fc.string({ unit: letters }), (given) => {
        const cell = csvCell(given);
        expect(cell).toMatch(/^(?:[^",\r\n]*|"(?:[^"]|"")*")$/);
        const read = cell.replace(/^"([^]*)"$/, "$1").replaceAll('""', '"');
        expect(read.replaceAll("'", "")).toBe(given);
        for (const part of read.split(/[;\t\r\n]/)) expect(part).not.toMatch(/^\s*[=+\-@]/);
      }),
      { seed: 1 },
    );
    expect(csvCell(-1.5)).toBe("-1.5");
  });
});
