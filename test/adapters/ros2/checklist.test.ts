import { graph } from "../../support/ros2/index.ts";
import { RosAdapter } from "../../../src/adapters/ros2/adapter.ts";
import { QOS } from "../../../src/adapters/ros2/wire/index.ts";
import { openNode } from "../../../src/adapters/ros2/wire/open-node.ts";
import { toStamp } from "../../../src/adapters/ros2/wire/stamps.ts";
import { loadInterface } from "../../../src/mission/load-interface.ts";
import { PROFILES } from "../../../src/vehicle/profiles/index.ts";
import { scratch } from "../../support/scratch.ts";

const EPOCH = 1_800_000_000;
const ODOM = { name: "odom", type: "nav_msgs/Odometry" };
const POSE_ROW = "pose: { name: odom, type: nav_msgs/Odometry }";

const odometry = (seconds, { x = 1, frame = "map" } = {}) => ({
  header: { stamp: toStamp(seconds), frame_id: frame },
  pose: { pose: { position: { x, y: 2, z: 0 }, orientation: { w: 1 } } },
});

/** Listens for three seconds to a robot that `build` makes. What it returns is called on each tick. */
async function examine(
  build,
  { rows = POSE_ROW, more = "", vehicle = "rover", useSimTime = undefined } = {},
) {
  const table = loadInterface(scratch({ "robot.yaml": `medium: ground\ninputs: { ${rows} }\n${more}` }));
  const [node, robot] = [await openNode("sortie", "/r"), await openNode("driver", "/r")];
  let time = 0;
  const link = new RosAdapter(
    { profile: PROFILES.get(vehicle), origin: undefined, start: { x: 0, y: 0, z: 0, yaw: 0 }, wait: 2 },
    {
      node,
      table,
      address: { namespace: "/r", interface: "", useSimTime },
      date: () => 1000 * (EPOCH + time),
    },
  );
  const onTick = build(robot);
  const heard = [];
  let examinedAt;
  for (; time < 3; time += 0.25) {
    await graph.settle();
    onTick?.(EPOCH + time);
    await graph.settle();
    heard.push(link.sense(time));
    if (link.examination) examinedAt ??= time;
  }
  return { link, heard, examinedAt, concerns: link.examination?.concerns };
}

const publishing =
  (make, endpoint = ODOM, qos = QOS.sensor) =>
  (robot) => {
    const publisher = robot.advertise(endpoint, qos);
    return (now) => publisher.publish(make(now));
  };

describe("before arming, a ROS 2 link", () => {
  it("finds nothing wrong with a sound robot, and does not wait out its time", async () => {
    const { concerns, examinedAt, heard } = await examine(publishing(odometry));

    expect([concerns, examinedAt]).toEqual([[], 1]);
    expect(heard.at(-1).pose).toEqual({ x: 1, y: 2, z: 0, yaw: 0 });
  });

  it("says what it looked for, where there is no robot", async () => {
    const { link } = await examine(() => undefined);

    expect(link.examination).toBeUndefined();
    expect(link.absence?.detail).toBe("none of /r/odom is in the ROS graph");
  });

  it.each([
    {
      code: "ros-silent",
      text: "has a publisher, but nothing has come",
      build: (robot) => void robot.advertise(ODOM, QOS.sensor),
    },
    {
      code: "ros-wrong-type",
      text: "has the type geometry_msgs/PoseStamped, and Sortie expects nav_msgs/Odometry",
      build: publishing(() => ({}), { name: "odom", type: "geometry_msgs/PoseStamped" }),
    },
    {
      code: "ros-wrong-qos",
      text: "the publisher is best effort, and the subscriber reliable",
      build: publishing(odometry),
      rows: POSE_ROW.replace(" }", ", reliability: reliable }"),
    },
    {
      code: "ros-wrong-qos",
      text: "the publisher is volatile, and the subscriber transient local",
      build: publishing(odometry),
      rows: POSE_ROW.replace(" }", ", durability: transient-local }"),
    },
    {
      code: "ros-bad-messages",
      text: "are stamped 37 s ago",
      build: publishing((now) => odometry(now - 37)),
    },
    {
      code: "ros-bad-messages",
      text: "are stamped 20 s in the future",
      build: publishing((now) => odometry(now + 20)),
    },
    {
      code: "ros-bad-messages",
      text: "have NaN in pose.pose.position.x",
      build: publishing((now) => odometry(now, { x: NaN })),
    },
    {
      code: "ros-bad-messages",
      text: 'TF does not join to "map" (no transform has come)',
      build: publishing((now) => odometry(now, { frame: "odom" })),
    },
  ])("lists $code: $text", async ({ code, text, build, rows }) => {
    const { concerns, heard } = await examine(build, { rows });

    expect(concerns).toMatchObject([{ severity: "error", code, message: expect.stringContaining(text) }]);
    expect(concerns[0].message).toContain("/r/odom (inputs.pose)");
    expect(heard.filter(({ pose, autopilot }) => pose ?? autopilot)).toEqual([]);
  });

  it("lists all that is missing at once, and passes over an optional row that the robot lacks", async () => {
    const { concerns } = await examine(publishing(odometry), {
      rows: `${POSE_ROW}, battery: { name: power, type: sensor_msgs/BatteryState }, tf: { name: /tf, type: tf2_msgs/TFMessage, optional: true }`,
      more: "outputs: { velocity: { name: cmd_vel, type: geometry_msgs/Twist } }",
    });

    expect(concerns.map(({ code, message }) => `${code} ${message}`)).toEqual([
      "ros-missing /r/power (inputs.battery) has no publisher.",
      "ros-missing /r/cmd_vel (outputs.velocity) has no subscriber.",
    ]);
  });

  it("names the frames that TF has, where one is misnamed", async () => {
    const tf = { name: "tf", type: "tf2_msgs/TFMessage" };
    const joint = (now) => ({ header: { stamp: toStamp(now), frame_id: "world" }, child_frame_id: "odom" });
    const build = (robot) => {
      const sends = [
        publishing((now) => odometry(now, { frame: "odom" }))(robot),
        publishing((now) => ({ transforms: [joint(now)] }), tf)(robot),
      ];
      return (now) => sends.forEach((send) => send(now));
    };
    const { concerns } = await examine(build, { rows: `${POSE_ROW}, tf: ${JSON.stringify(tf)}` });

    expect(concerns[0].message).toContain('does not join to "map" (it has odom, world)');
  });

  it("holds a second publisher of the pose to be a hazard", async () => {
    const sim = await openNode("sortie_sim", "/r");
    sim.advertise(ODOM, QOS.sensor);
    const { concerns } = await examine(publishing(odometry));

    expect(concerns).toMatchObject([{ severity: "hazard", code: "ros-rival-pose" }]);
    expect(concerns[0].message).toContain("/r/driver and /r/sortie_sim");
  });

  it("names a type that is not installed", async () => {
    const rows = `${POSE_ROW}, battery: { name: power, type: acme_msgs/Power }`;
    const { concerns } = await examine(publishing(odometry), { rows });

    expect(concerns).toMatchObject([
      { code: "ros-unknown-type", message: expect.stringContaining("acme_msgs/Power") },
    ]);
  });

  it("refuses the interface of another kind of vehicle", async () => {
    const { concerns } = await examine(publishing(odometry), { vehicle: "bluerov2" });

    expect(concerns).toMatchObject([{ code: "wrong-vehicle" }]);
  });
});

describe("simulated time", () => {
  const simulator = (robot) => {
    const clock = robot.advertise({ name: "/clock", type: "rosgraph_msgs/Clock" }, QOS.sensor);
    const odom = publishing(odometry)(robot);
    return (now) => (clock.publish({ clock: toStamp(now - EPOCH + 5) }), odom(now - EPOCH + 5));
  };

  it.each([
    { useSimTime: undefined, build: simulator, codes: [] },
    { useSimTime: true, build: simulator, codes: [] },
    { useSimTime: false, build: simulator, codes: ["ros-bad-messages"] },
    { useSimTime: true, build: publishing(odometry), codes: ["ros-missing", "ros-bad-messages"] },
  ])("with use_sim_time $useSimTime gives $codes", async ({ useSimTime, build, codes }) => {
    const { concerns } = await examine(build, { useSimTime });

    expect(concerns.map(({ code }) => code)).toEqual(codes);
  });
});

it.each([
  [0.4, 0.4],
  [0, 0],
  [NaN, undefined],
  [-0.01, undefined],
  [87, undefined],
])("a battery's percentage of %d is a charge of %s", async (percentage, charge) => {
  const build = publishing(() => ({ percentage }), { name: "power", type: "sensor_msgs/BatteryState" });
  const { heard } = await examine(build, {
    rows: "battery: { name: power, type: sensor_msgs/BatteryState }",
  });

  expect(heard.at(-1).battery).toEqual(charge === undefined ? undefined : expect.closeTo(charge, 6));
});
