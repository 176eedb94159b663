import { record, VEHICLES } from "../support/flight.ts";
import { endingOf, expectSafeAtSurface, failsafesOf, fly, stepsNamed } from "../support/missions.ts";

describe.each(VEHICLES)("%s", (vehicle) => {
  const settings = { vehicle, world: { seafloorDepth: 40 } };
  const DIVE = "action [GotoDepth, depth=5]";

  describe("Abort", () => {
    it.each([
      { where: "in a sequence", steps: 'action [Abort, "No fix."]' },
      { where: "under a timeout", steps: 'timeout [1s] { action [Abort, "No fix."] }' },
      {
        where: "in a race that it loses",
        steps: 'race { action [Abort, "No fix."] action [AlwaysSuccess] }',
      },
      {
        where: "beside a waypoint",
        steps:
          'parallel { action [GotoWaypoint, x=90, y=0] sequence { wait [5s] action [Abort, "No fix."] } }',
      },
    ])("ends the mission at the surface, $where", ({ steps }) => {
      const report = fly(`${DIVE} ${steps}`, { settings });
      expect(report.outcome).toBe("aborted");
      expect(report.cause).toMatchObject({ code: "tree-abort", message: "No fix.", node: "Abort", line: 2 });
      expect(failsafesOf(report)).toEqual(["tree: abort"]);
      expectSafeAtSurface(report);
    });

    it("latches", () => {
      const { moments, events } = record(`${DIVE} action [Abort]`, { settings });
      const from = events.find(({ type }) => type === "failsafe")!.time;
      expect(moments.filter(({ time, outputs }) => outputs.abort !== time >= from)).toEqual([]);
    });

    it("works while disarmed", () => {
      expect(endingOf(fly('action [SetMode, "DISARMED"] action [Abort]', { settings }))).toBe(
        "aborted: tree-abort",
      );
    });
  });

  describe("Loiter", () => {
    // A torpedo's circle passes through the point, and is a little wider than its tightest, 10 m across.
    const near = vehicle === "torpedo" ? 16 : 1;

    it.each([
      { ports: "x=30, y=10, depth=6", x: 30, y: 10, depth: 6 },
      { ports: "x=12, y=0, altitude=30", x: 12, y: 0, depth: 10 },
      { ports: "depth=3", x: 0, y: 0, depth: 3 },
    ])("stays for its time at $ports", ({ ports, x, y, depth }) => {
      const steps = `action [Loiter, 2min, ${ports}]`;
      const report = fly(steps, { settings });
      const [{ end }] = stepsNamed(report, "Loiter");
      const { worst } = record(steps, { settings });
      expect(worst(end - 120, end, (at) => Math.hypot(at.x - x, at.y - y))).toBeLessThan(near);
      expect(worst(end - 120, end, ({ z }) => z + depth)).toBeLessThan(0.6);
      expect(worst(end - 60, end, ({ z }) => z + depth)).toBeLessThan(0.15);
      expect(endingOf(report)).toBe("success");
      expectSafeAtSurface(report);
    });

    it("takes just its time with no place to go", () => {
      const [{ start, end }] = stepsNamed(fly("action [Loiter, 30s]", { settings }), "Loiter");
      expect(end - start).toBeCloseTo(30);
    });

    it("fails once the floor has been lost for 5 s", () => {
      const { ending } = record("action [Loiter, altitude=35]", {
        settings,
        change: ({ time }) => (time > 60 ? { altitude: undefined } : {}),
      });
      expect(ending?.cause?.code).toBe("no-altitude");
    });
  });

  describe("the limits", () => {
    it("end a dive past maxDiveTime as aborted, at the surface", () => {
      const report = fly("action [Loiter, 5min, depth=5]", {
        settings: { ...settings, limits: { maxDiveTime: 60 } },
      });
      expect(endingOf(report)).toBe("aborted: max-dive-time");
      expectSafeAtSurface(report);
    });

    it.each([
      { reading: { imu: { pitch: 0.54, roll: -0.54, yawRate: 0 } }, lasts: 5, trips: undefined },
      { reading: { imu: { pitch: -0.56, roll: 0, yawRate: 0 } }, lasts: 0.9, trips: undefined },
      { reading: { imu: { pitch: -0.56, roll: 0, yawRate: 0 } }, lasts: 5, trips: "max-pitch" },
      { reading: { imu: { pitch: 0, roll: 0.56, yawRate: 0 } }, lasts: 5, trips: "max-roll" },
      // Worked example 10.
      { reading: { depth: 20.2 }, lasts: 5, trips: undefined },
      { reading: { depth: 20.3 }, lasts: 5, trips: "max-depth" },
    ])("give $trips for $lasts s of $reading", ({ reading, lasts, trips }) => {
      const { ending, events, last } = record("action [Loiter, 60s, depth=19]", {
        settings: { ...settings, limits: { maxDepth: 20 } },
        change: ({ time }) => (time > 100 && time <= 100 + lasts ? reading : {}),
      });
      expect(ending?.cause?.code).toBe(trips);
      expect(events.filter(({ type }) => type === "failsafe")).toMatchObject(
        trips ? [{ time: 101, response: "abort" }] : [],
      );
      expect(last.z).toBeGreaterThan(-0.5);
    });
  });
});

it("aborts a torpedo that its weight rolls past maxRoll", () => {
  const report = fly('action [GotoDepth, depth=3] action [SetActuator, "tcg", 1] wait [60s]', {
    settings: { vehicle: "torpedo", limits: { maxRoll: 0.3 } },
  });
  expect(endingOf(report)).toBe("aborted: max-roll");
  expect(report.vehicles[0].position[2]).toBeGreaterThan(-0.5);
});
