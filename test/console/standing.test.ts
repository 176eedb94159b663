import { boardRows } from "../../src/console/page/state/board-rows.ts";
import { tellDryRun } from "../../src/console/story/tell-run.ts";
import { missionFile, TRANSIT } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

describe("a drone that drifts out of its fence while it has no fix", () => {
  const { story, report } = tellDryRun("trees/field-photos.yaml", { seed: 42, faults: ["gps@51.5+16"] });
  const [{ ending, events, members }] = story.runs;

  it("leads to the fence's failsafe, and not to the earlier violation of that name", () => {
    const failsafe = events.find(({ text }) => text === "failsafe fence: return")!;

    expect(report.violations.find(({ code }) => code === "fence")?.time).toBeLessThan(failsafe.time);
    expect(ending?.spot?.time).toBe(failsafe.time);
  });

  it("says what Sortie does in the tree's stead", () => {
    const stances = members[0].machines.map(({ stance }) => stance);

    expect(stances.filter((each, at) => each !== stances[at - 1]).slice(0, 4)).toEqual([
      "On hold, for failsafe poseStale",
      undefined,
      "ReturnHome, to make it safe",
      "Land, to make it safe",
    ]);
  });
});

it.each([
  {
    when: "within the hold",
    faults: ["pose@15+8", "pause@18+2"],
    stances: ["On hold", "Paused", "On hold", "none"],
  },
  { when: "before the hold", faults: ["pause@14+6", "pose@15+8"], stances: ["Paused", "On hold", "none"] },
  {
    when: "and outlasts the hold",
    faults: ["pose@15+8", "pause@18+12"],
    stances: ["On hold", "Paused", "none"],
  },
])("follows a failsafe's hold through a pause that begins $when", ({ faults, stances }) => {
  const { machines } = tellDryRun(missionFile(TRANSIT), { faults }).story.runs[0].members[0];
  const told = machines
    .filter(({ time }) => time > 13 && time < 40)
    .map(({ stance }) => stance?.split(",")[0] ?? "none");

  expect(told.filter((each, at) => each !== (told[at - 1] ?? "none"))).toEqual(stances);
});

it("says that an abort is under way", () => {
  const file = missionFile(TRANSIT, { settings: { failsafes: { leak: "abort" } } });
  const { machines } = tellDryRun(file, { faults: ["leak@15"] }).story.runs[0].members[0];

  expect(machines.find(({ stance }) => stance)?.stance).toBe("Aborting, to make it safe");
  expect(machines.at(-1)).toMatchObject({ mode: "DISARMED", stance: "Ended" });
});

it("lists the keys that are set, each subtree call's under its name", () => {
  const file = scratch({
    "m.yaml": "vehicle: bluerov2\ntree: t.mdsl\n",
    "t.mdsl": `root { sequence {
      branch [Rest, time=1s]
      branch [Rest, time=2s]
      action [$done := 7] } }
      root [Rest, time: duration] { wait [$time] }`,
  });
  const { members, runs } = tellDryRun(file, {}).story;
  const { board } = runs[0].members[0];
  const lines = (upTo: number) =>
    boardRows(members[0], board, upTo).map((row) => ("call" in row ? row.call : row.name));

  expect(lines(0)).toEqual(["Rest, line 2", "time"]);
  expect(lines(Infinity)).toEqual(["done", "Rest, line 2", "time", "Rest, line 3", "time"]);
});

it("has readings at a run's last moment, and none while the link is lost", () => {
  const file = missionFile(TRANSIT);
  const { time, z, battery } = tellDryRun(file, { faults: ["link@20+10s"] }).story.runs[0].members[0].samples;
  const unheard = z.filter((_, at) => time[at] > 25 && time[at] < 30);

  expect(new Set(unheard)).toEqual(new Set([null]));
  expect(battery.at(-1)).toBeGreaterThan(0);
});
