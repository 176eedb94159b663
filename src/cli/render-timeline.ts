import { clip, count } from "../basics/words.ts";
import { RANK, wordsOf, type Rank } from "../dry-run/event-words.ts";
import type { MissionEvent, Report, Step } from "../dry-run/report.ts";
import { shortName } from "./render-members.ts";
import { clock } from "./render-text.ts";

const TEXT_WIDTH = 69;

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
  const words = wordsOf(event);
  if (!words) return [];
  const text = clip(`${words.isAlarm ? "! " : ""}${words.text}`, width);
  return [
    {
      time: event.time,
      vehicle: event.vehicle,
      text,
      rank: isTelling && words.rank === RANK.aside ? RANK.setback : words.rank,
    },
  ];
}
