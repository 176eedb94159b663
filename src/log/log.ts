import type { Diagnostic } from "../basics/diagnostics.ts";
import type { Ending } from "../executive/events.ts";
import type { Observer } from "../executive/executive.ts";
import type { Vehicle } from "../leaf/context.ts";
import type { Bundle } from "../mission/bundle.ts";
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

/** A node starts, or ends in some way. */
export type Transition = readonly [node: number, change: string];

/** One tick of one member. */
export interface Tick {
  readonly member: number;
  /** Exactly as the executive had them. */
  readonly inputs: Inputs;
  readonly transitions: readonly Transition[];
  /** Names the first of these that is not as it was logged, such as "motion.forward"; undefined if all are. */
  differsIn(outputs: Outputs): string | undefined;
}

/** Writes a run down. Nothing here throws once it is open; in a live run, nothing but `close` waits for the disk. */
export interface LogWriter {
  /** For a member's executive: its events and its nodes' transitions, which go with the next `tick`. */
  observer(member: number): Required<Observer>;
  tick(member: number, inputs: Inputs, outputs: Outputs, vehicle: Vehicle): void;
  /** Gives true once all that was written so far would outlast a power cut, and false if it will not. */
  commit(): Promise<boolean>;
  /** With an ending, the log is finished. Without one, it can be resumed. */
  close(ending?: Ending): void | Promise<void>;
}

/** A log that may have been cut anywhere. Reading it needs memory that does not grow with it. */
export interface Log {
  readonly file: string;
  readonly header: Header;
  /** Undefined if the run never ended. */
  readonly ending: Ending | undefined;
  /** Of the last tick that can be read. It is found without reading the rest. */
  readonly lastPose: Inputs["pose"];
  /** What could not be read; complete once `ticks` has ended. */
  readonly damage: readonly Diagnostic[];
  /** Ticks are missing before the last that can be read, so no executive can be brought past that point. */
  readonly hasGap: boolean;
  /** In order, up to the first gap. */
  ticks(): Generator<Tick>;
}
