// What the page shows. It is plain JSON, and this file imports only types, as the page and the command share it.
import type { Diagnostic } from "../../basics/diagnostics.ts";
import type { CampaignReport } from "../../campaign/campaign-report.ts";
import type { Ending } from "../../executive/events.ts";
import type { Medium } from "../../vehicle/media.ts";
import type { Scenery, Packed } from "./scenery.ts";

export type XY = readonly [x: number, y: number];
export type XYZ = readonly [x: number, y: number, z: number];

/** A mission, and what became of it. Times are seconds of mission time, and places are on the mission's map. */
export interface Story {
  readonly kind: "dry-run" | "log" | "live" | "campaign";
  readonly mission: string;
  /** The files that the mission was read from, other than maps and meshes. */
  readonly sources: readonly { readonly file: string; readonly text: string }[];
  /** With an error among them, there are no members and no runs. */
  readonly diagnostics: readonly Diagnostic[];
  readonly members: readonly Cast[];
  readonly scenery: Scenery;
  /** One, except in a campaign: there the run without faults, and then one for each finding that is shown. */
  readonly runs: Run[];
  readonly campaign?: CampaignStory;
}

/** What is the same in every run of one vehicle. */
export interface Cast {
  readonly name: string;
  readonly profile: string;
  readonly medium: Medium;
  /** Those that can befall it, which the workbench offers. */
  readonly faultKinds?: readonly string[];
  /** Indexed by id, parents first. */
  readonly nodes: readonly StoryNode[];
  /** The tops of its trees: the main one, and then each failsafe's or search's own. */
  readonly roots: readonly { readonly node: number; readonly title: string }[];
  /** The names on its blackboard, indexed by slot. */
  readonly keys: readonly string[];
  /** By slot: the node of the subtree call that has the key to itself; −1 for the mission's own. */
  readonly keyOwners?: readonly number[];
  readonly home: XYZ;
  /** The waypoints that are known at the desk, in the tree's order. */
  readonly route: readonly { readonly at: XYZ; readonly node: number }[];
  /** Those that it has. */
  readonly limits: Partial<
    Record<"maxDepth" | "minAltitude" | "maxAltitude" | "maxSpeed" | "batteryReserve", number>
  >;
}

export interface StoryNode {
  /** −1 for the top of a tree. */
  readonly parent: number;
  /** `attribute`: a guard or a callback of its parent. */
  readonly kind: "action" | "condition" | "control" | "subtree" | "attribute";
  readonly name: string;
  /** As they were written; empty if it has none. */
  readonly args: string;
  /** An index into `sources`; −1 if its file is not there. */
  readonly source: number;
  readonly line: number;
}

/** Every list here is in order of time, and a live run only ever adds to them. */
export interface Run {
  /** Such as "seed 7, with leak@80", or "on ArduSub 4.7.0". */
  readonly title: string;
  readonly seed: number;
  /** As --fault takes them. */
  readonly faults: readonly string[];
  /** Only on the workbench: the dry-run that repeats it. */
  command?: string;
  seconds: number;
  /** Undefined while it goes on, or if its log was cut. */
  ending?: Verdict;
  /** What bears on how far it can be trusted, and what could not be shown. */
  readonly notes: string[];
  readonly events: Happening[];
  /** In the order of `Story.members`. */
  readonly members: readonly Trace[];
  /** Only of the dry-run of an inspection. */
  grades?: Grades | undefined;
  /** The pairs of units that are linked by radio, at each change. */
  readonly links: { readonly time: number; readonly pairs: readonly (readonly [string, string])[] }[];
}

/** Each time that a point's best delivered quality rose, in order of time, as columns. */
export interface Grades {
  /** Of 32 bits. */
  readonly milliseconds: Packed;
  /** Of 32 bits: indexes into the scenery's points. */
  readonly points: Packed;
  /** Of 16 bits. */
  readonly thousandths: Packed;
}

/** Where to go for something: its moment, its node and its line. */
export interface Spot {
  readonly time: number;
  /** An index into `Story.members`. */
  readonly member: number;
  /** Of that member: the node at fault, or else the action that was running. */
  readonly node?: number;
}

export interface Verdict extends Ending {
  /** Where the cause arose. */
  readonly spot?: Spot;
}

export interface Happening extends Spot {
  /** That of the report's event; or `failure` for a node's, or `violation`. */
  readonly type: string;
  readonly level: "info" | "warning" | "error";
  /** A line for an operator. */
  readonly text: string;
  readonly at?: XYZ;
}

/** The codes of `Trace.changes.state`. */
export const NODE_STATES = ["idle", "running", "success", "failure", "skipped", "halted"] as const;

/** Columns of equal length. Null is a value that was not known. */
export interface Samples {
  readonly time: number[];
  /** Where the vehicle believed it was. */
  readonly x: (number | null)[];
  readonly y: (number | null)[];
  readonly z: (number | null)[];
  readonly yaw: (number | null)[];
  readonly speed: (number | null)[];
  readonly altitude: (number | null)[];
  readonly battery: (number | null)[];
  /** Where it really was. These are empty, except in a dry-run. */
  readonly trueX: number[];
  readonly trueY: number[];
  readonly trueZ: number[];
}

/** One vehicle in one run. */
export interface Trace {
  readonly samples: Samples;
  /** A node's state holds until its next change. One that comes to the same state on every tick is noted once. */
  readonly changes: { readonly time: number[]; readonly node: number[]; readonly state: number[] };
  /** `stance` is what Sortie does in the tree's stead, in words: a hold, a pause, or a response of its own. */
  readonly machines: {
    readonly time: number;
    readonly mode: string;
    readonly localization: string;
    readonly stance?: string;
  }[];
  /** Each value as short text; null unsets the key. */
  readonly board: { readonly time: number[]; readonly key: number[]; readonly value: (string | null)[] };
  /** The path that a ground vehicle has planned, until the next; empty while it has none. */
  readonly plans: { readonly time: number; readonly path: readonly XYZ[] }[];
  /** A ground vehicle's costmap, now and then. */
  readonly costmaps: ({ readonly time: number } & Raster)[];
}

/** A grid of bytes on the map. Row 0 is the lowest y. */
export interface Raster {
  /** The outer corner of cell (0, 0). */
  readonly origin: XY;
  readonly cell: number;
  readonly width: number;
  readonly height: number;
  /** Deflated, and then in base64. */
  readonly bytes: string;
}

export interface CampaignStory {
  readonly report: CampaignReport;
  /** For each of the report's findings, and then each of its unavoidable ones: an index into `runs`, or null if it is not shown. */
  readonly runOf: readonly (number | null)[];
  /** In the same order: what its seed drew from `campaign.vary`, in words. */
  readonly drawn: readonly (string | null)[];
  /** For each member, by node: the runs in which it started. */
  readonly starts: readonly (readonly number[])[];
  /** The true tracks of some of the runs, thinned. */
  readonly tracks: readonly {
    readonly seed: number;
    readonly member: number;
    readonly verdict: keyof CampaignReport["verdicts"];
    readonly path: readonly XY[];
  }[];
}
