import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { campaign, check, defineCondition, dryRun, type CampaignReport } from "../../src/index.ts";
import { DIVE, errorsOf, fly, missionFile } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

/** With a node of the caller's, the runs stay in this thread, which is quicker for so few. */
const nodes = [defineCondition({ name: "Unused", description: "Never asked.", test: () => true })];

async function run(settings: object, runs: number, steps = DIVE) {
  return (await campaign(missionFile(steps, { settings }), { runs, nodes })) as CampaignReport;
}

/** Without its steps, which name the folder of its files. */
const flown = (settings: object) => ({ ...fly(DIVE, { settings }), steps: [] });

const WAIT = "wait [10000]";
const vary = (ranges: object) => ({ campaign: { vary: ranges } });
const scenario = (keys: object) => ({ expect: { scenarios: { one: { outcome: "aborted", ...keys } } } });
const bounds = (keys: object) => ({ expect: { bounds: keys } });

describe("the check of a mission's campaign", () => {
  it.each([
    [{ campaign: { faults: { leek: "20%" } } }, "unknown-key", 'Did you mean "leak"', '"leek"'],
    [{ campaign: { faults: ["link", "leek"] } }, "wrong-type", 'Did you mean "leak"', '"leek"'],
    [{ campaign: { faults: { leak: 20 } } }, "out-of-range", "write 20%", "20"],
    [{ campaign: { faults: ["comms"] } }, "bad-fault", "cannot befall bluerov2", '"comms"'],
    [vary({ wind: [0, 5] }), "wrong-medium", "for an aerial vehicle", "[0,5]"],
    [vary({ current: [0, "3m"] }), "wrong-unit", "speed", '"3m"'],
    [vary({ current: [0, 25] }), "out-of-range", "at most 20 m/s", "25"],
    [vary({ batteryHealth: ["90%", "70%"] }), "out-of-range", "[least, most]", '["90%"'],
    [vary({ seafloorDepth: [0.1, 9] }), "out-of-range", "above the start", "[0.1"],
    [scenario({ faults: ["leak@5", "leek@5"] }), "bad-fault", 'Did you mean "leak"', '"leek@5"'],
    [scenario({ faults: ["scout:leak@5"] }), "bad-fault", 'no member "scout"', '"scout:'],
    [scenario({ violations: ["lost"] }), "wrong-type", "vehicle-lost", '"lost"'],
    [scenario({ outcome: "success", cause: "leak" }), "bad-expectation", "has no cause", '"success"'],
    [bounds({ margins: { fence: { min: 1 } } }), "bad-expectation", "no margin to fence", '{"min"'],
    [bounds({ failsafes: ["rangeLost"] }), "bad-expectation", "cannot trip", '"rangeLost"'],
    [bounds({ time: { min: 9, max: 8 } }), "bad-expectation", "min above its max", '{"min"'],
    [bounds({ time: {} }), "bad-expectation", "bounds nothing", "{}"],
  ])("refuses %j", (settings, code, words, at) => {
    const file = missionFile(DIVE, { settings });
    const errors = errorsOf(check(file));

    expect(errors.map((each) => each.code)).toEqual([code]);
    expect(`${errors[0].message} ${errors[0].remedy}`).toContain(words);
    expect(
      readFileSync(file, "utf8")
        .slice(errors[0].column - 1)
        .slice(0, at.length),
    ).toBe(at);
  });
});

describe("campaign.faults", () => {
  it("draws only the kinds of a list", async () => {
    expect(Object.keys((await run({ campaign: { faults: ["leak", "pilot"] } }, 2)).faults)).toEqual([
      "leak",
      "pilot",
    ]);
  });

  it("gives a kind at 100% to every run but the first, and leaves out one at 0", async () => {
    const others = [
      "leak",
      "battery",
      "link",
      "visibility",
      "gps",
      "pose",
      "thruster",
      "sidescan",
      "current",
      "pilot",
      "pause",
    ];
    const faults = { ...Object.fromEntries(others.map((kind) => [kind, 0])), operator: "100%" };

    expect((await run({ campaign: { faults } }, 4)).faults).toEqual({ operator: 3 });
  });
});

describe("campaign.vary", () => {
  const vehicleOf = (ranges: object, seed = 2) => fly(DIVE, { seed, settings: vary(ranges) }).vehicles[0];

  it("leaves seed 1 as it is written", () => {
    expect(flown(vary({ current: [0.1, 0.2], batteryHealth: [0.1, 0.2] }))).toEqual(flown({}));
  });

  it("drains a battery of half the health twice as fast", () => {
    const used = (health: number) =>
      1 - vehicleOf({ batteryHealth: [health, health], batteryCharge: [1, 1] }).battery;

    expect(used(0.05) / used(0.1)).toBeCloseTo(2, 2);
  });

  it("moves the seafloor, and says so", () => {
    const { vehicles, assumptions } = fly(DIVE, { seed: 2, settings: vary({ seafloorDepth: [7, 7] }) });
    const altitude = vehicles[0].margins.find(({ limit }) => limit === "minAltitude");

    expect(altitude?.closest).toBeCloseTo(7 - vehicles[0].maxDepth, 2);
    expect(assumptions).toContain("Seed 2 drew seafloorDepth 7 m.");
  });

  it.each([{ current: [0.3, 0.3] }, { hotelLoad: [2, 2] }, { drag: [3, 3] }, { mass: [0.95, 0.95] }])(
    "makes a dive cost more with %j",
    (ranges) => expect(vehicleOf(ranges).energyWh).toBeGreaterThan(vehicleOf({}).energyWh),
  );

  it.each([{ wind: [6, 6] }, { gusts: [3, 3] }])("pushes a drone about with %j", (ranges) => {
    const distance = (settings: object) => {
      const mission = JSON.stringify({ vehicle: "quadrotor", tree: "tree.mdsl", ...settings });
      const tree = 'root { sequence { action [SetMode, "AUV"] action [Takeoff, 3] wait [3000] } }';
      return dryRun(scratch({ "mission.json": mission, "tree.mdsl": tree }), { seed: 2 }).vehicles[0]
        .distance;
    };

    expect(distance(vary(ranges))).toBeGreaterThan(distance({}));
  });

  it("gives a finding what was drawn, and its seed draws the same again", async () => {
    const settings = { campaign: { maxFaults: 0, vary: { seafloorDepth: [4, 5] } } };
    const { findings } = await run(settings, 2);
    const again = fly(DIVE, { seed: 2, settings });

    expect(findings).toMatchObject([{ seed: 2, faults: [] }]);
    const depth = findings[0].drawn?.seafloorDepth ?? NaN;
    expect(Math.abs(depth - 4.5)).toBeLessThanOrEqual(0.5);
    expect(again.ok).toBe(false);
    expect(again.assumptions).toContain(`Seed 2 drew seafloorDepth ${Number(depth.toFixed(2))} m.`);
  });
});

describe("expect", () => {
  const scenarios = {
    saved: { faults: ["leak@10"], outcome: "aborted", cause: "leak", failsafes: ["leak"] },
    "other outcome": { faults: ["leak@10"], outcome: "success" },
    "other cause": { faults: ["leak@10"], seed: 4, outcome: "aborted", cause: "low-battery" },
    "no violation": { faults: ["leak@10"], outcome: "aborted", violations: ["fence"] },
    "no failsafe": { outcome: "success", failsafes: ["leak"] },
    "too late": { faults: ["leak@1h"], outcome: "success" },
  };

  it("runs each scenario apart from the runs, and says how it differs", async () => {
    const { ok, runs, checks } = await run({ expect: { scenarios } }, 1);

    expect({ ok, runs }).toEqual({ ok: false, runs: 1 });
    expect(checks.map((each) => [each.name, each.ok, each.message])).toEqual([
      ["saved", true, "It ended as aborted (leak)."],
      ["other outcome", false, "Expected success, but it ended as aborted (leak)."],
      ["other cause", false, "Expected aborted (low-battery), but it ended as aborted (leak)."],
      ["no violation", false, "Expected the violation fence, but it had no violation."],
      ["no failsafe", false, "It did not trip leak."],
      ["too late", false, "It had ended before leak@1h."],
    ]);
    expect(checks[2].command).toMatch(/ --seed 4 --fault leak@10$/);
  });

  it("leaves a plain dry-run as it was", () => {
    expect(flown({ expect: { scenarios, bounds: { time: { max: 1 } } } })).toEqual(flown({}));
  });

  it("holds the summary to its bounds, in a report that its schema takes", async () => {
    const report = await run(
      {
        campaign: { maxFaults: 0 },
        ...bounds({
          outcomes: { success: { min: "100%" }, aborted: { min: "1%" } },
          verdicts: { unavoidable: { max: 0 } },
          time: { min: "10s", max: "5min", of: "median" },
          energyWh: { max: 0.001 },
          margins: { maxDepth: { max: "4m" }, minAltitude: { min: "2m" } },
          coverage: { min: "100%" },
          failsafes: ["leak"],
        }),
      },
      2,
      `selector { ${DIVE} ${WAIT} }`,
    );

    expect(Object.fromEntries(report.checks.map(({ name, ok }) => [name, ok]))).toEqual({
      "outcomes.success": true,
      "outcomes.aborted": false,
      "verdicts.unavoidable": true,
      time: true,
      energyWh: false,
      "margins.maxDepth": false,
      "margins.minAltitude": true,
      coverage: false,
      "failsafes.leak": false,
    });
    expect(report.checks[1].message).toBe("Expected at least 1%, but got 0%.");
    expect(report.ok).toBe(false);
    const ajv = new Ajv({ strict: false });
    const schema = JSON.parse(readFileSync("schemas/campaign.schema.json", "utf8")) as object;
    const found = await run({ campaign: { maxFaults: 0, vary: { seafloorDepth: [4, 5] } } }, 2);
    for (const each of [report, found])
      expect(ajv.validate(schema, JSON.parse(JSON.stringify(each))) ? [] : ajv.errors).toEqual([]);
  });

  it.each(["trees/loop.yaml", "starter/mission.yaml"])("is met by %s", async (file) => {
    const { checks } = (await campaign(file, { runs: 1, nodes })) as CampaignReport;

    expect(checks.length).toBeGreaterThan(2);
    expect(checks.filter(({ ok }) => !ok)).toEqual([]);
  });
});
