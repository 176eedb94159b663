import { graph, Rig } from "../../support/ros2/rig.ts";
import { dirname, join } from "node:path";
import { openNode } from "../../../src/adapters/ros2/wire/open-node.ts";
import { arrive, defineAction, replay } from "../../../src/index.ts";
import { runOnFakeClock } from "../../live/bench-link.ts";
import { endingOf, eventsOf, failsafesOf, missionFile } from "../../support/missions.ts";
import { scratch } from "../../support/scratch.ts";

jest.mock("../../../src/log/disk.ts", () => jest.requireActual("../../live/instant-disk.ts"));

const ACTION = "/robot/navigate_to_pose";
const NAVIGATE = { name: "navigate_to_pose", type: "nav2_msgs/NavigateToPose" };
const FAR = "action [GotoWaypoint, x=5, y=0]";
/** Where there is nothing to see, sensing it would be most of a test's work. */
const BLIND = { extends: "rover", sensors: { rangeSensor: { range: 0 }, groundRadar: { radius: 0 } } };
const FENCE = [
  [-2, -2],
  [7, -2],
  [7, 4],
  [-2, 4],
];

const interfaceWith = (changes) => scratch({ "own.json": JSON.stringify({ extends: "nav2", ...changes }) });
const roverFile = (steps, settings = {}) =>
  missionFile(steps, {
    settings: { vehicle: "world" in settings ? "rover" : BLIND, world: {}, ...settings },
  });
const open = (steps, settings = {}, options = {}) =>
  Rig.open(roverFile(steps, settings), { interface: "nav2", ...options });
const goalsOf = ({ events }) => events.filter(({ type }) => type === "goal").map(({ detail }) => detail);
const warningsOf = (report) => eventsOf(report, "warning").map(({ code }) => code);

/** A robot that stands still, with the test's own server. `each` is called on every tick with its newest goal. */
async function scripted(steps, each, { accepts = true, settings = {}, options = {} } = {}) {
  const robotInterface = interfaceWith({ outputs: { goal: false } });
  const rig = await open(steps, settings, { robotInterface, ...options });
  const server = await openNode("bt_navigator", "/robot");
  const inbox = server.serveGoals(NAVIGATE, () => accepts);
  const goals = [];
  rig.each = () => {
    goals.push(...inbox.take());
    if (goals.length > 0) each(goals.at(-1), rig);
  };
  return { rig, goals };
}

function keepGoing(goal) {
  if (goal.isCancelWanted) goal.end("canceled", {});
  else goal.feedBack({ distance_remaining: 5 });
}

describe("a mission on Nav2", () => {
  it("goes round an obstacle, visits points and comes home, by goals alone, and replays", async () => {
    const steps = `action [NavigateTo, x=4, y=0, yaw=90deg]
      action [FollowWaypoints, points=[[3, 1.5]], speed=0.5] action [ReturnHome]`;
    const velocities = graph.record("/robot/cmd_vel");
    const rig = await open(steps, { world: { obstacles: [{ at: [2, 0], size: [0.5, 1] }] } });
    const { report, summary, truth, log } = await rig.fly();
    expect(endingOf(report)).toBe("success");
    expect(goalsOf(summary)).toEqual(
      ["(4, 0)", "(3, 1.5)", "(0, 0)"].flatMap((place) => [`to ${place}`, "succeeded"]),
    );
    expect(summary.violations).toEqual([]);
    expect(Math.hypot(truth.x, truth.y)).toBeLessThan(0.3);
    expect(eventsOf(report, "warning")).toMatchObject([
      { message: expect.stringMatching(/no speed.*0.5 m\/s/) },
    ]);
    expect(velocities).toEqual([]);
    expect(await replay(log)).toMatchObject({ identical: true, outcome: "success" });
  });

  it("gives the goal in the robot's own map", async () => {
    const turned = interfaceWith({ frames: { mapPose: [1, 1, 0, Math.PI / 2] } });
    const { rig, goals } = await scripted("action [NavigateTo, x=1, y=3, yaw=90deg]", keepGoing, {
      options: { interface: turned },
    });
    await rig.fly(3);
    const near = (value) => expect.closeTo(value, 9);
    expect(goals[0].goal.pose).toMatchObject({
      header: { frame_id: "map" },
      pose: { position: { x: near(2), y: near(0) }, orientation: { z: near(0), w: near(1) } },
    });
  });

  it("leads it round a keep-out area, which Nav2 does not know of", async () => {
    const keepOut = [
      [
        [2, -3],
        [3, -3],
        [3, 1],
        [2, 1],
      ],
    ];
    const rig = await open("action [NavigateTo, x=5, y=0]", { limits: { keepOut } });
    const { report, summary } = await rig.fly();
    expect(endingOf(report)).toBe("success");
    expect(summary.violations).toEqual([]);
    expect(summary.distance).toBeGreaterThan(2 * Math.hypot(2, 1) + 1);
  });

  it("sends no goal that is past a limit", async () => {
    const stray = defineAction({
      name: "Stray",
      description: "Tells the checker nothing.",
      run: (_, { claim }) => arrive(claim("horizontal", "heading").travelTo({ x: 9, y: 0 })),
    });
    const rig = await open("action [Stray]", { limits: { fence: FENCE } }, { nodes: [stray] });
    const { report, summary } = await rig.fly();
    expect(endingOf(report)).toBe("failure: outside-fence");
    expect(goalsOf(summary)).toEqual([]);
  });

  it("watches the fence, and brings back a robot whose own way leaves it", async () => {
    const world = { obstacles: [{ at: [2.5, 1], size: [0.3, 7] }] };
    const fence = [
      [-2, -1],
      [7, -1],
      [7, 4],
      [-2, 4],
    ];
    const { report, truth } = await (await open(FAR, { world, limits: { fence } })).fly();
    expect(endingOf(report)).toBe("aborted: fence");
    expect(Math.hypot(truth.x, truth.y)).toBeLessThan(0.3);
  });

  it.each(["Spin, 90deg", "BackUp", "TurnTo, by=90deg", "Orbit, radius=2", 'ToggleController, "heading"'])(
    "refuses %s before arming",
    async (leaf) => {
      const { cleared, diagnostics } = await (await open(`action [${leaf}]`)).examine();
      expect(cleared).toBeUndefined();
      expect(diagnostics).toContainEqual(expect.objectContaining({ code: "not-on-link", line: 2 }));
    },
  );

  it("fails a plugin's leaf that steers", async () => {
    const creep = defineAction({
      name: "Creep",
      description: "Steers.",
      *run(_, { claim }) {
        for (const drive = claim("horizontal", "heading"); ; yield) drive.steer(0.1, 0);
      },
    });
    const { report } = await (await open("action [Creep]", {}, { nodes: [creep] })).fly();
    expect(report.cause).toMatchObject({ code: "not-on-link", message: expect.stringMatching(/only goals/) });
  });
});

describe("a goal that is cancelled", () => {
  it("gets exactly one cancel if it is halted before it is accepted, and the run waits for that", async () => {
    const { rig, goals } = await scripted(`timeout [500ms] { ${FAR} }`, keepGoing);
    const { executive } = await rig.board();
    graph.freeze("/robot/bt_navigator");
    await rig.wait(6);
    expect([goals.length, executive.decided?.outcome, executive.ending]).toEqual([0, "failure", undefined]);
    graph.thaw("/robot/bt_navigator");
    const { report } = await rig.fly();
    expect([goals.length, graph.cancelsHeard(ACTION)]).toEqual([1, 1]);
    expect(warningsOf(report)).toEqual([]);
  });

  it.each([
    { how: "canceled", refuses: false },
    { how: "aborted: A new goal took its place.", refuses: true },
  ])("ends as $how without touching the next", async ({ how, refuses }) => {
    const rig = await open(`selector { timeout [2s] { ${FAR} } action [GotoWaypoint, x=1, y=2] }`);
    if (refuses) graph.refuseCancels(ACTION);
    const { report, summary, truth } = await rig.fly();
    expect(endingOf(report)).toBe("success");
    expect(goalsOf(summary)).toEqual(["to (5, 0)", how, "to (1, 2)", "succeeded"]);
    expect(Math.hypot(truth.x - 1, truth.y - 2)).toBeLessThan(0.3);
    expect(warningsOf(report)).toEqual([]);
  });

  it("stops the robot for a pause, and is sent again after it", async () => {
    const rig = await open(FAR);
    await rig.board();
    await rig.wait(10, () => rig.truth.x > 1);
    rig.command("pause");
    await rig.wait(6);
    expect(rig.truth.x).toBeLessThan(2);
    rig.command("resume");
    const { report, summary } = await rig.fly();
    expect(endingOf(report)).toBe("success");
    expect(goalsOf(summary)).toEqual(["to (5, 0)", "canceled", "to (5, 0)", "succeeded"]);
  });

  it.each([{ fault: "pose@2.5+4", failsafes: { poseStale: "continue" } }, { fault: "link@2.5+2" }])(
    "is sent again after $fault",
    async ({ fault, failsafes }) => {
      const rig = await open("action [GotoWaypoint, x=7, y=0]", { failsafes }, { faults: [fault] });
      const { report, summary } = await rig.fly();
      expect(endingOf(report)).toBe("success");
      expect(goalsOf(summary)).toEqual(["to (7, 0)", "canceled", "to (7, 0)", "succeeded"]);
    },
  );

  it("warns of a cancel that a lost link holds up, and goes on when that is back", async () => {
    const { report } = await (await open(FAR, {}, { faults: ["link@2.5+12"] })).fly();
    expect([endingOf(report), ...warningsOf(report)]).toEqual(["success", "cancel-refused"]);
  });

  it("stops the robot for an abort", async () => {
    const rig = await open(FAR);
    await rig.board();
    await rig.wait(10, () => rig.truth.x > 1);
    rig.command("abort");
    const { report, summary } = await rig.fly();
    expect(endingOf(report)).toBe("aborted: operator-abort");
    expect(goalsOf(summary)).toEqual(["to (5, 0)", "canceled"]);
  });

  it.each([
    { when: "is refused", rest: "wait [20s]", refuses: true, words: /refused to cancel.*still be driving/ },
    { when: "is refused as the tree ends", rest: "", refuses: true, words: /refused to cancel/ },
    { when: "is ignored", rest: "wait [20s]", refuses: false, words: /not ended its goal 5 s after/ },
  ])("raises the alarm if the cancel $when", async ({ rest, refuses, words }) => {
    const { rig } = await scripted(`succeed { timeout [4s] { ${FAR} } } ${rest}`, (goal) =>
      goal.feedBack({}),
    );
    if (refuses) graph.refuseCancels(ACTION);
    const { report } = await rig.fly();
    expect(endingOf(report)).toBe("aborted: cancel-refused");
    expect(report.cause.message).toMatch(words);
    expect(failsafesOf(report)).toEqual(["autopilot: abort"]);
  });
});

describe("a leg fails with", () => {
  it.each([
    { code: "goal-rejected", accepts: false, each: keepGoing, words: /until its nodes are active/ },
    { code: "goal-aborted", each: (goal) => goal.end("aborted", {}), words: /5 m to go.*aborted it/ },
    { code: "goal-not-reached", each: (goal) => goal.end("succeeded", {}), words: /own pose is 5 m away/ },
    { code: "no-progress", each: keepGoing, words: /no nearer to its goal in 60 s/, cancels: 1 },
    {
      code: "server-silent",
      each: (goal) => goal.isCancelWanted && goal.end("canceled", {}),
      words: /said nothing for 10 s/,
      cancels: 1,
    },
  ])("$code", async ({ code, accepts, each, words, cancels = 0 }) => {
    const { report } = await (await scripted(FAR, each, { accepts })).rig.fly();
    expect(report.cause).toMatchObject({ code, node: "GotoWaypoint", message: expect.stringMatching(words) });
    expect(graph.cancelsHeard(ACTION)).toBe(cancels);
  });

  it("server-lost if the server dies", async () => {
    const { rig, goals } = await scripted(FAR, keepGoing);
    await rig.board();
    await rig.wait(3);
    expect(goals).toHaveLength(1);
    graph.kill("/robot/bt_navigator");
    const { report } = await rig.fly();
    expect(report.cause).toMatchObject({
      code: "server-lost",
      message: expect.stringMatching(/still be driving/),
    });
  });

  it("nothing if it stops within the server's own tolerance", async () => {
    const loose = interfaceWith({ outputs: { goal: { tolerance: "1m" } } });
    const { rig } = await scripted("action [GotoWaypoint, x=1, y=0]", (goal) => goal.end("succeeded", {}), {
      options: { interface: loose },
    });
    expect(endingOf((await rig.fly()).report)).toBe("success");
  });
});

it("cancels the goal of a run that was killed before it asks to resume", async () => {
  const file = roverFile("action [GotoWaypoint, x=7, y=0]");
  const { robot, truth } = await Rig.open(file, { interface: "nav2" });
  graph.kill("/robot/sortie");
  await graph.advance(11);
  const log = join(dirname(file), "run.mcap");
  const link = "ros2://robot?interface=nav2";
  const runWith = (options, meanwhile = undefined) => {
    let stepping;
    graph.followClock(() => 11 + robot.craft.time);
    return runOnFakeClock(file, { link, ...options }, (seconds, run) => {
      stepping ??= setInterval(() => robot.step(), 50);
      meanwhile?.(run);
    });
  };
  let isKilled = false;
  await runWith({ log }, (run) => {
    if (truth.x < 1 || isKilled) return;
    isKilled = true;
    graph.kill("/robot/sortie");
    run.leave();
  });
  expect(goalsOf(robot.summary)).toEqual(["to (7, 0)"]);

  let beforeConsent;
  const confirm = () => ((beforeConsent = goalsOf(robot.summary)), true);
  // The killed node stays in the graph for ten seconds, with its mode action.
  const report = await runWith({ resume: log, confirm });
  expect(beforeConsent).toEqual(["to (7, 0)", "canceled"]);
  expect(endingOf(report)).toBe("success");
  expect(truth.x).toBeCloseTo(7, 0);
  expect(await replay(report.log)).toMatchObject({ identical: true });
});
