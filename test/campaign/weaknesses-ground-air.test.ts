import { campaign, type CampaignReport } from "../../src/index.ts";
import { sortie } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";

const missionOf = (steps: string, settings: object) =>
  scratch({
    "mission.json": JSON.stringify({ tree: "tree.mdsl", ...settings }),
    "tree.mdsl": `root { sequence { action [SetMode, "AUV"] ${steps} } }`,
  });

describe.each([
  {
    weakness: "a rover that drives on when its range sensor stops",
    steps: [1, 2, 3, 7].map((x) => `action [GotoWaypoint, x=${x}, y=0]`).join(" "),
    settings: {
      vehicle: { extends: "rover", sensors: { rangeSensor: { beams: 36 }, groundRadar: { radius: 0 } } },
      costmap: { layers: [] },
      // A gate is shut across its way, and a rover that sees it stops.
      world: { obstacles: [{ at: [5, 0], size: [0.5, 4] }] },
      expect: { outcome: "failure", cause: "blocked" },
      // Every run gets a range fault, and the other kinds keep their usual shares.
      campaign: { faults: { range: 1 } },
    },
    failsafes: { rangeStale: "continue" },
    runs: 20,
    code: "collision",
    kind: "range",
  },
  {
    weakness: "a drone that flies on when its battery is low",
    steps: "action [Takeoff, altitude=3] wait [120s] action [Land]",
    // The fault leaves 3 Wh, which is 51 s at 210 W. The mix of faults is the usual one.
    settings: { vehicle: { extends: "quadrotor", battery: { capacityWh: 20 } } },
    failsafes: { lowBattery: "continue", criticalBattery: "continue" },
    runs: 30,
    code: "vehicle-lost",
    kind: "battery",
  },
])("$weakness", ({ steps, settings, failsafes, runs, code, kind }) => {
  const attack = async (more: object) =>
    (await campaign(missionOf(steps, { ...settings, ...more }), { runs, jobs: 1 })) as CampaignReport;

  it("is found, shrunk to one fault, and reproduced by the printed command", async () => {
    const { findings, ok } = await attack({ failsafes });
    const [{ faults, command, ...finding }] = findings;

    expect([ok, finding.code, faults]).toEqual([false, code, [expect.stringMatching(`^${kind}@`)]]);
    const { status, stdout } = sortie(...command.split(" ").slice(1), "--json");
    expect(status).toBe(1);
    expect(JSON.parse(stdout).violations).toContainEqual(
      expect.objectContaining({ code, time: finding.time }),
    );
  });

  it("is gone with the default failsafes", async () => {
    expect(await attack({})).toMatchObject({ ok: true, runs, findings: [], unavoidable: [] });
  });
});

it("does not call a landing on a roof unavoidable, where hovering would have done", async () => {
  const roof = scratch({ "roof.obj": "v 3 -9 2\nv 19 -9 2\nv 19 9 2\nv 3 9 2\nf 1 2 3\nf 1 3 4" });
  const steps = `action [Takeoff, altitude=4] action [GotoWaypoint, x=10, y=0] wait [30s]
    action [GotoWaypoint, x=0, y=0] action [Land]`;
  const file = missionOf(steps, {
    vehicle: "quadrotor",
    world: { structures: [{ file: roof }] },
    campaign: { faults: ["pose"] },
  });

  const { findings } = (await campaign(file, { runs: 40, jobs: 1 })) as CampaignReport;

  expect(findings).toMatchObject([{ code: "collision", preventedBy: "failsafes.poseLost: hold" }]);
});
