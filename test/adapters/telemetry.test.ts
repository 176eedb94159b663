import fc from "fast-check";
import { MavLinkProtocolV2 } from "node-mavlink";
import {
  ardupilotmega,
  common,
  FrameWriter,
  MESSAGE_CLASSES,
  minimal,
} from "../../src/adapters/mavlink/wire/index.ts";
import { Bench, motion } from "./bench.ts";

const EQUATOR = { latitude: 0, longitude: 100_000_000 };

describe("the map", () => {
  it("lies at the mission's origin, on the true earth", () => {
    const bench = new Bench("sub", { origin: { lat: 0, lon: 9.999 } }).run(1);
    bench.say(common.GpsGlobalOrigin, EQUATOR);
    bench.ned = { x: 1000, y: 20, z: 3 };
    bench.attitude = { roll: 0.125, pitch: 0.25, yaw: 0, yawspeed: 0.5 };
    // ArduPilot's degree is 111,319 m; one of latitude here is 110,574 m.
    expect(bench.tick()).toMatchObject({
      pose: { x: expect.closeTo(131.32, 1), y: expect.closeTo(993.31, 1), z: -3, yaw: Math.PI / 2 },
      depth: 3,
      imu: { roll: 0.125, pitch: -0.25, yawRate: -0.5 },
      origin: undefined,
    });
  });

  it("follows a drone until it is anchored, and has it at rest height", () => {
    const bench = new Bench("copter", { start: { x: 5, y: 0, z: 0.1, yaw: 0 } }).run(1);
    bench.say(common.GpsGlobalOrigin, EQUATOR);
    bench.ned = { x: 0, y: 5, z: 2 };
    expect(bench.tick()).toMatchObject({
      pose: { x: expect.closeTo(5), y: expect.closeTo(0), z: expect.closeTo(0.1) },
      origin: { lat: expect.closeTo(0, 7), lon: expect.closeTo(10, 7) },
    });
    bench.link.anchor();
    bench.ned = { x: 0, y: 8, z: -8 };
    expect(bench.tick()).toMatchObject({ pose: { x: expect.closeTo(8) }, altitude: expect.closeTo(10.1) });
  });
});

describe("telemetry", () => {
  it.each([
    { flags: 1 + 16, posHorizVariance: 0.1, isLocated: true },
    { flags: 1 + 8, posHorizVariance: 0.1, isLocated: true },
    { flags: 1 + 128, posHorizVariance: 0.1, isLocated: false },
    { flags: 1 + 16, posHorizVariance: 0.9, isLocated: false },
  ])("with the filter at $flags and $posHorizVariance has a pose: $isLocated", ({ isLocated, ...report }) => {
    const bench = new Bench("sub").run(4);
    bench.say(ardupilotmega.EkfStatusReport, report);
    const { pose, depth } = bench.tick();
    expect([pose !== undefined, bench.link.examination?.isLocated, depth]).toEqual([isLocated, isLocated, 0]);
  });

  it.each([
    [{ currentDistance: 450 }, 4.5],
    [{ currentDistance: 4980 }, undefined],
    [{ currentDistance: 10 }, undefined],
    [{ currentDistance: 450, signalQuality: 1 }, undefined],
    [{ currentDistance: 450, orientation: 0 }, undefined],
  ])("reads the range %j as %s", (fields, altitude) => {
    const bench = new Bench("sub").run(1);
    bench.say(common.DistanceSensor, { orientation: 25, minDistance: 20, maxDistance: 3000, ...fields });
    expect(bench.tick().altitude).toBe(altitude);
  });

  it("knows the values that mean unknown", () => {
    const bench = new Bench("rover").run(1);
    bench.say(common.SysStatus, { batteryRemaining: -1, voltageBattery: 12_000 });
    bench.say(common.GpsRawInt, { fixType: 2, lat: 1, lon: 1 });
    bench.say(common.ObstacleDistance, {
      frame: 12,
      increment: 90,
      minDistance: 10,
      maxDistance: 800,
      distances: [200, 801, 65535, 300, 5],
    });
    expect(bench.tick()).toMatchObject({
      battery: undefined,
      gps: "no-fix",
      scan: {
        ranges: Float32Array.of(2, Infinity, NaN, 3),
        firstAngle: 0,
        angleStep: -Math.PI / 2,
        maxRange: 8,
      },
    });
  });

  it.each([
    ["150 ms ago", (now: number) => now - 150, 0.15],
    ["by the calendar", () => 1.8e12, 0],
    ["not at all", () => 0, 0],
  ])("dates a scan that is stamped %s", (_, stampAt, age) => {
    const bench = new Bench("rover").run(1);
    const timeUsec = BigInt(Math.round(1000 * stampAt(bench.bootMs)));
    bench.say(common.ObstacleDistance, { timeUsec, frame: 12, increment: 90, maxDistance: 800 });
    const { time, scan } = bench.tick();
    expect(Math.abs(time - (scan?.time ?? NaN) - age)).toBeLessThan(age === 0 ? 1e-9 : 0.051);
  });

  it("asks again for a stream that is late, and not for one that flows", () => {
    const bench = new Bench("copter").run(3);
    const asked = (id: number) =>
      bench.of(common.CommandLong).filter(({ command, _param1 }) => command === 511 && _param1 === id);
    expect(asked(30)).toMatchObject([{ _param2: 50_000 }]);
    expect(asked(1).length).toBeGreaterThan(1);
  });

  it("hears a ground station, but no camera, as the operator", () => {
    const bench = new Bench("sub").run(1);
    bench.sayAs(1, 100, minimal.Heartbeat, { type: 30, autopilot: 8 });
    expect(bench.tick().operator).toBeUndefined();
    bench.sayAs(250, 190, minimal.Heartbeat, { type: 6, autopilot: 8 });
    expect([bench.tick().operator, bench.tick().operator]).toEqual(["heartbeat", undefined]);
  });

  it("counts lost packets, and passes on a duplicated text once, without control characters", () => {
    const bench = new Bench("sub").run(1);
    const text = bench.frame(common.StatusText, { severity: 2, text: "Leak Detected" });
    for (const copy of [text, text]) bench.link.receive(copy, "vehicle");
    const raw = Object.assign(new common.StatusText(), { severity: 2, text: "a\u001b[2Jb" });
    for (let tick = 0; tick < 400; tick++) {
      bench.frame(common.Attitude, {});
      bench.tick();
    }
    expect(bench.link.status.loss).toBeCloseTo(1 / 4.25, 1);
    bench.link.receive(new FrameWriter(1, 1).write(raw), "vehicle");
    expect(bench.run(0.1).notices).toEqual(["Leak Detected", "a [2Jb"]);
  });
});

describe("bad input", () => {
  const cruise = { motion: motion({ forward: 0.4 }) };

  it("from strangers, in a flood, changes nothing", () => {
    const bench = new Bench("sub").engage();
    const flood = Buffer.alloc(60_000, Buffer.from([0xfd, 0xfe, 0, 0xfd, 200, 0, 0]));
    for (let tick = 0; tick < 10; tick++) {
      bench.sayAs(1, 1, common.StatusText, { text: "Leak Detected" }, "stranger");
      bench.sayAs(2, 1, minimal.Heartbeat, { type: 12, autopilot: 3 });
      for (let burst = 0; burst < 500; burst++) bench.link.receive(flood, `stranger ${burst}`);
      expect(bench.tick(cruise)).toMatchObject({ pose: { x: 0, y: 0 }, leak: undefined });
    }
    expect(bench.report).toMatchObject({ armed: true, mode: "guided" });
  });

  it.each(["sub", "copter", "rover"] as const)(
    "with right checksums, from a %s, gives only finite readings",
    (kind) => {
      const ids = fc.constantFrom(0, 1, 22, 24, 30, 32, 33, 49, 77, 132, 148, 193, 245, 253, 330);
      const payloads = fc.array(fc.oneof(fc.constantFrom(0, 0x7f, 0x80, 0xff), fc.nat(255)), {
        minLength: 60,
        maxLength: 60,
      });
      fc.assert(
        fc.property(fc.array(fc.tuple(ids, payloads), { minLength: 15, maxLength: 30 }), (messages) => {
          const bench = new Bench(kind).run(0.2);
          bench.ask({ kind: "arm", armed: true });
          for (const [id, bytes] of messages) {
            const Class = MESSAGE_CLASSES[id]!;
            bench.say(Class, new MavLinkProtocolV2().data(Buffer.concat([Buffer.from(bytes)], 255), Class));
            const { pose, imu, velocity, depth = 0, altitude = 0, battery = 0 } = bench.tick(cruise);
            const numbers = [pose, imu, velocity].flatMap((reading) => Object.values(reading ?? {}));
            expect([...numbers, depth, altitude, battery].filter((value) => !Number.isFinite(value))).toEqual(
              [],
            );
          }
        }),
        { seed: 7, numRuns: 25 },
      );
    },
  );
});
