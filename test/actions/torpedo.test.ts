import fc from "fast-check";
import { check, defineAction, input, success } from "../../src/index.ts";
import {
  endingOf,
  errorsOf,
  eventsOf,
  expectSafeAtSurface,
  fly,
  gap,
  missionFile,
  stepsNamed,
} from "../support/missions.ts";

const on = (vehicle: string, settings = {}) => ({
  settings: { vehicle, world: { seafloorDepth: 15 }, ...settings },
});
const codesOf = (steps: string, vehicle = "torpedo") =>
  check(missionFile(steps, on(vehicle))).diagnostics.map(({ code }) => code);

/** Notes the yaw that the vehicle believes it has, and any value. */
function probe() {
  const seen: { yaw: number; value: number }[] = [];
  const node = defineAction({
    name: "Note",
    description: "A test.",
    ports: { value: input.duration({ default: 0 }) },
    run({ value }, { vehicle }) {
      seen.push({ yaw: vehicle.position?.yaw ?? NaN, value });
      return success();
    },
  });
  return { seen, nodes: [node] };
}

describe("a torpedo", () => {
  it("reaches any point near it within a few turning circles, and never orbits", () => {
    const offset = fc.integer({ min: -12, max: 12 });
    fc.assert(
      fc.property(offset, offset, (x, y) => {
        const report = fly(
          `action [GotoWaypoint, x=30, y=0] action [GotoWaypoint, x=${30 + x}, y=${y}]`,
          on("torpedo"),
        );
        const { start, end } = stepsNamed(report, "GotoWaypoint")[1];
        expect(endingOf(report)).toBe("success");
        expect(1.2 * (end - start)).toBeLessThan(3 * 2 * Math.PI * 5);
        expect(gap(eventsOf(report, "waypoint")[1].position, [30 + x, y])).toBeLessThan(2.5);
      }),
      { seed: 3, numRuns: 40 },
    );
  });

  it("cannot turn on the spot: a point 2 m behind takes at least half a circle", () => {
    const report = fly("action [GotoWaypoint, x=30, y=0] action [GotoWaypoint, x=26, y=0]", on("torpedo"));
    const { start, end } = stepsNamed(report, "GotoWaypoint")[1];
    expect(1.2 * (end - start)).toBeGreaterThan(Math.PI * 5);
  });

  it("cannot hover: it keeps moving while it holds its depth", () => {
    const far = (seconds: number) =>
      fly(`action [GotoDepth, depth=5] wait [${seconds}s]`, on("torpedo")).vehicles[0].distance;
    expect(far(110) - far(10)).toBeGreaterThan(0.5 * 100);
  });

  it("arrives horizontally, whatever its depth", () => {
    const report = fly("action [GotoWaypoint, x=6, y=0, depth=12]", on("torpedo"));
    expect(endingOf(report)).toBe("success");
    expect(-eventsOf(report, "waypoint")[0].position[2]).toBeLessThan(5);
  });

  it("is warned of a point inside its turning circle, from one leaf to the next and within a list", () => {
    expect(codesOf("action [GotoWaypoint, x=0, y=40] action [GotoWaypoint, x=5, y=40]")).toEqual([
      "inside-turning-circle",
    ]);
    expect(codesOf("action [FollowWaypoints, points=[[40, 0], [40, -5]]]")).toEqual([
      "inside-turning-circle",
    ]);
    expect(codesOf("action [FollowWaypoints, points=[[40, 0], [45, 0], [45, 11]]]")).toEqual([]);
    expect(codesOf("action [FollowWaypoints, points=[[40, 0], [40, -5]]]", "bluerov2")).toEqual([]);
  });

  it("is refused a speed at which it cannot steer, and more rpm than it has", () => {
    expect(codesOf("action [GotoWaypoint, x=40, y=0, speed=0.3]")).toEqual(["speed-limit"]);
    expect(codesOf("action [GotoWaypoint, x=40, y=0, rpm=2500]")).toEqual(["speed-limit"]);
    expect(codesOf("action [GotoWaypoint, x=40, y=0, rpm=900, speed=1]")).toEqual(["wrong-arguments"]);
  });

  it("flies SMaRC's goal: 50 m at 1.5 m/s with a tolerance of 2 m, and 25 m deep is refused", () => {
    const { seen, nodes } = probe();
    const runUp = "action [GotoWaypoint, x=60, y=80, depth=5, speed=1.5, tolerance=0.5]";
    const goal = "action [GotoWaypoint, x=90, y=120, depth=5, speed=1.5, tolerance=2, eta=$eta]";
    const report = fly(`${runUp} parallel { ${goal} sequence { wait [0.5s] action [Note, $eta] } }`, {
      ...on("torpedo"),
      nodes,
    });
    expect(Math.abs(seen[0].yaw - 0.927295)).toBeLessThan(0.1);
    expect(Math.abs(seen[0].value - 32)).toBeLessThan(1.5);
    const { start, end } = stepsNamed(report, "GotoWaypoint")[1];
    expect(Math.abs(end - start - 32)).toBeLessThan(1.5);
    const refusal = errorsOf(
      check(missionFile("action [GotoWaypoint, x=30, y=40, depth=25]", on("torpedo"))),
    );
    expect(refusal).toMatchObject([
      { code: "depth-limit", message: expect.stringContaining("maxDepth is 20 m") },
    ]);
  });

  it("goes half as fast again at half as much rpm again, since thrust and drag both go by the square", () => {
    const seconds = (rpm: number) => {
      const report = fly(
        `action [GotoWaypoint, x=30, y=0, rpm=${rpm}] action [GotoWaypoint, x=130, y=0, rpm=${rpm}]`,
        on("torpedo"),
      );
      const { start, end } = stepsNamed(report, "GotoWaypoint")[1];
      return end - start;
    };
    expect(seconds(800) / seconds(1200)).toBeCloseTo(1.5, 1);
  });
});

describe.each(["bluerov2", "torpedo"])("%s", (vehicle) => {
  it.each([0, 90, 180, -135])("arrives on a heading of %d°", (degrees) => {
    const { seen, nodes } = probe();
    const report = fly(`action [GotoWaypoint, x=40, y=10, depth=3, heading=${degrees}deg] action [Note]`, {
      ...on(vehicle),
      nodes,
    });
    expect(endingOf(report)).toBe("success");
    expect(Math.cos(seen[0].yaw - (degrees * Math.PI) / 180)).toBeGreaterThanOrEqual(Math.cos(0.21));
  });

  it("keeps its minimum altitude when sent to 9 m over an uncharted floor at 6 m", () => {
    const report = fly(
      "action [GotoWaypoint, x=80, y=0, depth=9]",
      on(vehicle, { world: { seafloorDepth: 6 }, limits: { minAltitude: 1 } }),
    );
    expectSafeAtSurface(report);
    const { closest } = report.vehicles[0].margins.find(({ limit }) => limit === "minAltitude")!;
    expect(Math.abs(closest - 1)).toBeLessThan(0.25);
  });
});

describe("a torpedo near its limits", () => {
  const box = (west: number, south: number, east: number, north: number) => [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
  const onHeading = (heading: number, speed: number) =>
    Object.entries({ depth: 3, heading, speed })
      .map(([name, value]) => `action [ToggleController, "${name}"] action [SendSetpoint, ${name}=${value}]`)
      .join(" ") + " wait [300s]";
  const closest = (report: ReturnType<typeof fly>, name: string) =>
    report.vehicles[0].margins.find(({ limit }) => limit === name)?.closest;

  it.each([0.6, 2])("stays inside a fence at %s m/s, with a current setting it onto the edge", (speed) => {
    const world = { seafloorDepth: 30, current: [0.5, 0.3] };
    const report = fly(
      onHeading(0.5, speed),
      on("torpedo", { world, limits: { fence: box(-40, -40, 80, 40) } }),
    );
    expect(endingOf(report)).toBe("success");
    expect(closest(report, "fence")).toBeGreaterThan(0);
  });

  it.each([0.03, 0.1, 0.3])("turns away from a beach that rises at %s rad, at top speed", (slope) => {
    // The beach is 150 m ahead, and 300 s at 2 m/s would go four times as far.
    const world = { seafloorDepth: 150 * Math.tan(slope), seafloorSlope: [-slope, 0] };
    const report = fly(onHeading(0, 2), on("torpedo", { world }));
    expect([endingOf(report), report.violations]).toEqual(["success", []]);
    expect(closest(report, "minAltitude")).toBeGreaterThan(1 - 0.25);
  });

  it("gives up a waypoint ashore without touching the seafloor, and names the limit", () => {
    const world = { seafloorDepth: 19, seafloorSlope: ["-10deg", 0] };
    const report = fly("action [GotoWaypoint, x=160, y=0, depth=10]", on("torpedo", { world }));
    expect(report.violations).toEqual([]);
    expect(report.cause).toMatchObject({
      code: "no-progress",
      message: expect.stringContaining("minAltitude"),
    });
  });

  it("keeps clear of a slope that it could not climb, and gives up an altitude that is too low for it", () => {
    // Circling at 0.84 m/s over 35°, the floor rises at up to 0.59 m/s, and the best climb is 0.5 m/s.
    const world = { seafloorDepth: 19, seafloorSlope: ["-35deg", 0] };
    const report = fly("action [Loiter, 100, altitude=1.5]", on("torpedo", { world }));
    expect([endingOf(report), report.violations]).toEqual(["failure: no-progress", []]);
  });

  it("goes straight over a level floor with little water to spare", () => {
    const report = fly("action [GotoWaypoint, x=240, y=0]", on("torpedo", { world: { seafloorDepth: 1.4 } }));
    const [{ start, end }] = stepsNamed(report, "GotoWaypoint");
    expect(endingOf(report)).toBe("success");
    expect(end - start).toBeLessThan(240 / 1.2 + 10);
  });

  it("follows a planned path round a keep-out area in a current", () => {
    const settings = {
      world: { seafloorDepth: 30, current: [0, 0.5] },
      limits: { keepOut: [box(30, -15, 60, 15)] },
    };
    const steps =
      "action [PlanPath, goal=[100, 0, -3], path=$path] action [FollowPath, path=$path] action [ReturnHome]";
    const report = fly(steps, on("torpedo", settings));
    expect(endingOf(report)).toBe("success");
    expect(closest(report, "fence")).toBeGreaterThan(0);
  });
});
