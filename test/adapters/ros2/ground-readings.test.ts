import { graph } from "../../support/ros2/rig.ts";
import fc from "fast-check";
import { readCloud } from "../../../src/adapters/ros2/clouds.ts";
import { writeCloud } from "../../../src/adapters/ros2/wire/write-cloud.ts";
import { Dropped } from "../../../src/adapters/ros2/wire/fields.ts";
import { QOS, type RosMessage } from "../../../src/adapters/ros2/wire/index.ts";
import { indexAt } from "../../../src/basics/occupancy.ts";
import type { Report } from "../../../src/index.ts";
import { causesOfPlans } from "../../navigation/support.ts";
import { mouth, rover, turned, type Setting } from "./base-support.ts";

const field = (name: string, offset: number, datatype = 7) => ({ name, offset, datatype, count: 1 });
const bytes = (hex: string) => Uint8Array.from(Buffer.from(hex.replace(/\s/g, ""), "hex"));

describe("a PointCloud2", () => {
  // As float32, 3f800000 is 1, c0200000 is −2.5 and 7fc00000 is NaN. As float64, 3fe0… is 0.5.
  const PADDED = {
    ...{ height: 2, width: 2, is_bigendian: true, point_step: 16, row_step: 35 },
    fields: [field("z", 0, 8), field("ring", 8, 2), field("y", 10, 3), field("x", 12)],
    data: bytes(`3fe0000000000000 07ee fffe 3f800000   3fe0000000000000 07ee 0001 7fc00000   eeeeee
                 0000000000000000 08ee 0100 c0200000   3fe0000000000000 09ee 0003 3f800000   eeeeee`),
  };

  it("is read by its fields' names, big-endian, with padded rows, and without its NaN", () => {
    expect([...readCloud(PADDED)]).toEqual([1, -2, 0.5, -2.5, 256, 0, 1, 3, 0.5]);
    expect([...readCloud(PADDED, ["ring"])]).toEqual([7, 7, 8, 9]);
  });

  it.each([
    [1, -2],
    [2, 254],
    [3, -2],
    [4, 2 ** 16 - 2],
    [5, -2],
    [6, 2 ** 32 - 2],
  ])("has the little-endian bytes fe ff ff ff of datatype %i as %i", (datatype, value) => {
    const cloud = { height: 1, width: 1, point_step: 4, row_step: 4, fields: [field("v", 0, datatype)] };

    expect([...readCloud({ ...cloud, data: bytes("00 feffffff").subarray(1) }, ["v"])]).toEqual([value]);
  });

  it.each([
    [{ data: PADDED.data.subarray(0, 66) }, "66 bytes of data, where their points need 67"],
    [{ row_step: 31 }, "shorter than their points"],
    [{ point_step: 15 }, "x past the end"],
    [{ fields: [field("x", 0)] }, "no field named y"],
    [{ fields: [field("x", 0, 9)] }, "unknown datatype 9"],
    [{ width: 300_000 }, "600000 points"],
  ])("is refused when it is unsound, %#", (change, says) => {
    expect(() => readCloud({ ...PADDED, ...change })).toThrow(says);
  });

  it("is written little-endian", () => {
    expect(writeCloud([1, 0.5], ["x", "t"], ["t"])).toMatchObject({
      ...{ width: 1, height: 1, point_step: 12, row_step: 12, is_bigendian: false },
      fields: [field("x", 0), field("t", 4, 8)],
      data: bytes("0000803f 000000000000e03f"),
    });
  });

  it("of any layout gives finite points, or is dropped", () => {
    const small = fc.nat(9);
    const fields = fc.tuple(
      ...["x", "y", "z"].map((name) => fc.tuple(small, small).map((two) => field(name, ...two))),
    );
    const cloud = fc.record({
      ...{ width: fc.nat(3), height: fc.nat(3), point_step: fc.nat(20), row_step: fc.nat(70), fields },
      ...{ is_bigendian: fc.boolean(), data: fc.uint8Array({ maxLength: 200, size: "max" }) },
    });
    const isSound = (message: RosMessage) => {
      try {
        return readCloud(message).every(Number.isFinite);
      } catch (thrown) {
        return thrown instanceof Dropped;
      }
    };

    fc.assert(fc.property(cloud, isSound), { seed: 9, numRuns: 500 });
  });
});

describe("the range sensor", () => {
  const joint = (child: string, translation: object, rotation: object = { w: 1 }) => ({
    ...{ header: { frame_id: "base_link" }, child_frame_id: child },
    transform: { translation, rotation },
  });

  /** The bearings, in degrees, on which the scan says anything. */
  async function seen(row: { type: string; heights?: number[] }, joints: object[], message: RosMessage) {
    const rig = await rover("", { own: { inputs: { points: row } }, robot: { inputs: { points: false } } });
    const say = mouth(rig, "points", row.type);
    rig.peer
      .advertise({ name: "/tf_static", type: "tf2_msgs/TFMessage" }, QOS.latched)
      .publish({ transforms: joints });
    await rig.tick();
    say("sensor", message);
    await rig.tick();
    const { ranges, firstAngle, angleStep, mount } = rig.inputs.scan!;
    const beams = [...ranges].map((range, beam) => [
      Math.round(((firstAngle + beam * angleStep) * 180) / Math.PI),
      range,
    ]);
    const bearings = Object.fromEntries(beams.filter(([, range]) => !Number.isNaN(range)));
    return { bearings, mount };
  }

  // An optical frame, 0.2 m ahead and 0.1 m above a base_link that is itself 0.15 m above the ground.
  const CAMERA = [
    joint("sensor", { x: 0.2, z: 0.1 }, { x: -0.5, y: 0.5, z: -0.5, w: 0.5 }),
    joint("base_footprint", { z: -0.15 }),
  ];
  // Right, down and ahead: a post and a wall behind it, the ground, a beam overhead, a kerb, and the rover's own nose.
  const VIEW = writeCloud([0, 0, 2, 0, 0, 3, -1, 0.25, 1, 1, -1, 1, -3, 0.1, 0, 0, 0, 0.05]);

  it("takes a cloud from its own frame, less the ground, what is overhead and the rover itself", async () => {
    const { bearings, mount } = await seen({ type: "sensor_msgs/PointCloud2" }, CAMERA, VIEW);

    expect(bearings).toEqual({ 0: 2, 45: Infinity, "-45": Infinity, 90: 3 });
    expect(mount).toEqual({ x: 0.2, y: 0, z: 0.25 });
  });

  it("takes the heights of its row", async () => {
    const { bearings } = await seen({ type: "sensor_msgs/PointCloud2", heights: [0.2, 1.5] }, CAMERA, VIEW);

    expect(bearings).toEqual({ 0: 2, 45: Infinity, "-45": Math.fround(Math.SQRT2), 90: Infinity });
  });

  it("takes a LaserScan that is mounted low and upside down", async () => {
    const scan = { angle_min: 0, angle_increment: Math.PI / 4, range_min: 0.5, range_max: 6 };
    const ranges = [1, 2, Infinity, NaN, 0, -Infinity, 7];
    const upsideDown = [joint("sensor", { z: 0.05 }, { x: 1, w: 0 })];
    const { bearings } = await seen({ type: "sensor_msgs/LaserScan" }, upsideDown, { ...scan, ranges });

    expect(bearings).toEqual({ 0: 1, "-45": 2, "-90": Infinity, 135: 0.5, 90: Infinity });
  });
});

it("reads the radar from the field that its row names", async () => {
  const radar = { type: "sensor_msgs/Temperature", field: "temperature", scale: 1000 };
  const rig = await rover("", { own: { inputs: { radar } }, robot: { inputs: { radar: false } } });
  const say = mouth(rig, "fmcw/amplitude", radar.type);
  await rig.wait(1);
  rig.each = () => say("radar", { temperature: 70 }, 0.25);
  await rig.tick();

  expect(rig.inputs.radar).toEqual({ amplitude: 70_000, time: expect.closeTo(0.75, 6) });
});

describe("a row's offset", () => {
  const battery = { name: "charge", type: "std_msgs/Float32", scale: 0.01, offset: -0.25 };

  it("is added to the battery's reading", async () => {
    const rig = await rover("", { own: { inputs: { battery } }, robot: { inputs: { battery: false } } });
    const say = mouth(rig, "charge", battery.type);
    await rig.wait(1);
    rig.each = () => say("", { data: 75 });
    await rig.tick();

    expect(rig.inputs.battery).toBeCloseTo(0.5, 6);
  });

  it("is taken off by the served robot, so that what it measured is what is read", async () => {
    const inputs = { battery, radar: { type: "std_msgs/Float64", offset: 5000 } };
    const rig = await rover("", { own: { inputs }, robot: { inputs } });
    const errors = { battery: [], radar: [] };
    await rig.wait(1);
    for (let ticks = 0; ticks < 40; ticks++) {
      await rig.tick();
      const [read, measured] = [rig.inputs, rig.robot.craft.readings];
      if (read.battery && measured.battery) errors.battery.push(read.battery - measured.battery);
      if (read.radar && measured.radar) errors.radar.push(read.radar.amplitude - measured.radar.amplitude);
    }

    expect([errors.battery[0], errors.radar[0]]).toEqual([expect.closeTo(0, 4), expect.closeTo(0, 4)]);
  });
});

describe("the robot's map", () => {
  async function mapped(steps = "", setting: Setting = {}) {
    const rig = await rover(steps, setting);
    return { rig, say: mouth(rig, "map", "nav_msgs/OccupancyGrid", QOS.latched) };
  }

  const SMALL = {
    info: {
      width: 3,
      height: 2,
      resolution: 0.5,
      origin: { position: { x: 10, y: 20 }, orientation: turned(Math.PI / 2) },
    },
    data: [100, 0, -1, 0, 99, 50],
  };

  it("is turned by its origin's yaw, and moved by mapPose", async () => {
    const { rig, say } = await mapped("", { own: { frames: { mapPose: [1, 2, 0, 0] } } });
    say("map", SMALL, 900);
    await rig.tick();

    // Its columns run north from (11, 22), and its rows west.
    const { data, ...shape } = rig.inputs.map!;
    expect(shape).toMatchObject({ width: 2, height: 3, resolution: 0.5, originX: 10, originY: 22 });
    expect([...data]).toEqual([0, 100, 99, 0, 50, -1]);

    say("map", SMALL);
    await rig.tick();
    expect(rig.inputs.map).toBeUndefined();
  });

  it("keeps a wall of one cell whole at any angle", async () => {
    const { rig, say } = await mapped();
    const data = Array.from({ length: 120 }, (_, index) => (index >= 40 && index < 80 ? 100 : 0));
    say("map", {
      info: { width: 40, height: 3, resolution: 0.05, origin: { orientation: turned(0.7) } },
      data,
    });
    await rig.tick();

    const map = rig.inputs.map!;
    const [cos, sin] = [Math.cos(0.7), Math.sin(0.7)];
    const wall = Array.from({ length: 40 }, (_, cell) => 0.05 * (cell + 0.5)).map(
      (along) => map.data[indexAt(map, along * cos - 0.075 * sin, along * sin + 0.075 * cos)],
    );
    expect(new Set(wall)).toEqual(new Set([100]));
    expect(map.resolution).toBe(0.05);
  });

  it("waits for the transform of its frame", async () => {
    const { rig, say } = await mapped();
    say("floor", SMALL);
    await rig.wait(0.5);
    const joint = {
      header: { frame_id: "map" },
      child_frame_id: "floor",
      transform: { translation: { x: 5 } },
    };
    rig.peer
      .advertise({ name: "/tf_static", type: "tf2_msgs/TFMessage" }, QOS.latched)
      .publish({ transforms: [joint] });
    await graph.settle();
    await rig.tick();

    expect(rig.inputs.map).toMatchObject({ originX: 14, originY: 20 });
    expect(rig.adapter.status.dropped).toEqual([{ topic: "/robot/map", reason: "wrong-frame", count: 1 }]);
  });

  it.each([
    [{ data: [0] }, "1 values for 3 by 2 cells"],
    [{ data: [0, 0, 0, 0, 0, 101] }, "occupancy 101"],
    [{ info: { ...SMALL.info, resolution: 0 } }, "cells of 0 m"],
    [{ info: { ...SMALL.info, width: 3001, height: 3000 } }, "the limit is 9000000"],
    [{ info: { ...SMALL.info, origin: { orientation: { x: 1, w: 0 } } } }, "not level"],
  ])("is refused with a warning when it is unsound, %#", async (change, says) => {
    const { rig, say } = await mapped();
    say("map", { ...SMALL, ...change });
    const { diagnostics } = await rig.examine();

    expect(diagnostics).toMatchObject([{ severity: "warning", message: expect.stringContaining(says) }]);
  });

  /** 8 m by 6 m from (−1, −3), with a band of one value across x = 3 to 3.2, from y = −3 to 1. No beam can see it. */
  const banded = (value: number) => ({
    info: { width: 160, height: 120, resolution: 0.05, origin: { position: { x: -1, y: -3 } } },
    data: Array.from({ length: 160 * 120 }, (_, at) =>
      at % 160 >= 80 && at % 160 < 84 && at < 160 * 80 ? value : 0,
    ),
  });
  const BLIND = { extends: "rover", sensors: { rangeSensor: { range: 0 } } };

  async function crossing(first: number, later: number | undefined, vehicle: string | object, x = 6) {
    const { rig, say } = await mapped(`action [NavigateTo, x=${x}, y=0]`, { mission: { vehicle } });
    say("map", banded(first));
    await rig.board();
    await rig.wait(10, () => rig.truth.x > 0.5);
    if (later !== undefined) say("map", banded(later));
    await rig.wait(30, () => rig.truth.x > 3.1);
    const { y } = rig.truth;
    const { report } = await rig.fly();
    return { outcome: report.outcome, isRound: y > 1.2, plans: causesOfPlans(report as Report) };
  }

  it.each([
    { value: 100, vehicle: "rover", isRound: true },
    { value: 99, vehicle: "rover", isRound: false },
    { value: -1, vehicle: "rover", isRound: false },
    { value: -1, vehicle: BLIND, isRound: true },
  ])("with a band of $value is gone round by $vehicle: $isRound", async ({ value, vehicle, isRound }) => {
    expect(await crossing(value, undefined, vehicle)).toEqual({
      outcome: "success",
      isRound,
      plans: ["start"],
    });
  });

  it("is replaced by a later one, and does not bound the goal", async () => {
    const { plans, ...rest } = await crossing(0, 100, "rover", 26);

    expect(rest).toEqual({ outcome: "success", isRound: true });
    expect(plans).toEqual(expect.arrayContaining(["blocked", "window"]));
  });
});
