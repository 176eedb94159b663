import type { Margin } from "../dry-run/report.ts";
import type { Ending } from "../executive/events.ts";
import type { Track } from "./track.ts";

/** One run of a campaign. It is plain JSON, as is its result. */
export interface Trial {
  readonly seed: number;
  /** As --fault takes them. */
  readonly faults: readonly string[];
  /** One more fault, which strikes `delay` seconds after the first failsafe, if any trips. */
  readonly ambush?: Ambush | undefined;
  /** `reference`: its moments are wanted. `scenario`: it is only run, and nothing is asked about what goes wrong. */
  readonly purpose?: "reference" | "scenario" | undefined;
  /** Its tracks are wanted. */
  readonly isTracked?: boolean | undefined;
}

export interface Ambush {
  /** As [NAME:]KIND. */
  readonly kind: string;
  readonly delay: number;
  readonly duration?: number | undefined;
}

/** Something that went wrong, with the fewest of its run's faults that still show it. */
export interface Mishap {
  /** That of a violation; or `missed-expect`, `threw` or `hung`. */
  readonly code: string;
  readonly message: string;
  readonly vehicle?: string | undefined;
  /** Of mission time, in the run with these faults. */
  readonly time?: number | undefined;
  readonly faults: readonly string[];
  /** What would have prevented it, in words. Null if no response would have; absent if there was no fault to respond to. */
  readonly preventedBy?: string | null | undefined;
}

export interface MemberRecord {
  readonly energyWh: number;
  readonly margins: readonly Margin[];
  /** The ids of the nodes of its program that started. */
  readonly nodes: readonly number[];
  /** The names of the failsafes that tripped. */
  readonly failsafes: readonly string[];
  /** Only of a trial that is tracked. */
  readonly track?: Track | undefined;
}

export interface TrialResult extends Ending {
  readonly seed: number;
  /** Those that were given, and the ambush at the time at which it struck. */
  readonly faults: readonly string[];
  readonly seconds: number;
  /** The codes of its violations. */
  readonly violations: readonly string[];
  /** In the mission's order. A run that threw or hung has none. */
  readonly members: readonly MemberRecord[];
  readonly mishaps: readonly Mishap[];
  /** Only of a reference: the times that are worth aiming a fault at, and what the dry-run had to assume. */
  readonly moments?: Moments | undefined;
  readonly assumptions?: readonly string[] | undefined;
}

export interface Moments {
  /** When a node started or ended. */
  readonly nodes: readonly number[];
  readonly modes: readonly number[];
  /** When a vehicle was farthest from its start, and farthest above or below it. */
  readonly extremes: readonly number[];
}

/** Runs the trials of one mission: on this computer's cores, or on other computers. */
export interface Runner {
  /** How many trials it is worth having under way. It may change. */
  readonly width: number;
  /** A run that throws or hangs resolves, as `mishapOf` makes it. It rejects, with SortieError, only if no trial can be run. */
  run(trial: Trial): Promise<TrialResult>;
  /** Trials that are under way are dropped. */
  close(): Promise<void>;
}

export const OUT_OF_MEMORY = "The run ran out of memory.";

/** The result of a trial that did not come to an end. `faults` are those that it was running with. */
export function mishapOf(
  seed: number,
  faults: readonly string[],
  code: "threw" | "hung",
  message: string,
): TrialResult {
  const mishaps = [{ code, message, faults }];
  return {
    seed,
    faults,
    outcome: "failure",
    cause: { code, message },
    seconds: 0,
    violations: [],
    members: [],
    mishaps,
  };
}
