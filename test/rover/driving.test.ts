import fc from "fast-check";
import { renderReport } from "../../src/cli/render-report.ts";
import { defineAction, input, success } from "../../src/index.ts";
import { endingOf, eventsOf, failsafesOf, gap, stepsNamed } from "../support/missions.ts";
import { CAR, drive, findings, goto, square } from "./support.ts";

const nodes = [
  defineAction({
    name: "Roll",
    description: "Steers for some ticks, then keeps its claim for 3 s.",
    ports: { speed: input.number(), yawRate: input.number(), ticks: input.number() },
    *run({ speed, yawRate, ticks }, { claim }) {
      const wheels = claim("horizontal", "heading");
      for (let tick = 0; tick < ticks + 60; tick++, yield) if (tick < ticks) wheels.steer(speed, yawRate);
      return success();
    },
  }),
];

describe("a rover on open ground", () => {
  it("drives to a waypoint, stops, and is summed up without the sea", () => {
    const report = drive(goto(20, 0));

    expect(endingOf(report)).toBe("success");
    expect(gap(report.rover.position, [20, 0, 0])).toBeLessThan(0.25);
    expect(report.rover).toMatchObject({ mode: "DISARMED", localization: "RUN_LOCALIZED", clearance: null });
    expect(report.rover.navigationError).toBeLessThan(0.06);
    // 30 W all the while, and 25 kg × 9.8 × 0.1 / 60% for each metre, of which 3% slips.
    expect(report.rover.energyWh).toBeCloseTo((30 * report.seconds + (40.83 * 20) / 0.97) / 3600, 2);
    expect(renderReport(report)).toContain("flat, open, sound ground");
    expect(renderReport(report)).not.toMatch(/depth|deep|sea|surface|dive|altitude/i);
    expect(drive(goto(20, 0))).toMatchObject({ vehicles: report.vehicles, events: report.events });
  });

  it("starts on the yaw that it is given", () => {
    const { rover } = drive("action [Roll, 1, 0, 100]", { nodes, settings: { start: [1, 1, 0, "90deg"] } });

    expect(gap(rover.position, [1, 1 + 5 * 0.97])).toBeLessThan(0.05);
  });

  it("takes lat and lon, follows a list, waits and comes home", () => {
    const steps = `action [GotoWaypoint, lat=0.0001, lon=0] action [FollowWaypoints, [[5, 5], [5, 0]]]
      action [Loiter, 5s, x=8, y=0] action [Hold, 5s] action [ReturnHome]`;
    const report = drive(steps, { settings: { origin: { lat: 0, lon: 0 } } });

    expect(endingOf(report)).toBe("success");
    // A degree of latitude at the equator is 110,574 m.
    expect(gap(eventsOf(report, "waypoint")[0].position, [0, 11.06])).toBeLessThan(0.3);
    expect(gap(report.rover.position, [0, 0])).toBeLessThan(0.25);
  });

  it.each([
    ["skid-steered", "rover"],
    ["car-like", CAR],
    ["car-like, with no reverse", { ...CAR, ground: { reverseSpeed: 0 } }],
  ])("reaches any goal at any speed and on any heading when it is %s", (_, vehicle) => {
    const metres = fc.integer({ min: -60, max: 60 }).map((tenths) => tenths / 10);
    const heading = fc.option(fc.integer({ min: -3, max: 3 }));
    const property = fc.property(metres, metres, fc.constantFrom(0.3, 1, 3), heading, (x, y, speed, yaw) => {
      const more = `, speed=${speed}${yaw === null ? "" : `, heading=${yaw}`}`;
      const report = drive(goto(x, y, more), { settings: { vehicle } });

      expect(endingOf(report)).toBe("success");
      expect(gap(eventsOf(report, "waypoint")[0].position, [x, y])).toBeLessThan(0.3);
    });
    fc.assert(property, { seed: 1, numRuns: 5 });
  });

  it("clamps a leaf's speed to what it can do, and lets it lapse", () => {
    const { rover } = drive("action [Roll, -5, 0, 80]", { nodes });

    expect(rover.position[0]).toBeCloseTo(-0.5 * 4 * 0.97, 1);
  });

  it("cannot turn on the spot when it is car-like", () => {
    const steps = "action [Roll, 0, 1, 31] action [Roll, 1, 0, 100]";

    expect(drive(steps, { nodes }).rover.position[1]).toBeGreaterThan(4.5);
    expect(drive(steps, { nodes, settings: { vehicle: CAR } }).rover.position[1]).toBeCloseTo(0, 2);
  });
});

describe("a rover's limits", () => {
  const fence = square(0, 0, 6);

  it.each([3, -0.5])("stop it at the fence when a leaf steers at %s m/s", (speed) => {
    const { rover, broken } = drive(`action [Roll, ${speed}, 0, 400]`, {
      nodes,
      settings: { limits: { fence } },
    });

    expect(broken).toEqual([]);
    expect(Math.abs(rover.position[0])).toBeCloseTo(6, 1);
  });

  it("let a car-like one turn round against the fence", () => {
    const report = drive(`${goto(5.5, 0)} ${goto(-5, 0)}`, { settings: { vehicle: CAR, limits: { fence } } });

    expect(endingOf(report)).toBe("success");
  });

  it("send it home round a keep-out area", () => {
    const steps = `${goto(0, 5)} ${goto(10, 5)} ${goto(10, 0)} action [ReturnHome]`;
    const report = drive(steps, { settings: { limits: { keepOut: [square(5, 0, 2)] } } });

    expect(endingOf(report)).toBe("success");
    expect(gap(report.rover.position, [0, 0])).toBeLessThan(0.25);
  });

  it("are estimated by check", () => {
    // 3,000 m at 0.97 m/s and 70.8 W is 52 minutes and 61 Wh.
    const settings = {
      vehicle: { extends: "rover", battery: { capacityWh: 60 } },
      limits: { maxDuration: 600 },
    };

    expect(findings(goto(3000, 0), { settings }).sort()).toEqual([
      expect.stringContaining("looks like taking 101% of the battery"),
      expect.stringContaining("looks like lasting 52 min"),
    ]);
  });
});

describe("a fault", () => {
  it.each([
    ["link@10+10s", "success", ["linkLost: hold"], 30],
    ["pose@10+10s", "success", ["poseStale: hold"], 30],
    ["gps@5", "success", [], 30],
    ["link@10", "aborted: link-lost", ["linkLost: hold"], 8],
    ["pose@10", "aborted: pose-lost", ["poseStale: hold", "poseLost: abort"], 8],
    ["pilot@10", "aborted: pilot-takeover", ["pilot: abort"], 8],
    ["battery@10", "aborted: low-battery", ["lowBattery: return"], 0],
    ["operator@10", "aborted: operator-lost", ["operatorLost: return"], 0],
  ])("%s ends as %s", (fault, ending, failsafes, x) => {
    const report = drive(goto(30, 0), { faults: [fault] });

    expect([endingOf(report), failsafesOf(report), report.broken]).toEqual([ending, failsafes, []]);
    expect(gap(report.rover.position, [x, 0])).toBeLessThan(1.2);
  });

  it("of the motors halves its speed", () => {
    const [{ start, end }] = stepsNamed(drive(goto(30, 0), { faults: ["thruster@0"] }), "GotoWaypoint");

    expect((end - start) / (30 / 0.485)).toBeCloseTo(1, 1);
  });

  it("that aborts stops it where it is", () => {
    const settings = { failsafes: { operatorLost: "abort" } };
    const { rover, seconds } = drive(goto(60, 0, ", speed=2"), { faults: ["operator@10"], settings });

    expect(rover.mode).toBe("DISARMED");
    expect(seconds).toBeLessThan(17);
    expect(rover.position[0]).toBeGreaterThan(20);
  });

  it.each(["leak", "visibility", "current", "sidescan"])("of the kind %s cannot befall it", (kind) => {
    expect(() => drive(goto(3, 0), { faults: [`${kind}@1`] })).toThrow(
      `A ${kind} fault cannot befall rover.`,
    );
  });
});

describe("check", () => {
  it.each([
    "action [Surface]",
    goto(1, 1, ", depth=2"),
    goto(1, 1, ", altitude=2"),
    goto(1, 1, ", rpm=500"),
    "action [GotoDepth, z=-2]",
    'action [ToggleController, "pitch"]',
    "condition [IsLeaking]",
  ])("refuses %s on a rover", (step) => {
    expect(findings(step)).toEqual([expect.stringMatching(/^unsupported-leaf: .*rover/)]);
  });

  it.each([
    [{ failsafes: { lowBattery: "surface" } }, "unsupported-response: rover cannot surface"],
    [{ failsafes: { fence: "land" } }, "unsupported-response: rover cannot land"],
    [{ failsafes: { leak: "abort" } }, "failsafes.leak is for an underwater vehicle, and rover is a ground"],
    [{ limits: { minAltitude: 1 } }, "limits.minAltitude is for an underwater vehicle"],
    [{ localization: { lostPolicy: "recover" } }, "localization is for an underwater vehicle"],
    [{ world: { seafloorDepth: 9 } }, "world.seafloorDepth is for an underwater vehicle"],
    [{ vehicle: "torpedo", world: { obstacles: [] } }, "world.obstacles is for a ground vehicle"],
    [{ vehicle: { extends: "rover", body: { volume: 1 } } }, "body.volume is for an underwater vehicle"],
    [{ vehicle: { extends: "rover", kind: "torpedo" } }, "The kind torpedo is for an underwater vehicle"],
    [{ vehicle: { extends: "bluerov2", ground: { slip: 0 } } }, "ground is for a ground vehicle"],
    [{ vehicle: { extends: "rover", autopilot: { linkFailsafe: "surface" } } }, "cannot surface"],
    [{ world: { obstacles: [{ at: [4, 0], radius: 1, size: [1, 1] }] } }, "bad-shape: Obstacle 1"],
    [{ world: { obstacles: [{ at: [4, 0], radius: 1, from: 5, until: 5 }] } }, "Obstacle 1 is never there"],
    [{ world: { obstacles: [{ at: [1.2, 0], radius: 1 }] } }, "bad-start"],
    [{ world: { map: "none.yaml" } }, "missing-file"],
  ])("refuses %j", (settings, message) => {
    expect(findings("", { settings })).toEqual([expect.stringContaining(message)]);
  });
});
