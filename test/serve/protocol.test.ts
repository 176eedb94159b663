import fc from "fast-check";
import {
  common,
  MESSAGE_CLASSES,
  minimal,
  Signing,
  standard,
} from "../../src/adapters/mavlink/wire/index.ts";
import { scratch } from "../support/scratch.ts";
import { Peer } from "../support/stand-in.ts";

describe("what a ground station asks of sim", () => {
  it.each([
    { vehicle: "bluerov2", type: 12, customMode: 19 },
    { vehicle: "quadrotor", type: 2, customMode: 0 },
    { vehicle: "rover", type: 10, customMode: 0 },
  ])("$vehicle beats once a second as type $type", ({ vehicle, type, customMode }) => {
    const peer = new Peer(vehicle);
    peer.wait(3);
    expect(peer.all(minimal.Heartbeat)).toMatchObject(
      Array(3).fill({ type, customMode, autopilot: 3, baseMode: 81 }),
    );
    expect(peer.heard[0].frame).toMatchObject({ system: 1, component: 1 });
    expect(peer.ask(standard.AutopilotVersion).capabilities.toString()).toBe(
      String(4 + 8 + 128 + 256 + 8192),
    );
  });

  it("streams at the rate that is asked for, until a stream request undoes it", () => {
    const peer = new Peer("quadrotor");
    const attitudesIn = (seconds: number) => {
      const before = peer.all(common.Attitude).length;
      peer.wait(seconds);
      return peer.all(common.Attitude).length - before;
    };
    expect(attitudesIn(2)).toBe(0);
    peer.command(511, 30, 100_000);
    expect(attitudesIn(2)).toBe(20);
    peer.send(common.RequestDataStream, { reqStreamId: 0, reqMessageRate: 4, startStop: 1 });
    expect(attitudesIn(2)).toBe(8);
    peer.command(511, 30, -1);
    expect(attitudesIn(2)).toBe(0);
  });

  it.each([
    { vehicle: "rover", command: [21], result: 3 },
    { vehicle: "rover", command: [22], result: 3 },
    { vehicle: "bluerov2", command: [22], result: 3 },
    { vehicle: "bluerov2", command: [31000], result: 3 },
    { vehicle: "bluerov2", command: [512, 259], result: 3 },
    { vehicle: "bluerov2", command: [192], result: 8 },
    { vehicle: "bluerov2", command: [176, 1, 99], result: 4 },
    { vehicle: "bluerov2", command: [410], result: 0 },
    { vehicle: "torpedo", command: [211, 1, 1], result: 4 },
    { vehicle: "rover", command: [1000, -30, 0], result: 4 },
  ])("$vehicle answers $command with $result", ({ vehicle, command: [number, ...params], result }) => {
    const peer = new Peer(vehicle);
    expect(peer.command(number, ...params)).toBe(result);
    expect(peer.all(common.CommandAck)).toMatchObject([
      { command: number, targetSystem: 255, targetComponent: 191 },
    ]);
  });

  it("lists, reads and sets parameters, and says nothing of one that it lacks", () => {
    const peer = new Peer("rover");
    peer.send(common.ParamRequestRead, { paramId: "SYSID_MYGCS", paramIndex: -1 });
    peer.send(common.ParamSet, { paramId: "WP_SPEED", paramValue: 1.5 });
    peer.send(common.ParamRequestList);
    peer.wait(0.05);
    const [echo, ...list] = peer.all(common.ParamValue);
    expect(echo).toMatchObject({ paramId: "WP_SPEED", paramValue: 1.5, paramCount: list.length });
    expect(list.map(({ paramIndex }) => paramIndex)).toEqual([...list.keys()]);
  });

  it("refuses the file of parameters with the next sequence number", () => {
    const peer = new Peer("rover");
    peer.send(common.FileTransferProtocol, { payload: [255, 0, 0, 4] });
    peer.wait(0.05);
    const [{ payload }] = peer.all(common.FileTransferProtocol);
    expect([payload[0], payload[1], payload[3], payload[5], payload[12]]).toEqual([0, 1, 129, 4, 10]);
  });

  it("counts and logs what a gripper and a servo are told", () => {
    const peer = new Peer("bluerov2");
    expect([peer.command(211, 1, 1), peer.command(211, 1, 0), peer.command(183, 9, 1900)]).toEqual([0, 0, 0]);
    const { counts, events } = peer.standIn.summary;
    expect(counts).toEqual({ gripper: 2, servo: 1 });
    expect(events.map(({ detail }) => detail)).toEqual(["1 grab", "1 release", "9 to 1900 µs"]);
  });
});

describe("sim's link", () => {
  it("falls silent in a reboot, and comes back disarmed, with its clock at zero and no position", () => {
    const peer = new Peer("bluerov2", { fault: ["reboot@2"] });
    peer.command(400, 1);
    peer.wait(6);
    expect(peer.heard.filter(({ time }) => time > 2.1 && time < 4)).toEqual([]);
    expect([peer.state, peer.command(176, 1, 4)]).toEqual(["MANUAL disarmed", 4]);
    expect(peer.ask(common.Attitude).timeBootMs).toBeLessThan(3000);
    peer.wait(41);
    expect(peer.command(176, 1, 4)).toBe(0);
  });

  it("carries nothing either way during a link fault", () => {
    const peer = new Peer("bluerov2", { fault: ["link@0+2"] });
    expect(peer.command(400, 1)).toBeUndefined();
    peer.wait(3);
    expect([peer.heard[0].time > 2, peer.state]).toEqual([true, "MANUAL disarmed"]);
  });

  it("delays and loses packets each way, the same ones for the same seed", () => {
    const answers = (seed: string) => {
      const peer = new Peer("quadrotor", { loss: "20%", delay: "300ms", seed });
      peer.wait(50, () => peer.send(common.CommandLong, { command: 401 }));
      return peer.heard.filter(({ frame }) => frame.as(common.CommandAck)).map(({ time }) => time);
    };
    const times = answers("1");
    expect(times[0]).toBeGreaterThanOrEqual(0.6);
    expect(times.length / 1000).toBeCloseTo(0.8 * 0.8, 1);
    expect(answers("1")).toEqual(times);
    expect(answers("2")).not.toEqual(times);
  });

  it("has a ground station that an operator fault silences", () => {
    const peer = new Peer("rover", { fault: ["operator@3"] });
    peer.wait(6);
    expect(peer.all(minimal.Heartbeat).filter(({ type }) => type === 6)).toHaveLength(3);
  });

  it("obeys only what is signed with its key", () => {
    const signingKeyFile = scratch({ key: `\uFEFF${"0a".repeat(32)}\r\n` });
    const peer = new Peer("rover", { signingKeyFile });
    const results = [undefined, 11, 10].map((byte) => {
      peer.become(255, byte ? new Signing(Buffer.alloc(32, byte), Date.now) : undefined);
      return peer.command(400, 1);
    });
    expect(results).toEqual([undefined, undefined, 0]);
    expect(peer.heard.every(({ frame }) => frame.isSigned)).toBe(true);
  });

  it.each(["bluerov2", "torpedo", "quadrotor", "rover"])(
    "%s outlives messages with any values",
    (vehicle) => {
      const number = fc.oneof(
        fc.integer({ min: 0, max: 9 }),
        fc.constantFrom(NaN, Infinity, -3e38, 1e6, -1),
        fc.float(),
      );
      const commands = [20, 21, 22, 176, 179, 183, 192, 203, 205, 206, 211, 400, 511, 512, 1000, 2000];
      const anyMessage = fc.tuple(
        fc.constantFrom(
          11,
          20,
          23,
          44,
          48,
          51,
          66,
          69,
          70,
          73,
          75,
          75,
          76,
          76,
          84,
          84,
          86,
          102,
          110,
          282,
          287,
        ),
        fc.array(number, { minLength: 24, maxLength: 24 }),
        fc.constantFrom(...commands),
        fc.constantFrom(0, 3527, 3576, 1479, 3579, 2496),
        fc.nat(),
      );
      const property = fc.property(fc.array(anyMessage, { minLength: 40, maxLength: 40 }), (messages) => {
        const peer = new Peer(vehicle, {
          param: vehicle === "torpedo" ? ["VISO_TYPE=1", "EK3_SRC1_POSXY=6"] : [],
        });
        peer.command(176, 1, { rover: 15, torpedo: 2 }[vehicle] ?? 4);
        peer.command(400, 1, 21196);
        peer.command(22, 0, 0, 0, 0, 0, 0, 2);
        peer.send(common.ParamRequestList);
        peer.send(common.RequestDataStream, { reqMessageRate: 2, startStop: 1 });
        peer.wait(2);
        const names = peer.all(common.ParamValue).map(({ paramId }) => paramId);
        for (const [id, numbers, command, typeMask, pick] of messages) {
          const type = MESSAGE_CLASSES[id]!;
          const values = type.FIELDS.map(({ name, type, length }, index) => {
            const value = /float/.test(type) ? numbers[index] : numbers[index] || 0;
            return [
              name,
              /^target/.test(name) ? 0 : length > 0 ? numbers.slice(0, 4).map((each) => each || 0) : value,
            ];
          });
          peer.send(type, {
            ...Object.fromEntries(values),
            command,
            typeMask,
            paramId: names[pick % names.length],
          });
          peer.wait(0.05);
        }
        expect(peer.standIn.summary.position.every(Number.isFinite)).toBe(true);
      });
      fc.assert(property, {
        seed: 7,
        endOnFailure: true,
        numRuns: Number(process.env.SORTIE_FUZZ_RUNS ?? 6),
      });
    },
  );
});
