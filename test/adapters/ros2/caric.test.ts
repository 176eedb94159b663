import { flyRos, graph, Rig } from "../../support/ros2/rig.ts";
import { ZERO } from "../../../src/basics/vectors.ts";
import { QOS, type RosMessage } from "../../../src/adapters/ros2/wire/index.ts";
import { replay } from "../../../src/index.ts";
import type { FlightCommand, MotionSetpoint } from "../../../src/vehicle/outputs.ts";
import { scratch } from "../../support/scratch.ts";

const UP = "action [Takeoff, altitude=3]";
const TRAJECTORY = { name: "command/trajectory", type: "trajectory_msgs/MultiDOFJointTrajectory" };
const caric = { interface: "caric" };

function mission(steps: string, settings: object = {}) {
  return scratch({
    "mission.json": JSON.stringify({
      vehicle: "quadrotor-photographer",
      tree: "tree.mdsl",
      start: [1, 2, 0.1],
      ...settings,
    }),
    "tree.mdsl": `root { sequence { action [SetMode, "AUV"] ${steps} } }`,
  });
}

function vectorsOf({ points }: RosMessage) {
  const [{ transforms, velocities, accelerations }] = points as Record<
    string,
    Record<string, typeof ZERO>[]
  >[];
  return [transforms[0].translation, velocities[0].linear, accelerations[0].linear].map(({ x, y, z }) => [
    x,
    y,
    z,
  ]);
}

/** Of float32 fields, one after another. */
function cloud(names: string, points: number[][]) {
  const fields = names.split(" ").map((name, index) => ({ name, offset: 4 * index, datatype: 7, count: 1 }));
  const data = new Uint8Array(Float32Array.from(points.flat()).buffer);
  return {
    header: { frame_id: "world" },
    height: 1,
    width: points.length,
    fields,
    point_step: 4 * fields.length,
    data,
  };
}

describe("a mission on a drone with no autopilot", () => {
  it.each(["quadrotor", "quadrotor-photographer"])(
    "takes a %s up, along and down, twice",
    async (vehicle) => {
      const steps = `${UP} action [GotoWaypoint, x=7, y=-2, altitude=4] action [PointGimbal, pitch=30deg, yaw=-45deg]
      action [Land] action [Takeoff, altitude=1] action [Land] action [SetMode, "DISARMED"]`;
      const rig = await Rig.open(mission(steps, { vehicle }), caric);
      const { report, truth, summary, log, dropped } = await rig.fly(90);

      expect([report.outcome, summary.violations, dropped, truth.airborne]).toEqual([
        "success",
        [],
        [],
        false,
      ]);
      expect(Math.hypot(truth.x - 7, truth.y + 2)).toBeLessThan(0.7);
      expect(rig.robot.craft.readings.gimbal).toMatchObject({
        pitch: expect.closeTo(Math.PI / 6),
        yaw: expect.closeTo(-Math.PI / 4),
      });
      expect(replay(log).events).toEqual(report.events);
    },
  );

  it.each([
    { when: "the operator aborts", faults: [] },
    { when: "its pose is lost", faults: ["pose@7"] },
  ])("lands it when $when", async ({ faults }) => {
    const rig = await Rig.open(mission(`${UP} action [GotoWaypoint, x=200, y=2, altitude=3]`), {
      ...caric,
      faults,
    });
    await rig.board();
    await rig.wait(6);
    if (faults.length === 0) rig.command("abort");
    const { report, truth, summary } = await rig.fly(60);

    expect([report.outcome, summary.violations, truth.airborne]).toEqual(["aborted", [], false]);
    expect(truth.x).toBeGreaterThan(5);
  });

  it("leaves it with a position to hold", async () => {
    const rig = await Rig.open(mission(`${UP} action [GotoWaypoint, x=200, y=2, altitude=3]`), caric);
    const sent = graph.record("/robot/command/trajectory");
    await rig.board();
    await rig.wait(7);
    const { x, speed } = rig.truth;
    await rig.leave();
    for (let tick = 0; tick < 200; tick++) rig.robot.step();

    expect(speed).toBeGreaterThan(4);
    expect(vectorsOf(sent.at(-1)!).slice(1).flat()).toEqual([0, 0, 0, 0, 0, 0]);
    expect([rig.truth.x, rig.truth.z, rig.truth.speed]).toEqual([
      expect.closeTo(x, 0),
      expect.closeTo(3, 0),
      expect.closeTo(0),
    ]);
  });

  it("times the pictures of a camera with a manual trigger", async () => {
    const steps = `${UP} action [Capture] wait [500ms] action [SetTrigger, "distance", 4m] action [GotoWaypoint, x=11, y=2, altitude=3]
      action [SetTrigger, "manual"] action [Land]`;
    const { report, truth } = await flyRos(mission(steps, { vehicle: "quadrotor" }), caric);
    // One by hand, and then at 0, 4 and 8 m.
    expect([report.outcome, truth.photos]).toEqual(["success", 4]);
  });

  it("switches the lidar off by not reading it", async () => {
    const steps =
      'action [ToggleSensor, "lidar", false] wait [1s] action [ToggleSensor, "lidar", true] wait [1s]';
    const rig = await Rig.open(mission(steps, { vehicle: "quadrotor-explorer" }), caric);
    const { executive } = await rig.board();
    const scans: number[] = [];
    rig.each = () => void (rig.inputs.lidar && scans.push(rig.time));
    await rig.fly(20);
    expect(executive.ending?.outcome).toBe("success");
    expect(Math.max(...scans.slice(1).map((time, index) => time - scans[index]))).toBeGreaterThan(1);
  });

  it("counts an inspection's time from the take-off if the link does not, and comes home when it is up", async () => {
    const inspection = { mesh: "sortie:structures/tower.stl", duration: 10 };
    const steps = `wait [2s] ${UP} action [GotoWaypoint, x=-12, y=4, altitude=3] wait [10min]`;
    const rig = await Rig.open(mission(steps, { inspection, start: [-12, 0, 0.1] }), caric);
    const { vehicle } = (await rig.board()).executive;
    await rig.wait(5, () => vehicle.airborne);
    expect(vehicle.timeLeft).toBe(10);
    await rig.wait(4);
    expect(vehicle.timeLeft).toBeCloseTo(6);
    const { report, truth, log } = await rig.fly(90);
    expect([report.outcome, replay(log).outcome, truth.airborne]).toEqual(["success", "success", false]);
    expect(Math.hypot(truth.x + 12, truth.y)).toBeLessThan(1);
  });
});

describe("Sortie's end, against messages written by hand", () => {
  /** It hovers at (10, 20, 5), facing north. */
  async function hovering(settings: object = {}) {
    const rig = await Rig.open(mission("", settings), caric);
    rig.isRobotRunning = false;
    const odometry = rig.peer.advertise(
      { name: "ground_truth/odometry", type: "nav_msgs/Odometry" },
      QOS.sensor,
    );
    const pose = { position: { x: 10, y: 20, z: 5 }, orientation: { z: Math.SQRT1_2, w: Math.SQRT1_2 } };
    rig.each = () => odometry.publish({ header: { frame_id: "world" }, pose: { pose } });
    await rig.wait(0.2);
    const hear = async (name: string, type: string, message: RosMessage) => {
      const publisher = rig.peer.advertise({ name, type }, QOS.sensor);
      await graph.settle();
      publisher.publish(message);
      await rig.tick();
      return rig.inputs;
    };
    return { rig, hear };
  }

  const [position, velocity, acceleration] = [
    { x: 1, y: 2, z: 3 },
    { x: 4, y: 5, z: 6 },
    { x: 7, y: 8, z: 9 },
  ];
  it.each([
    [
      { mode: "state" },
      [
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 9],
      ],
    ],
    [
      { mode: "position" },
      [
        [1, 2, 3],
        [0, 0, 0],
        [0, 0, 0],
      ],
    ],
    [
      { mode: "velocity" },
      [
        [0, 0, 0],
        [4, 5, 6],
        [7, 8, 9],
      ],
    ],
    [
      { mode: "acceleration" },
      [
        [0, 0, 0],
        [0, 0, 0],
        [7, 8, 9],
      ],
    ],
    // Zero would mean another mode.
    [
      { mode: "position", position: ZERO },
      [
        [0, 0, 0.011],
        [0, 0, 0],
        [0, 0, 0],
      ],
    ],
    [
      { mode: "velocity", velocity: ZERO, acceleration: { ...ZERO, x: 1 } },
      [
        [0, 0, 0],
        [0.011, 0, 0],
        [1, 0, 0],
      ],
    ],
    [
      { mode: "state", position: { ...position, x: NaN } },
      [
        [0, 0, 0],
        [0, 0, 0],
        [0, 0, 0],
      ],
    ],
  ])("sends %j as %j", async (change, expected) => {
    const { rig } = await hovering();
    const sent = graph.record("/robot/command/trajectory");
    const flight = { position, velocity, acceleration, yaw: Math.PI / 2, ...change } as FlightCommand;
    rig.adapter.act({ abort: false, motion: { flight } as MotionSetpoint });

    expect(vectorsOf(sent[0]).map((vector) => vector.map((value) => value + 0))).toEqual(expected);
    const rotation = { z: expect.closeTo(Math.SQRT1_2), w: expect.closeTo(Math.SQRT1_2) };
    expect(sent).toMatchObject([{ header: { frame_id: "world" }, points: [{ transforms: [{ rotation }] }] }]);
  });

  it("will not arm a drone that is in the air", async () => {
    const { rig } = await hovering();
    const { diagnostics } = await rig.examine();
    expect(diagnostics.map(({ code }) => code)).toContain("already-flying");
  });

  it("commands and reads the gimbal, and reads the time", async () => {
    const { rig, hear } = await hovering();
    const sent = graph.record("/robot/command/gimbal");
    for (const mode of ["angle", "rate"] as const)
      rig.adapter.act({ abort: false, gimbal: { mode, pitch: 0.5, yaw: -0.25 } });
    expect(sent).toEqual([
      { linear: { x: 1, y: 0.5, z: -0.25 }, angular: ZERO },
      { linear: { ...ZERO, x: -1 }, angular: { x: 0, y: 0.5, z: -0.25 } },
    ]);
    const twist = { linear: { y: 1, z: 2 }, angular: { y: 3, z: 4 } };
    expect((await hear("gimbal", "geometry_msgs/TwistStamped", { twist })).gimbal).toEqual({
      pitch: 1,
      yaw: 2,
      pitchRate: 3,
      yawRate: 4,
    });
    expect(
      (await hear("mission_duration_remained", "builtin_interfaces/Duration", { sec: 7, nanosec: 5e8 }))
        .timeLeft,
    ).toBe(7.5);
  });

  it("reads a scan from the lidar's mount, and a point beyond its range of 50 m as free space", async () => {
    const { hear } = await hovering({ vehicle: "quadrotor-explorer" });
    const { lidar } = await hear(
      "cloud_inW",
      "sensor_msgs/PointCloud2",
      cloud("x y z", [
        [14, 20, 5],
        [NaN, 0, 0],
        [10, 90, 5.2],
      ]),
    );
    expect(lidar).toEqual({
      origin: { x: 10, y: 20, z: 5.2 },
      hits: Float32Array.of(14, 20, 5),
      misses: Float32Array.of(10, 70, 5.2),
    });
  });

  it("passes on only the detections that are new or better", async () => {
    const { hear } = await hovering();
    const detect = async (...points: number[][]) =>
      (
        await hear(
          "detected_interest_points",
          "sensor_msgs/PointCloud2",
          cloud("x y z intensity normal_x normal_y normal_z", points),
        )
      ).detections;
    expect(await detect([1, 2, 3, 0.5, 0, -1, 0], [4, 5, 6, 1, 1, 0, 0])).toHaveLength(2);
    expect(await detect([1, 2, 3, 0.75, 0, -1, 0], [4, 5, 6, 1, 1, 0, 0])).toEqual([
      { x: 1, y: 2, z: 3, nx: 0, ny: -1, nz: 0, quality: 0.75 },
    ]);
  });

  it("reads its neighbours by their numbers, and turns their velocities into the map", async () => {
    const { rig, hear } = await hovering({ groundStation: [0, 0, 0.1] });
    const list = (id: number) =>
      hear(
        "nbr_odom_cloud",
        "sensor_msgs/PointCloud2",
        cloud("x y z intensity t qx qy qz qw vx vy vz wx wy wz", [
          [1, 2, 3, id, 0, 0, 0, 1, 0, 2, 0, 1, 0, 0, 0.5],
        ]),
      );
    const pose = { x: 1, y: 2, z: 3, yaw: expect.closeTo(Math.PI) };
    expect((await list(0)).neighbours).toMatchObject([
      { name: "gcs", pose, velocity: { x: -2, y: expect.closeTo(0), z: 1 }, yawRate: 0.5 },
    ]);
    await list(7);
    expect(rig.adapter.status.dropped).toEqual([
      { topic: "/robot/nbr_odom_cloud", reason: "foreign", count: 1 },
    ]);
  });
});

describe("the served drone, against commands written by hand", () => {
  const point = (translation: object, linear: object = {}, acceleration: object = {}) => ({
    points: [
      { transforms: [{ translation }], velocities: [{ linear }], accelerations: [{ linear: acceleration }] },
    ],
  });

  // The benchmark's controller gives a photographer at rest 6.25 m/s² for each metre, and 5 for each m/s.
  it.each([
    ["a position", point({ x: 2, y: 2, z: 3 }), 6.25],
    ["a full state", point({ x: 1.4, y: 2, z: 3 }, { x: 0.5 }, { x: 1 }), 2.5 + 2.5 + 1],
    ["a velocity", point({}, { x: 1 }), 5],
    ["an acceleration", point({}, {}, { x: 2 }), 2],
    ["zeros", point({}), 0],
  ])("obeys %s", async (_, command, acceleration) => {
    const { peer, robot, truth } = await Rig.open(mission(""), caric);
    const publisher = peer.advertise(TRAJECTORY, QOS.command);
    const send = async (message: RosMessage, ticks: number) => {
      await graph.settle();
      publisher.publish(message);
      await graph.settle();
      for (let tick = 0; tick < ticks; tick++) robot.step();
    };
    await send(point({ x: 1, y: 2, z: 3 }), 100);
    expect(truth.z).toBeCloseTo(3);
    await send(command, 1);
    expect(truth.velocity.x / 0.05).toBeCloseTo(acceleration);
  });
});
