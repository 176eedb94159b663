import type { MapEvent } from "../machines/atlas.ts";
import type { LocalizationState } from "../machines/localization.ts";
import type { Mode } from "../machines/manager.ts";
import type { LinkEvent } from "../services/comms/links.ts";
import type { NavigationEvent } from "../services/navigation/navigator.ts";
import type { Cause } from "../tree/results.ts";
import type { FailsafeName } from "../vehicle/limits.ts";
import type { PayloadEvent } from "./payload-uses.ts";

export type Position = [x: number, y: number, z: number];

/** Something that the executive did or noticed. */
export type ExecutiveEvent =
  | { type: "mode"; to: Mode }
  | { type: "localization"; to: LocalizationState }
  | MapEvent
  | NavigationEvent
  | LinkEvent
  | PayloadEvent
  /** The search for a lost map has begun, or has found it. */
  | { type: "recovery"; stage: "searching" | "found" }
  | { type: "waypoint"; position: Position }
  | { type: "survey"; polygon: [x: number, y: number][] }
  | { type: "missed"; position: Position; message: string }
  | {
      type: "failsafe";
      name: FailsafeName | "pilot" | "operator" | "autopilot" | "tree";
      response: string;
      /** A graver response was already under way, and went on. */
      overruled?: true;
    }
  /** The autopilot's own words. */
  | { type: "notice"; message: string }
  | { type: "paused"; by: "operator" | "pilot" }
  /** Sortie has started again, from a log. */
  | { type: "restart" }
  /** A pause, a restart or a failsafe's hold is over. The tree goes on, unless `heldBy` names a failsafe that still holds it. */
  | { type: "resumed"; heldBy?: FailsafeName }
  /** A callback, the clean-up of a halted node, or a failsafe's response failed; or a controller is held back. */
  | ({ type: "warning" } & Cause);

export interface MissionCause extends Cause {
  /** In a fleet, the member that it befell. */
  readonly vehicle?: string;
}

export interface Ending {
  readonly outcome: "success" | "failure" | "aborted" | "timeout";
  readonly cause: MissionCause | null;
}

export function aborted(code: string, message: string): Ending {
  return { outcome: "aborted", cause: { code, message } };
}
