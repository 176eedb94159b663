import { Simulator, type SimulatorOptions } from "../../src/simulator/simulator.ts";
import type { Inputs } from "../../src/vehicle/inputs.ts";
import type { MotionSetpoint, Outputs, Request } from "../../src/vehicle/outputs.ts";
import { bluerov2Base } from "../../src/vehicle/profiles/bluerov2-base.ts";
import { bluerov2 } from "../../src/vehicle/profiles/bluerov2.ts";

const ARM: Request = { id: 1, command: { kind: "arm", armed: true } };
const GUIDE: Request = { id: 2, command: { kind: "mode", mode: "guided" } };
const STILL = {
  forward: 0,
  left: 0,
  up: 0,
  yawRate: 0,
  z: -7,
  forwardEffort: 0,
  leftEffort: 0,
  yawEffort: 0,
};

function simulate(options: Partial<SimulatorOptions> = {}): Simulator {
  return new Simulator({
    profile: bluerov2,
    world: { seafloorDepth: 10 },
    start: { x: 0, y: 0, z: -7, yaw: 0 },
    origin: undefined,
    seed: 1,
    faults: [],
    onFault() {},
    ...options,
  });
}

function run(simulator: Simulator, seconds: number, outputs: Partial<Outputs> = {}): Inputs[] {
  return Array.from({ length: Math.round(seconds * 20) }, () => {
    const inputs = simulator.sense();
    simulator.step({ abort: false, ...outputs });
    return inputs;
  });
}

function fly(simulator: Simulator, seconds: number, motion: Partial<MotionSetpoint>): Inputs[] {
  run(simulator, 0.05, { requests: [ARM, GUIDE] });
  return run(simulator, seconds, { motion: { ...STILL, ...motion } });
}

describe("the sensors", () => {
  it.each<[keyof Inputs, number]>([
    ["pose", 200],
    ["depth", 200],
    ["altitude", 50],
    ["slam", 50],
    ["autopilot", 10],
    ["battery", 10],
    ["leak", 10],
    ["operator", 10],
    ["origin", 2],
  ])("send %s %d times in 10 s", (name, times) => {
    const heard = run(simulate({ origin: { lat: 1, lon: 2 }, world: { seafloorDepth: 9 } }), 10);
    expect(heard.filter((inputs) => inputs[name] !== undefined)).toHaveLength(times);
  });

  it.each([
    { seafloorDepth: 11, slam: true, altitude: true },
    { seafloorDepth: 11.1, slam: false, altitude: true },
    { seafloorDepth: 107.1, slam: false, altitude: false },
  ])(
    "7 m down over a floor at $seafloorDepth m: slam $slam, altitude $altitude",
    ({ seafloorDepth, ...seen }) => {
      const { slam, altitude } = simulate({ world: { seafloorDepth } }).sense();
      expect({ slam: slam !== undefined, altitude: altitude !== undefined }).toEqual(seen);
    },
  );

  it("give the depth with the barometer's noise", () => {
    const errors = fly(simulate(), 100, {}).map(({ depth = NaN }) => (depth - 7) ** 2);
    expect(Math.sqrt(errors.reduce((sum, error) => sum + error) / errors.length)).toBeCloseTo(0.02064, 2.4);
  });

  it("give SLAM poses from where tracking began, with ahead as the camera's up", () => {
    const simulator = simulate();
    expect(simulator.sense().slam?.camera).toMatchObject({
      z: expect.closeTo(0, 9),
      qw: expect.closeTo(1, 9),
    });
    fly(simulator, 9.95, { forwardEffort: 0.1 });
    expect(simulator.sense().slam?.camera.z).toBeCloseTo(simulator.truth.x, 1);
  });
});

describe("the autopilot", () => {
  const flat = { ...bluerov2, battery: { ...bluerov2.battery, charge: 0 } };

  it.each([
    { when: "all is well", options: {}, cancelled: [], replies: [{ id: 1, accepted: true }], armed: true },
    { when: "it is cancelled", options: {}, cancelled: [1], replies: undefined, armed: false },
    {
      when: "the battery is empty",
      options: { profile: flat },
      cancelled: [],
      replies: [{ id: 1, accepted: false, reason: "PreArm: battery is empty" }],
      armed: false,
    },
  ])("asked to arm when $when: armed is $armed a tick later", ({ options, cancelled, replies, armed }) => {
    const simulator = simulate(options);
    run(simulator, 0.05, { requests: [ARM], cancelled });
    expect(simulator.sense().replies).toEqual(replies);
    expect(simulator.sense().autopilot?.armed ?? false).toBe(armed);
  });

  it.each([bluerov2, bluerov2Base])("of $name meets a step in depth with little overshoot", (profile) => {
    const simulator = simulate({ profile });
    const heights = fly(simulator, 20, { z: -9 }).map(({ pose }) => pose?.z ?? NaN);
    expect(Math.min(...heights)).toBeGreaterThan(-9.08);
    expect(simulator.truth.z).toBeCloseTo(-9, 1);
  });

  it.each([bluerov2, bluerov2Base])("of $name turns 2 rad in 5 s at 0.4 rad/s", (profile) => {
    const simulator = simulate({ profile });
    fly(simulator, 5, { yawRate: 0.4 });
    run(simulator, 10);
    expect(simulator.truth.yaw).toBeCloseTo(2, 2);
  });

  it("leaves a recovery when asked for another mode", () => {
    const simulator = simulate();
    fly(simulator, 1, {});
    expect(run(simulator, 0.5, { abort: true })[1]?.autopilot?.mode).toBe("recovering");
    run(simulator, 0.05, { requests: [GUIDE] });
    expect(simulator.sense().autopilot?.mode).toBe("guided");
  });
});

describe("the hull", () => {
  it("floats up at √(0.686 / 73.15) m/s when disarmed, and stops at the surface", () => {
    const simulator = simulate();
    run(simulator, 30);
    expect(simulator.truth.speed).toBeCloseTo(0.0968, 2);
    run(simulator, 60);
    expect(simulator.truth).toMatchObject({ z: 0, speed: 0 });
  });

  it("reaches √(95.76 / 34.24) m/s at full thrust, and comes to rest without it", () => {
    const simulator = simulate();
    fly(simulator, 10, { forwardEffort: 1 });
    expect(simulator.truth.speed).toBeCloseTo(1.672, 1);
    fly(simulator, 100, {});
    const { x } = simulator.truth;
    fly(simulator, 100, {});
    expect(simulator.truth.x).toBeCloseTo(x, 3);
  });

  it.each([
    { into: "a flat floor", slope: 0, motion: { z: -20 }, x: 0, z: -10 },
    { into: "a 45° bank", slope: -Math.PI / 4, motion: { forwardEffort: 0.1 }, x: 3, z: -7 },
  ])("is stopped when driven into $into", ({ slope, motion, x, z }) => {
    const simulator = simulate({ world: { seafloorDepth: 10, seafloorSlope: [slope, 0] } });
    fly(simulator, 20, motion);
    expect(simulator.truth).toMatchObject({ x: expect.closeTo(x, 1), z: expect.closeTo(z, 1) });
    expect(simulator.truth.altitude).toBeLessThan(0.02);
  });

  it.each([
    { depth: 110, lost: undefined },
    { depth: 130, lost: "crushed" },
  ])("rated to 100 m and sent to $depth m is lost: $lost", ({ depth, lost }) => {
    const simulator = simulate({ world: { seafloorDepth: 200 } });
    fly(simulator, 200, { z: -depth });
    expect(simulator.truth.lost).toBe(lost);
  });
});

describe("the battery", () => {
  it.each([
    { forwardEffort: 0, watts: 30 },
    { forwardEffort: 25 / 95.76, watts: 30 + 0.9 * 125 },
  ])("gives about $watts W at an effort of $forwardEffort", ({ forwardEffort, watts }) => {
    const simulator = simulate();
    fly(simulator, 360, { forwardEffort });
    expect(Math.abs(simulator.truth.energyWh * 10 - watts)).toBeLessThan(1.5);
    expect(simulator.truth.battery).toBeCloseTo(1 - simulator.truth.energyWh / 266, 6);
  });

  it.each([
    { mass: 9.9, lost: undefined },
    { mass: 10.1, lost: "stranded" },
  ])("once empty disarms a hull of $mass kg, which is lost: $lost", ({ mass, lost }) => {
    const battery = { ...bluerov2.battery, capacityWh: 0.1 };
    const simulator = simulate({ profile: { ...bluerov2, battery, body: { ...bluerov2.body, mass } } });
    fly(simulator, 20, {});
    expect(simulator.truth).toMatchObject({ battery: 0, armed: false, lost });
  });
});

it("announces each fault on the tick that it starts", () => {
  const started: string[] = [];
  const simulator: Simulator = simulate({
    faults: [
      { kind: "pose", time: 1.02, duration: 0 },
      { kind: "leak", time: 0 },
      { kind: "leak", time: 0.3 },
    ],
    onFault: (kind) => started.push(`${kind}@${simulator.time}`),
  });
  run(simulator, 2);
  expect(started).toEqual(["leak@0", "leak@0.3", "pose@1.05"]);
});
