import {
  DIVE,
  endingOf,
  eventsOf,
  expectSafeAtSurface,
  failsafesOf,
  fly,
  gap,
  stepsNamed,
  TRANSIT,
  vehicleWith,
} from "../support/missions.ts";

const subtrees = `
  root [Park] { sequence { action [GotoDepth, depth=2] action [Hold, 10s] } }
  root [Stay] { action [Linger] }
  root [Broken] { action [Throw, 1s] }`;

describe("the default failsafes", () => {
  it.each([
    { fault: "leak@60", failsafe: "leak: abort", cause: "leak", at: 60 },
    { fault: "battery@60", failsafe: "lowBattery: return", cause: "low-battery", at: 60 },
    { fault: "operator@60", failsafe: "operatorLost: return", cause: "operator-lost", at: 65 },
    { fault: "pose@60", failsafe: "poseLost: abort", cause: "pose-lost", at: 90 },
  ])("answer $fault with $failsafe, within a second of $at s", ({ fault, failsafe, cause, at }) => {
    const report = fly(TRANSIT, { faults: [fault] });
    expect(endingOf(report)).toBe(`aborted: ${cause}`);
    expect(failsafesOf(report).at(-1)).toBe(failsafe);
    expect(Math.abs(eventsOf(report, "failsafe").at(-1)!.time - at)).toBeLessThanOrEqual(1);
    expectSafeAtSurface(report);
  });

  it.each(["operator@0", "link@60+1", "pose@60+0.5", "thruster@60", "visibility@60", "current@60"])(
    "let the mission ride out %s",
    (fault) => {
      const report = fly(TRANSIT, { faults: [fault] });
      expect([endingOf(report), failsafesOf(report)]).toEqual(["success", []]);
    },
  );
});

describe("a response", () => {
  // At 60 s the vehicle has gone about 40 s at 0.4 m/s.
  it.each([
    { response: "abort", ending: "aborted: operator-lost", x: 16 },
    { response: "surface", ending: "aborted: operator-lost", x: 16 },
    { response: "Park", ending: "aborted: operator-lost", x: 16 },
    { response: "return", ending: "aborted: operator-lost", x: 0 },
    { response: "hold", ending: "success", x: 40 },
    { response: "continue", ending: "success", x: 40 },
  ])("of $response ends as $ending, at the surface $x m out", ({ response, ending, x }) => {
    const report = fly(TRANSIT, {
      settings: { failsafes: { operatorLost: response } },
      subtrees: response === "Park" ? subtrees : "",
      faults: ["operator@56+20"],
    });
    expect(endingOf(report)).toBe(ending);
    expect(failsafesOf(report)).toEqual([`operatorLost: ${response}`]);
    expect(gap(report.vehicles[0].position, [x, 0])).toBeLessThan(1.5);
    expectSafeAtSurface(report);
  });

  it("of hold stops the tree's clock for as long as the cause lasts", () => {
    const report = fly(`${DIVE} timeout [40s] { action [Hold, 30s] }`, { faults: ["pose@25+21"] });
    const [{ start, end, result }] = stepsNamed(report, "Hold");
    expect(result).toBe("success");
    expect(end - start).toBeCloseTo(30 + 20, 0);
    expect(eventsOf(report, "resumed").map(({ time }) => time)).toEqual([46]);
  });

  it("of hold lasts until the last of two causes has passed", () => {
    const report = fly(TRANSIT, {
      settings: { failsafes: { operatorLost: "hold" } },
      faults: ["pose@40+10", "operator@40+30"],
    });
    expect(eventsOf(report, "resumed").map(({ time }) => time)).toEqual([70]);
  });

  it("that is a subtree runs after the mission is halted, and before the vehicle surfaces", () => {
    const report = fly(TRANSIT, { settings: { failsafes: { leak: "Park" } }, subtrees, faults: ["leak@60"] });
    expect(report.steps.slice(2).map(({ node, result }) => `${node.split(" ")[0]} ${result}`)).toEqual([
      "GotoWaypoint halted",
      "GotoDepth success",
      "Hold success",
      "Surface success",
      "SetMode success",
    ]);
  });

  it("that fails is reported, and the vehicle surfaces all the same", () => {
    const report = fly(TRANSIT, {
      settings: { failsafes: { leak: "Broken" } },
      subtrees,
      faults: ["leak@60"],
    });
    expect(endingOf(report)).toBe("aborted: leak");
    expect(eventsOf(report, "warning")).toMatchObject([{ code: "threw", node: "Throw" }]);
    expectSafeAtSurface(report);
  });
});

describe("one failsafe during another", () => {
  it.each([
    {
      rule: "an abort takes over from a return",
      faults: ["battery@60", "leak@70"],
      failsafes: {},
      seen: ["lowBattery: return", "leak: abort"],
      cause: "leak",
    },
    {
      rule: "an abort latches against a return",
      faults: ["leak@60+1", "battery@62"],
      failsafes: {},
      seen: ["leak: abort", "lowBattery: return (overruled)"],
      cause: "leak",
    },
    {
      rule: "an abort takes over from a hold",
      faults: ["pose@60+20", "leak@65"],
      failsafes: {},
      seen: ["poseStale: hold", "leak: abort"],
      cause: "leak",
    },
    {
      rule: "a hold does not delay an abort",
      faults: ["leak@60", "pose@61"],
      failsafes: {},
      seen: ["leak: abort", "poseStale: hold (overruled)"],
      cause: "leak",
    },
    {
      rule: "a return is not started again",
      faults: ["operator@55", "battery@70"],
      failsafes: {},
      seen: ["operatorLost: return", "lowBattery: return (overruled)"],
      cause: "operator-lost",
    },
    {
      rule: "a low battery ends a subtree that waits for the operator",
      faults: ["operator@55", "battery@70"],
      failsafes: { operatorLost: "Stay" },
      seen: ["operatorLost: Stay", "lowBattery: return"],
      cause: "low-battery",
    },
    {
      rule: "a leak's subtree takes over from a return",
      faults: ["battery@60", "leak@70"],
      failsafes: { leak: "Park" },
      seen: ["lowBattery: return", "leak: Park"],
      cause: "leak",
    },
    {
      rule: "a return does not take over from a leak's subtree",
      faults: ["leak@60", "battery@62"],
      failsafes: { leak: "Park" },
      seen: ["leak: Park", "lowBattery: return (overruled)"],
      cause: "leak",
    },
  ])("$rule", ({ faults, failsafes, seen, cause }) => {
    const report = fly(TRANSIT, { settings: { failsafes }, subtrees, faults });
    expect(failsafesOf(report)).toEqual(seen);
    expect(endingOf(report)).toBe(`aborted: ${cause}`);
    expectSafeAtSurface(report);
  });

  it("a return that starts in a short gap of the position still gets home", () => {
    const report = fly(TRANSIT, { faults: ["pose@58+6", "battery@60"] });
    expect(gap(report.vehicles[0].position, [0, 0])).toBeLessThan(1.5);
  });
});

describe("a lost link", () => {
  it.each([
    { autopilot: "surface", response: "hold", fault: "link@40+10", ending: "success" },
    { autopilot: "surface", response: "continue", fault: "link@40+10", ending: "success" },
    { autopilot: "surface", response: "return", fault: "link@40+10", ending: "aborted: link-lost" },
    { autopilot: "surface", response: "abort", fault: "link@40+10", ending: "aborted: link-lost" },
    { autopilot: "surface", response: "hold", fault: "link@40", ending: "aborted: link-lost" },
    { autopilot: "hold", response: "hold", fault: "link@40+10", ending: "success" },
    { autopilot: "hold", response: "return", fault: "link@40+10", ending: "aborted: link-lost" },
    { autopilot: "disarm", response: "hold", fault: "link@40+10", ending: "aborted: link-lost" },
    { autopilot: "disarm", response: "hold", fault: "link@40", ending: "aborted: link-lost" },
  ])(
    "ends as $ending on $fault, if the autopilot does $autopilot and Sortie $response",
    ({ autopilot, response, fault, ending }) => {
      const report = fly(TRANSIT, {
        settings: {
          ...vehicleWith({ autopilot: { linkFailsafe: autopilot } }),
          failsafes: { linkLost: response },
        },
        faults: [fault],
      });
      expect([endingOf(report), report.violations]).toEqual([ending, []]);
      expect(report.vehicles[0].position[2]).toBeGreaterThanOrEqual(-0.5);
    },
  );

  it("that stays away loses a vehicle whose autopilot only holds its depth", () => {
    const report = fly(TRANSIT, {
      settings: vehicleWith({ autopilot: { linkFailsafe: "hold" } }),
      faults: ["link@40"],
    });
    expect(report.violations.map(({ code }) => code)).toEqual(["vehicle-lost"]);
  });

  it.each([0, 0.5, 1.1, 1.9])("at %s s, during the change to AUV mode, only delays the mission", (time) => {
    expect(endingOf(fly(DIVE, { faults: [`link@${time}+6`] }))).toBe("success");
  });

  it("hides a leak only until it is back", () => {
    const report = fly(TRANSIT, { faults: ["link@60+10", "leak@62"] });
    expect(eventsOf(report, "failsafe").at(-1)).toMatchObject({ name: "leak", time: 70 });
    expectSafeAtSurface(report);
  });
});

describe("a pilot who takes over", () => {
  it.each([
    { when: "under way", faults: ["pilot@60"], cause: "pilot-takeover", at: 60 },
    { when: "for only a second", faults: ["pilot@60+1"], cause: "pilot-takeover", at: 60 },
    { when: "as control is being taken", faults: ["pilot@1.5"], cause: "pilot-takeover", at: 1.5 },
    { when: "while the tree is held", faults: ["pose@55+20", "pilot@60"], cause: "pilot-takeover", at: 60 },
    { when: "while the link is away", faults: ["link@55+10", "pilot@60"], cause: "pilot-takeover", at: 65 },
    { when: "after the tree has ended", faults: ["pilot@125"], cause: "pilot-takeover", at: 125 },
    { when: "during an abort", faults: ["leak@58", "pilot@60"], cause: "leak", at: 60 },
  ])("$when keeps the vehicle, and the run is aborted", ({ faults, cause, at }) => {
    const report = fly(TRANSIT, { faults });
    expect(endingOf(report)).toBe(`aborted: ${cause}`);
    expect(report.seconds).toBeCloseTo(at, 0);
    expect(report.steps.every(({ start }) => start < at)).toBe(true);
  });

  it("is no failsafe while the tree has handed over", () => {
    const report = fly(`${DIVE} action [SetMode, "ROV"] wait [20000] action [SetMode, "AUV"]`, {
      faults: ["pilot@22+5"],
    });
    expect([endingOf(report), failsafesOf(report)]).toEqual(["success", []]);
  });
});
