import { formatQuantity, round } from "../basics/units.ts";
import { count } from "../basics/words.ts";
import type { Margin, MissionEvent, Report, Step, VehicleSummary } from "../dry-run/report.ts";

/** With the other lines of the summary, this many rows of timeline fit a terminal of 24. */
const SCREEN_ROWS = 23;
const LEAST_TIMELINE_ROWS = 6;
const WIDTH = 80;

interface Row {
  readonly time: number;
  readonly text: string;
  /** Kept, where rows must go, in preference to the ordinary ones. */
  readonly notable: boolean;
}

/** The summary of a dry-run, on one screen. */
export function renderReport(report: Report): string {
  const { mission, outcome, cause, seed, expected, violations, assumptions } = report;
  const place = cause?.file === undefined ? "" : `${cause.file}:${cause.line ?? 1} ${cause.node ?? ""}: `;
  const expectation = expected && [expected.outcome, expected.cause].filter(Boolean).join(", ");
  const note = report.ok
    ? outcome === "success"
      ? ""
      : ", as expected"
    : expectation === "success" || violations.length > 0
      ? ""
      : `, but expected ${expectation ?? ""}`;
  const head = [
    `${mission}: ${outcome.toUpperCase()}${cause ? ` (${cause.code})` : ""}${note}, seed ${seed}`,
    ...(cause ? [`${place}${cause.message}`] : []),
    ...violations.map(({ code, time, message }): string => `VIOLATION ${code} at ${clock(time)}: ${message}`),
    ...assumptions,
  ];
  const foot = report.vehicles.flatMap((vehicle): string[] => renderVehicle(vehicle, report.seconds));
  const used = [...head, ...foot].reduce(
    (rows, line): number => rows + Math.ceil((line.length || 1) / WIDTH),
    2,
  );
  return [
    ...head,
    "",
    ...renderTimeline(report, Math.max(SCREEN_ROWS - used, LEAST_TIMELINE_ROWS)),
    "",
    ...foot,
  ].join("\n");
}

function renderVehicle(vehicle: VehicleSummary, seconds: number): string[] {
  const { name, distance, energyWh, navigationError, margins } = vehicle;
  const cells = margins.map(renderMargin);
  const lines = [];
  for (let index = 0; index < cells.length; index += 2)
    lines.push(`  ${(cells[index] ?? "").padEnd(38)}${cells[index + 1] ?? ""}`.trimEnd());
  return [
    `${name}: ${clock(seconds)}, ${round(distance, 1)} m, ${round(energyWh, 1)} Wh, at most ${round(navigationError, 1)} m from where it believed it was`,
    "Closest to each limit:",
    ...lines,
  ];
}

function renderMargin({ limit, bound, closest }: Margin): string {
  const metres = (length: number): string => `${round(length, 1)} m`;
  const show =
    limit === "batteryReserve"
      ? (share: number): string => formatQuantity(share, "fraction")
      : /Time|Duration/.test(limit)
        ? clock
        : metres;
  const text =
    limit === "fence"
      ? `${metres(Math.abs(closest))} ${closest < 0 ? "outside" : "inside"}`
      : `${show(closest)} (limit ${show(bound)})`;
  return `${limit.padEnd(15)}${text}`;
}

function renderTimeline({ steps, events, omitted }: Report, room: number): string[] {
  const rows = [...events.flatMap(eventRow), ...steps.map(stepRow)].sort((a, b): number => a.time - b.time);
  const line = ({ time, text }: Row): string => `${clock(time).padStart(8)}  ${text}`;
  if (rows.length <= room && omitted.steps === 0) return rows.map(line);

  // One unbroken stretch is left out: the one that hides the fewest notable rows, and of those the most central.
  const hidden = Math.max(rows.length - room + 1, 0);
  const costOf = (start: number): number =>
    rows.slice(start, start + hidden).filter(({ notable }): boolean => notable).length * room +
    Math.abs(start - room / 2);
  const starts = Array.from({ length: Math.min(room, rows.length) - 2 }, (_, index): number => index + 1);
  const start = starts.reduce((best, each): number => (costOf(each) < costOf(best) ? each : best), 1);
  const gap = `${"".padStart(8)}  … ${count(hidden + omitted.steps, "more line")}; --json lists them`;
  return [...rows.slice(0, start).map(line), gap, ...rows.slice(start + hidden).map(line)];
}

function stepRow({ node, start, end, result, file }: Step): Row {
  const name = file === undefined ? `${node}, to make it safe` : node;
  const shown = name.length > 52 ? `${name.slice(0, 51)}…` : name;
  return {
    time: start,
    text: `${shown.padEnd(53)}${result.padEnd(8)}${clock(end - start).padStart(8)}`,
    notable: result !== "success",
  };
}

function eventRow(event: MissionEvent): Row[] {
  const row = (text: string, notable = true): Row[] => [
    { time: event.time, text: text.length > 69 ? `${text.slice(0, 68)}…` : text, notable },
  ];
  switch (event.type) {
    case "fault":
      return row(`! fault: ${event.kind}`);
    case "failsafe":
      return row(
        `! failsafe ${event.name}: ${event.response}${event.overruled ? " (overruled by the response under way)" : ""}`,
      );
    case "missed":
    case "warning":
      return row(`! ${event.type}: ${event.message}`);
    case "resumed":
      return row("the tree goes on");
    case "localization":
      return event.to === "RUN_NO_MAP"
        ? []
        : row(event.to === "RUN_LOCALIZED" ? "localized" : "no longer localized", false);
    case "mode":
    case "waypoint":
      return [];
  }
}

/** "3:41", or "1:02:03". */
function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const two = (part: number): string => String(part).padStart(2, "0");
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  return `${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}
