import { basename, extname } from "node:path";
import { inspect } from "../actions/inspect.ts";
import { isError, type Diagnostic } from "../basics/diagnostics.ts";
import { byTime } from "../basics/time.ts";
import type { Ending } from "../executive/events.ts";
import type { Mission } from "../mission/mission.ts";
import { caveatsOf, summaryOf } from "./account.ts";
import type { Commons } from "./commons.ts";
import { failed, gravestFirst } from "./endings.ts";
import type { Participant } from "./participant.ts";
import type { Report, VehicleSummary } from "./report.ts";

const FRUITLESS = failed({
  code: "nothing-delivered",
  message: "The inspection delivered no picture of any point of interest.",
});

/** The report of a run that is over. */
export function reportOf(
  { name, expect }: Mission,
  crew: readonly Participant[],
  commons: readonly Commons[],
  { seed, seconds, assumptions }: Pick<Report, "seed" | "seconds" | "assumptions">,
): Omit<Report, "diagnostics"> {
  const isFleet = crew.length > 1;
  const parts = commons.map((part) => part.report?.(seconds));
  const ending = endingOf(crew);
  const isFruitless = parts.some((part) => part?.inspection?.detected === 0) && crew.some(inspects);
  const { outcome, cause } = ending.outcome === "success" && isFruitless ? FRUITLESS : ending;
  const violations = crew.flatMap((member) => member.violations).sort(byTime);
  const asExpected =
    outcome === (expect.outcome ?? "success") && (expect.cause === undefined || expect.cause === cause?.code);
  const caveats = crew.flatMap((member) =>
    caveatsOf(member).map((text): string => (isFleet ? `${member.name}: ${text}` : text)),
  );
  const sum = (count: (member: Participant) => number): number =>
    crew.reduce((total, member): number => total + count(member), 0);
  const report: Omit<Report, "diagnostics"> = {
    mission: name,
    outcome,
    cause,
    ok: asExpected && violations.length === 0,
    expected: { outcome: "success", ...expect },
    seed,
    seconds,
    assumptions: [...new Set(assumptions), ...caveats],
    violations,
    vehicles: crew.map((member) => (isFleet ? memberSummary(member) : summaryOf(member))),
    events: crew.flatMap(({ recorder }) => recorder.events.list()).sort(byTime),
    steps: crew
      .flatMap(({ recorder, simulator }) => recorder.steps(simulator.time))
      .sort((a, b): number => a.start - b.start),
    omitted: {
      events: sum(({ recorder }) => recorder.events.omitted),
      steps: sum(({ recorder }) => recorder.omittedSteps),
    },
  };
  return parts.reduce<typeof report>((whole, added) => {
    const events = [...whole.events, ...(added?.events ?? [])].sort(byTime);
    return { ...whole, ...added, events, assumptions: [...whole.assumptions, ...(added?.assumptions ?? [])] };
  }, report);
}

function inspects({ member }: Participant): boolean {
  return member.orders.program.nodes.some(({ definition }): boolean => definition === inspect);
}

function memberSummary(participant: Participant): VehicleSummary {
  const { member, ending, simulator, truth } = participant;
  const profile = member.orders.profile.name;
  return {
    ...summaryOf(participant),
    member: { profile, ...ending, seconds: simulator.time, lost: truth.lost !== undefined },
  };
}

/**
 * That of the member that fared worst, and of those the one that ended first. One that the user took away does not
 * count while any is left, since the question is then whether the rest can cope.
 */
function endingOf(crew: readonly Participant[]): Ending {
  const judged = crew.filter(({ isExcused }): boolean => !isExcused);

  const { name, ending } = (judged.length > 0 ? judged : crew).reduce((worst, member) =>
    (gravestFirst(member.ending, worst.ending) || member.simulator.time - worst.simulator.time) < 0
      ? member
      : worst,
  );
  const spoiler = crew.find(({ violations }): boolean => violations.length > 0);
  const [violation] = spoiler?.violations ?? [];
  if (ending.outcome === "success" && violation) {
    const { code, message, vehicle } = violation;
    return { outcome: "failure", cause: { code, message, vehicle } };
  }
  return crew.length > 1 && ending.cause ? { ...ending, cause: { ...ending.cause, vehicle: name } } : ending;
}

/** The report of a mission that never ran. */
export function rejection(path: string, seed: number, diagnostics: Diagnostic[]): Report {
  const first = diagnostics.find(isError);
  return {
    mission: basename(path, extname(path)),
    outcome: "rejected",
    cause: first ? { code: first.code, message: first.message, file: first.file, line: first.line } : null,
    ok: false,
    seed,
    seconds: 0,
    assumptions: [],
    violations: [],
    vehicles: [],
    events: [],
    steps: [],
    omitted: { events: 0, steps: 0 },
    diagnostics,
  };
}
