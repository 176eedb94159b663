import { DIVE, endingOf, eventsOf, fly, stepsNamed } from "../support/missions.ts";

describe("SetMode", () => {
  it.each([
    { modes: ["AUV"], seen: ["AUV", "DISARMED"] },
    { modes: ["ROV"], seen: ["AUV", "ROV"] },
    { modes: ["ROV", "AUV"], seen: ["AUV", "ROV", "AUV", "DISARMED"] },
    { modes: ["DISARMED", "AUV"], seen: ["AUV", "DISARMED", "AUV", "DISARMED"] },
  ])("from AUV to $modes passes through $seen", ({ modes, seen }) => {
    const report = fly(modes.map((mode) => `action [SetMode, "${mode}"]`).join(" "));
    expect([endingOf(report), eventsOf(report, "mode").map(({ to }) => to)]).toEqual(["success", seen]);
  });

  it("gives up after 30 s of refusals, and says why", () => {
    const report = fly("", { faults: ["pilot@0"] });
    expect(report.cause).toMatchObject({
      code: "mode-timeout",
      message: expect.stringContaining("a pilot has the controls"),
    });
    expect(report.seconds).toBeCloseTo(30, 0);
  });
});

describe("Hold", () => {
  it("lasts as long as it is told", () => {
    const [{ start, end }] = stepsNamed(fly("action [Hold, 1.5min]"), "Hold");
    expect(end - start).toBeCloseTo(90, 1);
  });

  it("keeps place and depth against a current", () => {
    const report = fly(
      "action [Hold, 2min] condition [IsNear, x=0, y=0, radius=1] condition [DeeperThan, 4.5]",
      { settings: { start: [0, 0, -5], world: { seafloorDepth: 8, current: [0.1, 0.1] } } },
    );
    expect(endingOf(report)).toBe("success");
    // Adrift, it would have gone 17 m as well as the 5 m up.
    expect(report.vehicles[0].distance).toBeLessThan(10);
  });
});

describe("Surface", () => {
  it("rises at the vehicle's 0.3 m/s", () => {
    const report = fly(`${DIVE} action [Surface] condition [ShallowerThan, 0.5]`);
    const [{ start, end }] = stepsNamed(report, "Surface");
    expect(endingOf(report)).toBe("success");
    expect(end - start).toBeGreaterThan(4 / 0.3);
    expect(end - start).toBeLessThan(5 / 0.3 + 6);
  });

  it("needs no position", () => {
    const report = fly(`${DIVE} action [Surface]`, {
      settings: { failsafes: { poseStale: "continue" } },
      faults: ["pose@20"],
    });
    expect(endingOf(report)).toBe("success");
  });

  it("has nothing to do for a disarmed vehicle that is afloat", () => {
    expect(endingOf(fly('action [SetMode, "DISARMED"] action [Surface]'))).toBe("success");
  });
});
