// These types are the source of schemas/report.schema.json.
import type { DropCount } from "../adapters/link.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import type { Ending, ExecutiveEvent, MissionCause, Position } from "../executive/events.ts";
import type { LocalizationState } from "../machines/localization.ts";
import type { Mode } from "../machines/manager.ts";
import type { ViolationCode } from "../mission/campaign-formats.ts";
import type { Expectation } from "../mission/file-formats.ts";
import type { Scores } from "../simulator/scoring/results.ts";
import type { PacketCounts } from "../simulator/radio/radio.ts";
import type { FaultKind } from "../vehicle/faults/index.ts";

/** The result of a dry-run. Positions are the simulator's truth. */
export interface Report {
  mission: string;
  /** `aborted`: by a failsafe, a pilot or the operator. `rejected`: by the check, so it never ran. */
  outcome: "success" | "failure" | "aborted" | "timeout" | "rejected";
  cause: MissionCause | null;
  /** The run showed what the mission expects, and broke no limit. */
  ok: boolean;
  /** Absent if the mission was rejected. */
  expected?: Expectation;
  seed: number;
  /** Mission time, until every vehicle was safe. */
  seconds: number;
  diagnostics: Diagnostic[];
  /** What the dry-run had to make up, and what else bears on how far it can be trusted. */
  assumptions: string[];
  violations: Violation[];
  vehicles: VehicleSummary[];
  /** Only of a run on a vehicle. Its positions are what the vehicle believed, and `navigationError` is not known. */
  link?: LinkSummary;
  /** Only of a run on a vehicle: the file of its log. */
  log?: string;
  /** Only of a replay: in every tick that could be read, it decided as the log says. */
  identical?: boolean;
  /** Only of a replay. Its positions too are what the vehicle believed. */
  replay?: ReplaySummary;
  /** For a world with interest points. */
  inspection?: Scores;
  /** For each member and the ground station, in a mission that has either a fleet or a ground station. */
  radio?: RadioSummary[];
  events: MissionEvent[];
  /** The actions that ran, in the order in which they started. */
  steps: Step[];
  /** How many events and steps were left out of the middle of a very long run. */
  omitted: { events: number; steps: number };
}

export interface LinkSummary {
  url: string;
  /** What answered. */
  vehicle: string;
  /** The seconds that a tick's work took on this computer. Its period is 0.05. */
  tick: { median: number; p99: number; longest: number };
  /** Only of a ROS 2 link: the messages that could not be used. */
  dropped?: DropCount[];
}

export interface ReplaySummary {
  log: string;
  /** What answered on the link. Absent for the log of a dry-run. */
  vehicle?: string;
  /** How many were replayed, of all the vehicles together. */
  ticks: number;
  /** The log holds the end of the run, and has no gap before it. */
  complete: boolean;
  /** How the mission that was replayed is not the one that was logged. */
  changes: string[];
  difference?: Difference;
}

/** Where a replay first decided otherwise than its log. */
export interface Difference {
  /** Of that vehicle, counted from 0. */
  tick: number;
  time: number;
  vehicle: string;
  /** The node that differed or, if an output did, the action that was started last and still ran. */
  node?: string;
  file?: string;
  line?: number;
  message: string;
}

export interface Violation {
  code: ViolationCode;
  time: number;
  vehicle: string;
  message: string;
}

/** One vehicle, at the end. */
export interface VehicleSummary {
  name: string;
  position: Position;
  /** The same place on the earth, if the mission has a UTM zone and an origin. */
  geo?: {
    lat: number;
    lon: number;
    zone: number;
    band: string;
    /** Easting, northing, up, and yaw anticlockwise from grid east. */
    utm: [number, number, number, number];
    /** Northing, easting, down, and heading clockwise from grid north. */
    ned: [number, number, number, number];
  };
  /** Travelled over the ground, in three dimensions. */
  distance: number;
  /** 0 for a vehicle that does not dive. */
  maxDepth: number;
  /** For a rover or a drone: the least gap between it and a wall, an obstacle or a structure; null if none came within 3 m. */
  clearance?: { closest: number; time: number } | null;
  /** How many pictures it took. Only a drone has this when there were none. */
  photos?: number;
  /** For a drone: how many rays the simulator cast for its lidar. */
  rays?: number;
  /** The charge left, from 0 to 1. */
  battery: number;
  energyWh: number;
  mode: Mode;
  localization: LocalizationState;
  /** The largest horizontal gap between where the vehicle believed it was and where it was. */
  navigationError: number;
  margins: Margin[];
  /** Absent if it began no survey. */
  surveys?: SurveyCoverage[];
  /** Only in a fleet of two or more. */
  member?: MemberResult;
}

/** How one member's own run ended. */
export interface MemberResult extends Ending {
  /** The name of its kind of vehicle. */
  profile: string;
  /** Mission time, until it was safe or lost. */
  seconds: number;
  lost: boolean;
}

/** One unit's messages, each counted once for each of its targets. */
export interface RadioSummary {
  unit: string;
  sent: number;
  /** Of those, the ones that arrived. */
  delivered: number;
  /** Stored, and still on their way at the end. */
  waiting: number;
  /** The rest: direct ones that did not arrive, and stored ones that were given up or replaced by newer ones. */
  dropped: number;
  /** From other units. */
  received: number;
  /** Of those, the ones that a full inbox dropped before they were read. */
  unread: number;
  /** Over single hops, with what it relayed, repeated and acknowledged. */
  packets: PacketCounts;
  /** For a member: the share of its life in which it had a direct link to the ground station, if there is one. */
  inTouch?: number;
}

export interface SurveyCoverage {
  /** Of the survey's polygon, in square metres. */
  area: number;
  /** The share of it that the sidescan really swept, from 0 to 1. */
  coverage: number;
}

/** The closest that the vehicle came to a limit. */
export interface Margin {
  limit:
    | "maxDepth"
    | "minAltitude"
    | "maxAltitude"
    | "maxPitch"
    | "maxRoll"
    | "fence"
    | "maxDiveTime"
    | "maxDuration"
    | "batteryReserve";
  /** The limit itself; for the fence, 0. */
  bound: number;
  /** The value nearest to it; for the fence and keep-out areas, the distance to the nearest edge. */
  closest: number;
  time: number;
}

export type MissionEvent = { time: number; vehicle: string } & (
  ExecutiveEvent | { type: "fault"; kind: FaultKind }
);

export interface Step {
  vehicle: string;
  /** The action, with its arguments as they were written. */
  node: string;
  /** Absent for a step of Sortie's own, such as surfacing after the tree has ended. */
  file?: string;
  line?: number;
  start: number;
  end: number;
  /** `running`: where a replay stopped. */
  result: "success" | "failure" | "skipped" | "halted" | "running";
  /** For an action that takes no time: how often it ran in a row, if more than once. */
  times?: number;
}
