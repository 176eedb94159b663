import { check, dryRun, type DryRunOptions, type Report } from "../../src/index.ts";
import { fleetFile, treeOf } from "../fleet/support.ts";
import { endingOf, eventsOf, missionFile, stepsNamed } from "../support/missions.ts";

const STATION = { groundStation: [0, 5, 0] };

/** Two rovers 10 m apart, called a and b. */
function pair(a: string, b = "", keys: object = STATION): string {
  const fleet = ["a", "b"].map((name, index) => ({
    name,
    vehicle: "rover",
    tree: `${name}.mdsl`,
    start: [10 * index, 0, 0],
  }));
  return fleetFile(fleet, keys, { "a.mdsl": treeOf(a), "b.mdsl": treeOf(b) });
}

const run = (a: string, b = "", options: DryRunOptions = {}): Report => dryRun(pair(a, b), options);

function countsOf({ radio }: Report, name: string): unknown {
  return radio?.find(({ unit }) => unit === name);
}

describe("check", () => {
  it.each([
    ['action [Send, ["b", "c"], "t"]', "unknown-target"],
    ['action [AwaitMessage, "t", from="c"]', "unknown-target"],
    ['condition [HasMessage, "t", from="all"]', "unknown-target"],
    ['condition [IsLinked, "c"]', "unknown-target"],
    ['action [LocateUnit, "c"]', "unknown-target"],
    ['action [Send, "b", "sortie/map"]', "reserved-topic"],
    ['action [Send, "b", "t", wait=true, direct=true]', "wrong-arguments"],
  ])("refuses %s as %s", (step, code) => {
    expect(check(pair(step)).diagnostics).toMatchObject([{ severity: "error", code, line: 2 }]);
  });

  it("names an unknown target and the unit that may be meant", () => {
    const [{ message, remedy }] = check(pair('action [Send, "gsc", "t"]')).diagnostics;

    expect([message, remedy]).toEqual([expect.stringContaining('"gsc"'), expect.stringContaining("gcs")]);
  });

  it("says how to add the ground station that a link condition needs", () => {
    expect(check(pair("condition [IsLinked]", "", {})).diagnostics).toMatchObject([
      { code: "unknown-target", remedy: expect.stringContaining("groundStation") as unknown },
    ]);
  });

  it.each([{ range: 0 }, { delay: -1 }, { loss: 1.5 }, { bandwidth: 0 }])(
    "refuses a radio with %j",
    (radio) => {
      expect(check(pair("", "", { world: { radio } })).diagnostics).toMatchObject([{ code: "out-of-range" }]);
    },
  );

  it("refuses a radio that has nobody to talk to", () => {
    const file = missionFile("", { settings: { world: { radio: { range: 5 } } } });

    expect(check(file).diagnostics).toMatchObject([{ code: "no-radio" }]);
  });
});

describe("the leaves", () => {
  it("send a rover to a place that another names, units and all", () => {
    const report = run(
      'action [Send, "b", "go", 20ft + 10m]',
      'action [AwaitMessage, "go", value=$x, sender=$who] action [GotoWaypoint, x=$x, y=0] action [Send, $who, "there"]',
    );

    expect(endingOf(report)).toBe("success");
    expect(Math.abs(report.vehicles[1].position[0] - 16.096)).toBeLessThan(0.5);
    expect(countsOf(report, "b")).toMatchObject({ sent: 1, received: 1 });
  });

  it("find another unit by its odometry", () => {
    const report = run('action [LocateUnit, "b", x=$x, y=$y] action [GotoWaypoint, x=$x - 5, y=$y]');

    expect(Math.abs(report.vehicles[0].position[0] - 5)).toBeLessThan(0.5);
  });

  const HAS = 'condition [HasMessage, "t"]';

  it.each([
    { steps: `wait [1000] ${HAS} ${HAS} action [AwaitMessage, "t"] flip { ${HAS} }`, ending: "success" },
    { steps: 'action [AwaitMessage, "t", from="gcs", timeout=2s]', ending: "failure: no-message" },
    { steps: 'action [Send, "a", "t"]', ending: "failure: no-target" },
    {
      steps: 'action [AwaitMessage, "t", value=$to] action [Send, $to, "t"]',
      ending: "failure: unknown-target",
    },
    { steps: 'action [Send, "gcs", "t", direct=true]', ending: "failure: not-linked" },
    { steps: 'action [Send, "all", "t", direct=true]', ending: "success" },
    { steps: 'action [LocateUnit, "gcs"]', ending: "failure: not-linked" },
    { steps: 'condition [IsLinked, "b"] flip { condition [IsLinked] }', ending: "success" },
    {
      steps: "condition [IsLinked, within=5s] wait [5000] flip { condition [IsLinked, within=5s] }",
      ending: "success",
    },
  ])("end $steps as $ending, while b broadcasts and gcs is down", ({ steps, ending }) => {
    expect(endingOf(run(steps, 'action [Broadcast, "t", "nobody"]', { faults: ["gcs:comms@0"] }))).toBe(
      ending,
    );
  });

  it("let a lone submarine talk to its ground station", () => {
    const report = dryRun(missionFile('action [Send, "gcs", "t", wait=true]', { settings: STATION }));

    expect([endingOf(report), countsOf(report, "gcs")]).toMatchObject(["success", { received: 1 }]);
  });
});

describe("the comms fault", () => {
  it.each([
    { fault: "a:comms@1+9", befalls: ["a"] },
    { fault: "b:comms@1+9", befalls: ["b"] },
    { fault: "comms@1+9", befalls: ["a", "b"] },
  ])("$fault holds a message up until it ends, though the target's tree has ended", ({ fault, befalls }) => {
    const report = run('action [Send, "b", "t", wait=true]', "", { faults: [fault] });
    const [{ end, result }] = stepsNamed(report, "Send");

    expect([result, Math.floor(end)]).toEqual(["success", 10]);
    expect(eventsOf(report, "fault")).toEqual(
      befalls.map((vehicle) => ({ time: 1, vehicle, type: "fault", kind: "comms" })),
    );
  });

  it("leaves a stored message waiting and a direct one dropped, as the report counts", () => {
    const report = run('action [Send, "all", "t"] action [Broadcast, "t"] wait [10000]', "", {
      faults: ["gcs:comms@0"],
    });

    expect(countsOf(report, "a")).toMatchObject({
      sent: 4,
      delivered: 2,
      waiting: 1,
      dropped: 1,
      inTouch: 0,
    });
    expect(eventsOf(report, "link")).toMatchObject(
      ["a", "b"].map((vehicle) => ({ time: 10, vehicle, unit: "gcs", linked: false })),
    );
  });

  it("offers the ground station for a misspelt name", () => {
    expect(() => run("", "", { faults: ["gsc:comms@1"] })).toThrow(
      expect.objectContaining({ remedy: expect.stringContaining("gcs") as unknown }),
    );
  });

  it("is not what a crash is: a wreck acknowledges nothing", () => {
    const report = run('timeout [5s] { action [Send, "b", "t", wait=true] }', "", { faults: ["b:crash@1"] });

    expect([endingOf(report), countsOf(report, "a")]).toMatchObject(["failure: timeout", { waiting: 1 }]);
  });
});
