import fc from "fast-check";
import {
  commandLong,
  common,
  FrameReader,
  FrameWriter,
  keyOfPassphrase,
  message,
  minimal,
  readTlog,
  Signing,
} from "../../src/adapters/mavlink/wire/index.ts";

const target = { targetSystem: 1, targetComponent: 1 };
const heartbeat = message(minimal.Heartbeat, { type: 18, autopilot: 8, systemStatus: 4 });
const read = (bytes: Buffer) => new FrameReader(false).read(bytes);
const beats = (count: number, writer = new FrameWriter(1, 1)) =>
  Array.from({ length: count }, () => writer.write(heartbeat));

// The bytes on this page were packed by pymavlink.
describe("a frame", () => {
  it.each([
    { built: heartbeat, hex: "fd09000000ffbf000000000000001208000403cb64" },
    {
      built: commandLong({ ...target, command: 400, params: [1], confirmation: 2 }),
      hex: "fd21000000ffbf4c00000000803f00000000000000000000000000000000000000000000000090010101025944",
    },
    {
      built: message(common.SetPositionTargetLocalNed, {
        ...target,
        coordinateFrame: 1,
        typeMask: 2503,
        vx: 0.5,
        vy: -0.25,
        vz: 0.125,
        yaw: 1.5,
      }),
      hex: "fd35000000ffbf540000000000000000000000000000000000000000003f000080be0000003e0000000000000000000000000000c03f00000000c709010101eb1c",
    },
    {
      built: message(common.ParamRequestRead, { ...target, paramId: "EK3_SRC1_POSXY", paramIndex: -1 }),
      hex: "fd12000000ffbf140000ffff0101454b335f535243315f504f535859db05",
    },
  ])("has pymavlink's bytes for $built.constructor.name", ({ built, hex }) => {
    expect(new FrameWriter(255, 191).write(built).toString("hex")).toBe(hex);
    expect(read(Buffer.from(hex, "hex"))[0]?.message).toEqual(built);
  });

  it("is read in version 1", () => {
    const [frame] = read(Buffer.from("fe0a0001014d90010400000000000000283e", "hex"));
    expect(frame?.as(common.CommandAck)).toMatchObject({ command: 400, result: 4, targetSystem: 0 });
  });

  it("counts its sequence round past 255", () => {
    expect(
      read(Buffer.concat(beats(258)))
        .slice(254)
        .map(({ sequence }) => sequence),
    ).toEqual([254, 255, 0, 1]);
  });

  it("rounds integers, holds them to their range and keeps text to ASCII", () => {
    expect(
      message(common.RcChannelsOverride, { chan1Raw: 1499.6, chan2Raw: 1e6, chan3Raw: -1 }),
    ).toMatchObject({ chan1Raw: 1500, chan2Raw: 65535, chan3Raw: 0 });
    expect(message(common.StatusText, { text: "5 °C 🌊" }).text).toBe("5 ?C ?");
    expect(() => message(common.RcChannelsOverride, { chan1Raw: NaN })).toThrow(/cannot be NaN/);
  });
});

describe("the reader", () => {
  it("loses no frame to garbage between them, however a stream is cut", () => {
    const junk = fc.array(fc.oneof(fc.constantFrom(0xfd, 0xfe, 0xff, 0), fc.nat(255)), { maxLength: 12 });
    fc.assert(
      fc.property(
        fc.array(junk, { minLength: 20, maxLength: 20 }),
        fc.integer({ min: 1, max: 90 }),
        (gaps, size) => {
          const frames = beats(20).flatMap((frame, index) => [Buffer.from(gaps[index]!), frame]);
          const bytes = Buffer.concat([...frames, Buffer.alloc(280)]);
          const reader = new FrameReader(true);
          const found = [];
          for (let at = 0; at < bytes.length; at += size)
            found.push(...reader.read(bytes.subarray(at, at + size)));
          expect(found.map(({ sequence }) => sequence)).toEqual([...Array(20).keys()]);
        },
      ),
      { seed: 7, numRuns: 100 },
    );
  });

  it("carries nothing from one datagram, or one sender, to the next", () => {
    const [first, second] = beats(2) as [Buffer, Buffer];
    for (const [reader, other] of [
      [new FrameReader(false), "a"],
      [new FrameReader(true), "b"],
    ] as const) {
      expect(reader.read(first.subarray(0, 12), "a")).toEqual([]);
      expect(reader.read(first.subarray(12), other)).toEqual([]);
      expect(reader.read(second, other)).toHaveLength(1);
    }
  });

  it("reads a log whose times hold start bytes", () => {
    const stamp = Buffer.from("0005fdfefd09fdfe", "hex");
    const entries = [...readTlog(Buffer.concat(beats(3).flatMap((frame) => [stamp, frame])))];
    expect(entries.map(({ time }) => time)).toEqual(Array(3).fill(0x0005fdfefd09fdfe / 1e6));
  });
});

describe("signing", () => {
  const key = keyOfPassphrase("open sesame");
  const clock = () => Date.UTC(2015, 0, 1) + 1_000_000;
  const signed = (count: number, by = key) =>
    read(Buffer.concat(beats(count, new FrameWriter(255, 191, new Signing(by, clock)))));

  it("has pymavlink's bytes", () => {
    expect(signed(1)[0]?.bytes.toString("hex")).toBe(
      "fd09010000ffbf0000000000000012080004032c9c0000e1f5050000faa97f917ab0",
    );
  });

  it("accepts each frame of one millisecond once, and none that is unsigned or has another key", () => {
    const judge = new Signing(key, clock);
    const frames = [
      ...signed(1, keyOfPassphrase("guess")),
      ...read(beats(1)[0]!),
      ...signed(3),
      ...signed(3),
    ];
    expect(frames.map((frame) => judge.accepts(frame))).toEqual([
      false,
      false,
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
  });
});
