import { basename, extname } from "node:path";
import { SortieError } from "../basics/diagnostics.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import { loadMission } from "../mission/load.ts";
import type { LoadOptions } from "../mission/load.ts";
import { parseFault } from "./parse-fault.ts";
import { rehearse, type Progress } from "./rehearse.ts";
import type { Report } from "./report.ts";

export interface DryRunOptions extends LoadOptions {
  /** A whole number from 0; 1 if not given. The same seed gives the same run. */
  readonly seed?: number;
  /** Each as KIND@TIME or KIND@TIME+DURATION, with NAME: before it for one member of a fleet. */
  readonly faults?: readonly string[];
  /** Called for every five seconds of mission time. */
  readonly onProgress?: (progress: Progress) => void;
}

/**
 * Checks a mission, a tree or a waypoint file, then runs it in the simulator.
 * Throws SortieError if the file cannot be opened or an option is wrong.
 */
export function dryRun(file: string, options: DryRunOptions = {}): Report {
  const { seed = 1 } = options;
  if (!Number.isSafeInteger(seed) || seed < 0) {
    throw new SortieError(
      "bad-option",
      "The seed must be a whole number, 0 or more.",
      "Give one such as --seed 7.",
    );
  }
  const faults = (options.faults ?? []).map(parseFault);
  const { mission, diagnostics } = loadMission(file, options, true);
  return mission
    ? { ...rehearse(mission, seed, faults, options.onProgress), diagnostics }
    : rejection(file, seed, diagnostics);
}

function rejection(path: string, seed: number, diagnostics: Diagnostic[]): Report {
  const first = diagnostics.find(({ severity }): boolean => severity === "error");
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
