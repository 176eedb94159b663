import { join } from "node:path";
import { check, dryRun, type DryRunOptions, type Report } from "../../src/index.ts";
import { PROJECT } from "../support/command.ts";
import {
  DIVE,
  endingOf,
  eventsOf,
  expectSafeAtSurface,
  fly,
  missionFile,
  stepsNamed,
  TRANSIT,
} from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

const shipped = (name: string, options?: DryRunOptions): Report =>
  dryRun(join(PROJECT, "trees", `${name}.yaml`), options);
const statesOf = (report: Report): string[] => eventsOf(report, "localization").map(({ to }) => to);
const stagesOf = (report: Report): string[] => eventsOf(report, "recovery").map(({ stage }) => stage);
const recovering = (more = {}): object => ({ localization: { lostPolicy: "recover", ...more } });

describe("the shipped missions", () => {
  it.each([
    { name: "case-1-floor-in-sight", states: "NO_MAP LOCALIZED" },
    { name: "case-2-found-after-dive", states: "NO_MAP LOCALIZED NOT_LOCALIZED" },
    { name: "case-3-lost-and-recovered", states: "NO_MAP LOCALIZED NOT_LOCALIZED" },
    { name: "case-4-several-maps", states: "NO_MAP LOCALIZED NOT_LOCALIZED LOCALIZED NOT_LOCALIZED" },
    { name: "case-5-surface-gps", states: "NO_MAP" },
  ])("$name checks clean, and succeeds through $states", ({ name, states }) => {
    const report = shipped(name);
    expect([report.diagnostics, endingOf(report), stagesOf(report)]).toEqual([[], "success", []]);
    expect(statesOf(report).join(" ").replaceAll("RUN_", "")).toBe(states);
  });

  it("the double loop is lost at 61 s, and localized again on its old track", () => {
    const file = scratch({
      "laps.json": JSON.stringify({
        vehicle: "bluerov2",
        tree: join(PROJECT, "trees/double-loop.mdsl"),
        parameters: { depth: 7 },
        world: { seafloorDepth: 10 },
      }),
    });
    const report = dryRun(file, { faults: ["visibility@60+10"] });
    const [, , lost, found] = eventsOf(report, "localization");
    expect(lost).toMatchObject({ to: "RUN_NOT_LOCALIZED", time: 61.05 });
    expect(found.to).toBe("RUN_LOCALIZED");
    // By 70 s it is 4 m on, and sees only 1.9 m around it.
    expect(found.time).toBeGreaterThan(180);
    expect(endingOf(report)).toBe("success");
  });

  it("case 3 searches, finds the map and reaches every waypoint", () => {
    const report = shipped("case-3-lost-and-recovered", { faults: ["visibility@50+40"] });
    const [searching, found] = eventsOf(report, "recovery");
    expect(searching).toMatchObject({ stage: "searching", time: 53.05 });
    expect(found.time).toBeCloseTo(eventsOf(report, "localization")[3].time + 1, 6);
    expect([endingOf(report), eventsOf(report, "waypoint").length]).toEqual(["success", 5]);
  });

  it("case 4 starts a second map, and merges it into the first", () => {
    const report = shipped("case-4-several-maps");
    expect(eventsOf(report, "newMap")).toMatchObject([{ map: 1 }]);
    expect(eventsOf(report, "merge")).toMatchObject([{ map: 1, into: 0 }]);
  });

  it.each([1, 2, 3, 4, 5])("case 5 ends nearer home with fixes than without, on seed %i", (seed) => {
    const missOf = (options: DryRunOptions): number => {
      const [x, y] = shipped("case-5-surface-gps", { seed, ...options }).vehicles[0].position;
      return Math.hypot(x, y);
    };
    expect(missOf({})).toBeLessThan(4);
    // 0.022 m/s for over ten minutes.
    expect(missOf({ set: { fixes: false }, faults: ["gps@0"] })).toBeGreaterThan(12);
  });
});

describe("the search for a lost map", () => {
  it("fails the mission and surfaces at the spiral's end", () => {
    const report = fly(TRANSIT, { settings: recovering(), faults: ["visibility@40"] });
    expect(endingOf(report)).toBe("failure: localization-lost");
    expect(stepsNamed(report, "SpiralSearch")).toMatchObject([{ result: "success" }]);
    expectSafeAtSurface(report);
  });

  it("gives up at recoveryTimeout", () => {
    const settings = recovering({ recoveryDelay: "5s", recoveryTimeout: "30s" });
    const report = fly(TRANSIT, { settings, faults: ["visibility@40"] });
    expect(report.cause?.message).toContain("recoveryTimeout");
    expect(stepsNamed(report, "Surface")[0].start).toBeCloseTo(41.05 + 5 + 30, 6);
  });

  it("stops the clock of the mission's tree", () => {
    // The leg takes 25 s, and the search over 60 s.
    const report = fly(`${DIVE} timeout [50s] { action [GotoWaypoint, x=10, y=0, depth=5] }`, {
      settings: recovering(),
      faults: ["visibility@30+65"],
    });
    expect([endingOf(report), stagesOf(report)]).toEqual(["success", ["searching", "found"]]);
  });

  it("gives way to a failsafe", () => {
    const report = fly(TRANSIT, { settings: recovering(), faults: ["visibility@40", "battery@70"] });
    expect(endingOf(report)).toBe("aborted: low-battery");
    expect(stepsNamed(report, "ReturnHome")).toMatchObject([{ result: "success" }]);
    expectSafeAtSurface(report);
  });

  it("stays inside the fence", () => {
    const limits = {
      fence: [
        [-9, -3],
        [50, -3],
        [50, 9],
        [-9, 9],
      ],
    };
    const report = fly(TRANSIT, { settings: { ...recovering(), limits }, faults: ["visibility@40"] });
    expect(report.cause?.message).toBe("The search ended without finding the map.");
    expectSafeAtSurface(report);
  });

  it("does not try for ever to cross floor that cannot be seen", () => {
    const world = {
      seafloorDepth: 8,
      blind: [
        [
          [10, -20],
          [20, -20],
          [20, 20],
          [10, 20],
        ],
      ],
    };
    const report = fly(TRANSIT, { settings: { ...recovering(), world } });
    expect(endingOf(report)).toBe("failure: localization-lost");
    expect(stagesOf(report)).toHaveLength(8);
  });

  it.each(["action [GetGpsFix]", "action [GotoWaypoint, x=30, y=0, depth=2]"])(
    "is not set off by the ascent of %s",
    (ascent) => {
      const report = fly(`${DIVE} ${ascent} ${DIVE} wait [5s]`, { settings: recovering() });
      expect([endingOf(report), stagesOf(report)]).toEqual(["success", []]);
      expect(statesOf(report).filter((state) => state === "RUN_LOCALIZED")).toHaveLength(2);
    },
  );

  it("can be a subtree of the mission's own", () => {
    const report = fly(TRANSIT, {
      settings: recovering({ recovery: "Wait" }),
      subtrees: "root [Wait] { sequence { action [GotoLastLocalized] action [Hold] } }",
      faults: ["visibility@40+30"],
    });
    expect(endingOf(report)).toBe("success");
    expect(stepsNamed(report, "Hold")).toMatchObject([{ result: "halted", end: 71 }]);
  });

  it("must be a subtree that exists", () => {
    const file = missionFile(DIVE, {
      settings: recovering({ recovery: "Wiat" }),
      subtrees: "root [Wait] { wait [1s] }",
    });
    expect(check(file).diagnostics).toContainEqual(
      expect.objectContaining({ code: "unknown-subtree", remedy: expect.stringContaining("Wait") }),
    );
  });
});

describe.each(["bluerov2", "torpedo"])("GetGpsFix on %s", (vehicle) => {
  const steps = "action [GotoWaypoint, x=60, y=0, depth=4] action [GetGpsFix, timeout=20s]";

  it("surfaces and succeeds, though the mission has no origin", () => {
    const report = fly(steps, { settings: { vehicle } });
    expect(endingOf(report)).toBe("success");
    expectSafeAtSurface(report);
  });

  it("says that no fix came", () => {
    expect(fly(steps, { settings: { vehicle }, faults: ["gps@0"] }).cause).toMatchObject({
      code: "no-gps-fix",
      message: "GetGpsFix had 0 of 5 fixes after 20 s: the receiver has no fix.",
    });
  });
});

describe("dead reckoning across a current of 0.2 m/s", () => {
  const errorOver = (seafloorDepth: number, first = ""): number =>
    fly(`${first} action [GotoWaypoint, x=240, y=0, depth=4]`, {
      settings: { vehicle: "torpedo", world: { seafloorDepth, current: [0, 0.2] } },
    }).vehicles[0].navigationError;

  it("drifts by the compass's error with bottom lock", () => {
    expect(errorOver(20)).toBeGreaterThan(0.2);
    expect(errorOver(20)).toBeLessThan(3.5 * 0.02 * 240);
  });

  it("drifts with the water, some 40 m in 200 s, without it", () => {
    expect(errorOver(80)).toBeGreaterThan(28);
    expect(errorOver(20, 'action [ToggleSensor, "dvl", false]')).toBeGreaterThan(28);
  });
});
