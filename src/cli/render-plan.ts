import { round } from "../basics/units.ts";
import { DEGREE } from "../basics/vectors.ts";
import { count } from "../basics/words.ts";
import type { PlanReport, Waypoint } from "../mission/planning/report.ts";
import type { MotionType } from "../services/planner/lattice.ts";
import type { PlanProgress } from "../services/planner/plan.ts";

const MOTIONS: Record<MotionType, string> = {
  forward: "forward",
  backward: "backward",
  lateral: "sideways",
  pointTurn: "turning on the spot",
};

export function renderProgress({ expansions, epsilon, passes }: PlanProgress): string {
  if (expansions === 0) return "Preparing the map";
  const best = passes.at(-1);
  const sofar = best ? `best cost ${best.cost} (Ctrl-C keeps it)` : "no path yet";
  return `Epsilon ${round(epsilon, 2)}, ${count(expansions, "expansion")}, ${sofar}`;
}

export function renderPlan(report: PlanReport): string {
  const { cause, message, expansions, passes, identical } = report;
  const rows = [
    ...(cause ? escapeRows(report) : pathRows(report)),
    ...(expansions > 0
      ? [["Search", `${count(expansions, "expansion")}, ${count(passes.length, "pass", "passes")} finished`]]
      : []),
    ...(identical === undefined
      ? []
      : [["Replay", identical ? "the same result as the dump's" : "NOT the dump's result"]]),
  ];
  const lines = rows.map(([name = "", text = ""]): string => `  ${name.padEnd(9)}${text}`);
  return [`${cause?.code ?? "FOUND_SOLUTION"}: ${message}`, ...lines].join("\n");
}

function pathRows({ cost, epsilon, length, stretches, path }: PlanReport): string[][] {
  const parts = (Object.keys(MOTIONS) as MotionType[]).flatMap((kind): string[] => {
    const runs = stretches.filter(({ type }): boolean => type === kind);
    if (runs.length === 0) return [];
    if (kind === "pointTurn") return [`${count(runs.length, "turn")} on the spot`];
    return [
      `${round(
        runs.reduce((sum, run): number => sum + run.length, 0),
        2,
      )} m ${MOTIONS[kind]}`,
    ];
  });
  return [
    [
      "Cost",
      `${cost}, ${epsilon === 1 ? "the least possible" : `at most ${round(epsilon ?? 1, 6)} times the least possible`}`,
    ],
    ["Length", `${round(length, 2)} m${parts.length > 0 ? `: ${parts.join(", ")}` : ""}`],
    ["From", poseText(path[0])],
    ["To", poseText(path.at(-1))],
  ];
}

function escapeRows({ escape }: PlanReport): string[][] {
  if (escape === undefined) return [];
  if (escape === null) return [["Way out", "none: no single motion ends on clear ground"]];
  return [["Way out", `${MOTIONS[escape.type]}, then plan from --start=${poseText(escape.path.at(-1))}`]];
}

/** As --start takes it. */
function poseText([x, y, z, yaw]: Waypoint = [0, 0, 0, 0]): string {
  return `${round(x, 4)},${round(y, 4)},${round(z, 3)},${round(yaw / DEGREE, 2)}deg`;
}
