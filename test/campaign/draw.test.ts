import fc from "fast-check";
import { drawTrial } from "../../src/campaign/draw.ts";
import { runTrial } from "../../src/campaign/run-trial.ts";
import { intervalOf, spreadOf } from "../../src/campaign/statistics.ts";
import { Tally } from "../../src/campaign/tally.ts";
import { assignFaults, parseFault } from "../../src/mission/parse-fault.ts";
import { dryRun } from "../../src/index.ts";
import { loadMission } from "../../src/mission/load.ts";
import { missionFile } from "../support/missions.ts";

const load = (file) => loadMission(file, {}, true).mission;
const REFERENCE = { seconds: 1000, moments: { nodes: [100, 300], modes: [500], extremes: [700] } };
const trialsOf = (mission) => Array.from({ length: 1000 }, (_, seed) => drawTrial(mission, REFERENCE, seed));

describe("the faults that a seed draws", () => {
  it.each(["loop", "patrol", "relay"])("are at most three, and can all befall %s", (name) => {
    const mission = load(`trees/${name}.yaml`);
    const counts = trialsOf(mission).map(({ faults, ambush }) => {
      assignFaults([...faults, ...(ambush ? [`${ambush.kind}@0`] : [])].map(parseFault), mission.members);
      return faults.length + (ambush ? 1 : 0);
    });

    expect([...new Set(counts)].sort()).toEqual([0, 1, 2, 3]);
  });

  it("fall at each kind of moment far more often than chance would have it, and also in between", () => {
    const times = trialsOf(load("trees/loop.yaml")).flatMap(({ faults }) =>
      faults.map((each) => parseFault(each).time),
    );
    const shareNear = (moment, reach) =>
      times.filter((time) => Math.abs(time - moment) <= reach).length / times.length;

    // By chance, 0.3% of them would be within 1.5 s of any one moment.
    for (const moment of [100, 300, 500, 700]) expect(shareNear(moment, 1.5)).toBeGreaterThan(0.1);
    expect(shareNear(900, 90)).toBeGreaterThan(0.03);
  });

  it("strike during another failsafe, at a time that reproduces the run", () => {
    const file = missionFile(
      "action [GotoWaypoint, x=0, y=0, depth=3] action [GotoWaypoint, x=8, y=0, depth=3]",
    );
    const result = runTrial(() => load(file), {
      seed: 4,
      faults: ["operator@20"],
      ambush: { kind: "thruster", delay: 1 },
    });
    const again = dryRun(file, { seed: 4, faults: result.faults });
    const tripped = again.events.find(({ type }) => type === "failsafe").time;

    expect(parseFault(result.faults[1])).toMatchObject({
      kind: "thruster",
      time: expect.closeTo(tripped + 1, 0),
    });
    expect([result.seconds, result.members[0].margins]).toEqual([again.seconds, again.vehicles[0].margins]);
  });
});

describe("a campaign's figures", () => {
  // Wilson: (x + z²/2 ± z·√(x(n − x)/n + z²/4)) / (n + z²), with z = 1.96.
  it.each([
    [81, 263, 0.2553, 0.3662],
    [15, 148, 0.0624, 0.1605],
    [0, 20, 0, 0.1611],
    [1, 29, 0.0061, 0.1718],
  ])("give %d of %d the interval from %d to %d", (count, runs, low, high) => {
    expect(intervalOf(count, runs)).toEqual([low, high]);
  });

  it("take percentiles by nearest rank", () => {
    const values = Array.from({ length: 200 }, (_, index) => 200 - index);

    expect(spreadOf(values)).toEqual({ min: 1, p5: 10, median: 100, p95: 190, max: 200 });
  });

  it("are the same bytes in whatever order the runs end", () => {
    const mission = load("trees/loop.yaml");
    const faults = fc.subarray(["leak@1", "link@2+3", "pose@4"]);
    const mishap = fc.record({
      code: fc.constantFrom("fence", "vehicle-lost"),
      message: fc.constantFrom("By 1 m.", "By 2 m."),
      time: fc.nat(9),
      faults,
      preventedBy: fc.constantFrom(null, "a response"),
    });
    const result = fc.record({
      faults,
      outcome: fc.constantFrom("failure", "aborted"),
      cause: fc.record({ code: fc.constantFrom("a", "b") }),
      seconds: fc.nat(99),
      members: fc.tuple(
        fc.record({
          energyWh: fc.nat(9),
          margins: fc.constant([]),
          nodes: fc.subarray([0, 1]),
          failsafes: fc.subarray(["leak"]),
        }),
      ),
      mishaps: fc.array(mishap, { maxLength: 2 }),
    });
    const summary = (results) => {
      const tally = new Tally(mission);
      for (const each of results) tally.add(each);
      return JSON.stringify(tally.summarise(() => ""));
    };
    fc.assert(
      fc.property(fc.array(result, { maxLength: 20 }), (some) => {
        const results = some.map((each, seed) => ({ ...each, seed }));
        expect(summary(results.toReversed())).toBe(summary(results));
      }),
      { seed: 10 },
    );
  });
});
