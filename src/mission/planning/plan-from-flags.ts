import { basename } from "node:path";
import { Findings } from "../../basics/diagnostics.ts";
import { count, messageOf } from "../../basics/words.ts";
import { checkFree, writeFileAtomically } from "../../basics/write-file.ts";
import type { PlanJob } from "../../services/planner/job.ts";
import type { PlanResult } from "../../services/planner/plan.ts";
import { drawPlan } from "../pictures/draw-plan.ts";
import type { Drawing } from "../pictures/drawing.ts";
import { toPng } from "../pictures/to-png.ts";
import { toSvg } from "../pictures/to-svg.ts";
import { dumpText, outcomeOf, readDump } from "./dump.ts";
import type { Outcome } from "./dump.ts";
import { badFlag, checkFlags } from "./flags.ts";
import type { PlanFlags } from "./flags.ts";
import { loadQuery } from "./load-query.ts";
import type { Query } from "./load-query.ts";
import { escapeOf, rejection, reportOf } from "./report.ts";
import type { PlanReport } from "./report.ts";
import { runJob } from "./run-job.ts";
import type { Watch } from "./run-job.ts";
import { siteOf } from "./site.ts";
import type { Site } from "./site.ts";

export interface Hooks extends Omit<Watch, "timeLimit"> {
  readonly onReading: (file: string) => void;
  readonly onPlanning: () => void;
}

/** Does all that `sortie plan` is asked to. Throws SortieError if a flag is wrong, or a file cannot be opened. */
export async function planFromFlags(flags: PlanFlags, hooks: Hooks): Promise<PlanReport> {
  const { picture, dump, replay, force = false } = flags;
  checkFlags(flags);
  const encode = picture === undefined ? undefined : encoderFor(picture);
  if (picture !== undefined && picture === dump) throw badFlag("--picture and --dump name the same file.");
  for (const file of [picture, dump]) if (file !== undefined && !force) checkFree(file);

  const findings = new Findings();
  const file = replay ?? flags.map ?? "";
  hooks.onReading(file);
  const recorded = replay === undefined ? undefined : findings.attempt(() => readDump(replay));
  const query = replay === undefined ? loadQuery(flags, findings) : (recorded?.query ?? "REJECTED");
  if (typeof query === "string") return rejection(query, findings.list());

  const { start, goal, limits } = query;
  const site = siteOf(query);
  const maxExpansions = recorded?.outcome.expansions ?? limits.maxExpansions;
  const job = site.planner.start({ start, goal, maxExpansions });
  hooks.onPlanning();
  const result = await (recorded
    ? replayJob(job, recorded.outcome, hooks)
    : runJob(job, { ...hooks, ...limits }));
  const report = {
    ...reportOf(result),
    notes: [...yawNotes(query), ...notesOn(query, flags)],
    diagnostics: findings.list(),
  };
  const isInObstacle =
    result.code === "START_INVALID" && ["not-traversable", "collision"].includes(result.reason ?? "");
  if (isInObstacle) report.escape = escapeOf(site.planner.escape(start));
  if (recorded) report.identical = isSame(outcomeOf(result), recorded.outcome);

  try {
    if (dump !== undefined) writeFileAtomically(dump, dumpText(query, result), force);
  } catch (thrown) {
    report.notes.push(`The dump was not written. ${messageOf(thrown)}`);
  }
  if (picture !== undefined && encode)
    writeFileAtomically(picture, encode(drawingOf(basename(file), query, site, result, flags)), force);
  return report;
}

function encoderFor(file: string): (drawing: Drawing) => string | Buffer {
  if (/\.png$/i.test(file)) return toPng;
  if (/\.svg$/i.test(file)) return toSvg;
  throw badFlag(`The picture ${file} must end in .png or .svg.`);
}

/** A plan that a clock or the user cut short is cut at the same expansion, after the same pass. */
function replayJob(job: PlanJob, outcome: Outcome, watch: Watch): Promise<PlanResult> {
  const { expansions, passes } = outcome;
  const reason = outcome.reason === "time-limit" ? "time-limit" : "cancelled";
  return runJob(job, watch, (now) =>
    isCutShort(outcome) && now.expansions >= expansions && now.passes.length >= passes ? reason : undefined,
  );
}

function isCutShort({ reason }: Outcome): boolean {
  return reason === "time-limit" || reason === "cancelled";
}

function isSame(a: Outcome, b: Outcome): boolean {
  const isLimit = a.reason === "expansion-limit" && isCutShort(b);
  return (Object.keys(a) as (keyof Outcome)[]).every(
    (key): boolean => a[key] === b[key] || (key === "reason" && isLimit),
  );
}

/** A bare yaw of more than a turn was most likely meant in degrees. */
function yawNotes(query: Query): string[] {
  return (["start", "goal"] as const)
    .filter((end): boolean => Math.abs(query[end].yaw) > 2 * Math.PI + 0.01)
    .map(
      (end): string =>
        `The ${end}'s yaw is ${Number(query[end].yaw.toFixed(3))} radians, over a full turn. Degrees need their unit, as in 90deg.`,
    );
}

function notesOn({ map, primitives }: Query, { vehicle }: PlanFlags): string[] {
  if (map.kind === "cloud" && map.cloud.skipped > 0)
    return [`Skipped ${count(map.cloud.skipped, "point")} whose coordinates are not finite.`];
  if (map.kind !== "sbpl") return [];
  if (!primitives)
    return ["Without --primitives, the robot has a body and spline motions, so the cost is not SBPL's."];
  return vehicle === undefined
    ? []
    : ["With an SBPL map and its primitives the robot is a point, whatever the vehicle."];
}

function drawingOf(
  name: string,
  { start, goal }: Query,
  site: Site,
  result: PlanResult,
  flags: PlanFlags,
): Drawing {
  const escape = result.code === "START_INVALID" ? site.planner.escape(start) : undefined;
  return drawPlan({
    title: `${name}: ${result.found ? `cost ${result.cost}` : result.code}`,
    map: site.view(),
    path: escape ? [escape] : result.segments,
    // A pose that was given without a height is on the level where the path has it.
    start: { ...start, z: result.path[0]?.z ?? start.z },
    goal: { ...goal, z: result.path.at(-1)?.z ?? goal.z },
    primitives: flags.showPrimitives ? site.motions(start.yaw) : undefined,
  });
}
