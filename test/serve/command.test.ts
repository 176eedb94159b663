import { createHash } from "node:crypto";
import { common, FrameReader, FrameWriter, message, minimal } from "../../src/adapters/mavlink/wire/index.ts";
import type { Frame, Message } from "../../src/adapters/mavlink/wire/index.ts";
import { readSigningKey } from "../../src/adapters/signing-key.ts";
import { openTransport } from "../../src/adapters/transport/open-transport.ts";
import { Driver } from "../../src/serve/driver.ts";
import { Pace } from "../../src/serve/pace.ts";
import { callerOf, startSim } from "../support/live.ts";
import { scratch } from "../support/scratch.ts";
import { standInOf } from "../support/stand-in.ts";

const frameOf = (built: Message, system = 255) =>
  new FrameReader(false).read(new FrameWriter(system, 191).write(built))[0];

describe("sortie sim", () => {
  it("serves two peers at once, lets each hear the other, and sums up when it is stopped", async () => {
    const sim = await startSim(
      "trees/loop.yaml",
      "--link",
      "udpin://127.0.0.1:0",
      "--link",
      "tcp://127.0.0.1:0",
    );
    const [udp, tcp] = await Promise.all(sim.urls.map((url) => openTransport(callerOf(url), "client")));
    const hears = (link: typeof udp, test: (frame: Frame) => unknown) =>
      new Promise<void>((resolve) => {
        const reader = new FrameReader(link.isStream);
        link.onBytes = (bytes) => reader.read(bytes).some(test) && resolve();
      });

    udp.send(frameOf(message(common.CommandLong, { targetSystem: 1, command: 400, _param1: 1 })).bytes);
    await hears(udp, (frame) => frame.as(common.CommandAck)?.result === 0);
    tcp.send(frameOf(message(minimal.Heartbeat, { type: 6 }), 200).bytes);
    await Promise.all([hears(udp, ({ system }) => system === 200), hears(tcp, ({ system }) => system === 1)]);
    await Promise.all([udp.close(), tcp.close()]);

    expect(await sim.stop()).toMatchObject({
      ok: true,
      autopilot: "ArduSub",
      armed: true,
      counts: { armed: 1 },
      violations: [],
    });
    expect(sim.output).toMatch(/^ +0:\d\d {2}armed$/m);
  });

  it.each([
    { flags: { speed: "0" }, says: '--speed cannot be "0".' },
    { flags: { loss: "20" }, says: '--loss cannot be "20".' },
    { flags: { delay: "300" }, says: '--delay cannot be "300".' },
    { flags: { seed: "1.5" }, says: '--seed cannot be "1.5".' },
    { flags: { param: ["FS_GCS"] }, says: 'Cannot read the parameter "FS_GCS".' },
    { flags: { param: ["FS_GCS_ENABLE="] }, says: 'FS_GCS_ENABLE cannot be "".' },
    { flags: { param: ["FS_LEAK_ENABLE=2"] }, says: 'This autopilot has no parameter "FS_LEAK_ENABLE".' },
    { flags: { fault: ["reboot@soon"] }, says: 'Cannot read the fault "reboot@soon".' },
    { flags: { fault: ["leak@3"] }, says: "A leak fault cannot befall rover." },
    { flags: { fault: ["pause@3+5"] }, says: "A pause is the operator's doing" },
    { flags: { as: "scout" }, says: 'The mission has no member "scout".' },
  ])("refuses $flags", ({ flags, says }) => {
    expect(() => standInOf({ vehicle: "rover" }, flags)).toThrow(says);
  });

  it("serves the member of a fleet that is named, where it starts", () => {
    const fleet = ["a", "b"].map((name, x) => ({
      name,
      vehicle: "rover",
      tree: "tree.mdsl",
      start: [5 * x, 0, 0],
    }));
    expect(standInOf({ tree: undefined, fleet }, { as: "B" }).summary.position).toEqual([5, 0, 0]);
    expect(() => standInOf({ tree: undefined, fleet })).toThrow("a link leads to one vehicle");
  });
});

describe("--speed 20", () => {
  /** The simulated seconds that pass in a real one, if the peer sends this after each tick. */
  function secondsRun(each: Frame | undefined, first = each) {
    const pace = new Pace(20, 0);
    const driver = new Driver((isSteering) => pace.hear(isSteering));
    if (first) driver.hear(first, "peer");
    let ticks = 0;
    for (; pace.dueAt < 1.001; ticks++) {
      pace.step(pace.dueAt);
      if (each) driver.hear(each, "peer");
    }
    return ticks / 20;
  }
  const [companion, groundStation] = [18, 6].map((type) => frameOf(message(minimal.Heartbeat, { type })));

  it("is reached while the driver keeps up", () => expect(secondsRun(companion)).toBe(20));
  it("is real time with no peer", () => expect(secondsRun(undefined)).toBe(1));
  it("is real time with only a ground station", () => expect(secondsRun(groundStation)).toBe(1));
  it("gains at most half a second on a driver that stalls", () =>
    expect(secondsRun(undefined, companion)).toBeLessThanOrEqual(1.5));
  it("gains at most a tenth on one that was steering", () =>
    expect(secondsRun(undefined, frameOf(message(common.SetPositionTargetLocalNed, {})))).toBeLessThanOrEqual(
      1.1,
    ));
});

describe("a signing key's file", () => {
  const hashed = createHash("sha256").update("open sesame").digest();

  it.each([
    { holds: "hex digits", content: `${"Ab".repeat(32)}\n`, key: Buffer.alloc(32, 0xab) },
    { holds: "a passphrase", content: "open sesame\r\n", key: hashed },
    {
      holds: "a passphrase in UTF-16",
      content: Buffer.from("\uFEFFopen sesame\r\n", "utf16le"),
      key: hashed,
    },
  ])("may hold $holds", ({ content, key }) => expect(readSigningKey(scratch({ key: content }))).toEqual(key));

  it.each(["\n", "one\ntwo", "\x01\x02"])("may not hold %j", (content) => {
    expect(() => readSigningKey(scratch({ key: content }))).toThrow("Cannot take a signing key");
  });
});
