import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { dryRun, type Diagnostic, type Report } from "../../src/index.ts";
import { convert, type ConvertOptions } from "../../src/mission/convert.ts";
import { eventsOf } from "../support/missions.ts";
import { freshPath, scratch } from "../support/scratch.ts";

/** A degree of latitude at 47° N, in metres. */
const DEGREE = 111_171;

/** Command, frame, and then the seven parameters. */
export type Row = number[];

export const latitudeOf = (north: number) => 47 + north / DEGREE;
export const at = (north: number, alt = 0) => [latitudeOf(north), -122, alt];
export const waypoint = (north: number, alt = 0, frame = 3): Row => [
  16,
  frame,
  0,
  0,
  0,
  0,
  ...at(north, alt),
];
export const item = (command: number, ...values: number[]): Row => [
  command,
  3,
  ...Array.from({ length: 7 }, (_, index) => values[index] ?? 0),
];
export const takeoff = (alt: number) => item(22, 0, 0, 0, 0, 0, 0, alt);
export const jump = (target: number, times: number) => item(177, target, times);

/** Home is 400 m above the sea. Item n is on line n + 2. */
export function waypointText(...rows: Row[]) {
  const lines = [waypoint(0, 400, 0), ...rows].map(([command, frame, ...values], index) =>
    [index, 0, frame, command, ...values, 1].join("\t"),
  );
  return ["QGC WPL 110", ...lines].join("\n");
}

export const waypointFile = (...rows: Row[]) => scratch({ "route.txt": waypointText(...rows) });

export function simple([command, frame, ...params]: Row, doJumpId: number) {
  return { type: "SimpleItem", command, frame, params, doJumpId, autoContinue: true };
}

export function planText(items: object[], { vehicleType = 2, ...rest }: Record<string, unknown> = {}) {
  const mission = { version: 2, firmwareType: 3, vehicleType, plannedHomePosition: at(0, 400), items };
  return JSON.stringify(
    { fileType: "Plan", version: 1, groundStation: "QGroundControl", mission, ...rest },
    undefined,
    1,
  );
}

export const planFile = (items: object[], rest?: Record<string, unknown>) =>
  scratch({ "route.plan": planText(items, rest) });
export const numbered = (...rows: Row[]) => rows.map((row, index) => simple(row, index + 1));

export const drive = (...rows: Row[]) => dryRun(waypointFile(...rows), { vehicle: "rover" });
export const flyRows = (...rows: Row[]) => dryRun(waypointFile(...rows), { vehicle: "quadrotor" });

/** How far north each waypoint was reached, to the nearest `step` metres. */
export const northings = (report: Report, step = 2) =>
  eventsOf(report, "waypoint").map(({ position }) => step * Math.round(position[1] / step) + 0);

export const findingsOf = ({ diagnostics }: { diagnostics: Diagnostic[] }) =>
  diagnostics.map(({ severity, code, line }) => `${line}: ${severity} ${code}`);

export function convertTo(input: string, extension: string, options: ConvertOptions = {}) {
  const file = freshPath(`${basename(input).split(".")[0]}${extension}`);
  const result = convert(input, file, options);
  return { ...result, file, text: result.ok ? readFileSync(file, "utf8") : "" };
}

/** Without home, and not by Sortie's own readers. */
export function rowsIn(text: string): Row[] {
  if (text.startsWith("QGC"))
    return text
      .split(/\r?\n/)
      .filter((line) => /^\d/.test(line))
      .slice(1)
      .map((line) => line.trim().split(/\s+/).map(Number))
      .map(([, , frame, command, ...values]) => [command, frame, ...values.slice(0, 7)]);
  type Entry = ReturnType<typeof simple> & { TransectStyleComplexItem?: { Items: Entry[] } };
  return (JSON.parse(text).mission.items as Entry[])
    .flatMap((entry) => entry.TransectStyleComplexItem?.Items ?? entry)
    .map(({ command, frame, params }) => [command, frame, ...params.map((value) => value ?? NaN)]);
}
