import { readFileSync } from "node:fs";
import { MavlinkAdapter } from "../../src/adapters/mavlink/adapter.ts";
import { readTlog, type TlogEntry } from "../../src/adapters/mavlink/wire/index.ts";
import type { Inputs } from "../../src/vehicle/inputs.ts";
import { bluerov2 } from "../../src/vehicle/profiles/bluerov2.ts";
import { dataFile, describeWithData } from "../support/data.ts";

describeWithData("a capture of ArduSub diving, and springing a leak", () => {
  const origin = { lat: 33.810313, lon: -118.393867 };
  const settings = { profile: bluerov2, origin, start: { x: 0, y: 0, z: 0, yaw: 0 } };
  const link = new MavlinkAdapter(settings, { isStream: false, send: () => undefined, date: () => 0 });
  const ticks: Inputs[] = [];
  let entries: TlogEntry[];
  const all = <Key extends keyof Inputs>(key: Key) =>
    ticks.flatMap((inputs) => inputs[key] ?? []) as NonNullable<Inputs[Key]>[];

  beforeAll(() => {
    entries = [...readTlog(readFileSync(dataFile("mavlink/sub-dive-leak.tlog")))];
    const tick = () => {
      ticks.push(link.sense(ticks.length / 20));
      link.act({ abort: false });
    };
    for (const { time, frame } of entries) {
      while (ticks.length / 20 < time - entries[0]!.time) tick();
      link.receive(frame.bytes);
    }
    tick();
  });

  it("has the frames that pymavlink counts", () => {
    expect(entries).toHaveLength(6108);
    expect(new Set(entries.map(({ frame }) => frame.id)).size).toBe(47);
    expect(entries.filter(({ frame }) => frame.system === 255)).toHaveLength(506);
  });

  it("is of ArduSub, with no loss, no reboot and no ground station", () => {
    expect(link.examination?.vehicle).toBe("ArduSub 4.7.0-dev, system 1");
    expect([link.status.loss, all("rebooted"), all("operator")]).toEqual([0, [], []]);
  });

  it("dives to 5 m, heads east, and ends at the last local position", () => {
    const last = all("pose").at(-1)!;
    expect(Math.max(...all("depth"))).toBeCloseTo(5.016, 2);
    expect(ticks.slice(26 * 20).find(({ pose }) => pose)?.pose?.yaw).toBeCloseTo(0, 1);
    expect(last).toMatchObject({
      x: expect.closeTo(4.436, 1),
      y: expect.closeTo(3.574, 1),
      z: expect.closeTo(-0.129, 2),
    });
  });

  it("arms, recovers by itself without a takeover at the surface, and is disarmed", () => {
    const states = ticks.flatMap(({ time, autopilot }) =>
      autopilot ? [{ time, state: `${autopilot.armed} ${autopilot.mode}` }] : [],
    );
    const changes = states.filter(({ state }, index) => state !== states[index - 1]?.state);
    expect(changes.map(({ state }) => state).filter((state) => state !== "false guided")).toEqual([
      "false manual",
      "true guided",
      "true recovering",
      "false recovering",
    ]);
    expect(changes.find(({ state }) => state === "true guided")?.time).toBeCloseTo(4.7, 0);
  });

  it("latches the leak, and passes on the autopilot's words", () => {
    const first = ticks.findIndex(({ leak }) => leak);
    expect(first / 20).toBeCloseTo(32.3, 0);
    expect(ticks.slice(first).every(({ leak }) => leak)).toBe(true);
    expect(all("notices")).toEqual(
      expect.arrayContaining([
        "PreArm: Throttle not centered/close to trim",
        "Leak Detected",
        "Lost manual control",
      ]),
    );
  });

  it("takes neither the client's status for the battery nor an overrange for an altitude", () => {
    expect(Math.min(...all("battery"))).toBeGreaterThan(0.5);
    expect(all("altitude")).toEqual([]);
  });
});
