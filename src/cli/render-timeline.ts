import { count } from "../basics/words.ts";
import type { MissionEvent, Report, Step } from "../dry-run/report.ts";
import { shortName } from "./render-members.ts";
import { clip, clock } from "./render-text.ts";

/** Where rows must go, the lowest go first. */
const RANK = { aside: 0, step: 1, setback: 2, fault: 3, failsafe: 4 } as const;
type Rank = (typeof RANK)[keyof typeof RANK];

const TEXT_WIDTH = 69;

const PLAN_CAUSES = {
  start: "planned a path of",
  window: "planned on for",
  blocked: "the path is blocked: planned another of",
  costlier: "the path has grown worse: planned another of",
  "off-path": "off the path: planned another of",
} as const;

interface Row {
  readonly time: number;
  readonly vehicle: string;
  readonly text: string;
  readonly rank: Rank;
}

/** The steps and events of a run in at most `room` lines, which must be 3 or more. */
export function renderTimeline({ steps, events, omitted, vehicles }: Report, room: number): string[] {
  const nameWidth =
    vehicles.length > 1 ? Math.max(...vehicles.map(({ name }) => shortName(name).length + 2)) : 0;
  const telling = new Set(lossAfterFault(events));
  const rows = [
    ...events.flatMap((event) => eventRow(event, telling.has(event))),
    ...steps.map((step) => stepRow(step, nameWidth)),
  ].sort((a, b): number => a.time - b.time);
  const line = ({ time, vehicle, text }: Row): string => {
    const name = nameWidth > 0 ? shortName(vehicle).padEnd(nameWidth) : "";
    const room = TEXT_WIDTH - nameWidth;
    return `${clock(time).padStart(8)}  ${name}${text.length > room ? clip(text, room) : text}`;
  };
  if (rows.length <= room && omitted.steps === 0) return rows.map(line);

  // Of equal rank, those nearest either end stay: how each member began, and how it ended.
  const byWorth = vehicles
    .map(({ name }) => rows.filter(({ vehicle }): boolean => vehicle === name))
    .flatMap((own) => own.map((row, index) => ({ row, fromEnd: Math.min(index, own.length - 1 - index) })))
    .sort((a, b): number => b.row.rank - a.row.rank || a.fromEnd - b.fromEnd);
  const kept = new Set(byWorth.slice(0, room - 1).map(({ row }): Row => row));
  const hidden = count(rows.length - kept.size + omitted.steps, "line");
  return [
    ...rows.filter((row): boolean => kept.has(row)).map(line),
    `${"…".padStart(8)}  ${hidden} left out; see --json`,
  ];
}

/** One event as it happens; empty for one that is not worth a line. */
export function renderEvent(event: MissionEvent): string {
  const [row] = eventRow(event, false, Infinity);
  return row ? `${clock(row.time).padStart(8)}  ${row.text}` : "";
}

function stepRow({ vehicle, node, start, end, result, file, times }: Step, nameWidth: number): Row {
  const name = clip(
    `${times ? `${times} × ` : ""}${node}${file === undefined && node !== "Resume" ? ", to make it safe" : ""}`,
    52 - nameWidth,
  );
  return {
    time: start,
    vehicle,
    text: `${name.padEnd(53 - nameWidth)}${result.padEnd(8)}${clock(end - start).padStart(8)}`,
    rank: result === "success" && file !== undefined ? RANK.step : RANK.setback,
  };
}

/** The loss of the floor and the finding of it are what a visibility fault is rehearsed for. */
function lossAfterFault(events: readonly MissionEvent[]): MissionEvent[] {
  const fault = events.findIndex((event): boolean => event.type === "fault" && event.kind === "visibility");
  return fault < 0
    ? []
    : events
        .slice(fault)
        .filter(({ type }): boolean => type === "localization")
        .slice(0, 2);
}

function eventRow(event: MissionEvent, isTelling: boolean, width = TEXT_WIDTH): Row[] {
  const row = (text: string, rank: Rank): Row[] => [
    { time: event.time, vehicle: event.vehicle, text: clip(text, width), rank },
  ];
  switch (event.type) {
    case "fault":
      return row(`! fault: ${event.kind}`, RANK.fault);
    case "failsafe":
      return event.overruled
        ? row(
            `! failsafe ${event.name}: ${event.response} (overruled by the response under way)`,
            RANK.setback,
          )
        : row(`! failsafe ${event.name}: ${event.response}`, RANK.failsafe);
    case "missed":
    case "warning":
      return row(`! ${event.type}: ${event.message}`, RANK.setback);
    case "notice":
      return row(`notice: ${event.message}`, RANK.step);
    case "paused":
      return row(event.by === "pilot" ? "! paused: a pilot has taken over" : "! paused", RANK.failsafe);
    case "restart":
      return row("! resumed from the log", RANK.failsafe);
    case "resumed":
      return row("the tree goes on", RANK.setback);
    case "localization":
      return event.to === "RUN_NO_MAP"
        ? []
        : row(
            event.to === "RUN_LOCALIZED" ? "localized" : "no longer localized",
            isTelling ? RANK.setback : RANK.aside,
          );
    case "recovery":
      return row(event.stage === "found" ? "found the map" : "! lost: searching for the map", RANK.setback);
    case "newMap":
      return row(`started map ${event.map}`, RANK.aside);
    case "merge":
      return row(`merged map ${event.map} into map ${event.into}`, RANK.aside);
    case "plan":
      return row(
        `${PLAN_CAUSES[event.cause]} ${event.length.toFixed(1)} m`,
        event.cause === "start" || event.cause === "window" ? RANK.aside : RANK.step,
      );
    case "link":
      return row(`${event.linked ? "back in" : "out of"} touch with ${event.unit}`, RANK.aside);
    case "gripper":
    case "servo": {
      const use =
        event.type === "gripper"
          ? `gripper ${event.gripper}: ${event.action}`
          : `servo ${event.servo}: ${event.pulse} µs`;
      if (event.result === "accepted") return row(use, RANK.aside);
      return row(`! ${use}: ${event.result === "refused" ? "refused" : "result unknown"}`, RANK.setback);
    }
    case "escape":
      return row("too tight to plan from: edging out", RANK.step);
    case "mode":
    case "survey":
    case "waypoint":
      return [];
  }
}
