import { messageOf } from "../basics/words.ts";
import { parseFault } from "../mission/parse-fault.ts";
import type { Mission } from "../mission/mission.ts";
import { Attempt, type Pulse } from "./attempt.ts";
import { investigate } from "./investigate.ts";
import { mishapOf, type Trial, type TrialResult } from "./trial.ts";

/**
 * Runs a trial, and looks into whatever goes wrong in it. The same mission and trial always give the same result.
 * `load` is called for each dry-run that this takes, so that none sees what another left in a plugin's variables.
 */
export function runTrial(load: () => Mission, trial: Trial, pulse: Pulse = () => undefined): TrialResult {
  const { seed, ambush, purpose, isTracked } = trial;
  let trying = trial.faults;
  const note: Pulse = (faults): void => pulse((trying = [...faults]));
  try {
    const mission = load();
    const attempt = new Attempt(mission, seed, trial.faults, note, { ambush, isTracked });
    const { outcome, cause, seconds, violations, vehicles, assumptions } = attempt.report;
    const faults = attempt.faults
      .filter((fault): boolean => parseFault(fault).time < seconds)
      .sort((a, b): number => parseFault(a).time - parseFault(b).time);
    return {
      ...({ seed, faults, outcome, cause, seconds } as Pick<
        TrialResult,
        "seed" | "faults" | "outcome" | "cause" | "seconds"
      >),
      violations: violations.map(({ code }): string => code),
      members: vehicles.map(({ energyWh, margins }, index) => ({
        energyWh,
        margins,
        nodes: [...(attempt.nodes[index] ?? [])],
        failsafes: [...(attempt.failsafes[index] ?? [])],
        ...(isTracked && { track: attempt.trackOf(index) }),
      })),
      mishaps:
        purpose === "scenario" ? [] : investigate({ mission, load, seed, pulse: note }, faults, attempt),
      ...(purpose === "reference" && { moments: attempt.moments, assumptions }),
    };
  } catch (thrown) {
    return mishapOf(seed, trying, "threw", `The run threw: ${messageOf(thrown)}`);
  }
}
