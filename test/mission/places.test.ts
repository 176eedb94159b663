import { check } from "../../src/index.ts";
import { endingOf, eventsOf, fly, gap, missionFile } from "../support/missions.ts";

/** On the equator, a thousandth of a degree is 111.3 m east or 110.6 m north. */
const origin = { lat: 0, lon: 0 };
const SQUARE = [-0.001, 0.001].flatMap((lat) => [lat, -lat].map((lon) => ({ lat, lon })));
const CIRCLE = { lat: 0, lon: 0.001, radius: "150m" };

function findingsOf(steps: string, settings: object) {
  const file = missionFile(steps, { settings: { vehicle: "rover", world: undefined, ...settings } });
  return check(file).diagnostics.map(({ code, message }) => `${code}: ${message}`);
}

describe("areas", () => {
  it.each([
    ["100, 100", undefined],
    ["120, 0", /^outside-fence.* 8\.\d+ m outside the fence/],
    ["-50, 0", /^outside-fence.* 11\.\d+ m outside keep-in area 1/],
    ["0, 60", /^inside-keep-out.* inside keep-out area 1/],
    ["0, 90", /^leg-crosses-keep-out/],
  ])("in latitude and longitude all hold at once, for %s", (place, finding) => {
    const limits = { fence: SQUARE, keepIn: [CIRCLE], keepOut: [{ lat: 0.0005, lon: 0, radius: 10 }] };

    expect(findingsOf(`action [GotoWaypoint, ${place}]`, { origin, limits })).toEqual(
      finding ? [expect.stringMatching(finding)] : [],
    );
  });

  it("keep a circle on its safe side, and within a decimetre", () => {
    for (let bearing = 0; bearing < 1; bearing += 0.13) {
      const at = (range: number) =>
        `action [GotoWaypoint, ${(range * Math.cos(bearing)).toFixed(4)}, ${(range * Math.sin(bearing)).toFixed(4)}]`;
      const inside = { limits: { fence: { x: 0, y: 0, radius: 50 } } };
      const outside = {
        start: [200 * Math.cos(bearing), 200 * Math.sin(bearing), 0],
        limits: { keepOut: [{ x: 0, y: 0, radius: 50 }] },
      };

      expect([49.9, 50.01].map((range) => findingsOf(at(range), inside).length)).toEqual([0, 1]);
      expect([50.1, 49.99].map((range) => findingsOf(at(range), outside).length)).toEqual([0, 1]);
    }
  });

  it.each([
    [{ limits: { fence: SQUARE } }, /^bad-place.*no origin/],
    [{ limits: { keepOut: [{ x: 50, lat: 0, radius: 5 }] } }, /^bad-place.*has x and lat/],
    [{ limits: { keepIn: [{ x: 0, y: 0 }] } }, /^missing-key.*radius/],
    [{ limits: { keepIn: [{ x: 50, y: 0, radius: 10 }] } }, /^outside-fence: The start.*keep-in area 1/],
    [{ origin, limits: { fence: { lat: 120, lon: 0, radius: 5 } } }, /^out-of-range/],
    [{ limits: { fence: { x: 0, y: 0, radius: "5s" } } }, /^wrong-unit/],
    [{ rallyPoints: [{ lat: 0, lon: 0 }] }, /^bad-place.*no origin/],
    [{ origin, limits: { fence: SQUARE }, rallyPoints: [{ x: 200, y: 0 }] }, /^outside-fence: Rally point 1/],
    [
      { vehicle: "quadrotor", rallyPoints: [{ x: 9, y: 0, altitude: 500 }] },
      /^altitude-limit: Rally point 1/,
    ],
  ])("report the mistake in %j", (settings, finding) => {
    expect(findingsOf("wait [1s]", settings)).toEqual([expect.stringMatching(finding)]);
  });

  it("are gone round on the way home", () => {
    const notched = [
      [-10, -10],
      [20, -10],
      [20, 10],
      [30, 10],
      [30, -10],
      [60, -10],
      [60, 30],
      [-10, 30],
    ];
    const report = fly(
      "action [Takeoff, 15] action [FollowWaypoints, [[0, 20], [50, 20], [50, 0]]] action [ReturnHome] action [Land]",
      {
        settings: {
          vehicle: "quadrotor",
          world: undefined,
          limits: { fence: { x: 0, y: 0, radius: 99 }, keepIn: [notched] },
        },
      },
    );

    expect(endingOf(report)).toBe("success");
    expect(report.violations).toEqual([]);
  });
});

describe("rally points", () => {
  const rallyPoints = [
    { x: -30, y: 0 },
    { lat: 0.0001, lon: 0.0003, altitude: 25 },
  ];
  const RALLY = [33.4, 11.06];

  it.each([
    ["bluerov2", "", 30, RALLY],
    ["rover", "", 30, RALLY],
    ["quadrotor", "action [Takeoff, 5]", 30, RALLY],
    ["quadrotor", "action [Takeoff, 5]", 10, [0, 0]],
  ])("the return failsafe takes %s (%s) from x = %d to %j", (vehicle, before, x, end) => {
    const report = fly(`${before} action [GotoWaypoint, ${x}, 0] action [Hold]`, {
      settings: { vehicle, world: undefined, origin, rallyPoints },
      faults: ["operator@90"],
    });

    expect(endingOf(report)).toBe("aborted: operator-lost");
    expect(gap(report.vehicles[0].position, end)).toBeLessThan(3);
    if (before) expect(report.vehicles[0].margins[0].closest).toBeCloseTo(end === RALLY ? 25 : 15, 0);
  });

  it("ReturnHome still goes home", () => {
    const report = fly("action [Takeoff, 5] action [GotoWaypoint, 30, 0] action [ReturnHome] action [Land]", {
      settings: { vehicle: "quadrotor", world: undefined, origin, rallyPoints },
    });

    expect(gap(report.vehicles[0].position, [0, 0])).toBeLessThan(1);
  });

  it("the reserve is reckoned to the nearest", () => {
    const vehicle = { extends: "quadrotor", battery: { capacityWh: 30 } };
    // 1 km is 200 s, and 39% of this battery each way.
    const run = (settings: object) =>
      fly("action [Takeoff, 15] action [Land, 1000, 0]", {
        settings: { vehicle, world: undefined, ...settings },
      });

    expect(eventsOf(run({}), "failsafe")[0].name).toBe("lowBattery");
    expect(endingOf(run({ rallyPoints: [{ x: 1000, y: 0 }] }))).toBe("success");
  });
});
