import { graph, Rig } from "../../support/ros2/rig.ts";
import { QOS, type IncomingGoal } from "../../../src/adapters/ros2/wire/index.ts";
import { openNode } from "../../../src/adapters/ros2/wire/open-node.ts";
import { replay } from "../../../src/index.ts";
import { LooseEnds } from "../../../src/live/loose-ends.ts";
import { preflight } from "../../../src/live/preflight.ts";
import { loadMission } from "../../../src/mission/load.ts";
import { Telemetry } from "../../../src/vehicle/telemetry.ts";
import { endingOf, eventsOf, missionFile, notebook } from "../../support/missions.ts";

const SPIN = { name: "spin", type: "nav2_msgs/Spin" };
const RUN = 'RunAction, "spin", "nav2_msgs/Spin", {target_yaw: 90deg}';

const mission = (steps: string, ros?: object) =>
  missionFile(steps, { settings: { vehicle: "rover", world: { ros } } });

/** With a script the served robot answers. Without one, the test's own peer is to. */
function open(steps: string, ros?: object, options = {}) {
  return Rig.open(mission(steps, ros), {
    interface: "base",
    robotMission: ros ? undefined : mission(""),
    ...options,
  });
}

/** A server that runs each goal until it is told to end it, or it is cancelled. */
function serveSpin(rig: Rig) {
  const [inbox, goals, canceled] = [
    rig.peer.serveGoals(SPIN, () => true),
    [] as IncomingGoal[],
    new Set<IncomingGoal>(),
  ];
  rig.each = () => {
    goals.push(...inbox.take());
    for (const goal of goals.filter(({ isCancelWanted }) => isCancelWanted)) {
      goal.end("canceled", {});
      canceled.add(goal);
    }
  };
  return { goals, canceled };
}

describe("on a link", () => {
  it("each leaf meets the script that sim serves", async () => {
    const rig = await open(
      `action [ReadTopic, "probe", "sensor_msgs/Temperature", "temperature", below=30, timeout=20s, value=$t]
       condition [TopicIs, "mode", "std_msgs/String", equals="work", latched=true]
       action [CallService, "add", "example_interfaces/AddTwoInts", {a: 1, b: "9007199254740993"}, response=$r]
       action [CallService, "unscripted", "std_srvs/SetBool", true]
       action [RunAction, "count", "example_interfaces/Fibonacci", {order: $r.sum}, feedback=$f, result=$g]
       action [Publish, "said", "std_msgs/Float64MultiArray", [$t, $f.sequence[0], $g.sequence[2]]]`,
      {
        topics: {
          probe: [{ message: { temperature: 41 } }, { from: 6, message: { temperature: 28.5 } }],
          mode: [{ message: "work" }],
        },
        services: { add: [{ takes: 1, response: { sum: 3 } }] },
        actions: { count: [{ takes: 1, feedback: [{ sequence: [7] }], result: { sequence: [0, 1, 9] } }] },
      },
    );
    const { report, summary, diagnostics } = await rig.fly();
    expect(endingOf(report)).toBe("success");
    expect(diagnostics).toEqual([]);
    expect(summary.events.map(({ detail }) => detail)).toEqual([
      'add {"a":"1","b":"9007199254740993"}',
      'unscripted {"data":true}',
      'count accepted {"order":3}',
      "count succeeded",
      expect.stringMatching(/^said .*"data":\[28.5,7,9\]/),
    ]);
  });

  it("nested messages, bigints, typed arrays and NaN reach the tree, and its log replays", async () => {
    const { note, seen } = notebook();
    const rig = await open(
      `action [ReadTopic, "scan", "sensor_msgs/LaserScan", value=$s] action [ReadTopic, "ids", "std_msgs/Int64MultiArray", "data", value=$i]
       action [Note, [$s.header.frame_id, $s.ranges, $s.range_max, $i]]`,
      undefined,
      { nodes: [note] },
    );
    const scan = rig.peer.advertise({ name: "scan", type: "sensor_msgs/LaserScan" }, QOS.sensor);
    const ids = rig.peer.advertise({ name: "ids", type: "std_msgs/Int64MultiArray" }, QOS.command);
    rig.each = () => {
      scan.publish({ header: { frame_id: "laser" }, range_max: NaN, ranges: [1.5, NaN, Infinity] });
      ids.publish({ data: [5n, 2n ** 62n + 1n] });
    };
    const { log } = await rig.fly();
    expect(replay(log, { nodes: [note] })).toMatchObject({ identical: true, outcome: "success" });
    const value = ["laser", [1.5, NaN, Infinity], NaN, [5, "4611686018427387905"]];
    expect(seen).toEqual([value, value]);
  });

  it("stamps a header, publishes from an exit callback, and refuses a changing message that does not fit", async () => {
    const rig = await open(
      `action [Publish, "at", "geometry_msgs/PointStamped", {header: {frame_id: "map"}}]
       race { wait [9000] exit(Publish, "lamp", "std_msgs/UInt8", 7) wait [100] }
       action [$level := 300] action [Publish, "lamp", "std_msgs/UInt8", $level]`,
      {},
    );
    const [at, lamp] = [graph.record("/robot/at"), graph.record("/robot/lamp")];
    const { report } = await rig.fly();
    expect(at).toMatchObject([{ header: { frame_id: "map", stamp: { sec: expect.closeTo(1003, -1) } } }]);
    expect(lamp).toEqual([{ data: 7 }]);
    expect(report.cause).toMatchObject({
      code: "bad-ros-message",
      message: expect.stringMatching(/0 to 255, not 300/),
    });
  });
});

it("a guard on a topic is not asked until the link has said what it has heard", async () => {
  const rig = await open(
    'wait [100] while(TopicIs, "ok", "std_msgs/Bool", equals=true)',
    { topics: { ok: [{ message: true }] } },
    {},
  );
  await rig.board();
  const { executive } = rig.flight!;
  expect(
    executive.tick({ time: 0, autopilot: rig.telemetry.report, pose: rig.telemetry.position }).requests,
  ).toHaveLength(1);
  expect(executive.tick({ time: 0.05, pose: rig.telemetry.position }).requests ?? []).toEqual([]);
  expect(rig.flight!.running.size).toBe(0);
  executive.tick({ time: 0.1, replies: [{ id: 1, accepted: true, interim: true, value: {} }] });
  expect(rig.flight!.action?.name).toBe("SetMode");
});

describe("a goal", () => {
  it("that is halted before its acceptance gets exactly one cancel", async () => {
    const rig = await open(`succeed { timeout [1s] { action [${RUN}] } } wait [4000]`);
    const { goals, canceled } = serveSpin(rig);
    const flight = await rig.board();
    graph.freeze("/robot/peer");
    await rig.wait(9, () => flight.action?.name === "RunAction");
    await rig.wait(2);
    expect([flight.action?.name, goals.length, graph.cancelsHeard("/robot/spin")]).toEqual([
      expect.not.stringMatching("RunAction"),
      0,
      0,
    ]);
    graph.thaw("/robot/peer");
    expect(endingOf((await rig.fly()).report)).toBe("success");
    expect([goals.length, canceled.size, graph.cancelsHeard("/robot/spin")]).toEqual([1, 1, 1]);
  });

  it("whose server is killed fails with that reason", async () => {
    const rig = await open(`action [${RUN}]`);
    const { goals } = serveSpin(rig);
    await rig.board();
    await rig.wait(9, () => goals.length);
    graph.kill("/robot/peer");
    expect((await rig.fly()).report.cause).toMatchObject({
      code: "server-lost",
      message: expect.stringMatching(/server died/),
    });
  });

  it.each([
    [`action [${RUN}]`, { actions: { spin: [{ takes: 1, ends: "dies" }] } }, "server-lost"],
    [`action [${RUN}]`, { actions: { spin: [{ ends: "rejected" }] } }, "goal-rejected"],
    [`action [${RUN}]`, { actions: { spin: [{ ends: "aborted" }] } }, "goal-aborted"],
    ['action [CallService, "s", "std_srvs/Trigger"]', { services: { s: [{ ends: "dies" }] } }, "server-lost"],
  ])("of %s, served by sim from %j, fails with %s", async (steps, ros, code) => {
    expect(endingOf((await (await open(steps, ros)).fly()).report)).toBe(`failure: ${code}`);
  });

  it("that follows a cancel is sent once the first has stopped, and succeeds", async () => {
    const spin = [{ takes: 99, stopsAfter: 2 }, { takes: 1 }];
    const rig = await open(`succeed { timeout [1s] { action [${RUN}] } } action [${RUN}]`, {
      actions: { spin },
    });
    const { report, summary } = await rig.fly();
    expect(endingOf(report)).toBe("success");
    expect(summary.events.map(({ detail }) => detail.split(" ")[1])).toEqual([
      "accepted",
      "canceled",
      "accepted",
      "succeeded",
    ]);
    expect(graph.cancelsHeard("/robot/spin")).toBe(1);
  });

  it.each([
    ["a pause", [], (rig: Rig) => rig.command("pause")],
    ["an abort", [], (rig: Rig) => rig.command("abort")],
    ["a failsafe that holds", ["pose@6"], () => undefined],
    ["a failsafe that ends the mission", ["battery@6"], () => undefined],
    ["the link's close", [], (rig: Rig) => rig.leave()],
  ])("is cancelled by %s", async (_, faults, interrupt) => {
    const rig = await open(`action [${RUN}, moves=true]`, undefined, { faults });
    const { goals, canceled } = serveSpin(rig);
    await rig.board();
    await rig.wait(9, () => goals.length);
    expect(canceled.size).toBe(0);
    await interrupt(rig);
    await rig.wait(6, () => canceled.size);
    expect([goals.length, canceled.size, graph.cancelsHeard("/robot/spin")]).toEqual([1, 1, 1]);
  });

  it.each([
    [false, "success"],
    [true, "aborted: goal-not-stopped"],
  ])("with moves=%s whose cancel is refused is reported, and the run ends in %s", async (moves, expected) => {
    const rig = await open(`succeed { timeout [1s] { action [${RUN}, moves=${moves}] } } wait [1000]`);
    serveSpin(rig);
    graph.refuseCancels("/robot/spin");
    const { report } = await rig.fly();
    expect(eventsOf(report, "warning")).toMatchObject([{ code: "goal-not-stopped" }]);
    expect(endingOf(report)).toBe(expected);
  });

  it.each([
    [true, 0],
    [false, 20],
  ])("with moves=%s meets %d of Sortie's own velocities in a second", async (moves, expected) => {
    const rig = await open(`action [${RUN}, moves=${moves}] action [GotoWaypoint, x=2, y=0]`);
    const { goals } = serveSpin(rig);
    await rig.board();
    await rig.wait(9, () => goals.length);
    await rig.wait(0.1);
    const velocities = graph.record("/robot/cmd_vel");
    await rig.wait(1);
    expect(velocities).toHaveLength(expected);
    goals[0].end("succeeded", {});
    expect((await rig.fly()).truth.x).toBeGreaterThan(1.5);
  });

  it("that a killed run left is cancelled by another process, from what the log holds", async () => {
    const rig = await open(`action [${RUN}]`);
    const { goals, canceled } = serveSpin(rig);
    const looseEnds = new LooseEnds();
    await rig.board();
    for (let tick = 0; tick < 80; tick++)
      await rig.tick().then(() => looseEnds.note(rig.inputs, rig.outputs));
    expect([goals.length, looseEnds.requests.size]).toEqual([1, 1]);
    graph.kill("/robot/sortie");

    const next = await Rig.open(mission(`action [${RUN}]`), {
      interface: "base",
      robotMission: mission(""),
      resumes: 1,
    });
    next.each = rig.each;
    next.adapter.cancelOrphans([], [...looseEnds.actions.values()]);
    await next.wait(1);
    expect(canceled.size).toBe(1);
  });
});

describe("before arming", () => {
  const call = (args: string) => `action [CallService, ${args}]`;

  it.each([
    [call('"absent", "std_srvs/Trigger"'), "error ros-missing", /--allow ros-missing/],
    [call('"lamp", "std_srvs/Trigger"'), "error ros-wrong-type", /std_srvs\/SetBool/],
    [call('"lamp", "my_srvs/Lamp"'), "error ros-unknown-type", /not installed/],
    [call('"lamp", "std_srvs/SetBool", {dat: true}'), "error bad-ros-message", /Did you mean "data"/],
    [`action [${RUN}]`, "error ros-missing", /no action server/],
    ['action [ReadTopic, "range", "sensor_msgs/Range"]', "warning ros-silent", /nothing has come/],
    ['action [ReadTopic, "range", "sensor_msgs/Range", latched=true]', "error ros-wrong-qos", /best effort/],
    [
      'action [ReadTopic, "odom", "nav_msgs/Odometry", "pose.position.x"]',
      "error bad-ros-field",
      /pose.position is not/,
    ],
    ['action [Publish, "unheard", "std_msgs/Empty"]', "warning ros-missing", /no subscriber/],
  ])("%s gives %s at its line", async (steps, expected, words) => {
    const rig = await open(steps);
    rig.peer.serveCalls({ name: "lamp", type: "std_srvs/SetBool" });
    rig.peer.advertise({ name: "range", type: "sensor_msgs/Range" }, QOS.sensor);
    const { diagnostics } = await rig.examine();
    expect(diagnostics.map(({ severity, code, line }) => `${severity} ${code} ${line}`)).toEqual([
      `${expected} 2`,
    ]);
    expect(`${diagnostics[0].message} ${diagnostics[0].remedy}`).toMatch(words);
  });

  it("a server that is allowed to be missing may come later", async () => {
    const rig = await open(call('"late", "std_srvs/Empty"'), undefined, { allow: ["ros-missing"] });
    await rig.board();
    const inbox = (await openNode("late", "/robot")).serveCalls({ name: "late", type: "std_srvs/Empty" });
    rig.each = () => inbox.take().forEach((incoming) => incoming.answer({}));
    expect(endingOf((await rig.fly()).report)).toBe("success");
  });

  it("a link that is not ROS 2 refuses the leaves", () => {
    const file = mission(`action [${RUN}]`);
    const { orders } = loadMission(file, {}, true).mission!.members[0];
    const examination = { vehicle: "ArduRover", place: undefined, lacks: {}, isLocated: true, concerns: [] };
    expect(preflight(orders, examination, new Telemetry(undefined), { file })).toContainEqual(
      expect.objectContaining({
        code: "not-on-link",
        line: 2,
        message: expect.stringMatching(/^RunAction needs ROS 2/),
      }),
    );
  });

  it("sim refuses a script that does not fit the type", async () => {
    await expect(
      open(`action [${RUN}]`, { actions: { spin: [{ feedback: [{ angle: 1 }] }] } }),
    ).rejects.toThrow(/angle is not a field/);
  });
});
