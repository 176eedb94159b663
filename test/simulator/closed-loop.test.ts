import { clearance } from "../../src/basics/polygon.ts";
import { horizontalDistance, type Point2 } from "../../src/basics/vectors.ts";
import type { Target } from "../../src/services/control/helm.ts";
import { LIMIT_TOLERANCE } from "../../src/vehicle/limits.ts";
import { bluerov2Base } from "../../src/vehicle/profiles/bluerov2-base.ts";
import { bluerov2 } from "../../src/vehicle/profiles/bluerov2.ts";
import { ROUTES } from "../services/control/routes.ts";
import { Rig, type Scenario } from "./rig.ts";

const NEAR_THE_FLOOR = { x: 0, y: 0, z: -7, yaw: 0 };

const beliefError = ({ truth, senses }: Rig): number => horizontalDistance(truth, senses.position as Point2);

/** The least value of `measure` from now on. */
function trackLeast(rig: Rig, measure: () => number): () => number {
  let least = Infinity;
  rig.watch = () => (least = Math.min(least, measure()));
  return () => least;
}

it.each(ROUTES)(
  "flies the $name within 5% of $seconds s, finding the floor on the way down",
  ({ points, seconds }) => {
    const rig = new Rig().enterAuv();
    expect(new Set(rig.visit(points))).toEqual(new Set(["arrived"]));
    expect(Math.abs(rig.time / seconds - 1)).toBeLessThan(0.05);
    expect(rig.states.map(([, state]) => state)).toEqual(["RUN_NO_MAP", "RUN_LOCALIZED"]);
    expect(beliefError(rig)).toBeLessThan(0.1);
  },
);

it("gives the same track for the same seed, and another for another", () => {
  const [first, again, other] = [1, 1, 2].map((seed) => {
    const rig = new Rig({ seed }).enterAuv();
    rig.travel({ x: 10, y: 5, z: -7 });
    return rig.truth;
  });
  expect(again).toEqual(first);
  expect(other?.x).not.toBe(first?.x);
});

describe("with no floor in view", () => {
  const stairs = [1, 2, 3, 4, 5].map((step) => ({
    x: 24 * Math.ceil(step / 2),
    y: 24 * Math.floor(step / 2),
    z: -3,
  }));

  it.each([
    { profile: bluerov2, speed: 0.2 },
    { profile: bluerov2, speed: 0.4 },
    { profile: bluerov2, speed: 0.8 },
    { profile: bluerov2Base, speed: 0.4 },
  ])("$profile.name reckons 120 m at $speed m/s to within 1%", ({ profile, speed }) => {
    for (const seed of [1, 2, 3]) {
      const rig = new Rig({ profile, seed, world: { seafloorDepth: 50 } }).enterAuv();
      rig.visit(stairs, speed);
      expect(beliefError(rig)).toBeLessThan(1.2);
      expect(beliefError(rig)).toBeGreaterThan(0.01);
    }
  });

  it("a current carries the vehicle off unseen", () => {
    const rig = new Rig({ world: { seafloorDepth: 50, current: [0, 0.1] } }).enterAuv();
    rig.wait(100);
    expect(rig.truth.y).toBeCloseTo(10, 0);
    expect(rig.senses.position?.y).toBeCloseTo(0, 0);
  });
});

describe("an axis with no leg", () => {
  it.each([0.4, 0.8])("stops from %d m/s within about half a metre", (speed) => {
    const rig = new Rig({ start: NEAR_THE_FLOOR }).enterAuv();
    rig.claim.travelTo({ x: 100, y: 0, speed });
    rig.wait(20);
    const { x } = rig.truth;
    const farthest = trackLeast(rig, () => -rig.truth.x);
    rig.claim.release();
    rig.wait(20);
    expect(-farthest() - x).toBeLessThan(0.55);
    expect(rig.truth.speed).toBeLessThan(0.03);
  });

  it.each<{ current: [number, number]; turns: boolean }>([
    { current: [0.4, 0], turns: false },
    { current: [0, 0.1], turns: false },
    { current: [0, 0.3], turns: true },
  ])("keeps its place in a current of $current; turning is $turns", ({ current, turns }) => {
    const rig = new Rig({ start: NEAR_THE_FLOOR, world: { seafloorDepth: 10, current } }).enterAuv();
    rig.wait(30);
    const settled = { ...rig.truth };
    rig.wait(120);
    expect(horizontalDistance(rig.truth, settled)).toBeLessThan(0.1);
    expect(horizontalDistance(rig.truth, NEAR_THE_FLOOR)).toBeLessThan(1.5);
    expect(Math.abs(rig.truth.yaw) > 0.5).toBe(turns);
  });

  it("does not turn a heading that another holds", () => {
    const rig = new Rig({ start: NEAR_THE_FLOOR, world: { seafloorDepth: 10, current: [0, 0.3] } });
    rig.helm.claim("camera", ["heading"]);
    rig.enterAuv().wait(30);
    expect(rig.truth.yaw).toBeCloseTo(0, 1);
  });
});

it("reaches a small tolerance across a current", () => {
  const rig = new Rig({ start: NEAR_THE_FLOOR, world: { seafloorDepth: 10, current: [0, 0.25] } }).enterAuv();
  expect(rig.travel({ x: 15, y: 0, tolerance: 0.1 }).status).toBe("arrived");
});

it.each([0.2, -0.2, -0.5])("holds an altitude over a floor that falls at %d rad", (slope) => {
  const rig = new Rig({ world: { seafloorDepth: 30, seafloorSlope: [slope, 0] } }).enterAuv();
  rig.travel({ altitude: 3 });
  rig.wait(5);
  const worst = trackLeast(rig, () => -Math.abs(rig.truth.altitude - 3));
  expect(rig.travel({ x: 30, y: 0, altitude: 3 }).status).toBe("arrived");
  expect(-worst()).toBeLessThan(0.4);
});

describe.each([bluerov2, bluerov2Base])("the limits of $name", (profile) => {
  const corners = [
    { x: -10, y: -10 },
    { x: 10, y: -10 },
    { x: 10, y: 10 },
    { x: -10, y: 10 },
  ];
  const fence = corners.map(({ x, y }): [number, number] => [x, y]);
  const rising = (angle: number): Scenario => ({ world: { seafloorDepth: 10, seafloorSlope: [-angle, 0] } });
  const coasting = { ...profile, motion: { ...profile.motion, coast: true } };
  const EAST = { x: 200, y: 0, speed: 0.8 };

  it.each<{ against: string; limit: string; scenario: Scenario; target: Target }>([
    {
      against: "a dive",
      limit: "maxDepth",
      scenario: { limits: { maxDepth: 8 } },
      target: { z: -20, speed: 0.5 },
    },
    { against: "a dive", limit: "minAltitude", scenario: {}, target: { z: -20, speed: 0.5 } },
    { against: "a beach", limit: "minAltitude", scenario: rising(0.1), target: EAST },
    { against: "a bank", limit: "minAltitude", scenario: rising(0.8), target: EAST },
    { against: "a cliff", limit: "minAltitude", scenario: rising(1.2), target: EAST },
    { against: "a dash", limit: "fence", scenario: { limits: { fence } }, target: EAST },
    { against: "coasting", limit: "fence", scenario: { profile: coasting, limits: { fence } }, target: EAST },
    {
      against: "a following current",
      limit: "fence",
      scenario: { limits: { fence }, world: { seafloorDepth: 10, current: [0.25, 0] } },
      target: EAST,
    },
  ])("keep to $limit against $against, name it, and leave a way back", ({ limit, scenario, target }) => {
    const rig = new Rig({ profile, start: NEAR_THE_FLOOR, ...scenario }).enterAuv();
    const { truth } = rig;
    const { maxDepth = 100, fence: fenced } = scenario.limits ?? {};
    const margin = trackLeast(rig, () =>
      Math.min(maxDepth + truth.z, truth.altitude - 1, fenced ? clearance(corners, truth) : Infinity),
    );
    expect(rig.travel(target).failure).toEqual({
      code: "no-progress",
      message: expect.stringContaining(limit),
    });
    expect(rig.travel(NEAR_THE_FLOOR).status).toBe("arrived");
    expect(Math.abs(margin())).toBeLessThan(0.7 * LIMIT_TOLERANCE);
  });

  it("let the corners of the fence be reached, along its edges", () => {
    const rig = new Rig({ profile, start: NEAR_THE_FLOOR, limits: { fence } }).enterAuv();
    const margin = trackLeast(rig, () => clearance(corners, rig.truth));
    for (const corner of corners) expect(rig.travel({ ...corner, tolerance: 0.15 }).status).toBe("arrived");
    expect(margin()).toBeGreaterThan(-LIMIT_TOLERANCE);
  });

  it.each<{ from: string; scenario: Scenario }>([
    { from: "outside the fence", scenario: { limits: { fence }, start: { x: 15, y: 0, z: -7, yaw: 0 } } },
    { from: "flat shallows", scenario: { world: { seafloorDepth: 0.7 } } },
    { from: "the foot of a beach", scenario: { world: { seafloorDepth: 0.5, seafloorSlope: [-0.05, 0] } } },
  ])("let a vehicle get away from $from", ({ scenario }) => {
    expect(new Rig({ profile, ...scenario }).enterAuv().travel({ x: -9, y: 0 }).status).toBe("arrived");
  });

  it("lift a vehicle that is only holding", () => {
    const rig = new Rig({ profile, start: { ...NEAR_THE_FLOOR, z: -9.8 } }).enterAuv();
    rig.wait(15);
    expect(rig.truth.altitude).toBeCloseTo(1, 0.7);
  });
});
