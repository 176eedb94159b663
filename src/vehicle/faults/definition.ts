import type { Capability } from "../capabilities.ts";
import type { Readings } from "../inputs.ts";
import type { Profile } from "../profile.ts";
import type { Harm } from "./harm.ts";

/** A kind of fault: whom it can befall, what it does, and how a campaign draws it. */
export interface FaultDefinition {
  /** Without it, every vehicle. */
  befalls?(profile: Profile, isInFleet: boolean): boolean;
  /** What is wrong with the vehicle while it lasts. */
  readonly harm?: Partial<Harm>;
  /** Changes a tick's readings on their way to Sortie, `seconds` into the fault. It replaces values, and never edits one. */
  misread?(readings: Readings, seconds: number): void;
  /** How often it is drawn, against the usual 1. With 0, only a campaign that names it draws it. */
  readonly weight?: number;
  /** Unless a campaign names it, it is drawn only if some vehicle has this. */
  readonly drawnFor?: Capability;
  /** The share of those drawn that never end, if not the usual. */
  readonly lasting?: number;
}
