import type { Diagnostic } from "../basics/diagnostics.ts";
import type { GeoPoint } from "../basics/geodesy.ts";
import type { Pose } from "../basics/vectors.ts";
import type { Ending, ExecutiveEvent } from "../executive/events.ts";
import type { Observer } from "../executive/executive.ts";
import type { Vehicle } from "../leaf/context.ts";
import type { Bundle } from "../mission/bundle.ts";
import type { FaultKind } from "../vehicle/faults/index.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import type { Outputs } from "../vehicle/outputs.ts";

/** What a log begins with. It is plain JSON. */
export interface Header {
  readonly mission: string;
  readonly bundle: Bundle;
  readonly seed: number;
  /** Each with the seed of its own executive. */
  readonly members: readonly { readonly name: string; readonly seed: number }[];
  /** Only of a run on a vehicle. */
  readonly live?: {
    /** A resumed run keeps the id, and counts its resumes. */
    readonly id: string;
    readonly resumes: number;
    /** When mission time was 0, in milliseconds since 1970. */
    readonly began: number;
    readonly url: string;
    readonly vehicle: string;
    /** What the link needs to be set up again as it was. */
    readonly settings: Readonly<Record<string, unknown>>;
  };
}

/** A node starts or ends. It is named as it was written. */
export interface NodeChange {
  readonly node: number;
  /** "start"; or "success", "failure", "skipped" or "halted". */
  readonly change: string;
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** Of an action that is no assignment. */
  readonly deed?: true;
  /** Of a failure, at the node where it arose. */
  readonly code?: string;
  readonly message?: string;
}

/** A dry-run also logs the faults that it injects. */
export type LoggedEvent = ExecutiveEvent | { type: "fault"; kind: FaultKind };

export interface LogObserver extends Required<Omit<Observer, "onAnswer">>, Pick<Observer, "onAnswer"> {
  onEvent(event: LoggedEvent): void;
}

/** What the executive believed: once a second, and whenever a machine changed its state. */
export interface State extends Pick<Vehicle, "mode" | "localization"> {
  readonly time: number;
  readonly position?: Readonly<Pose> | undefined;
  readonly geo?: GeoPoint | undefined;
  readonly depth?: number | undefined;
  readonly altitude?: number | undefined;
  readonly battery?: number | undefined;
}

/** What can be understood without running the mission again. */
export type Entry = { readonly member: number; readonly time: number } & (
  | ({ readonly kind: "state" } & State)
  | { readonly kind: "event"; readonly event: LoggedEvent }
  | { readonly kind: "nodes"; readonly changes: readonly NodeChange[] }
);

/** The chunks before a log's first gap, as they are in the file. */
export interface Unbroken {
  readonly ticks: number;
  readonly bytes: Iterable<Uint8Array>;
}

/** One tick of one member. */
export interface Tick {
  readonly member: number;
  /** Exactly as the executive had them. */
  readonly inputs: Inputs;

  readonly nodes: readonly NodeChange[];
  /** Names the first of these that is not as it was logged, such as "motion.forward"; undefined if all are. */
  differsIn(outputs: Outputs): string | undefined;
}

/** Writes a run down. Nothing here throws once it is open; in a live run, nothing but `close` waits for the disk. */
export interface LogWriter {
  /** For a member's executive: its events and its nodes' transitions, which go with the next `tick`. */
  observer(member: number): LogObserver;
  tick(member: number, inputs: Inputs, outputs: Outputs, vehicle: Vehicle): void;
  /** Gives true once all that was written so far would outlast a power cut, and false if it will not. */
  commit(): Promise<boolean>;
  /** With an ending, the log is finished. Without one, it can be resumed. Gives whether all is in the file. */
  close(ending?: Ending): Promise<boolean>;
}

/** A log that may have been cut anywhere. Reading it needs memory that does not grow with it. */
export interface Log {
  readonly file: string;
  readonly header: Header;
  /** Undefined if the run never ended. */
  readonly ending: Ending | undefined;
  /** Of the last readable tick that has one. It is found without reading the rest. */
  readonly lastPose: Inputs["pose"];
  /** What could not be read; complete once `ticks` or `entries` has ended, or `hasGap` has been asked. */
  readonly damage: readonly Diagnostic[];
  /** Ticks that did reach the disk, or that came before one that did, cannot be read. A cut end is no gap. */
  readonly hasGap: boolean;
  /** In order, up to the first gap. Throws SortieError if the log's version is newer than this Sortie's. */
  ticks(): Generator<Tick>;
  /** The track, the events and the transitions, in order, beyond gaps too. */
  entries(): Generator<Entry>;
  unbroken(): Unbroken;
}
