import { isError } from "../basics/diagnostics.ts";
import { byTime, TICK_SECONDS } from "../basics/time.ts";
import { formatQuantity, round } from "../basics/units.ts";
import { failed, gravestFirst, SUCCESS } from "../dry-run/endings.ts";
import type { MissionEvent, Report, VehicleSummary } from "../dry-run/report.ts";
import { aborted, type Ending } from "../executive/events.ts";
import type { Log } from "../log/log.ts";
import type { Flight } from "./flight.ts";
import type { Retrace } from "./retrace.ts";
import type { Subject } from "./subject.ts";

const LOST = failed({ code: "vehicle-lost", message: "The vehicle was lost." });
const STOPPED = aborted("replay-stopped", "The replay stopped before the end was known.");

/** The outcome is that of the logged run; the rest is what the replay made of it, as far as it went. */
export function reportOf(log: Log, retrace: Retrace, subject: Subject): Report {
  const { header, ending, hasGap, damage } = log;
  const { flights, difference, ticks } = retrace;
  const seconds = Math.max(...flights.map(({ time }): number => time));
  const complete = ending !== undefined && !hasGap;
  const isWhole = complete && !difference;
  const cutShort = difference ? STOPPED : cutOff(seconds);
  const parts = flights.map((flight) => flight.report(header.mission, cutShort));
  const { outcome, cause } = ending ?? (difference ? cutShort : gravest(flights, cutShort));
  const vehicles = flights.flatMap((flight, index) =>
    (parts[index]?.vehicles ?? []).map((vehicle) =>
      flights.length > 1 ? asMember(vehicle, flight, isWhole) : vehicle,
    ),
  );
  const sum = (key: keyof Report["omitted"]): number =>
    parts.reduce((all, { omitted }) => all + omitted[key], 0);
  return {
    mission: header.mission,
    outcome,
    cause,
    ok: !difference && !damage.some(isError),
    identical: !difference,
    replay: {
      log: log.file,
      ...(header.live && { vehicle: header.live.vehicle }),
      ticks,
      complete,
      changes: subject.changes,
      ...(difference && { difference }),
    },
    seed: header.seed,
    seconds,
    diagnostics: [...subject.diagnostics, ...damage],
    assumptions: caveatsOf(log, retrace, subject),
    // A dry-run's judge saw the truth, and outranks what the sensors suggest.
    violations: outcome === "success" ? [] : parts.flatMap(({ violations }) => violations).sort(byTime),
    vehicles,
    events: parts.flatMap(({ events }) => events).sort(inOrder),
    steps: flights
      .flatMap(({ recorder, time }) => recorder.steps(time, isWhole ? "halted" : "running"))
      .sort((a, b): number => a.start - b.start),
    omitted: { events: sum("events"), steps: sum("steps") },
  };
}

function cutOff(seconds: number): Ending {
  const message = `The log stops at ${formatQuantity(round(seconds, 2), "duration")}, before the run had ended.`;
  return aborted("log-cut", message);
}

/** What had already gone wrong when the log stopped says more than that it stopped. A success is not one until it is safe. */
function gravest(flights: readonly Flight[], cutShort: Ending): Ending {
  const endings = flights.flatMap(({ executive: { decided }, member }): Ending[] =>
    decided?.cause
      ? [{ ...decided, cause: { ...decided.cause, ...(flights.length > 1 && { vehicle: member.name }) } }]
      : [],
  );
  const [worst] = endings.sort(gravestFirst);
  return worst ?? (flights.every(({ executive }) => executive.ending) ? SUCCESS : cutShort);
}

/** In a whole log, a member that never decided was stopped as the inspection's time ran out, or else was lost. */
function asMember(
  vehicle: VehicleSummary,
  { executive, member, time }: Flight,
  isWhole: boolean,
): VehicleSummary {
  const isTimeUp = (executive.vehicle.timeLeft ?? Infinity) < 2 * TICK_SECONDS;
  const ending = executive.decided ?? (!isWhole ? STOPPED : isTimeUp ? SUCCESS : LOST);
  return {
    ...vehicle,
    member: { profile: member.orders.profile.name, ...ending, seconds: time, lost: ending === LOST },
  };
}

function caveatsOf({ header, hasGap }: Log, { difference }: Retrace, { changes }: Subject): string[] {
  if (!difference)
    return hasGap ? ["The steps and the totals end at the gap. The events go on past it."] : [];
  if (changes.length > 0) return [];
  return header.bundle.files.some(({ isPlugin }) => isPlugin) || header.bundle.nodes?.length
    ? [
        "The mission is unchanged, so look for a node of your own that reads the clock, Math.random or a file.",
      ]
    : ["The mission is unchanged, so the log may be from another version of Sortie or of Node."];
}

/** A fault comes before what it causes in the same tick. */
function inOrder(a: MissionEvent, b: MissionEvent): number {
  return byTime(a, b) || Number(b.type === "fault") - Number(a.type === "fault");
}
