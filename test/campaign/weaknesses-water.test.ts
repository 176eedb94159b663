import { campaign, type Report } from "../../src/index.ts";
import { sortie } from "../support/command.ts";
import { missionFile } from "../support/missions.ts";

const outAndBack = (x: number, depth: number) =>
  `action [GotoWaypoint, x=${x}, y=0, depth=${depth}] action [ReturnHome]`;

/** Each draws only from the kinds that it names, so that a few runs meet its weakness often. */
const WEAKNESSES = [
  {
    name: "a torpedo whose autopilot holds its depth when the link is lost",
    steps: outAndBack(40, 4),
    faults: { link: 1, thruster: 0.5, current: 0.5 },
    weak: { vehicle: { extends: "torpedo", autopilot: { linkFailsafe: "hold" } } },
    fix: { vehicle: "torpedo" },
    found: { code: "vehicle-lost", kinds: ["link"], preventedBy: /linkFailsafe: surface/ },
  },
  {
    name: "a bluerov2 with a small battery that ignores its gauge",
    steps: outAndBack(40, 2),
    faults: { battery: 1, gps: 0.5, sidescan: 0.5 },
    weak: {
      vehicle: { extends: "bluerov2", battery: { capacityWh: 6 } },
      world: { seafloorDepth: 5 },
      failsafes: { lowBattery: "continue", criticalBattery: "continue" },
    },
    fix: { failsafes: {} },
    found: { code: "vehicle-lost", kinds: ["battery"], preventedBy: /^the response/ },
  },
];

const OTHER_KINDS = ["leak", "battery", "link", "operator", "visibility", "gps", "pose", "thruster"]
  .concat("sidescan", "current", "pilot", "pause")
  .map((kind) => [kind, 0]);

describe.each(WEAKNESSES)("$name", ({ steps, faults, weak, fix, found }) => {
  async function attack(settings: object) {
    const drawn = { faults: { ...Object.fromEntries(OTHER_KINDS), ...faults } };
    const file = missionFile(steps, { settings: { ...settings, campaign: drawn } });
    const report = await campaign(file, { runs: 10, jobs: 1 });
    if (!("findings" in report)) throw new Error(report.cause?.message);
    return report;
  }

  it("is found, shrunk to one fault, and reproduced by the printed command", async () => {
    const { ok, findings } = await attack(weak);
    expect(ok).toBe(false);
    const [{ code, faults: fewest, preventedBy, command }] = findings;
    expect(code).toBe(found.code);
    expect(fewest.map((fault) => fault.split("@")[0])).toEqual(found.kinds);
    expect(preventedBy).toMatch(found.preventedBy);

    const { status, stdout } = sortie(...command.split(" ").slice(1), "--json");
    expect([status, (JSON.parse(stdout) as Report).cause?.code]).toEqual([1, found.code]);
  });

  it("is gone after the fix", async () => {
    expect(await attack({ ...weak, ...fix })).toMatchObject({ ok: true, findings: [], unavoidable: [] });
  });
});
