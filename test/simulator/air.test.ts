import { DEGREE, ZERO } from "../../src/basics/vectors.ts";
import { Simulator } from "../../src/simulator/simulator.ts";
import { quadrotor, quadrotorExplorer, quadrotorPhotographer } from "../../src/vehicle/profiles/quadrotor.ts";

const idealised = (profile) => ({ ...profile, air: { ...profile.air, drag: 0 } });
const photographer = idealised(quadrotorPhotographer);
const explorer = idealised(quadrotorExplorer);
const IDLE = { forward: 0, left: 0, up: 0, yawRate: 0, z: 0, pitch: undefined, roll: undefined, maxPitch: 1 };
const STILL = { ...IDLE, forwardEffort: 0, leftEffort: 0, yawEffort: 0 };

/** A drone in the simulator alone, driven by hand. */
function drone(profile, { world = {}, faults = [] } = {}) {
  const start = { ...ZERO, yaw: 0 };
  const simulator = new Simulator({
    profile,
    world,
    start,
    origin: undefined,
    seed: 1,
    faults,
    onFault() {},
  });
  let id = 0;
  const run = (seconds, outputs = {}) => {
    for (let tick = 0; tick < Math.round(seconds * 20); tick++)
      simulator.step(outputs === null ? undefined : { abort: false, ...outputs });
  };
  const ask = (command) => {
    run(0.05, { requests: [{ id: ++id, command }] });
    return simulator.sense().replies[0];
  };
  const hover = () => {
    ask({ kind: "mode", mode: "guided" });
    ask({ kind: "arm", armed: true });
    ask({ kind: "takeoff", z: 20 });
    run(30);
    return self;
  };
  const flight = (mode, { position = ZERO, velocity = ZERO, acceleration = ZERO, yaw = 0 }) => {
    const { x, y, z } = simulator.truth;
    const target = { x: x + position.x, y: y + position.y, z: z + position.z };
    return { motion: { ...STILL, flight: { mode, position: target, velocity, acceleration, yaw } } };
  };
  const self = { simulator, truth: simulator.truth, run, ask, hover, flight };
  return self;
}

describe("the flight controller, from rest", () => {
  it.each([
    ["position", { position: { ...ZERO, x: 1 } }, "x", 6.25, 4],
    ["position", { position: { ...ZERO, x: 5 } }, "x", 10, 9.781],
    ["velocity", { velocity: { ...ZERO, x: 1 } }, "x", 5, 4],
    ["position", { position: { ...ZERO, z: 1 } }, "z", 9.781, 9.781],
    ["position", { position: { ...ZERO, z: -1 } }, "z", -6.8467, -6.8467],
    ["state", { position: { ...ZERO, y: 0.2 }, velocity: { ...ZERO, y: 1 } }, "y", 6.25, 4.8],
    ["acceleration", { position: { ...ZERO, x: 9 }, acceleration: { ...ZERO, x: 2 } }, "x", 2, 2],
  ])("in %s mode with %j", (mode, command, axis, ...expected) => {
    [photographer, explorer].forEach((profile, index) => {
      const { run, flight, truth } = drone(profile).hover();
      run(0.05, flight(mode, command));
      expect(truth.velocity[axis] / 0.05).toBeCloseTo(expected[index], 5);
    });
  });

  it("turns at twice its error, and at most 90 degrees a second", () => {
    const { run, flight, truth } = drone(photographer).hover();
    run(0.05, flight("position", { yaw: 0.5 }));
    expect(truth.yawRate).toBeCloseTo(1, 5);
    run(0.05, flight("position", { yaw: -3 }));
    expect(truth.yawRate).toBeCloseTo(-90 * DEGREE, 5);
  });

  it("goes on to a position in silence, but drops a velocity", () => {
    const going = drone(photographer).hover();
    going.run(0.05, going.flight("position", { position: { ...ZERO, x: 2 } }));
    going.run(2.9, null);
    expect(going.truth.x).toBeCloseTo(2, 1);

    const drifting = drone(photographer).hover();
    drifting.run(0.05, drifting.flight("velocity", { velocity: { ...ZERO, x: 1 } }));
    drifting.run(2.9, null);
    expect(drifting.truth.x).toBeLessThan(0.2);
    expect(drifting.truth.speed).toBeLessThan(0.01);
  });
});

describe("the gimbal", () => {
  const anglesOf = ({ simulator }) => {
    const { pitch, yaw } = simulator.sense().gimbal;
    return [pitch, yaw].map((angle) => Number((angle / DEGREE).toFixed(5)));
  };

  it("turns each axis at 60 degrees a second to a target that persists, within its limits", () => {
    const one = drone(photographer);
    one.run(0.05, { gimbal: { mode: "angle", pitch: 30 * DEGREE, yaw: 120 * DEGREE } });
    const later = [0.2, 0.25, 1, 2].map((seconds) => (one.run(seconds), anglesOf(one)));
    expect(later).toEqual([
      [15, 15],
      [30, 30],
      [30, 90],
      [30, 90],
    ]);
  });

  it("holds once a rate is more than 0.1 s old", () => {
    const one = drone(photographer);
    one.run(0.05, { gimbal: { mode: "rate", pitch: 20 * DEGREE, yaw: -100 * DEGREE } });
    one.run(1);
    // The steps that begin when the command is 0, 0.05 and 0.1 s old.
    expect(anglesOf(one)).toEqual([3, -9]);
  });

  it("reports no rate at an end stop", () => {
    const one = drone(photographer);
    one.run(2, { gimbal: { mode: "rate", pitch: 1, yaw: 0 } });
    expect(anglesOf(one)).toEqual([80, 0]);
    expect(one.simulator.sense().gimbal.pitchRate).toBe(0);
  });
});

describe("the camera", () => {
  it("takes ten pictures a second by itself", () => {
    const { run, truth } = drone(photographer);
    run(100);
    expect(truth.photos).toBe(1000);
  });

  it("drops a manual trigger that is not more than 0.1 s after the last", () => {
    const { run, ask, simulator, truth } = drone(quadrotor);
    const taken = [1, 1.05, 1.1, 1.15, 1.3].filter((time) => {
      run(time - simulator.time);
      return ask({ kind: "capture" }).accepted;
    });
    expect(taken).toEqual([1, 1.15, 1.3]);
    expect(truth.photos).toBe(3);
  });

  it("takes one at once and then every so many metres", () => {
    const { run, ask, flight, truth } = drone(quadrotor).hover();
    ask({ kind: "trigger", trigger: { mode: "distance", distance: 10 } });
    while (truth.x < 45) run(0.05, flight("velocity", { velocity: { ...ZERO, x: 2 } }));
    expect(truth.photos).toBe(5);
  });
});

describe("an ordinary drone", () => {
  it("holds its place in a wind, and is blown away by one that it cannot lean into", () => {
    const driftIn = (speed) =>
      drone(quadrotor, { world: { wind: { velocity: [speed, 0] } } }).hover().truth.x;
    expect(Math.abs(driftIn(10))).toBeLessThan(1);
    // Its 5.7 m/s² balance the drag of 19 m/s.
    expect(driftIn(25)).toBeGreaterThan(100);
  });

  it("draws its hover power and its hotel load", () => {
    const { run, truth } = drone(quadrotor).hover();
    const before = truth.energyWh;
    run(360);
    expect(truth.energyWh - before).toBeCloseTo(21, 3);
  });

  it("refuses to disarm in the air, and lands by itself when Sortie falls silent", () => {
    const { run, ask, truth } = drone(quadrotor).hover();
    expect(ask({ kind: "arm", armed: false })).toMatchObject({ accepted: false });
    run(60, null);
    expect(truth).toMatchObject({ airborne: false, armed: false, lost: undefined });
  });

  it("falls when its battery is empty", () => {
    const { run, truth } = drone({ ...quadrotor, battery: { ...quadrotor.battery, capacityWh: 2 } }).hover();
    run(20);
    expect(truth.lost).toBe("crashed");
  });

  it("is lost on touching a structure, however fast it passes", () => {
    const wall = Float32Array.of(30, -50, 0, 30, 50, 0, 30, 0, 100);
    const { run, flight, truth } = drone(photographer, { world: { structure: wall } }).hover();
    run(5, flight("acceleration", { acceleration: { ...ZERO, x: 10 } }));
    expect(truth.lost).toBe("collided");
    expect(truth.x).toBeLessThan(32);
  });
});
