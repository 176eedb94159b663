import { arrive, defineAction, dryRun, input, type DryRunOptions, type Report } from "../../src/index.ts";
import { loadMission } from "../../src/mission/load.ts";
import { scratch } from "./scratch.ts";

export const AUV = 'action [SetMode, "AUV"]';
/** Ends at about 18 s. */
export const DIVE = "action [GotoWaypoint, x=0, y=0, depth=5]";
/** Under way eastwards at 0.4 m/s, 5 m deep, from about 18 s to 118 s. */
export const TRANSIT = `${DIVE} action [GotoWaypoint, x=40, y=0, depth=5]`;

/** Leaves that tell the checker nothing, so that what they do wrong shows only in the run. */
const UNDECLARED = [
  defineAction({
    name: "Steer",
    description: "Goes to any point.",
    ports: { x: input.length(), y: input.length(), z: input.length() },
    run: (target, { claim }) => arrive(claim("horizontal", "heading", "vertical").travelTo(target)),
  }),
  defineAction({
    name: "Linger",
    description: "Never ends.",
    *run() {
      for (;;) yield;
    },
  }),
  defineAction({
    name: "Throw",
    description: "Throws after a while.",
    ports: { after: input.duration() },
    *run({ after }, { now }) {
      for (const end = now() + after; now() < end;) yield;
      throw new Error("out of film");
    },
  }),
];

export interface Situation extends DryRunOptions {
  /** Keys of the mission file. By default the floor is at 8 m, so the camera sees it from 5 m. */
  settings?: object;
  subtrees?: string;
}

/** The steps are on line 2 of tree.mdsl, after a change to AUV mode. */
export function missionFile(steps: string, { settings, subtrees = "" }: Situation = {}) {
  return scratch({
    "mission.json": JSON.stringify({
      vehicle: "bluerov2",
      tree: "tree.mdsl",
      world: { seafloorDepth: 8 },
      ...settings,
    }),
    "tree.mdsl": `root { sequence { ${AUV}\n${steps}\n} }\n${subtrees}`,
  });
}

export function fly(steps: string, situation: Situation = {}) {
  const { seed, faults, set, nodes = [] } = situation;
  const report = dryRun(missionFile(steps, situation), {
    seed,
    faults,
    set,
    nodes: [...UNDECLARED, ...nodes],
  });
  if (report.outcome === "rejected") throw new Error(`The mission was rejected: ${report.cause?.message}`);
  return report;
}

export function vehicleWith(changes: object) {
  return { vehicle: { extends: "bluerov2", ...changes } };
}

type Event = Report["events"][number];

export function eventsOf<Type extends Event["type"]>({ events }: Report, type: Type) {
  return events.filter((event): event is Event & { type: Type } => event.type === type);
}

/** As "leak: abort", or "lowBattery: return (overruled)". */
export function failsafesOf(report: Report) {
  return eventsOf(report, "failsafe").map(
    ({ name, response, overruled }) => `${name}: ${response}${overruled ? " (overruled)" : ""}`,
  );
}

/** As "aborted: leak", or "success". */
export function endingOf({ outcome, cause }: Report) {
  return cause ? `${outcome}: ${cause.code}` : outcome;
}

export function stepsNamed({ steps }: Report, name: string) {
  return steps.filter(({ node }) => node.split(" ")[0] === name);
}

export function gap(a: readonly number[], b: readonly number[]) {
  return Math.hypot(...b.map((value, axis) => value - a[axis]));
}

export function expectSafeAtSurface({ vehicles: [vehicle], violations }: Report) {
  expect(violations).toEqual([]);
  expect(vehicle.position[2]).toBeGreaterThanOrEqual(-0.5);
  expect(vehicle.mode).toBe("DISARMED");
}

export function errorsOf({ diagnostics }: Pick<Report, "diagnostics">) {
  return diagnostics.filter(({ severity }) => severity === "error");
}

/** Loads a mission that must pass its check. */
export function missionOf(file: string) {
  const { mission, diagnostics } = loadMission(file, {}, true);
  if (!mission) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return mission;
}

/** The leaf `Note`, and the values that it has been given. */
export function notebook() {
  const seen: unknown[] = [];
  const note = defineAction({
    name: "Note",
    description: "Keeps a value.",
    ports: { value: input.any() },
    run: ({ value }) => (seen.push(value), "success"),
  });
  return { note, seen };
}
