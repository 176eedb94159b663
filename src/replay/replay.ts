import { SortieError } from "../basics/diagnostics.ts";
import { listOf } from "../basics/words.ts";
import { rejection } from "../dry-run/make-report.ts";
import type { Report } from "../dry-run/report.ts";
import type { Log } from "../log/log.ts";
import { openLog } from "../log/reader.ts";
import type { Flight } from "./flight.ts";
import { reportOf } from "./make-report.ts";
import { Retrace } from "./retrace.ts";
import { chooseSubject, type SubjectOptions } from "./subject.ts";
import { Tables, type TableOptions } from "./tables.ts";

const TICKS_PER_PROGRESS = 100;
/** These are thrown before the first tick. */
const UNREPLAYABLE = ["missing-plugin", "missing-file", "changed-file", "bad-bundle", "unknown-version"];

export interface ReplayOptions extends SubjectOptions, TableOptions {
  /** Called now and then, with the mission time that has been reached. */
  readonly onProgress?: (seconds: number) => void;
}

/**
 * Runs the executive again on a log's inputs, up to the first tick in which it decides otherwise.
 * Throws SortieError if the log or a file that it needs cannot be read, or an option is wrong.
 */
export function replay(file: string, options: ReplayOptions = {}): Report {
  const log = openLog(file);
  const tables = new Tables();
  try {
    tables.open(file, options);
    return retraceWith(log, tables, options);
  } catch (thrown) {
    if (!(thrown instanceof SortieError) || !UNREPLAYABLE.includes(thrown.code)) throw thrown;
    // The file at fault is then the one that the user named.
    if (options.mission !== undefined) throw thrown;
    throw salvage(log, tables, options, thrown);
  } finally {
    tables.discard();
  }
}

function retraceWith(log: Log, tables: Tables, options: ReplayOptions): Report {
  const subject = chooseSubject(log, options);
  const { mission, diagnostics, changes } = subject;
  if (!mission)
    return { ...rejection(options.mission ?? log.file, log.header.seed, [...diagnostics]), identical: false };
  const retrace = new Retrace(log, mission, changes.length > 0);
  const reached = new Map<Flight, number>();
  while (retrace.step() && retrace.last) {
    const { flight } = retrace.last;
    tables.addTick(flight);
    reached.set(flight, flight.time);
    if (retrace.ticks % TICKS_PER_PROGRESS === 0) options.onProgress?.(flight.time);
  }

  for (const entry of log.entries()) {
    const flight = retrace.flights[entry.member];
    if (!flight) continue;
    const vehicle = flight.member.name;
    const wasReplayed = entry.time <= (reached.get(flight) ?? -Infinity);
    tables.addEntry(entry, vehicle, wasReplayed);
    // No replay makes these again: faults, what lies past a gap, and the radio of a member whose tree has ended.
    if (entry.kind === "event" && (wasReplayed ? entry.event.type === "fault" : !retrace.difference))
      flight.recorder.events.add({ time: entry.time, vehicle, ...entry.event });
  }
  tables.commit();
  return reportOf(log, retrace, subject);
}

/** A log that cannot be replayed still tells how the run ended, and gives its tables. */
function salvage(
  log: Log,
  tables: Tables,
  options: TableOptions,
  { code, message, remedy }: SortieError,
): SortieError {
  const wanted = [options.csvTrack, options.csvEvents].filter((file) => file !== undefined);
  if (wanted.length > 0)
    for (const entry of log.entries())
      tables.addEntry(entry, log.header.members[entry.member]?.name ?? "", false);
  tables.commit();
  const { outcome, cause } = log.ending ?? {};
  const told = [
    remedy,
    outcome &&
      `\nThe log says that the run ended as ${outcome}${cause ? ` (${cause.code}): ${cause.message}` : "."}`,
    wanted.length > 0 && `\nWrote ${listOf(wanted, "and")} from the log alone.`,
  ];
  return new SortieError(code, message, told.filter(Boolean).join(""));
}
