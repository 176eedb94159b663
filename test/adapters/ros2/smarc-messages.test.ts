import {
  byHand,
  graph,
  interfaceOf,
  joint,
  near,
  quaternion,
  Rig,
  type Said,
} from "../../support/ros2/water.ts";
import { QOS } from "../../../src/adapters/ros2/wire/index.ts";
import { toMap } from "../../../src/basics/geodesy.ts";
import { missionFile } from "../../support/missions.ts";

type Recorded = { transforms: ReturnType<typeof joint>[] };

const SAM = { interface: "smarc", namespace: "sam" };
const ORIGIN = { lat: 58.25, lon: 11.45 };
/** By PROJ, this is (643824.820508, 6459259.330127) in 32 V, where the frames below put the vehicle. */
const HERE = { lat: 58.25089014, lon: 11.4507008 };
/** Grid north lies east of true north there: 2.4507° from the meridian, times the sine of the latitude. */
const CONVERGENCE = (2.0843 * Math.PI) / 180;
const TF = "tf2_msgs/TFMessage";
const UTM = joint("utm", "map", [643800, 6459250, 0]);
const ODOM = joint("map", "sam/odom", [10, -5, 0], quaternion(Math.PI / 6));

const odometry = (x, y, orientation = quaternion(0.2)): Said => [
  "dr/odom",
  "nav_msgs/Odometry",
  {
    header: { frame_id: "sam/odom" },
    child_frame_id: "sam/base_link",
    pose: { pose: { position: { x, y, z: -3 }, orientation } },
  },
];
const latLon = ({ lat, lon }): Said => [
  "dr/lat_lon",
  "geographic_msgs/GeoPoint",
  { latitude: lat, longitude: lon },
];

async function sam(settings = {}, transforms = [UTM, ODOM], options = {}) {
  const bench = await byHand({ vehicle: "torpedo", ...settings }, { ...SAM, ...options });
  await bench.say(["/tf_static", TF, { transforms }, QOS.latched]);
  return bench;
}

describe("where a SMaRC vehicle is", () => {
  it("is found by its latitude and longitude, and its heading is turned from the grid's to true north", async () => {
    const { say } = await sam({ origin: ORIGIN });
    expect((await say(odometry(20, 5))).pose).toBeUndefined();
    const { pose, depth } = await say(odometry(20, 5), latLon(HERE));
    const { x, y } = toMap(HERE, ORIGIN);
    expect(pose).toEqual({ x: near(x, 2), y: near(y, 2), z: -3, yaw: near(0.723599 - CONVERGENCE, 4) });
    expect(depth).toBe(3);
  });

  it("holds to the centimetre a kilometre from where the map was laid", async () => {
    const level = joint("map", "sam/odom", [0, 0, 0]);
    const { rig, say } = await sam({ origin: { lat: 58.25, lon: 11.99 } }, [
      joint("utm", "map", [675000, 6460000, 0]),
      level,
    ]);
    await say(odometry(467.523, 438.626), latLon({ lat: 58.25, lon: 11.99 }));
    rig.adapter.anchor();
    // Over the border of zone 33, which the vehicle does not heed.
    const { pose } = await say(odometry(1640.738, 490.911));
    const there = toMap({ lat: 58.25, lon: 12.01 }, { lat: 58.25, lon: 11.99 });
    expect(pose).toMatchObject({ x: near(there.x, 2), y: near(there.y, 2) });
  });

  it.each([
    {
      from: "its utm frame",
      settings: {},
      utm: [joint("utm", "map", [676000, 6460000, 0])],
      degrees: 2.56,
      warns: false,
    },
    { from: "the mission", settings: { utm: { zone: 32, band: "V" } }, utm: [], degrees: 2.56, warns: false },
    { from: "its longitude", settings: {}, utm: [], degrees: -2.54, warns: true },
  ])("takes the zone from $from", async ({ settings, utm, degrees, warns }) => {
    const origin = { lat: 58.25, lon: 12.01 };
    const { rig, say } = await sam({ origin, ...settings }, [...utm, joint("map", "sam/odom", [0, 0, 0])], {
      wait: 0.1,
    });
    const { pose } = await say(odometry(640.738, 490.911, quaternion(0)), latLon(origin));
    expect((pose.yaw * 180) / Math.PI).toBeCloseTo(-degrees, 1);
    await rig.wait(1, () => rig.adapter.examination);
    expect(rig.adapter.examination.concerns.some(({ code }) => code === "assumed-zone")).toBe(warns);
  });

  it("is at the mission's start, if that has no origin, until the map is anchored", async () => {
    const { rig, say } = await sam({ start: [7, -2, 0] });
    const { pose, origin } = await say(odometry(20, 5), latLon(HERE));
    expect(pose).toMatchObject({ x: near(7, 3), y: near(-2, 3) });
    expect(toMap(HERE, origin)).toEqual({ x: near(7, 3), y: near(-2, 3) });
    rig.adapter.anchor();
    const moved = await say(odometry(30, 5), latLon(HERE));
    expect(Math.hypot(moved.pose.x - 7, moved.pose.y + 2)).toBeCloseTo(10, 1);
    expect(moved.notices).toEqual([
      "/sam/dr/lat_lon puts the vehicle 10 m from its pose. Sortie goes by the pose.",
    ]);
  });

  it("is not at 0, 0", async () => {
    const { say } = await sam();
    expect(await say(odometry(20, 5), latLon({ lat: 0, lon: 0 }))).toMatchObject({
      pose: undefined,
      notices: [expect.stringContaining("blank at 0, 0")],
    });
  });
});

describe("a SMaRC vehicle's sensors", () => {
  const fix = { latitude: 58.25, longitude: 11.45 };
  const gps = (message) => ["core/gps", "sensor_msgs/NavSatFix", message];
  const dvl = (message) => ["core/dvl", "smarc_msgs/DVL", { velocity: { x: 1.2, y: 0.1 }, ...message }];
  const flipped = { header: { frame_id: "sam/ned_link" } };
  const field = (x, y, z) => ["core/compass", "sensor_msgs/MagneticField", { magnetic_field: { x, y, z } }];
  const imu = (message) => ["core/imu", "sensor_msgs/Imu", { angular_velocity: { z: 0.3 }, ...message }];
  const percent = (name, value) => [`core/${name}_fb`, "sam_msgs/PercentStamped", { value }];
  const pressure = (pascals) => ["core/pressure", "sensor_msgs/FluidPressure", { fluid_pressure: pascals }];
  const nineOf = (first, fifth = 0) => [first, 0, 0, 0, fifth, 0, 0, 0, 0];

  it.each([
    ["a pressure in seawater", [pressure(201325)], { depth: near(9.935815) }],
    ["a pressure in bar", [pressure(2.01)], { notices: [expect.stringContaining("no absolute pressure")] }],
    [
      "a depth before a pressure",
      [pressure(201325), ["dr/depth", "std_msgs/Float64", { data: 3 }]],
      { depth: 3 },
    ],
    ["a blank fix", [gps({})], { gps: "no-fix" }],
    ["no fix", [gps({ ...fix, status: { status: -1 } })], { gps: "no-fix" }],
    [
      "a fix",
      [gps({ ...fix, position_covariance: nineOf(4, 9), position_covariance_type: 2 })],
      { gps: { ...ORIGIN, deviation: 3 } },
    ],
    ["bottom lock", [dvl({ altitude: 7 })], { dvl: { forward: 1.2, left: 0.1 }, altitude: 7 }],
    [
      "no lock",
      [dvl({ altitude: -1, velocity_covariance: nineOf(-1) })],
      { dvl: "no-lock", altitude: undefined },
    ],
    ["a DVL that counts to starboard", [dvl(flipped)], { dvl: { forward: near(1.2), left: near(-0.1) } }],
    ["north ahead", [field(2e-5, 0, -4e-5)], { compass: near(Math.PI / 2) }],
    ["north to port", [field(0, 2e-5, -4e-5)], { compass: 0 }],
    [
      "an IMU",
      [imu({ orientation: quaternion(1, -0.2, 0.1) })],
      { imu: { roll: near(0.1), pitch: near(-0.2), yawRate: 0.3 } },
    ],
    [
      "an IMU in north, east, down",
      [imu({ ...flipped, orientation: quaternion(0.3, 0.2, 0.1) })],
      { imu: { roll: near(0.1), pitch: near(-0.2), yawRate: near(-0.3) } },
    ],
    [
      "actuators",
      [
        percent("vbs", 60),
        percent("lcg", 25),
        ["core/thruster1_fb", "smarc_msgs/ThrusterFeedback", { rpm: { rpm: -800 } }],
      ],
      { actuators: { rpm: [-800], vbs: near(0.6), lcg: near(-0.5) } },
    ],
    ["a tank past full", [percent("vbs", 150)], { notices: [expect.stringContaining("out of range")] }],
    [
      "a failed sidescan",
      [
        [
          "payload/sidescan_status",
          "smarc_msgs/SensorStatus",
          { sensor_status: 2, diagnostics_message: "hot" },
        ],
      ],
      { sensors: [{ sensor: "sidescan", status: "error", message: "hot" }] },
    ],
    [
      "a ping",
      [["payload/sidescan", "smarc_msgs/Sidescan", { max_duration: 0.04 }]],
      { sidescan: { maxDuration: near(0.04) } },
    ],
    [
      "a probe",
      [["payload/ctd", "smarc_msgs/CTD", { conductivity: 42, temperature: 9, depth: 4 }]],
      { ctd: { conductivity: 42, temperature: 9, depth: 4 } },
    ],
    [
      "a leak, and then none",
      [true, false].map((value) => ["core/leak", "smarc_msgs/Leak", { value }]),
      { leak: true },
    ],
  ])("reads %s", async (_, messages, expected) => {
    const { say } = await sam({}, [
      joint("sam/base_link", "sam/ned_link", [0, 0, 0], quaternion(0, 0, Math.PI)),
    ]);
    expect(await say(...(messages as []))).toMatchObject(expected);
  });

  it("levels the compass by the vehicle's pitch", async () => {
    const { say } = await sam();
    // Facing east, nose down by 30°: the field's downward part leans into the nose.
    const inputs = await say(
      imu({ orientation: quaternion(0, Math.PI / 6) }) as never,
      field(2e-5, 2e-5, -4e-5 * Math.cos(Math.PI / 6)) as never,
    );
    expect((await say(field(2e-5, 2e-5, -4e-5 * Math.cos(Math.PI / 6)) as never)).compass).toBeCloseTo(0, 6);
    expect(inputs.imu.pitch).toBeCloseTo(Math.PI / 6, 6);
  });

  it("reads any type and field that a table names", async () => {
    const inputs = {
      depth: { name: "height", type: "geometry_msgs/PointStamped", field: "point.z", scale: -0.01 },
      altitude: { name: "ping", type: "sensor_msgs/Range" },
      leak: { name: "wet", type: "std_msgs/Bool" },
    };
    const { say } = await sam({}, [], { interface: interfaceOf({ inputs }) });
    const ping = (range): Said => ["ping", "sensor_msgs/Range", { range, min_range: 0.5, max_range: 30 }];
    expect(
      await say(["height", "geometry_msgs/PointStamped", { point: { z: -250 } }], ping(4), [
        "wet",
        "std_msgs/Bool",
        { data: true },
      ]),
    ).toMatchObject({ depth: 2.5, altitude: 4, leak: true });
    expect((await say(ping(31))).altitude).toBeUndefined();
  });
});

describe("the served SMaRC vehicle", () => {
  async function served() {
    const rig = await Rig.open(
      missionFile("wait [1s]", { settings: { vehicle: "torpedo", origin: ORIGIN } }),
      {
        ...SAM,
        interface: interfaceOf({ inputs: {} }),
        robotInterface: "smarc",
      },
    );
    const toggle = async (target: string, data: boolean) => {
      const client = rig.peer.serviceClient({ name: `ctrl/toggle_${target}_ctrl`, type: "std_srvs/SetBool" });
      const call = client.call({ data }, 1);
      await rig.wait(1, () => call.response);
      return call.response.success;
    };
    const send = async (name: string, type: string, message: Said[2]) => {
      const publisher = rig.peer.advertise({ name, type }, QOS.command);
      await graph.settle();
      publisher.publish(message);
      await rig.tick();
    };
    return { rig, toggle, send };
  }

  it("has its map along the grid", async () => {
    const [fixed, moving, places] = ["/tf_static", "/tf", "/sam/dr/lat_lon"].map((topic) =>
      graph.record(topic),
    ) as Recorded[][];
    const { rig } = await served();
    await rig.wait(0.1);
    expect(fixed.flatMap(({ transforms }) => transforms)).toContainEqual(
      expect.objectContaining({
        child_frame_id: "map",
        transform: {
          translation: { x: near(643787.308, 2), y: near(6459158.768, 2), z: 0 },
          rotation: { x: 0, y: 0, z: near(0, 4), w: near(1) },
        },
      }),
    );
    const yaws = moving[0].transforms.map(
      ({ transform: { rotation } }) => 2 * Math.atan2(rotation.z, rotation.w),
    );
    expect(yaws.reduce((sum, yaw) => sum + yaw)).toBeCloseTo(CONVERGENCE, 3);
    expect(places[0]).toMatchObject({ latitude: near(58.25), longitude: near(11.45) });
  });

  it("drops a setpoint while its controller is off, and keeps one for ever while it is on", async () => {
    const { rig, toggle, send } = await served();
    await send("ctrl/speed_setpoint", "std_msgs/Float64", { data: 1 });
    expect(await toggle("speed", true)).toBe(true);
    await rig.wait(2);
    expect(rig.truth.x).toBeCloseTo(0, 2);
    await send("ctrl/speed_setpoint", "std_msgs/Float64", { data: 1 });
    await rig.wait(12);
    expect(rig.truth.speed).toBeCloseTo(1, 1);
  });

  it("empties its tank on an abort, and then takes no more commands", async () => {
    const tank = graph.record("/sam/core/vbs_fb");
    const { rig, toggle, send } = await served();
    await toggle("heading", true);
    await send("core/vbs_cmd", "sam_msgs/PercentStamped", { value: 60 });
    await rig.wait(6.5);
    await send("core/abort", "std_msgs/Empty", {});
    await send("core/vbs_cmd", "sam_msgs/PercentStamped", { value: 100 });
    await rig.wait(2.9);
    expect(Math.abs((tank.at(-1).value as number) - 30)).toBeLessThan(1.1);
    expect(await toggle("depth", true)).toBe(false);
  });
});
