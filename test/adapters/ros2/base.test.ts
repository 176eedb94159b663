import { graph, Rig } from "../../support/ros2/rig.ts";
import { QOS, type RosMessage } from "../../../src/adapters/ros2/wire/index.ts";
import { writeCloud } from "../../../src/adapters/ros2/wire/write-cloud.ts";
import type { OccupancyGrid } from "../../../src/basics/occupancy.ts";
import { replay, type Report } from "../../../src/index.ts";
import { readMapFile } from "../../../src/mission/maps/read-map.ts";
import { causesOfPlans, shipped, YARD } from "../../navigation/support.ts";
import { eventsOf } from "../../support/missions.ts";
import { mouth, rover } from "./base-support.ts";

const TWIST = "geometry_msgs/Twist";
const STAMPED = "geometry_msgs/TwistStamped";
const ZERO = { linear: { x: 0, y: 0, z: 0 }, angular: { x: 0, y: 0, z: 0 } };
const FAR = "action [GotoWaypoint, x=30, y=0]";
const speedOf = (twist: RosMessage) => (twist as typeof ZERO).linear.x;

async function underWay(rig: Rig) {
  await rig.board();
  await rig.wait(10, () => rig.truth.speed > 0.8);
  expect(rig.truth.speed).toBeGreaterThan(0.8);
  return rig;
}

describe("a mission on the base interface", () => {
  it("plans on the robot's map, goes round what is not on it, and replays", async () => {
    const world = { map: YARD, obstacles: [{ at: [5, 0.5], size: [0.6, 1.5] }] };
    const rig = await rover("action [NavigateTo, x=10, y=0] action [NavigateTo, x=10, y=9]", {
      mission: { world, start: [-1, 0, 0] },
      both: { frames: { mapPose: [4, -7, 0, 0.6] } },
    });
    const { report, truth, summary, dropped, log, diagnostics } = await rig.fly();

    expect(report.outcome).toBe("success");
    expect(Math.hypot(truth.x - 10, truth.y - 9)).toBeLessThan(0.3);
    expect([summary.violations, dropped, diagnostics]).toEqual([[], [], []]);
    expect(truth.clearance).toBeGreaterThan(0.05);
    // It went out turned and moved, and has come back as it is in its file.
    const { data, ...shape } = rig.telemetry.map!;
    const { grid } = readMapFile(YARD) as { grid: OccupancyGrid };
    expect(grid).toMatchObject(shape);
    expect(Buffer.from(data).equals(Buffer.from(grid.data))).toBe(true);
    const again = replay(log);
    expect(again.replay).toMatchObject({ complete: true, changes: [] });
    expect(again.replay?.difference).toBeUndefined();
    expect(again.events).toEqual(report.events);
  });

  it("claims no margin of charge for a robot that reports none", async () => {
    const rig = await rover("", { both: { inputs: { battery: false } } });
    const { report, diagnostics } = await rig.fly();

    expect(diagnostics).toMatchObject([
      { code: "no-battery-gauge", remedy: expect.stringContaining("inputs.battery") },
    ]);
    expect(report.vehicles[0].margins.map(({ limit }) => limit)).toEqual([
      "maxPitch",
      "maxRoll",
      "maxDuration",
    ]);
  });

  it("goes round wet ground that only the radar can find", async () => {
    const rig = await Rig.open(shipped("wet-field.yaml"), { interface: "base" });
    const { report, truth, summary } = await rig.fly();

    expect([report.outcome, summary.violations]).toEqual(["success", []]);
    expect(Math.hypot(truth.x - 24, truth.y)).toBeLessThan(0.3);
    expect(causesOfPlans(report as Report).length).toBeGreaterThan(1);
  });

  it.each([
    { pose: "geometry_msgs/PoseStamped", velocity: STAMPED },
    { pose: "geometry_msgs/PoseWithCovarianceStamped", velocity: TWIST },
  ])("passes a post by LaserScan, $pose and $velocity", async ({ pose, velocity }) => {
    const rig = await rover("action [NavigateTo, x=4, y=0]", {
      mission: { world: { obstacles: [{ at: [2, 0], radius: 0.3 }] } },
      both: { inputs: { pose: { type: pose }, points: { name: "scan", type: "sensor_msgs/LaserScan" } } },
      robot: { outputs: { velocity: { type: velocity } } },
    });
    const { report, truth, summary } = await rig.fly();

    expect([report.outcome, summary.violations]).toEqual(["success", []]);
    expect(Math.hypot(truth.x - 4, truth.y)).toBeLessThan(0.3);
  });

  const BARE = { inputs: { map: false, points: false, radar: false } };

  it("runs without a map, a cloud or a radar, and says that it is blind", async () => {
    const { report, diagnostics } = await (
      await rover("action [GotoWaypoint, x=1, y=0]", { robot: BARE })
    ).fly();

    expect(report.outcome).toBe("success");
    expect(diagnostics).toMatchObject([
      { severity: "warning", message: expect.stringContaining("/robot/points") },
    ]);
  });

  it("refuses a leaf that needs the radar of a robot that has none", async () => {
    const { cleared, diagnostics } = await (
      await rover("condition [IsGroundSafe]", { robot: BARE })
    ).examine();

    expect(cleared).toBeUndefined();
    expect(diagnostics.find(({ code }) => code === "not-on-link")?.message).toContain(
      "/robot/fmcw/amplitude",
    );
  });

  it.each([
    { mapPose: [0, 0, 0, 0], codes: [] },
    { mapPose: [1.5, 1, 0, 0], codes: ["other-map"] },
  ])("keeps the mission's own map, with the warnings $codes", async ({ mapPose, codes }) => {
    const rig = await rover("", { mission: { map: YARD }, own: { frames: { mapPose } } });

    expect((await rig.examine()).diagnostics.map(({ code }) => code)).toEqual(codes);
  });
});

describe("cmd_vel", () => {
  it("is silent until the robot is armed, has a message for each tick, and ends on zero", async () => {
    const sent = graph.record("/robot/cmd_vel");
    const rig = await rover("action [GotoWaypoint, x=2, y=0]");
    await rig.board();
    expect(sent).toEqual([]);

    await rig.wait(5, () => rig.truth.speed > 0.5);
    const before = sent.length;
    await rig.wait(1);
    expect(sent.length - before).toBe(20);

    await rig.fly();
    expect(sent.at(-1)).toEqual(ZERO);
  });

  it("is stamped with the robot's clock", async () => {
    const sent = graph.record("/robot/cmd_vel");
    const rig = await underWay(await rover(FAR, { robot: { outputs: { velocity: { type: STAMPED } } } }));

    const { stamp, frame_id } = sent.at(-1)!.header as {
      stamp: { sec: number; nanosec: number };
      frame_id: string;
    };
    expect(stamp.sec + stamp.nanosec / 1e9).toBeCloseTo(1000 + rig.robot.craft.time, 6);
    expect(frame_id).toBe("base_link");
  });

  it.each(["pause", "abort"] as const)("comes to zero on a %s", async (command) => {
    const sent = graph.record("/robot/cmd_vel");
    const rig = await underWay(await rover(FAR));
    rig.command(command);
    await rig.wait(2.5);

    expect(speedOf(sent.at(-1)!)).toBe(0);
    expect(rig.truth.speed).toBeLessThan(0.01);
  });

  it("is zero on leaving, to a robot that would obey its last command for ever", async () => {
    const rig = await underWay(await rover(FAR, { both: { outputs: { velocity: { persists: true } } } }));
    await rig.leave();
    for (let tick = 0; tick < 40; tick++) rig.robot.step();

    expect(rig.truth.speed).toBeLessThan(0.01);
  });

  it.each([
    { velocity: {}, moves: false },
    { velocity: { persists: true }, moves: true },
  ])(
    "in the simulator, with $velocity, keeps a robot moving whose Sortie hangs: $moves",
    async ({ velocity, moves }) => {
      const rig = await underWay(await rover(FAR, { both: { outputs: { velocity } } }));
      for (let tick = 0; tick < 40; tick++) rig.robot.step();

      expect(rig.truth.speed > 0.01).toBe(moves);
    },
  );

  it.each([
    { other: STAMPED, robot: {}, says: "both Twist and TwistStamped" },
    {
      other: "std_msgs/String",
      robot: { outputs: { velocity: false } },
      says: "has the type std_msgs/String",
    },
  ])("is not guessed when a subscriber takes $other", async ({ other, robot, says }) => {
    const rig = await rover("", { robot });
    rig.peer.subscribe({ name: "cmd_vel", type: other }, QOS.command);
    const { cleared, diagnostics } = await rig.examine();

    expect(cleared).toBeUndefined();
    expect(diagnostics[0].message).toContain(says);
  });
});

describe("odometry", () => {
  const at = (x: number) => ({ pose: { pose: { position: { x } } } });

  it.each([
    { reason: "stale", frame: "map", x: 50, age: 5 },
    { reason: "not-finite", frame: "map", x: NaN, age: 0 },
    { reason: "wrong-frame", frame: "elsewhere", x: 50, age: 0 },
  ])(
    "that is $reason is dropped and counted, and the failsafe stops the robot",
    async ({ reason, frame, x, age }) => {
      const sent = graph.record("/robot/cmd_vel");
      const rig = await rover(FAR, { faults: ["pose@4"] });
      await underWay(rig);
      const say = mouth(rig, "odom", "nav_msgs/Odometry");
      await rig.wait(4, () => !rig.inputs.pose);
      rig.each = () => say(frame, at(x), age);
      await rig.wait(3);

      expect(rig.adapter.status.dropped).toEqual([{ topic: "/robot/odom", reason, count: 60 }]);
      expect(sent.at(-1)).toEqual(ZERO);
      expect(rig.truth.speed).toBeLessThan(0.01);
      const { report } = await rig.fly(0);
      expect(eventsOf(report as Report, "failsafe")).toMatchObject([{ name: "poseStale", response: "hold" }]);
    },
  );

  it("that floods leaves only its newest", async () => {
    const rig = await rover("", { robot: { inputs: { pose: false } } });
    const say = mouth(rig, "odom", "nav_msgs/Odometry");
    await rig.tick();
    for (let x = 1; x <= 500; x++) say("map", at(x));
    await rig.tick();
    expect(rig.inputs.pose?.x).toBe(500);

    await rig.tick();
    expect(rig.inputs.pose).toBeUndefined();
  });
});

it("a range sensor that stops holds the robot, lets it go on if it comes back, and aborts if it does not", async () => {
  const rig = await rover(FAR, { robot: { inputs: { points: false } } });
  const say = mouth(rig, "points", "sensor_msgs/PointCloud2");
  const sweep = () => say("base_link", writeCloud([0, 5, 0.3]));
  const speeds = [];
  rig.each = sweep;
  await underWay(rig);
  for (const each of [undefined, sweep]) {
    rig.each = each;
    await rig.wait(5);
    speeds.push(rig.truth.speed > 0.01);
  }
  rig.each = undefined;
  const { report } = await rig.fly();

  expect(speeds).toEqual([false, true]);
  expect(report.cause?.code).toBe("range-lost");
});
