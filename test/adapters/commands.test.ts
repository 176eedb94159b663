import { common, minimal } from "../../src/adapters/mavlink/wire/index.ts";
import type { Command } from "../../src/vehicle/outputs.ts";
import { Bench, motion } from "./bench.ts";

const ARM: Command = { kind: "arm", armed: true };
const padded = (...values: number[]) => [...values, ...Array(8 - values.length).fill(0)];
const cruise = { motion: motion({ forward: 0.4, forwardEffort: 0.5 }) };

describe("the heartbeat", () => {
  it("leaves once a second, and only from a finished tick", () => {
    const bench = new Bench("sub").run(5);
    expect(bench.of(minimal.Heartbeat)).toEqual(
      Array(5).fill(expect.objectContaining({ type: 18, autopilot: 8, systemStatus: 4 })),
    );
    expect(bench.sent[0]).toMatchObject({ system: 255, component: 191 });
    bench.sent = [];
    bench.link.sense(60);
    expect(bench.sent).toEqual([]);
  });
});

describe("arming", () => {
  it.each([
    ["sub", 4],
    ["copter", 4],
    ["rover", 15],
  ] as const)("a %s chooses mode %d first, and is done when a heartbeat shows it", (kind, mode) => {
    const bench = new Bench(kind).run(4);
    const id = bench.ask(ARM);
    while (bench.replies.length === 0) bench.tick();
    expect(bench.commands).toEqual([padded(176, 1, mode), padded(400, 1)]);
    expect([bench.replies, bench.report]).toEqual([
      [{ id, accepted: true }],
      { armed: true, mode: "guided", airborne: false },
    ]);
  });

  it("is refused in the autopilot's words, which come after the refusal and in chunks", () => {
    const words = "PreArm: Compass not calibrated, and the barometer is not healthy";
    const bench = new Bench("sub").run(4);
    bench.answer = (command) => (command === 400 ? 4 : 0);
    const id = bench.ask(ARM);
    bench.run(0.6).say(common.StatusText, { severity: 2, id: 9, chunkSeq: 1, text: words.slice(50) });
    bench.say(common.StatusText, { severity: 2, id: 9, chunkSeq: 0, text: words.slice(0, 50) });
    bench.say(common.StatusText, { severity: 4, text: "Something else" });
    expect(bench.run(1.5).replies).toEqual([{ id, accepted: false, reason: words }]);
  });
});

describe("a command", () => {
  const servo: Command = { kind: "servo", servo: 9, pulse: 1700 };
  const tries = (bench: Bench) =>
    bench
      .of(common.CommandLong)
      .filter(({ command }) => command === 183)
      .map(({ confirmation }) => confirmation);

  it.each([
    [servo, [padded(183, 9, 1700)]],
    [{ kind: "gripper", gripper: 1, action: "grab" }, [padded(211, 1, 1)]],
    [{ kind: "cameraMode", mode: "video" }, [padded(530, 0, 1)]],
    [{ kind: "capture" }, [padded(203, 0, 0, 0, 0, 1)]],
    [{ kind: "trigger", trigger: { mode: "distance", distance: 5 } }, [padded(206, 5, 0, 1)]],
    [{ kind: "land" }, [padded(176, 1, 9)]],
    [{ kind: "sensor", sensor: "lidar", on: true }, []],
    [{ kind: "trim", trim: "vbs", value: 1 }, []],
  ] as [Command, number[][]][])("%j is sent as %j, or else refused", (command, expected) => {
    const bench = new Bench("copter").engage();
    bench.ask(command);
    expect(bench.run(1).commands).toEqual(expected);
    expect(bench.replies).toMatchObject([{ accepted: expected.length > 0 }]);
  });

  it.each([
    { result: undefined, expected: [0, 1, 2], replies: 0 },
    { result: 1, expected: [0, 1, 2], replies: 1 },
    { result: 5, expected: [0], replies: 0 },
    { result: 3, expected: [0], replies: 1 },
  ])("that is answered $result is tried $expected", ({ result, expected, replies }) => {
    const bench = new Bench("rover").engage();
    bench.answer = () => result;
    bench.ask(servo);
    expect(tries(bench.run(8))).toEqual(expected);
    expect(bench.replies).toHaveLength(replies);
  });

  it("heeds only its vehicle's acknowledgement to Sortie, and waits for an earlier one of its number", () => {
    const bench = new Bench("rover").engage();
    bench.answer = () => undefined;
    const first = bench.ask(servo);
    bench.ask(servo);
    bench.say(common.CommandAck, { command: 183, targetSystem: 255, targetComponent: 190 });
    bench.sayAs(1, 100, common.CommandAck, { command: 183 });
    expect([bench.run(0.2).replies, tries(bench)]).toEqual([[], [0]]);
    bench.say(common.CommandAck, { command: 183 });
    expect([bench.run(0.2).replies, tries(bench)]).toEqual([[{ id: first, accepted: true }], [0, 0]]);
  });
});

describe("a take-off", () => {
  it("gets no setpoint until it is halted, and then zeros, even with no acknowledgement", () => {
    const bench = new Bench("copter").engage();
    bench.answer = () => undefined;
    const id = bench.ask({ kind: "takeoff", z: 10.1 }, cruise);
    expect(bench.run(0.5, cruise).of(common.SetPositionTargetLocalNed)).toEqual([]);
    bench.tick({ cancelled: [id] });
    bench.run(2);

    expect(bench.commands).toEqual([padded(22, 0, 0, 0, 0, 0, 0, 10)]);
    expect(bench.of(common.SetPositionTargetLocalNed)).toEqual(
      Array(41).fill(expect.objectContaining({ vx: 0, vy: 0, vz: 0 })),
    );
  });
});

describe("a change of mode that Sortie did not ask for", () => {
  it.each([
    { kind: "sub", to: 19, status: 4, means: "manual" },
    { kind: "sub", to: 2, status: 4, means: "manual" },
    { kind: "sub", to: 9, status: 5, means: "recovering" },
    { kind: "copter", to: 6, status: 4, means: "manual" },
    { kind: "copter", to: 6, status: 5, means: "recovering" },
    { kind: "rover", to: 4, status: 4, means: "manual" },
  ] as const)(
    "to $to on a $kind in status $status is $means, and is never undone",
    ({ kind, to, status, means }) => {
      const bench = new Bench(kind).engage();
      bench.landedState = 2;
      Object.assign(bench.run(6, cruise).heartbeat, { customMode: to, systemStatus: status });
      while (bench.report?.mode === "guided") {
        bench.sent = [];
        bench.tick(cruise);
      }
      bench.ask({ kind: "mode", mode: "guided" }, cruise);
      bench.run(3, cruise).run(1, { ...cruise, abort: true });

      expect([bench.report?.mode, bench.commands, bench.of(common.SetPositionTargetLocalNed)]).toEqual([
        means,
        [],
        [],
      ]);
      expect(bench.replies).toMatchObject([{ accepted: false }]);
    },
  );

  it("is taken back if it was the answer to a lost link", () => {
    const bench = new Bench("copter").engage().run(6, cruise);
    bench.isSilent = true;
    bench.run(6, cruise).heartbeat.customMode = 9;
    bench.isSilent = false;
    expect(bench.run(0.6, cruise).report?.mode).toBe("recovering");
    bench.ask({ kind: "mode", mode: "guided" }, cruise);
    expect(bench.run(1, cruise).report?.mode).toBe("guided");
  });

  it("is told after the leak that caused it, though its heartbeat comes first", () => {
    const bench = new Bench("sub").engage().run(6, cruise);
    bench.say(minimal.Heartbeat, Object.assign(bench.heartbeat, { customMode: 9, systemStatus: 5 }));
    bench.run(0.1, cruise).say(common.StatusText, { severity: 2, text: "Leak Detected" });
    expect([bench.tick(cruise).leak, bench.report?.mode]).toEqual([true, "guided"]);
    expect(bench.run(0.3, cruise).report?.mode).toBe("recovering");
  });

  it("is not seen in a heartbeat that was overtaken", () => {
    const bench = new Bench("sub").run(4);
    const late = bench.frame(minimal.Heartbeat, bench.heartbeat);
    bench.ask(ARM);
    bench.run(0.6, cruise).link.receive(late, "vehicle");
    expect(bench.tick(cruise).autopilot ?? bench.report).toMatchObject({ armed: true, mode: "guided" });
  });
});

describe("an abort", () => {
  it.each([
    ["sub", 9],
    ["copter", 9],
    ["rover", 4],
  ] as const)("asks a %s for mode %d until it is shown", (kind, mode) => {
    const bench = new Bench(kind).engage();
    bench.answer = () => undefined;
    bench.run(4.5, { abort: true }).answer = () => 0;
    expect(bench.run(4, { abort: true }).commands).toEqual(Array(6).fill(padded(176, 1, mode)));
    expect(bench.report?.mode).toBe("recovering");
  });

  it.each(["guided", "depth-hold"] as const)(
    "stays a recovery when a Sub in %s goes on to ALT_HOLD",
    (drive) => {
      const bench = new Bench("sub", { drive }).engage().run(6, cruise);
      bench.run(8, { abort: true }).heartbeat.customMode = 2;
      expect(bench.run(1, { abort: true }).report?.mode).toBe("recovering");
      expect(bench.commands).toEqual([padded(176, 1, 9)]);
    },
  );
});

describe("a reboot", () => {
  it("fails what is open, keeps the clock steady, and forbids arming", () => {
    const bench = new Bench("rover").engage();
    bench.answer = () => undefined;
    bench.ask({ kind: "capture" });
    const { clock = NaN } = bench.link;
    bench.bootMs = 2000;
    bench.run(0.5).ask(ARM);

    expect(bench.tick()).toMatchObject({ rebooted: true, pose: undefined });
    expect(bench.replies).toMatchObject(
      Array(2).fill({ accepted: false, reason: "the autopilot has rebooted" }),
    );
    expect(bench.link.clock).toBeCloseTo(clock + 0.6, 0);
  });

  it("is told with the disarming, though the heartbeat comes before any time", () => {
    const bench = new Bench("rover").engage();
    bench.isSilent = true;
    bench.run(2).say(minimal.Heartbeat, Object.assign(bench.heartbeat, { baseMode: 1 }));
    expect(bench.run(1).report?.armed).toBe(true);
    Object.assign(bench, { isSilent: false, bootMs: 3000 });
    expect([bench.run(0.1).inputs.rebooted, bench.report?.armed]).toEqual([true, false]);
  });

  it("is not seen in one stray packet", () => {
    const bench = new Bench("rover").engage();
    bench.say(common.Attitude, { timeBootMs: 100 });
    expect(bench.run(1).inputs.rebooted).toBeUndefined();
  });
});
