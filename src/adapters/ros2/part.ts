import type { Inputs } from "../../vehicle/inputs.ts";
import type { Outputs, Request } from "../../vehicle/outputs.ts";
import type { Orphan } from "../../vehicle/ros-requests.ts";
import type { Concern, Examination } from "../link.ts";
import type { RunView } from "../run-view.ts";
import type { Kit } from "./kit.ts";

/** A tick's inputs, while the parts fill them in. */
export type Draft = { -readonly [Key in keyof Inputs]: Inputs[Key] };

/** Some rows of an interface, at work. */
export interface Part {
  /** Something beyond the rows has not been discovered yet, and is worth waiting for. */
  readonly isAwaiting?: boolean;
  sense?(inputs: Draft): void;
  /** True if the request is this part's. It then owes one `kit.reply`, now or later. */
  take?(request: Request): boolean;
  /** It is told of every request that is called off, also another part's. */
  cancel?(id: number): void;
  /** Called after this tick's requests and cancels. */
  act?(outputs: Outputs): void;
  /** As `VehicleLink.show`. */
  show?(view: RunView): void;
  /** What it finds beyond its rows, which the kit examines. */
  examine?(): Partial<Pick<Examination, "place" | "lacks" | "hasRadio"> & { concerns: readonly Concern[] }>;
  /** As `VehicleLink.anchor`. */
  anchor?(heightOffset: number | undefined): number;
  /** As `VehicleLink.cancelOrphans`. */
  cancelOrphans?(ids: readonly number[], ofLeaves: readonly Orphan[]): void;
  /** The link is closing: stop the robot, if Sortie was driving it. Called on each of the last ticks while it gives true. */
  leave?(): boolean;
}

/** Undefined if the interface has none of its rows. */
export type PartMaker = (kit: Kit) => Part | undefined;
