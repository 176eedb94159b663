import { check, dryRun, type DryRunOptions } from "../../src/index.ts";
import { AUV } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

export interface Outing extends DryRunOptions {
  settings?: object;
  files?: Record<string, string>;
}

function missionFile(steps: string, { settings, files }: Outing) {
  return scratch({
    "mission.json": JSON.stringify({ vehicle: BLIND, tree: "tree.mdsl", ...settings }),
    "tree.mdsl": `root { sequence { ${AUV}\n${steps}\n} }`,
    ...files,
  });
}

export function drive(steps: string, outing: Outing = {}) {
  // A blind rover has nothing to put on a costmap, and moving the usual one would take most of the run.
  const { vehicle = BLIND } = { ...outing.settings } as { vehicle?: { sensors?: object } };
  const lean = vehicle.sensors === BLIND.sensors && { costmap: { layers: [] } };
  const report = dryRun(missionFile(steps, { ...outing, settings: { ...lean, ...outing.settings } }), outing);
  if (report.outcome === "rejected") throw new Error(`The mission was rejected: ${report.cause?.message}`);
  return { ...report, rover: report.vehicles[0], broken: report.violations.map(({ code }) => code) };
}

/** As "code: message". */
export function findings(steps: string, outing: Outing = {}) {
  return check(missionFile(steps, outing)).diagnostics.map(({ code, message }) => `${code}: ${message}`);
}

export const goto = (x: number, y: number, more = "") => `action [GotoWaypoint, x=${x}, y=${y}${more}]`;

/** With no lidar and no radar, so that it drives into things, and a run is quick. */
const BLIND = { extends: "rover", sensors: { rangeSensor: { range: 0 }, groundRadar: { radius: 0 } } };

export const CAR = { ...BLIND, motion: { turningRadius: 1.5 } };

export const square = (x: number, y: number, half: number) => [
  [x - half, y - half],
  [x + half, y - half],
  [x + half, y + half],
  [x - half, y + half],
];

/** Points of a strip from x = -2 to 14 and y = -2 to 2, at each of the heights that `levels` gives. */
export function strip(levels: (x: number, y: number) => number[], spacing = 0.1) {
  const points = [];
  for (let i = Math.round(-2 / spacing); i <= 14 / spacing; i++)
    for (let j = Math.round(-2 / spacing); j <= 2 / spacing; j++)
      for (const z of levels(i * spacing, j * spacing)) points.push([i * spacing, j * spacing, z]);
  return points;
}

export function onCloud(points: number[][], settings: object = {}): Outing {
  return {
    settings: { world: { map: "site.xyz" }, ...settings },
    files: { "site.xyz": points.map((point) => point.map((value) => value.toFixed(3)).join(" ")).join("\n") },
  };
}

/** Level up to x = 3, then rising at an angle until x = 8, then level again. */
export const ramp = (angle: number) => (x: number) => [Math.tan(angle) * Math.min(Math.max(x - 3, 0), 5)];

/** From the floor to 1 m above it. */
export const wall = (floor: number) => Array.from({ length: 11 }, (_, step) => floor + step / 10);
