import { distance, horizontalDistance } from "../../src/basics/vectors.ts";
import { faultKindsOf, type Fault } from "../../src/vehicle/faults/index.ts";
import type { Inputs } from "../../src/vehicle/inputs.ts";
import type { WaterProfile } from "../../src/vehicle/media.ts";
import { bluerov2 } from "../../src/vehicle/profiles/bluerov2.ts";
import { Rig, type Scenario } from "./rig.ts";

/** Heading east at 0.4 m/s and 7 m down, with the floor in view, from 2 s on. */
function underWay(faults: Fault[], scenario: Scenario = {}): Rig {
  const rig = new Rig({ start: { x: 0, y: 0, z: -7, yaw: 0 }, faults, ...scenario }).enterAuv();
  rig.claim.travelTo({ x: 500, y: 0, z: -7 });
  return rig;
}

function runTo(rig: Rig, time: number): Rig {
  rig.runUntil(() => rig.time >= time);
  return rig;
}

function readingsIn(rig: Rig, from: number, to: number): string[] {
  const heard = new Set<string>();
  runTo(rig, from).watch = (inputs) => {
    for (const [name, value] of Object.entries(inputs)) if (value !== undefined) heard.add(name);
  };
  runTo(rig, to).watch = undefined;
  return [...heard].sort();
}

const ALL: (keyof Inputs)[] = [
  "actuators",
  "altitude",
  "autopilot",
  "battery",
  "compass",
  "ctd",
  "depth",
  "gps",
  "imu",
  "leak",
  "operator",
  "pose",
  "sensors",
  "slam",
  "time",
];

it("has every kind but comms", () => {
  expect(faultKindsOf(bluerov2).join(" ")).toBe(
    "leak battery link operator visibility gps pose thruster sidescan current pilot pause crash",
  );
});

it.each<{ kind: Fault["kind"]; left: string[] }>([
  { kind: "link", left: ["operator", "time"] },
  { kind: "operator", left: ALL.filter((name) => name !== "operator") },
  { kind: "visibility", left: ALL.filter((name) => name !== "slam") },
  { kind: "pose", left: ALL.filter((name) => name !== "pose") },
])("$kind silences its readings until the last of two that overlap has ended", ({ kind, left }) => {
  const rig = underWay([
    { kind, time: 20, duration: 1.5 },
    { kind, time: 21, duration: 1.5 },
  ]);
  expect(readingsIn(rig, 20.05, 22.5)).toEqual(left);
  expect(readingsIn(rig, 22.5, 24)).toEqual(ALL);
});

it("visibility lost at 60 s for 2 s loses localization from 61.05 s to 62 s", () => {
  const rig = runTo(underWay([{ kind: "visibility", time: 60, duration: 2 }]), 80);
  expect(rig.states.slice(2)).toEqual([
    [61.05, "RUN_NOT_LOCALIZED"],
    [62, "RUN_LOCALIZED"],
  ]);
  expect(rig.truth.speed).toBeCloseTo(0.4, 1);
});

it("visibility lost for 10 s leaves the vehicle beyond its map", () => {
  const rig = runTo(underWay([{ kind: "visibility", time: 60, duration: 10 }]), 80);
  expect(rig.states.slice(2)).toEqual([[61.05, "RUN_NOT_LOCALIZED"]]);
});

it("a pose fault stops the vehicle until the pose is back", () => {
  const rig = underWay([{ kind: "pose", time: 20, duration: 6 }]);
  expect(runTo(rig, 25).truth.speed).toBeLessThan(0.05);
  expect(runTo(rig, 40).truth.speed).toBeCloseTo(0.4, 1);
  expect(rig.senses.position?.x).toBeCloseTo(rig.truth.x, 1);
});

describe("a leak", () => {
  it("is reported at once, and the sensor stays wet after it stops", () => {
    const rig = runTo(underWay([{ kind: "leak", time: 20.5, duration: 1 }]), 20.5);
    expect(rig.simulator.sense().leak).toBe(true);
    expect(runTo(rig, 200).simulator.sense().leak).toBe(true);
    expect(rig.truth.lost).toBeUndefined();
  });

  it("floods the vehicle in 125 s, which then sinks in silence", () => {
    const rig = underWay([{ kind: "leak", time: 20 }]);
    expect(runTo(rig, 144.9).truth.lost).toBeUndefined();
    expect(readingsIn(rig, 145.1, 180)).toEqual(["operator", "time"]);
    expect(rig.truth).toMatchObject({ lost: "flooded", armed: false, grounded: true, z: -10 });
  });

  it("is survived by an abort, which climbs at about 0.9 m/s and stays up", () => {
    const rig = runTo(underWay([{ kind: "leak", time: 20 }]), 20);
    rig.abort = true;
    expect(runTo(rig, 25).truth.speed).toBeCloseTo(0.9, 1);
    expect(runTo(rig, 29).truth.z).toBeGreaterThan(-0.5);
    expect(runTo(rig, 100).truth.z).toBeGreaterThan(-0.5);
    expect(rig.manager.mode).toBe("AUV");
  });
});

it("a battery fault leaves 15%, and gives back what it took when it ends", () => {
  const rig = underWay([{ kind: "battery", time: 20, duration: 10 }]);
  expect(runTo(rig, 21).truth).toMatchObject({
    battery: expect.closeTo(0.15),
    chargeLostToFaults: expect.closeTo(0.85),
  });
  expect(runTo(rig, 31).truth).toMatchObject({ battery: expect.closeTo(1), chargeLostToFaults: 0 });
});

it.each<{ linkFailsafe: WaterProfile["autopilot"]["linkFailsafe"]; report: object; rises: boolean }>([
  { linkFailsafe: "surface", report: { armed: true, mode: "recovering" }, rises: true },
  { linkFailsafe: "hold", report: { armed: true, mode: "guided" }, rises: false },
  { linkFailsafe: "disarm", report: { armed: false }, rises: true },
])(
  "a lost link stops the vehicle, and after 3 s it does $linkFailsafe",
  ({ linkFailsafe, report, rises }) => {
    const profile = { ...bluerov2, autopilot: { ...bluerov2.autopilot, linkFailsafe } };
    const rig = underWay([{ kind: "link", time: 20, duration: 30 }], { profile });
    const before = { ...runTo(rig, 20).truth };
    expect(runTo(rig, 22.9).truth.z).toBeCloseTo(before.z, 1);
    expect(runTo(rig, 50).simulator.sense().autopilot).toMatchObject(report);
    expect(horizontalDistance(rig.truth, before)).toBeLessThan(1.5);
    expect(rig.truth.z > -6).toBe(rises);
  },
);

it("a thruster fault halves the thrust, so an unseen vehicle makes 0.4 / √2 m/s", () => {
  const rig = underWay([{ kind: "thruster", time: 20 }], { world: { seafloorDepth: 50 } });
  expect(runTo(rig, 40).truth.speed).toBeCloseTo(0.4 / Math.SQRT2, 2);
});

it("a current fault adds 0.25 m/s, in a direction that depends on the seed", () => {
  const bearings = [1, 2].map((seed) => {
    const rig = new Rig({ seed, faults: [{ kind: "current", time: 0 }] });
    expect(runTo(rig, 60).truth.speed).toBeCloseTo(0.25, 2);
    return Math.atan2(rig.truth.y, rig.truth.x);
  });
  expect(bearings[0]).not.toBeCloseTo(bearings[1] ?? NaN, 1);
});

it("a pilot takes the vehicle from Sortie and holds it, through a current, an abort and a lost link", () => {
  const faults: Fault[] = [
    { kind: "pilot", time: 20 },
    { kind: "link", time: 30 },
  ];
  const rig = underWay(faults, { world: { seafloorDepth: 10, current: [0, 0.2] } });
  const before = { ...runTo(rig, 20).truth };
  rig.abort = true;
  expect([runTo(rig, 20.05).manager.mode, rig.helm.inControl]).toEqual(["ROV", false]);
  expect(distance(runTo(rig, 60).truth, before)).toBeLessThan(0.2);
  expect(rig.truth).toMatchObject({ piloted: true, armed: true });
});
