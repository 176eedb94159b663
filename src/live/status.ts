import type { DropCount } from "../adapters/link.ts";
import type { Position } from "../executive/events.ts";
import { toPosition } from "../dry-run/recorder.ts";
import type { Contact } from "./contact.ts";
import type { Flight } from "../replay/flight.ts";

/** How a live run stands. */
export interface Status {
  /** `connecting` and `locating` come before the checks. `safing`: the outcome is settled, and the vehicle not yet safe. */
  readonly stage: "connecting" | "locating" | "asking" | "running" | "paused" | "safing";
  /** Of mission time. */
  readonly seconds: number;
  /** The actions that are running. */
  readonly nodes: readonly string[];
  /** The autopilot's own name for its mode. */
  readonly mode: string | undefined;
  readonly armed: boolean;
  readonly position: Position | undefined;
  readonly battery: number | undefined;
  readonly linked: boolean;
  /** The share of the vehicle's recent packets that did not arrive. */
  readonly loss: number;
  /** Only on a ROS 2 link: the messages that could not be used. */
  readonly dropped?: readonly DropCount[] | undefined;
}

export function statusOf({ stage, telemetry, link }: Contact, flight: Flight | undefined): Status {
  const { mode, loss, dropped } = link.status;
  return {
    stage: flight?.executive.decided ? "safing" : flight?.executive.isPaused ? "paused" : stage,
    seconds: flight?.time ?? 0,
    nodes: flight?.recorder.running ?? [],
    mode,
    armed: telemetry.report?.armed ?? false,
    position: telemetry.position && toPosition(telemetry.position),
    battery: telemetry.battery,
    linked: telemetry.linked,
    loss,
    ...(dropped && { dropped }),
  };
}
