import { checkSeed } from "../basics/random.ts";
import { loadMission } from "../mission/load.ts";
import type { LoadOptions } from "../mission/load.ts";
import { rejection } from "./make-report.ts";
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
  checkSeed(seed);
  const faults = (options.faults ?? []).map(parseFault);
  const { mission, diagnostics } = loadMission(file, options, true);
  return mission
    ? { ...rehearse(mission, seed, faults, options.onProgress), diagnostics }
    : rejection(file, seed, diagnostics);
}
