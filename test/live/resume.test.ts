import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { WriteAhead } from "../../src/live/write-ahead.ts";
import { defineAction, defineCondition, dryRun, replay, success } from "../../src/index.ts";
import { openLog } from "../../src/log/reader.ts";
import { endingOf, eventsOf, missionFile, stepsNamed } from "../support/missions.ts";
import { benchLink, runOnFakeClock } from "./bench-link.ts";
import { disk } from "./instant-disk.ts";

let mockOpen;
jest.mock("../../src/log/disk.ts", () => jest.requireActual("./instant-disk.ts"));
jest.mock("../../src/adapters/open-link.ts", () => ({ openLink: async (_, settings) => mockOpen(settings) }));

const LEG = "action [GotoWaypoint, x=8, y=0, depth=3]";
const DROP = 'action [Gripper, "release"]';

/** One run on a vehicle that has just been switched on. */
async function go(file, options = {}, meanwhile = undefined, vehicle = {}) {
  let link;
  mockOpen = (given) => (link = benchLink(given, vehicle));
  const report = await runOnFakeClock(file, options, meanwhile);
  return {
    report,
    commands: link.sent.flatMap(({ requests = [] }) => requests.map(({ command }) => command.kind)),
  };
}

/** A run that the operator leaves once `when` holds of its running nodes. */
async function unfinished(steps, when, { options = {}, vehicle = {}, settings = {} } = {}) {
  const file = missionFile(steps, { settings });
  let nodes = [];
  const log = join(dirname(file), "run.mcap");
  const onStatus = (status) => (nodes = status.nodes);
  const meanwhile = (seconds, run) => when(nodes.join(), seconds) && run.leave();
  const { report } = await go(file, { ...options, log, onStatus }, meanwhile, vehicle);
  expect(endingOf(report)).toBe("aborted: operator-left");
  return { file, log };
}

it("pauses and resumes from a program", async () => {
  const commands = { 10: "pause", 70: "resume" };
  const { report } = await go(missionFile(`timeout [50s] { ${LEG} }`), {}, (seconds, run) =>
    run[commands[seconds]]?.(),
  );
  expect(endingOf(report)).toBe("success");
  expect(report.seconds).toBeGreaterThan(60 + 20);
});

describe("a resume", () => {
  const later = (_, seconds) => seconds > 15;

  it("keeps loop counts and parameters, and its log replays", async () => {
    const steps = `repeat [3] { sequence { wait [10s] action [SetServo, 9, $pulse] } }`;
    const situation = { options: { set: { pulse: 1700 } }, settings: { parameters: { pulse: 1100 } } };
    const { file, log } = await unfinished(steps, later, situation);
    const { report, commands } = await go(file, { resume: log });
    expect(endingOf(report)).toBe("success");
    expect(eventsOf(report, "servo").map(({ pulse }) => pulse)).toEqual([1700, 1700, 1700]);
    expect(commands.filter((kind) => kind === "servo")).toHaveLength(2);
    expect(await replay(report.log)).toMatchObject({ identical: true, outcome: "success" });
    await expect(go(file, { resume: log })).rejects.toMatchObject({ code: "log-superseded" });
    await expect(go(file, { resume: report.log })).rejects.toMatchObject({ code: "log-finished" });
  });

  it("takes a torpedo that has floated up back to its depth before the tree goes on", async () => {
    const steps = "action [GotoDepth, depth=5] action [Hold, 20s] while(IsDeep)";
    const test = (_, { vehicle }) => vehicle.depth > 3;
    const options = { nodes: [defineCondition({ name: "IsDeep", description: "Under 3 m.", test })] };
    const situation = { options, settings: { vehicle: "torpedo" } };
    const { file, log } = await unfinished(steps, (nodes) => /Hold/.test(nodes), situation);
    const at = { x: 0, y: 0, z: -0.1, yaw: 0 };
    expect(endingOf((await go(file, { ...options, resume: log }, undefined, { at })).report)).toBe("success");
  });

  it("names a tree that has changed", async () => {
    const { file, log } = await unfinished(LEG, later);
    appendFileSync(join(dirname(file), "tree.mdsl"), "// edited\n");
    await expect(go(file, { resume: log })).rejects.toThrow(/tree.mdsl has changed/);
  });

  it("refuses a plugin that decides otherwise the second time", async () => {
    let calls = 0;
    const run = () => (calls++ === 0 ? "success" : "failure");
    const options = { nodes: [defineAction({ name: "Fickle", description: "Varies.", run })] };
    const { file, log } = await unfinished(`action [Fickle] ${LEG}`, later, { options });
    await expect(go(file, { ...options, resume: log })).rejects.toMatchObject({ code: "replay-differs" });
  });

  it("refuses a dry-run's log, and one that is corrupt before its end", async () => {
    const { file, log } = await unfinished(LEG, later);
    dryRun(file, { log: `${log}.dry` });
    await expect(go(file, { resume: `${log}.dry` })).rejects.toThrow(/dry-run/);
    const bytes = readFileSync(log);
    writeFileSync(log, bytes.fill(0x55, bytes.length >> 1, (bytes.length >> 1) + 600));
    await expect(go(file, { resume: log })).rejects.toMatchObject({ code: "bad-log" });
  });

  describe("after the disk has filled", () => {
    afterEach(() => (disk.isFull = false));

    async function fillDisk(leavesAt) {
      const file = missionFile(LEG);
      const { report } = await go(file, { log: join(dirname(file), "run.mcap") }, (seconds, run) => {
        disk.isFull = seconds >= 15;
        if (seconds === leavesAt) run.leave();
      });
      disk.isFull = false;
      return { file, report };
    }

    it("refuses a run that finished, though its log lacks the end", async () => {
      const { file, report } = await fillDisk(Infinity);
      expect([endingOf(report), openLog(report.log).ending]).toEqual(["success", undefined]);
      await expect(go(file, { resume: report.log })).rejects.toMatchObject({ code: "log-finished" });
    });

    it("takes up a run that was left", async () => {
      const { file, report } = await fillDisk(18);
      expect(endingOf((await go(file, { resume: report.log })).report)).toBe("success");
    });
  });

  it("warns of a landed drone that has been carried away", async () => {
    const settings = { vehicle: "quadrotor", world: undefined };
    const { file, log } = await unfinished("wait [5s]", (_, seconds) => seconds > 6, { settings });
    const alter = (inputs) => ({ ...inputs, pose: inputs.pose && { ...inputs.pose, x: 12 } });
    const { report } = await go(file, { resume: log, confirm: () => false }, undefined, { alter });
    expect(report.diagnostics.map(({ message }) => message)).toEqual([
      expect.stringMatching(/12 m from where/),
    ]);
  });

  it("stays resumable if the vehicle will not arm", async () => {
    const { file, log } = await unfinished(LEG, later);
    const { report } = await go(file, { resume: log }, undefined, { faults: [{ kind: "pilot", time: 0 }] });
    expect([endingOf(report), report.cause.message]).toEqual([
      "aborted: resume-failed",
      expect.stringMatching(/pilot/),
    ]);
    expect(endingOf((await go(file, { resume: report.log })).report)).toBe("success");
  });
});

describe("a run that a failsafe ended", () => {
  const FAR = "action [GotoWaypoint, x=0, y=0, depth=3] action [GotoWaypoint, x=120, y=0, depth=3]";
  const battery = { kind: "battery", time: 70 };
  async function brokenOff(steps, situation, faults) {
    const file = missionFile(steps, situation);
    const { report } = await go(file, { log: join(dirname(file), "run.mcap") }, undefined, { faults });
    expect(report.outcome).toBe("aborted");
    return { file, log: report.log };
  }

  it.each([
    { vehicle: "bluerov2", first: DROP, end: 30 },
    { vehicle: "torpedo", first: "", end: 120 },
  ])("goes on with a fresh battery in $vehicle, and repeats nothing", async ({ vehicle, first, end }) => {
    const steps = `${first} ${FAR.replace("120", `${end}`)}`;
    const { file, log } = await brokenOff(steps, { settings: { vehicle } }, [battery]);
    const { report, commands } = await go(file, { resume: log });
    expect([endingOf(report), commands.includes("gripper")]).toEqual(["success", false]);
    const [back] = stepsNamed(report, "Resume");
    expect([Math.round(back.start / 10), back.end - back.start > 20]).toEqual([7, true]);
    expect(eventsOf(report, "waypoint").map(({ position }) => Math.round(position[0] / 10))).toEqual([
      0,
      end / 10,
    ]);
    expect(await replay(report.log)).toMatchObject({ identical: true, outcome: "success" });
    await expect(go(file, { resume: log })).rejects.toMatchObject({ code: "log-superseded" });
  });

  it("is refused if a leak followed", async () => {
    const { file, log } = await brokenOff(FAR, {}, [battery, { kind: "leak", time: 75 }]);
    await expect(go(file, { resume: log })).rejects.toMatchObject({ code: "log-finished" });
  });

  it("is refused if its response dropped the load", async () => {
    const situation = {
      settings: { failsafes: { lowBattery: "Shed" } },
      subtrees: `root [Shed] { ${DROP} }`,
    };
    const { file, log } = await brokenOff(FAR, situation, [battery]);
    await expect(go(file, { resume: log })).rejects.toThrow(/Gripper, which must not be repeated/);
  });
});

describe("what must not be repeated, and whose answer the log lacks", () => {
  const vehicle = { alter: (inputs) => (inputs.time > 5 ? { ...inputs, replies: undefined } : inputs) };
  const cutInDrop = () =>
    unfinished(`wait [6s] ${DROP} ${LEG}`, (nodes) => /Gripper/.test(nodes), { vehicle });

  it("is never guessed at", async () => {
    const { file, log } = await cutInDrop();
    await expect(go(file, { resume: log })).rejects.toMatchObject({ code: "result-unknown" });
  });

  it.each([
    [true, 0],
    [false, 1],
  ])("with the answer %s is sent %i times", async (answer, times) => {
    const { file, log } = await cutInDrop();
    const wasDone = jest.fn(() => answer);
    const { report, commands } = await go(file, { resume: log, wasDone });
    expect(wasDone.mock.calls).toEqual([["the release of gripper 1"]]);
    expect([endingOf(report), commands.filter((kind) => kind === "gripper").length]).toEqual([
      "success",
      times,
    ]);
  });

  it.each([
    [false, undefined, 2],
    [true, true, 1],
    [true, false, 2],
  ])("an async action with once: %s and the answer %s is started %i times", async (once, answer, times) => {
    let starts = 0;
    const run = async () => (starts++ === 0 ? new Promise(() => {}) : success());
    const options = { nodes: [defineAction({ name: "Call", description: "Calls.", once, run })] };
    const { file, log } = await unfinished("action [Call]", () => starts > 0, { options });
    const { report } = await go(file, { ...options, resume: log, wasDone: () => answer });
    expect([endingOf(report), starts]).toEqual(["success", times]);
  });
});

describe("the log comes before a drop", () => {
  const request = { id: 7, once: true, command: { kind: "gripper", gripper: 1, action: "release" } };
  const other = { id: 8, command: { kind: "capture" } };

  it.each([
    ["is written", async () => true, [request], []],
    ["fails", async () => false, [], [7]],
    ["hangs", () => new Promise(() => {}), [], [7]],
  ])("when the disk %s", async (_, commit, sent, refused) => {
    const gate = new WriteAhead({ commit }, new Set());
    expect(gate.pass({ abort: false, requests: [request, other] }, 0).requests).toEqual([other]);
    await Promise.resolve();
    expect(gate.pass({ abort: false }, 2).requests).toEqual(sent);
    expect(gate.takeRefusals().replies.map(({ id }) => id)).toEqual(refused);
  });

  it("and one that is halted meanwhile is never sent", async () => {
    const gate = new WriteAhead({ commit: async () => true }, new Set());
    gate.pass({ abort: false, requests: [request] }, 0);
    await Promise.resolve();
    expect(gate.pass({ abort: false, cancelled: [7] }, 0.05).requests).toEqual([]);
  });
});
