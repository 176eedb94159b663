import { graph, Rig } from "../../support/ros2/rig.ts";
import { QOS } from "../../../src/adapters/ros2/wire/index.ts";
import { openNode } from "../../../src/adapters/ros2/wire/open-node.ts";
import { endingOf, missionFile } from "../../support/missions.ts";
import { scratch } from "../../support/scratch.ts";

const TYPE = "smarc_mission_msgs/GotoWaypoint";
const SITE = { origin: { lat: 58.25, lon: 11.45 }, utm: { zone: 32, band: "V" } };
const BARE = {
  medium: "water",
  inputs: { pose: { name: "odom", type: "nav_msgs/Odometry" } },
  outputs: { goal: { name: ["ctrl/goto_waypoint", "mission/goto_wp_action"], type: TYPE } },
};

const interfaceOf = (table) => scratch({ "own.json": JSON.stringify(table) });
const open = (steps, settings = {}, options = {}) =>
  Rig.open(
    missionFile(steps, {
      settings: { vehicle: "torpedo", world: { seafloorDepth: 30 }, ...SITE, ...settings },
    }),
    {
      interface: interfaceOf(BARE),
      ...options,
    },
  );
const goalsOf = ({ events }) => events.filter(({ type }) => type === "goal").map(({ detail }) => detail);

describe("a waypoint for a SMaRC vehicle", () => {
  async function sent(steps, settings, answer = () => undefined) {
    const rig = await open(steps, settings, { robotInterface: interfaceOf({ ...BARE, outputs: {} }) });
    const server = await openNode("planner", "/robot");
    const inbox = server.serveGoals({ name: "mission/goto_wp_action", type: TYPE }, () => true);
    const goals = [];
    rig.each = () => {
      for (const goal of inbox.take()) {
        goals.push(goal.goal.waypoint);
        answer(goal);
      }
    };
    return { ...(await rig.fly(8)), waypoint: goals[0] };
  }

  it("goes to whichever name is served, in UTM, turned to grid north", async () => {
    const steps = "action [GotoWaypoint, x=0, y=0, depth=5, speed=1.5, tolerance=2, heading=0]";
    const { waypoint } = await sent(steps, { start: [-40, 0, 0] });
    expect(waypoint).toMatchObject({
      pose: {
        header: { frame_id: "utm" },
        pose: { position: { x: expect.closeTo(643787.308, 2), y: expect.closeTo(6459158.768, 2) } },
      },
      ...{ lat: expect.closeTo(58.25, 7), lon: expect.closeTo(11.45, 7), goal_tolerance: 2 },
      ...{ z_control_mode: 1, travel_depth: 5, speed_control_mode: 2, travel_speed: 1.5 },
      // The convergence: 2.45° from the meridian, times the sine of the latitude.
      ...{ use_heading: true, arrival_heading: expect.closeTo((2.083 * Math.PI) / 180, 4) },
    });
  });

  it("is not reached if its result says so, whatever its status", async () => {
    const answer = (goal) => goal.end("succeeded", { reached_waypoint: false });
    const { report, waypoint } = await sent("action [GotoWaypoint, x=30, y=0]", {}, answer);
    expect(waypoint).toMatchObject({ z_control_mode: 0, use_heading: false, travel_speed: 1.2 });
    expect(endingOf(report)).toBe("failure: goal-not-reached");
  });
});

describe("a mission by SMaRC's waypoints", () => {
  const SMARC = { interface: "smarc" };

  it("makes its legs as goals, and its changes of depth by setpoints", async () => {
    const steps = `action [GotoWaypoint, x=8, y=0, depth=1] action [GotoWaypoint, x=16, y=1]
      action [GotoDepth, depth=1.5]`;
    const { report, summary } = await (await open(steps, {}, SMARC)).fly();
    expect(endingOf(report)).toBe("success");
    expect(goalsOf(summary)).toEqual(["to (8, 0)", "succeeded", "to (16, 1)", "succeeded"]);
    expect(summary.maxDepth).toBeCloseTo(1.5, 0);
    expect([summary.violations, summary.counts.refusal]).toEqual([[], undefined]);
  });

  it("leaves the depth to a leaf beside a goal that has none", async () => {
    const steps = "parallel { action [GotoWaypoint, x=25, y=0] action [GotoDepth, depth=2] } action [Abort]";
    const { report, summary } = await (await open(steps, {}, SMARC)).fly();
    expect(endingOf(report)).toBe("aborted: tree-abort");
    expect(summary.maxDepth).toBeCloseTo(2, 0);
    expect(summary.distance).toBeLessThan(35);
  });

  it("has its goal ended, and no other taken, after an abort from elsewhere", async () => {
    const rig = await open("action [GotoWaypoint, x=60, y=0, depth=2]", {}, SMARC);
    const alarm = rig.peer.advertise({ name: "core/abort", type: "std_msgs/Empty" }, QOS.command);
    const client = rig.peer.actionClient({ name: "ctrl/goto_waypoint", type: TYPE });
    await rig.board();
    await rig.wait(8);
    alarm.publish({});
    const { report, summary } = await rig.fly();
    expect(report.outcome).toBe("aborted");
    expect(goalsOf(summary)).toEqual(["to (60, 0)", expect.stringMatching(/^aborted/)]);
    const late = client.send({ waypoint: { lat: 58.2503, lon: 11.45 } }, "key", 5);
    await graph.settle();
    expect(late.failure).toBe("rejected");
  });

  it("dives on the way with no controllers, and refuses to dive on the spot", async () => {
    const actionOnly = { extends: "smarc", outputs: { heading: false, depth: false, speed: false } };
    const options = { ...SMARC, robotInterface: interfaceOf(actionOnly) };
    const { report, summary } = await (
      await open("action [GotoWaypoint, x=10, y=0, depth=0.4]", {}, options)
    ).fly();
    expect(endingOf(report)).toBe("success");
    expect(summary.maxDepth).toBeGreaterThan(0.3);
    const other = await open("action [GotoDepth, depth=2]", {}, { ...options, namespace: "other" });
    expect((await other.examine()).diagnostics).toContainEqual(
      expect.objectContaining({ code: "not-on-link" }),
    );
  });
});

describe("the served waypoint action", () => {
  const pose = { header: { frame_id: "" }, pose: { position: { x: 643830, y: 6459190 } } };

  it.each([
    { change: {}, accepted: true },
    { change: { z_control_mode: 0, travel_depth: 25 }, accepted: true },
    { change: { pose: {}, lat: 58.2503, lon: 11.45 }, accepted: true },
    { change: { z_control_mode: 1, travel_depth: 25 }, accepted: false },
    { change: { z_control_mode: 2, travel_altitude: 0.1 }, accepted: false },
    { change: { z_control_mode: 3 }, accepted: false },
    { change: { speed_control_mode: 1, travel_rpm: 0 }, accepted: false },
    { change: { pose: { ...pose, header: { frame_id: "odom" } } }, accepted: false },
  ])("given $change, accepts it: $accepted", async ({ change, accepted }) => {
    const rig = await open("wait [1s]");
    const client = rig.peer.actionClient({ name: "ctrl/goto_waypoint", type: TYPE });
    await graph.settle();
    const goal = client.send({ waypoint: { pose, goal_tolerance: 2, ...change } }, "key", 5);
    await rig.wait(0.2);
    expect(goal.failure ?? goal.status).toBe(accepted ? "running" : "rejected");
  });
});
