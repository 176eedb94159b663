import { effortOf, MotionModel } from "../../../src/services/control/water/motion-model.ts";
import { effortToPwm, pwmToEffort } from "../../../src/vehicle/pwm.ts";
import {
  dragConstants,
  GRAVITY,
  hoverForce,
  yawInertia,
  zeroAxes,
  type BodyAxes,
} from "../../../src/vehicle/hydrodynamics.ts";
import type { WaterProfile } from "../../../src/vehicle/media.ts";
import { bluerov2Base as base } from "../../../src/vehicle/profiles/bluerov2-base.ts";
import { bluerov2 as sim } from "../../../src/vehicle/profiles/bluerov2.ts";

const START = { x: 0, y: 0, z: -1, yaw: 0 };

function drive(model: MotionModel, command: Partial<BodyAxes> | undefined, ticks: number): MotionModel {
  for (let tick = 0; tick < ticks; tick++) {
    if (command) model.command({ ...zeroAxes(), ...command });
    model.advance();
    model.respond();
  }
  return model;
}

function pwmOf(force: number, full: number, { thrust }: WaterProfile): number {
  return effortToPwm(effortOf(force, full, thrust.scale), thrust.deadZone);
}

it.each([
  ["forward drag", dragConstants(base.body).forward, 34.237778],
  ["sideways drag", dragConstants(base.body).left, 54.971639],
  ["vertical drag", dragConstants(base.body).up, 73.151236],
  ["yaw drag", dragConstants(base.body).yaw, 3.988],
  ["simulated yaw drag", dragConstants(sim.body).yaw, 69.79],
  ["yaw inertia", yawInertia(base.body), 0.262513],
  ["simulated yaw inertia", yawInertia(sim.body), 0.266552],
  ["hover force", hoverForce(base.body), -2.156],
  ["hover effort", effortOf(hoverForce(base.body), base.thrust.down, base.thrust.scale), -0.0385],
  ["hover pulse", pwmOf(hoverForce(base.body), base.thrust.down, base), 1451],
  ["simulated hover force", hoverForce(sim.body), -0.686],
  ["simulated hover pulse", pwmOf(hoverForce(sim.body), sim.thrust.down, sim), 1495],
  ["pressure at 7 m", 101325 + base.body.fluidDensity * GRAVITY * 7, 169719.2],
  ["effort of 0.4 m/s", effortOf(5.478044, base.thrust.horizontal, base.thrust.scale), 0.057206],
])("has Orca4's %s", (_, actual, expected) => {
  expect(actual).toBeCloseTo(expected, 5.7);
});

describe("a pulse with a dead zone of 35 µs", () => {
  it.each([
    [0, 1500],
    [0.001, 1535],
    [-0.001, 1465],
    [0.5, 1718],
    [-0.5, 1282],
    [1, 1900],
    [1.7, 1900],
  ])("for an effort of %d is %d", (effort, pwm) => {
    expect(effortToPwm(effort, 35)).toBe(pwm);
  });

  it.each([
    [1700, 0.452055],
    [1300, -0.452055],
    [1520, 0],
  ])("of %d is an effort of %d", (pwm, effort) => {
    expect(pwmToEffort(pwm, 35)).toBeCloseTo(effort, 5.7);
  });
});

// The autopilot's sideways and turning channels run to the right.
it.each([
  { profile: base, axis: "forward", speed: 0.4, force: 5.478044, sign: 1, pwm: 1556 },
  { profile: sim, axis: "forward", speed: 0.4, force: 5.478044, sign: 1, pwm: 1523 },
  { profile: base, axis: "left", speed: 0.2, force: 2.198866, sign: -1, pwm: 1457 },
  { profile: sim, axis: "yaw", speed: 0.25, force: 4.361875, sign: -1, pwm: 1423 },
] as const)(
  "$profile.name needs $force to keep up $axis $speed",
  ({ profile, axis, speed, force, sign, pwm }) => {
    const actual = drive(new MotionModel(profile, START), { [axis]: speed }, 40)[axis].force;
    expect(actual).toBeCloseTo(force, 5.7);
    expect(
      pwmOf(sign * actual, axis === "yaw" ? profile.thrust.yaw : profile.thrust.horizontal, profile),
    ).toBe(pwm);
  },
);

it.each([
  [1, [0, 0, 0.4, 3.9, 1550]],
  [3, [0.001, 0.04, 0.4, 3.95478, 1550]],
  [20, [0.171, 0.38, 0.4, 8.843935, 1569]],
  [21, [0.19, 0.4, 0, 5.478044, 1556]],
  [41, [0.59, 0.4, -0.4, 1.578044, 1541]],
])("is right on tick %d of 40 ticks at 0.4 m/s from rest", (tick, expected) => {
  const model = drive(new MotionModel(base, START), { forward: 0.4 }, Math.min(tick, 40));
  const { velocity, acceleration, force } = drive(model, {}, tick - 40).forward;
  const actual = [model.pose.x, velocity, acceleration, force, pwmOf(force, base.thrust.horizontal, base)];
  expect(actual).toEqual(expected.map((value) => expect.closeTo(value, 5.7)));
});

it.each([
  { age: 0.5, acceleration: 0 },
  { age: 0.55, acceleration: -0.4 },
])("accelerates at $acceleration on a command $age s old", ({ age, acceleration }) => {
  const model = drive(new MotionModel(base, START), { forward: 0.4 }, 40);
  expect(drive(model, undefined, Math.round(age * 20)).forward.acceleration).toBeCloseTo(acceleration);
});

it("keeps to its top speed, and under the surface", () => {
  const model = drive(new MotionModel(base, START), { forward: 5, up: 5 }, 200);
  expect([model.forward.velocity, model.pose.z]).toEqual([0.4, 0]);
});

it("coasts on drag alone, without ever reversing", () => {
  const model = new MotionModel({ ...sim, motion: { ...sim.motion, coast: true } }, START);
  drive(drive(model, { forward: 0.4, yaw: 0.4 }, 40), {}, 1);
  expect(model.forward.force).toBe(0);
  expect(model.forward.acceleration).toBeCloseTo(-5.478044 / 9.9, 5.7);
  expect(drive(model, {}, 1).yaw.velocity).toBeCloseTo(0, 9);
});
