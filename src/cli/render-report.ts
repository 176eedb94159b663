import { formatQuantity, round } from "../basics/units.ts";
import { DEGREE } from "../basics/vectors.ts";
import { clip } from "../basics/words.ts";
import type { Margin, Report, VehicleSummary } from "../dry-run/report.ts";
import { SURFACE_DEPTH } from "../vehicle/limits.ts";
import { renderInspection } from "./render-inspection.ts";
import { renderMembers } from "./render-members.ts";
import { renderRadio } from "./render-radio.ts";
import { renderReplay } from "./render-replay.ts";
import { clock } from "./render-text.ts";
import { renderTimeline } from "./render-timeline.ts";

/** With the prompt, this many rows fit a terminal of 24. */
const SCREEN_ROWS = 23;
const LEAST_TIMELINE_ROWS = 3;
const WIDTH = 80;
/** A fleet gets this many more for each member after the first, and may need more than a screen. */
const TIMELINE_ROWS_PER_MEMBER = 2;

/** The summary of a dry-run, on one screen. */
export function renderReport(report: Report): string {
  const { mission, outcome, cause, seed, violations, assumptions, link, replay } = report;
  const vehicle = (link ?? replay)?.vehicle;
  const isFleet = report.vehicles.length > 1;
  const about = (name: string | undefined, text: string): string =>
    isFleet && name !== undefined && !text.startsWith(`${name} `) ? `${name}: ${text}` : text;
  const place = cause?.file === undefined ? "" : `${cause.file}:${cause.line ?? 1} ${cause.node ?? ""}: `;
  const isViolation = violations.some(({ message }): boolean => message === cause?.message);
  const head = [
    `${clip(mission, WIDTH / 2)}: ${withCause(outcome.toUpperCase(), cause?.code)}${noteOn(report)}, ${vehicle === undefined ? `seed ${seed}` : `on ${vehicle}`}`,
    ...(cause && !isViolation ? [about(cause.vehicle, place + clip(cause.message, 3 * WIDTH))] : []),
    ...violations.map(
      ({ code, time, vehicle, message }): string =>
        `VIOLATION ${code} at ${clock(time)}: ${about(vehicle, message)}`,
    ),
    ...renderReplay(report),
    ...(link?.dropped ?? []).map(
      ({ topic, reason, count: amount }): string => `Dropped from ${topic}: ${amount} ${reason}`,
    ),
    ...assumptions.map((text): string => clip(text, 2 * WIDTH)),
  ];
  const vehicles = isFleet
    ? renderFleet(report)
    : report.vehicles.flatMap((vehicle): string[] => renderVehicle(vehicle, report));
  const foot = [...vehicles, ...renderRadio(report), ...renderInspection(report)];
  const used = [...head, ...foot].reduce(
    (rows, line): number => rows + Math.ceil((line.length || 1) / WIDTH),
    2,
  );
  const least = LEAST_TIMELINE_ROWS + TIMELINE_ROWS_PER_MEMBER * (report.vehicles.length - 1);
  const timeline = renderTimeline(report, Math.max(SCREEN_ROWS - used, least));
  return [head, timeline, foot]
    .filter((part): boolean => part.length > 0)
    .map((part): string => part.join("\n"))
    .join("\n\n");
}

function withCause(outcome: string, code: string | undefined): string {
  return code === undefined ? outcome : `${outcome} (${code})`;
}

/** How the outcome compares with the mission's `expect`, where that is not obvious. */
function noteOn({ ok, outcome, expected, violations, replay }: Report): string {
  if (replay) return "";
  if (ok) return outcome === "success" ? "" : ", as expected";
  const expectation = withCause(expected?.outcome ?? "success", expected?.cause);
  return expectation === "success" || violations.length > 0 ? "" : `, but expected ${expectation}`;
}

function renderFleet({ vehicles }: Report): string[] {
  const surveys = vehicles.flatMap((vehicle) =>
    renderSurveys(vehicle).map((line) => `${vehicle.name}: ${line}`),
  );
  return [...renderMembers(vehicles), ...surveys];
}

function renderVehicle(vehicle: VehicleSummary, { seconds, link, replay }: Report): string[] {
  const {
    name,
    distance,
    energyWh,
    navigationError,
    margins,
    mode,
    position: [x, y],
  } = vehicle;
  const isGauged = margins.some(({ limit }): boolean => limit === "batteryReserve");
  const energy = isGauged ? `${round(energyWh, 1)} Wh` : "charge unknown";
  const cells = [...margins.map(renderMargin), ...renderClearance(vehicle)];
  const lines = [];
  for (let index = 0; index < cells.length; index += 2)
    lines.push(`  ${(cells[index] ?? "").padEnd(38)}${cells[index + 1] ?? ""}`.trimEnd());
  return [
    `${clip(name, WIDTH / 2)}: ${clock(seconds)}, ${round(distance, 1)} m, ${energy}, ${link || replay ? "by its own estimate" : `at most ${round(navigationError, 1)} m from where it believed it was`}`,
    ...renderSurveys(vehicle),
    ...(vehicle.photos ? [`Photos taken: ${vehicle.photos}.`] : []),
    `Ends ${mode} at (${round(x, 1)}, ${round(y, 1)}), ${describeHeight(vehicle)}. Closest to each limit:`,
    ...lines,
  ];
}

function describeHeight({ position: [, , z], margins }: VehicleSummary): string {
  if (!margins.some(({ limit }): boolean => limit === "maxDepth")) return `at height ${round(z, 1)} m`;
  return -z <= SURFACE_DEPTH ? "at the surface" : `${round(-z, 1)} m deep`;
}

function renderClearance({ clearance }: VehicleSummary): string[] {
  if (clearance === undefined) return [];
  return [`${"obstacles".padEnd(15)}${clearance ? `${round(clearance.closest, 2)} m clear` : "none near"}`];
}

function renderSurveys({ surveys = [] }: VehicleSummary): string[] {
  // Rounded down, so that a gap never shows as 100%.
  const shares = surveys.map(
    ({ area, coverage }) => `${Math.floor(round(1000 * coverage, 3)) / 10}% of ${round(area, 0)} m²`,
  );
  return shares.length > 0 ? [clip(`The sidescan covered ${shares.join(", ")}.`, WIDTH)] : [];
}

/** How the figures of a limit are written. */
export function notationOf(limit: Margin["limit"]): (value: number) => string {
  if (limit === "batteryReserve") return (share) => formatQuantity(share, "fraction");
  if (/Time|Duration/.test(limit)) return clock;
  if (/Pitch|Roll/.test(limit)) return (angle) => `${round(angle / DEGREE, 0)}°`;
  return (length) => `${round(length, 1)} m`;
}

function renderMargin({ limit, bound, closest }: Margin): string {
  const show = notationOf(limit);
  const text =
    limit === "fence"
      ? `${show(Math.abs(closest))} ${closest < 0 ? "past it" : "clear"}`
      : `${show(closest)} (limit ${show(bound)})`;
  return `${limit.padEnd(15)}${text}`;
}
