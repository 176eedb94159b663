// These types are the source of schemas/campaign.schema.json.
import type { Diagnostic } from "../basics/diagnostics.ts";
import type { Margin } from "../dry-run/report.ts";
import type { Ending } from "../executive/events.ts";

/** The result of `dry-run --runs`. */
export interface CampaignReport {
  mission: string;
  /** It ran to its end, found nothing, and met every bound and scenario of `expect`. */
  ok: boolean;
  /** Of the first run. Each run has the next. */
  seed: number;
  /** How many were finished. */
  runs: number;
  /** Only if it was stopped early: how many were asked for. */
  interruptedOf?: number;
  /** Only if it stopped itself: why. */
  gaveUp?: string;
  outcomes: Record<Ending["outcome"], number>;
  /** For each outcome, the range that holds its true share with 95% confidence. */
  intervals: Record<Ending["outcome"], [low: number, high: number]>;
  /** What became of the runs. Each is in one of these. */
  verdicts: {
    /** It ended as the mission expects, and broke no limit. */
    asExpected: number;
    /** A failsafe or a pilot ended it, and the vehicle was safe. */
    saved: number;
    /** Under its faults the tree failed or ran out of time, and the vehicle was safe. */
    failedSafely: number;
    /** It went wrong, and no response would have prevented that. */
    unavoidable: number;
    /** It has a finding. */
    found: number;
  };
  /** The commonest first. */
  findings: Finding[];
  /** What went wrong beyond the reach of any response. These are not findings. */
  unavoidable: Finding[];
  /** Why the runs that were saved, or failed safely, ended. The commonest first. */
  causes: { outcome: Ending["outcome"]; code: string; count: number }[];
  /** For each kind of fault, how many runs it struck. */
  faults: Record<string, number>;
  /** Of mission time. Absent, as are the other spreads, if no run came to an end. */
  seconds?: Spread;
  vehicles: VehicleSpread[];
  coverage: TreeCoverage;
  /** One for each bound and each scenario of `expect`. */
  checks: Check[];
  assumptions: string[];
  diagnostics: Diagnostic[];
}

/** Runs that went wrong in one way, from the same kinds of fault. */
export interface Finding {
  /** That of a violation; or `missed-expect`, `threw` or `hung`. */
  code: string;
  /** How many runs showed it. */
  count: number;
  /** With `faults`, it reproduces the first of those runs. */
  seed: number;
  /** The fewest that still show it. */
  faults: string[];
  /** What its seed drew from the ranges of `campaign.vary`. Directions are anticlockwise from east. */
  drawn?: Record<string, number>;
  message: string;
  vehicle?: string;
  time?: number;
  /** A response that would have prevented it, in words. */
  preventedBy?: string;
  command: string;
}

export interface Spread {
  min: number;
  p5: number;
  median: number;
  p95: number;
  max: number;
}

export interface VehicleSpread {
  name: string;
  energyWh?: Spread;
  /** Of the value that came closest to each limit, in each run. */
  margins: (Pick<Margin, "limit" | "bound"> & { closest: Spread })[];
}

export interface TreeCoverage {
  /** How many nodes the trees have, and how many of them some run started. */
  nodes: number;
  reached: number;
  /** The topmost of those that no run started. `nodes` counts each with all that is under it. */
  unreachedNodes: { vehicle: string; node: string; file: string; line: number; nodes: number }[];
  /** Those that could trip, and never did. */
  unreachedFailsafes: { vehicle: string; name: string }[];
}

export interface Check {
  kind: "bound" | "scenario";
  name: string;
  ok: boolean;
  /** What was expected, and what came. */
  message: string;
  /** Of a scenario. */
  command?: string;
}
