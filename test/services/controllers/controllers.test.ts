import { check, defineAction, success } from "../../../src/index.ts";
import { Throttle } from "../../../src/services/controllers/throttle.ts";
import { record, VEHICLES } from "../../support/flight.ts";
import {
  endingOf,
  eventsOf,
  expectSafeAtSurface,
  fly,
  missionFile,
  stepsNamed,
} from "../../support/missions.ts";

const on = (name: string) => `action [ToggleController, "${name}", true]`;
const off = (name: string) => `action [ToggleController, "${name}", false]`;
const is = (name: string, status: string) => `condition [IsController, "${name}", "${status}"]`;
const set = (name: string, value: number) => `${on(name)} action [SendSetpoint, ${name}=${value}]`;
const wait = (seconds: number) => `wait [${seconds}s]`;

describe.each(VEHICLES)("the controllers of %s", (vehicle) => {
  const settings = { vehicle, limits: { maxDepth: 20 }, world: { seafloorDepth: 40 } };
  const flown = (steps: string, more: object = {}) => fly(steps, { settings: { ...settings, ...more } });

  it("conflict as in worked example 8", () => {
    const report = flown(`
      ${is("depth", "off")} ${on("depth")} ${is("depth", "idle")}
      action [SendSetpoint, depth=5] ${is("depth", "controlling")}
      flip { ${on("altitude")} } ${is("depth", "controlling")} ${is("altitude", "off")}
      ${on("pitch")} ${on("depth")} ${is("depth", "controlling")}
      ${off("depth")} ${off("depth")} ${on("altitude")} ${is("altitude", "idle")} ${is("altitude", "enabled")}
      ${off("altitude")} ${on("depth")} ${is("depth", "idle")}`);
    expect(endingOf(report)).toBe("success");
  });

  it.each([
    { steps: `${on("depth")} ${on("altitude")}`, names: /altitude control: the depth controller holds/ },
    { steps: `${on("yaw")} action [GotoWaypoint, x=30, y=0]`, names: /GotoWaypoint .* heading controller/ },
    { steps: `${on("altitude")} action [Surface]`, names: /Surface .* altitude controller/ },
    {
      steps: `parallel { action [GotoWaypoint, x=30, y=0] sequence { ${wait(2)} ${on("speed")} } }`,
      names: /speed control: GotoWaypoint \(.*tree.mdsl:2.*holds/,
    },
  ])("fail the second comer in $steps, and name the holder", ({ steps, names }) => {
    const report = flown(steps);
    expect(endingOf(report)).toBe("failure: controller-conflict");
    expect(report.cause?.message).toMatch(names);
    expect(report.diagnostics.map(({ code }) => code)).toEqual([expect.stringMatching(/-conflict$/)]);
    expectSafeAtSurface(report);
  });

  it("drop a setpoint while disabled, and are refused outside AUV mode", () => {
    expect(endingOf(flown("action [SendSetpoint, depth=5]"))).toBe("failure: controller-disabled");
    const afterwards = `${set("depth", 5)} action [SetMode, "DISARMED"] ${wait(1)} ${is("depth", "off")}`;
    expect(endingOf(flown(`${afterwards} ${on("depth")}`))).toBe("failure: not-in-control");
  });

  it("hold a heading, a speed, a depth and a roll together", () => {
    // A yaw of 4 is −2.283185 (worked example 6).
    const steps = `${set("heading", 4)} ${set("speed", 0.7)} ${set("depth", 5)} ${set("roll", 0.2)} ${wait(120)}`;
    const { worst, ending, warnings, between } = record(steps, { settings });
    expect(worst(90, 120, ({ yaw }) => yaw + 2.283185)).toBeLessThan(0.08);
    expect(worst(90, 120, ({ speed }) => speed - 0.7)).toBeLessThan(0.05);
    expect(worst(90, 120, ({ z }) => z + 5)).toBeLessThan(0.15);
    expect(worst(90, 120, ({ roll }) => roll - 0.2)).toBeLessThan(0.02);
    expect(between(0, 120).filter(({ yaw }) => yaw > 0.2)).toEqual([]);
    expect([ending?.outcome, warnings]).toEqual(["success", []]);
  });

  it("leave the other axes to a waypoint", () => {
    const steps = `${set("altitude", 35)} action [GotoWaypoint, x=60, y=0] ${wait(20)}`;
    const [arrival] = eventsOf(flown(steps), "waypoint");
    expect(Math.abs(arrival.position[2] + 5)).toBeLessThan(0.3);
  });

  it.each([
    { name: "depth", value: 25, floor: 40, depth: 20, says: /25 m is clamped to 20 m by maxDepth/ },
    { name: "depth", value: 25, floor: 12, depth: 11, says: /minAltitude holds/ },
    { name: "altitude", value: 3, floor: 40, depth: 20, says: /maxDepth holds/ },
    { name: "altitude", value: 0.2, floor: 12, depth: 11, says: /clamped to 1 m by minAltitude/ },
  ])("steer for $depth m given $name $value over $floor m (worked example 10)", (example) => {
    const { name, value, floor, depth, says } = example;
    const { worst, ending, warnings, last } = record(`${set(name, value)} ${wait(200)}`, {
      settings: { ...settings, world: { seafloorDepth: floor } },
    });
    expect(worst(170, 200, ({ z }) => z + depth)).toBeLessThan(0.15);
    expect(worst(0, 200, ({ z }) => z)).toBeLessThan(depth + 0.25);
    expect(warnings).toEqual([expect.stringMatching(says)]);
    expect(ending?.outcome).toBe("success");
    expect(last.z).toBeGreaterThan(-0.5);
  });

  it("clamp a pitch of −0.8 to −0.5 (worked example 10)", () => {
    const { worst, ending, warnings } = record(`${set("pitch", -0.8)} ${wait(40)}`, { settings });
    expect(worst(30, 40, ({ pitch }) => pitch + 0.5)).toBeLessThan(0.02);
    expect([ending?.outcome, warnings]).toEqual(["success", [expect.stringMatching(/maxPitch/)]]);
  });

  it("keep the present depth, in error, while there is no altitude", () => {
    const steps = `${set("altitude", 25)} ${wait(30)} ${is("altitude", "error")} ${wait(120)} ${is("altitude", "controlling")}`;
    const { worst, at, ending, warnings } = record(steps, {
      settings,
      change: ({ time }) => (time >= 20 && time < 60 ? { altitude: undefined } : {}),
    });
    expect(worst(35, 60, ({ z }) => z - at(35).z)).toBeLessThan(0.2);
    expect(at(60).z).toBeGreaterThan(-10);
    expect(at(150).z).toBeCloseTo(-15, 0);
    expect([ending?.outcome, warnings]).toEqual(["success", [expect.stringMatching(/no altitude/)]]);
  });

  it.each([
    { name: "heading", lost: "pose" },
    { name: "speed", lost: "pose" },
    { name: "depth", lost: "depth" },
    { name: "pitch", lost: "imu" },
    { name: "roll", lost: "imu" },
  ])("put $name control in error without $lost", ({ name, lost }) => {
    const steps = `${on(name)} ${wait(12)} ${is(name, "error")} ${wait(10)} ${is(name, "idle")}`;
    const { ending } = record(steps, {
      settings: { ...settings, failsafes: { poseStale: "continue" } },
      change: ({ time }) => (time >= 10 && time < 20 ? { [lost]: undefined } : {}),
    });
    expect(ending?.outcome).toBe("success");
  });

  it("do not drive a vehicle through its fence", () => {
    const fence = [
      [-40, -40],
      [40, -40],
      [40, 40],
      [-40, 40],
    ];
    const report = flown(`${set("heading", 0)} ${set("speed", 5)} ${wait(200)}`, { limits: { fence } });
    expect(endingOf(report)).toBe("success");
    expect(eventsOf(report, "warning").map(({ code }) => code)).toEqual(["setpoint-clamped"]);
    expectSafeAtSurface(report);
  });

  describe("when a failsafe trips", () => {
    const steps = `${set("heading", 0)} ${set("speed", 0.7)} ${set("depth", 4)} ${wait(100)} ${is("depth", "controlling")}`;

    it.each([
      { response: "return", ending: "aborted: operator-lost" },
      { response: "surface", ending: "aborted: operator-lost" },
      { response: "abort", ending: "aborted: operator-lost" },
      { response: "mine", ending: "aborted: operator-lost" },
      { response: "hold", ending: "success" },
    ])("do not stand in the way of $response", ({ response, ending }) => {
      const report = fly(steps, {
        settings: { ...settings, failsafes: { operatorLost: response } },
        subtrees: `root [mine] { sequence { ${is("speed", "off")} ${set("altitude", 34)} ${wait(20)} } }`,
        faults: ["operator@40+20"],
      });
      expect(endingOf(report)).toBe(ending);
      expect(eventsOf(report, "warning")).toEqual([]);
      expectSafeAtSurface(report);
    });
  });

  it("let go 1.5 s after a throttle's last value (worked example 9)", () => {
    const report = flown(`
      action [ToggleController, "depth", frequency=1Hz] action [SendSetpoint, depth=6]
      ${wait(1.5)} ${is("depth", "controlling")} ${off("depth")} action [Surface]`);
    const [, disabling] = stepsNamed(report, "ToggleController");
    // The last value went 1 s after the setpoint, and the first tick past 2.5 s is at 2.55 s.
    expect(disabling.end - disabling.start).toBeCloseTo(1.05);
    expect(endingOf(report)).toBe("success");
  });

  it("refuse an enable after an abort (worked example 12)", () => {
    const persist = defineAction({
      name: "Persist",
      description: "Aborts, and then tries to go on.",
      run(_, { abort, controllers }) {
        abort("Enough.");
        controllers.enable("depth");
        return success();
      },
    });
    const report = fly("action [Persist]", { settings, nodes: [persist] });
    expect(stepsNamed(report, "Persist")).toMatchObject([{ result: "failure" }]);
  });
});

describe.each([
  { limit: "maxDepth", world: { seafloorDepth: 40 } },
  { limit: "minAltitude", world: { seafloorDepth: 10 } },
])("a torpedo keeps $limit", ({ limit, world }) => {
  const ballast = 'action [SetActuator, "vbs", 1] action [SetActuator, "lcg", 1]';

  it.each([
    { when: "held nose down at top speed", steps: `${set("pitch", 0.5)} ${set("speed", 2)}` },
    { when: "held nose down, slowly", steps: `${set("pitch", 0.5)} ${set("speed", 0.8)}` },
    { when: "ballasted by hand", steps: ballast },
  ])("when $when, and says so", ({ steps }) => {
    const report = fly(`${steps} ${wait(300)}`, { settings: { vehicle: "torpedo", world } });
    expect(endingOf(report)).toBe("success");
    expect(eventsOf(report, "warning").map(({ message }) => message)).toEqual([
      expect.stringContaining(limit),
    ]);
    expectSafeAtSurface(report);
  });
});

it("sets a controller aside while a lost map is searched for, and then brings it back", () => {
  const steps = `action [GotoDepth, depth=5] ${set("depth", 5)} ${set("heading", 0)} ${set("speed", 0.3)} ${wait(90)}`;
  const { events, ending, warnings, worst, last } = record(`${steps} ${is("speed", "controlling")}`, {
    settings: { world: { seafloorDepth: 8 }, localization: { lostPolicy: "recover" } },
    faults: [{ kind: "visibility", time: 40, duration: 15 }],
  });
  expect(events.filter(({ type }) => type === "recovery")).toMatchObject([
    { stage: "searching" },
    { stage: "found" },
  ]);
  expect(worst(100, 105, ({ speed }) => speed - 0.3)).toBeLessThan(0.05);
  expect(worst(100, 105, ({ z }) => z + 5)).toBeLessThan(0.15);
  expect([ending?.outcome, warnings, last.z > -0.5]).toEqual(["success", [], true]);
});

it("brings a controller back after a search that a pilot broke into", () => {
  const steps = `action [GotoDepth, depth=5] ${set("depth", 5)} ${set("heading", 0)} ${set("speed", 0.3)} ${wait(90)}`;
  const report = fly(`${steps} ${is("speed", "controlling")}`, {
    settings: { world: { seafloorDepth: 8 }, localization: { lostPolicy: "recover" }, onTakeover: "pause" },
    faults: ["visibility@40+20", "pilot@47+3"],
  });
  expect(report.events.filter(({ type }) => ["recovery", "resumed"].includes(type))).toMatchObject([
    { stage: "searching" },
    { type: "resumed" },
    { stage: "found" },
  ]);
  expect(endingOf(report)).toBe("success");
});

describe("the throttle", () => {
  it("follows worked example 9", () => {
    const sent: number[][] = [];
    let time = 0;
    const throttle = new Throttle(1, (value) => sent.push([value, time]));
    const script: Record<number, () => void> = {
      0: () => throttle.take(4, time),
      1000: () => throttle.toggle(true),
      1200: () => throttle.take(5, time),
      3500: () => throttle.take(6, time),
      5000: () => throttle.toggle(false),
    };
    for (let ms = 0; ms <= 8000; ms++) {
      time = ms / 1000;
      script[ms]?.();
      throttle.tick(time);
    }
    expect(sent).toEqual([
      [5, 1.2],
      [5, 2.2],
      [5, 3.2],
      [6, 3.5],
      [6, 4.5],
    ]);
    expect([throttle.hasLapsed(6), throttle.hasLapsed(6.001)]).toEqual([false, true]);
  });
});

describe("check", () => {
  it.each([
    { steps: `${on("depth")} ${off("depth")} action [Surface]`, codes: [] },
    { steps: `${on("depth")} ${on("depth")} action [GotoWaypoint, x=5, y=0]`, codes: [] },
    { steps: `${on("depth")} parallel { ${off("depth")} ${wait(1)} } action [Surface]`, codes: [] },
    { steps: `${on("depth")} action [SetMode, "ROV"] action [SetMode, "AUV"] action [Surface]`, codes: [] },
    { steps: `repeat [2] { sequence { action [Surface] ${on("depth")} } }`, codes: ["controller-conflict"] },
    { steps: 'action [ToggleController, "depth", frequency=0.5Hz]', codes: ["out-of-range"] },
    { steps: "action [SendSetpoint]", codes: ["missing-argument"] },
    { steps: "action [SendSetpoint, depth=1, altitude=1]", codes: ["wrong-arguments"] },
    { steps: 'action [SetActuator, "vbs", 0.5]', codes: ["unsupported-leaf"] },
    { steps: 'action [ToggleSensor, "dvl"]', codes: ["unsupported-leaf"] },
    { steps: "action [Loiter, 5s, x=3]", codes: ["missing-argument"] },
    { steps: "action [Loiter, 5s, depth=500]", codes: ["depth-limit"] },
    { steps: "action [Abort] action [Surface]", codes: ["unreachable"] },
  ])("gives $codes for $steps", ({ steps, codes }) => {
    expect(check(missionFile(steps)).diagnostics.map(({ code }) => code)).toEqual(codes);
  });
});
