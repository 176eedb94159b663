import { listOf } from "../basics/words.ts";
import { spellEnding } from "../dry-run/endings.ts";
import type { Scenario } from "../mission/campaign-formats.ts";
import type { Mission } from "../mission/mission.ts";
import type { Check } from "./campaign-report.ts";
import type { Reproducer } from "./groups.ts";
import { runAll } from "./run-all.ts";
import type { Runner, Trial, TrialResult } from "./trial.ts";

/** One check for each scenario of `expect`, in the mission's order. They are not among the campaign's runs. */
export async function runScenarios(
  { campaign }: Mission,
  runner: Runner,
  signal: AbortSignal | undefined,
  commandFor: Reproducer,
): Promise<Check[]> {
  const cases = Object.entries(campaign?.scenarios ?? {}).map(([name, scenario]) => {
    const trial: Trial = { seed: scenario.seed ?? 1, faults: scenario.faults ?? [], purpose: "scenario" };
    return { name, scenario, trial };
  });
  const results = new Map<Trial, TrialResult>();
  await runAll(
    runner,
    cases.map(({ trial }): Trial => trial),
    signal,
    (result, trial): void => void results.set(trial, result),
  );
  return cases.map(({ name, scenario, trial }): Check => ({
    kind: "scenario",
    name,
    ...judge(scenario, results.get(trial)),
    command: commandFor(trial.seed, trial.faults),
  }));
}

function judge(scenario: Scenario, result: TrialResult | undefined): Pick<Check, "ok" | "message"> {
  if (!result) return { ok: false, message: "The campaign was stopped before it was run." };
  const [mishap] = result.mishaps;
  if (mishap) return { ok: false, message: mishap.message };
  const misses = missesOf(scenario, result);
  return misses.length > 0
    ? { ok: false, message: misses.join(" ") }
    : { ok: true, message: `It ended as ${spellEnding(result.outcome, result.cause?.code)}.` };
}

function missesOf(
  { faults = [], outcome, cause, violations = [], failsafes = [] }: Scenario,
  result: TrialResult,
): string[] {
  const misses: string[] = [];
  const code = result.cause?.code;
  if (result.outcome !== outcome || (cause ?? code) !== code)
    misses.push(
      `Expected ${spellEnding(outcome, cause)}, but it ended as ${spellEnding(result.outcome, code)}.`,
    );
  const [wanted, came] = [violations, result.violations].map(describeViolations);
  if (wanted !== came) misses.push(`Expected ${wanted}, but it had ${came}.`);
  const silent = failsafes.filter((name) => !result.members.some((each) => each.failsafes.includes(name)));
  if (silent.length > 0) misses.push(`It did not trip ${listOf(silent, "or")}.`);
  // Or a mission that has grown shorter would pass a test that no longer tests anything.
  const late = faults.filter((fault): boolean => !result.faults.includes(fault));
  if (late.length > 0) misses.push(`It had ended before ${listOf(late, "and")}.`);
  return misses;
}

function describeViolations(codes: readonly string[]): string {
  const each = [...new Set(codes)].sort();
  return each.length === 0
    ? "no violation"
    : `the violation${each.length > 1 ? "s" : ""} ${listOf(each, "and")}`;
}
