import { checkSeed } from "../basics/random.ts";
import { incomplete } from "../log/damage.ts";
import type { LogWriter } from "../log/log.ts";
import { createLog } from "../log/writer.ts";
import { loadMission } from "../mission/load.ts";
import type { Loaded, LoadOptions } from "../mission/load.ts";
import { seedOf, type Mission } from "../mission/mission.ts";
import { rejection } from "./make-report.ts";
import { assignFaults, parseFault } from "../mission/parse-fault.ts";
import type { Probe } from "./probe.ts";
import { rehearse, type Progress } from "./rehearse.ts";
import type { Report } from "./report.ts";

export interface DryRunOptions extends LoadOptions {
  /** A whole number from 0; 1 if not given. The same seed gives the same run. */
  readonly seed?: number;
  /** Each as KIND@TIME or KIND@TIME+DURATION, with NAME: before it for one member of a fleet. */
  readonly faults?: readonly string[];
  /** Where to write the run's log. A mission that is rejected leaves none. */
  readonly log?: string;
  /** Replaces the log if it exists. */
  readonly force?: boolean;
  /** Called for every five seconds of mission time. */
  readonly onProgress?: (progress: Progress) => void;
}

/**
 * Checks a mission, a tree or a waypoint file, then runs it in the simulator.
 * Throws SortieError if the file cannot be opened or an option is wrong.
 */
export function dryRun(file: string, options: DryRunOptions = {}): Report {
  return dryRunWith(file, options).report;
}

/** The same, with a probe for a mission that passes its check. */
export function dryRunWith(
  file: string,
  options: DryRunOptions,
  probeFor?: (mission: Mission) => Probe,
): { loaded: Loaded; report: Report } {
  const { seed = 1, log: logFile } = options;
  checkSeed(seed);
  const faults = (options.faults ?? []).map(parseFault);
  const loaded = loadMission(file, options, true);
  const { mission, diagnostics } = loaded;
  if (!mission) return { loaded, report: rejection(file, seed, diagnostics) };

  let log: LogWriter | undefined;
  if (logFile !== undefined) {
    // A wrong flag is to leave no file behind.
    assignFaults(faults, mission.members);
    const members = mission.members.map((member) => ({
      name: member.name,
      seed: seedOf(member, mission, seed),
    }));
    log = createLog(
      logFile,
      { mission: mission.name, bundle: loaded.bundle, seed, members },
      {
        overwrite: options.force,
        onWarning: (message) => diagnostics.push(incomplete(logFile, message)),
      },
    );
  }
  try {
    const report = rehearse(mission, seed, faults, {
      onProgress: options.onProgress,
      log,
      probe: probeFor?.(mission),
    });
    const { outcome, cause } = report;
    if (outcome !== "rejected") void log?.close({ outcome, cause });
    return { loaded, report: { ...report, diagnostics } };
  } finally {
    void log?.close();
  }
}
