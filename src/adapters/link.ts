import type { GeoPoint } from "../basics/geodesy.ts";
import type { UtmZone } from "../basics/utm.ts";
import type { Pose } from "../basics/vectors.ts";
import type { Capability } from "../vehicle/capabilities.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { Network } from "../vehicle/radio.ts";
import type { RunView } from "./run-view.ts";
import type { Orphan, PlacedUse } from "../vehicle/ros-requests.ts";

/** How ArduSub is driven: by velocities in GUIDED, or by RC override and an external pose in depth hold. */
export const DRIVES = ["guided", "depth-hold"] as const;

/** What a user chooses for a link. */
export interface LinkOptions {
  readonly drive?: (typeof DRIVES)[number] | undefined;
  /** Sortie's own; 255 if it is left out. */
  readonly systemId?: number | undefined;
  /** The vehicle's, where several answer. */
  readonly target?: number | undefined;
  /** Of 32 bytes. With it, all that is sent is signed, and all that is not rightly signed is dropped. */
  readonly signingKey?: Uint8Array | undefined;
}

export interface LinkSettings extends LinkOptions {
  readonly profile: Profile;
  /** The mission's. Without one, the map is laid so that the vehicle is at `start` when it is anchored. */
  readonly origin: GeoPoint | undefined;
  readonly start: Readonly<Pose>;
  readonly utm?: UtmZone | undefined;
  /** Of a member of a fleet. */
  readonly network?: Network | undefined;
  /** The vehicle is a simulator that may run fast, and goes only as far ahead as it hears Sortie keep up. */
  readonly isHurried?: boolean | undefined;
  /** The same for a run and its resumes. */
  readonly runId?: string | undefined;
  /** How many processes have carried this run before. */
  readonly resumes?: number | undefined;
  /** The ROS 2 topics, services and actions that the tree names. */
  readonly uses?: readonly PlacedUse[] | undefined;
  /** The seconds that the user will wait for the vehicle. */
  readonly wait?: number | undefined;
}

/** Something about the vehicle or its settings that bears on arming it. */
export interface Concern {
  /** `error`: it must not be armed. `hazard`: only if the user overrides it. */
  readonly severity: "error" | "hazard" | "warning";
  readonly code: string;
  readonly message: string;
  readonly remedy?: string | undefined;
  /** The id of the node that it lies in. */
  readonly node?: number;
}

/** What a link has found out about the vehicle that answered. */
export interface Examination {
  /** Such as "ArduSub 4.7.0, system 1". */
  readonly vehicle: string;
  /** Where it is, if it knows. */
  readonly place: GeoPoint | undefined;
  /** What the profile has, and this vehicle and link do not give, each with the reason. */
  readonly lacks: Readonly<Partial<Record<Capability, string>>>;
  /** The autopilot's estimate is good enough to drive by. */
  readonly isLocated: boolean;
  readonly speaksRos?: true;
  /** The link carries messages between the units of a fleet. */
  readonly hasRadio?: boolean | undefined;
  readonly concerns: readonly Concern[];
}

export interface LinkStatus {
  /** The autopilot's own name for its mode. */
  readonly mode: string | undefined;
  /** The share of the vehicle's recent packets that did not arrive. */
  readonly loss: number;
  readonly dropped?: readonly DropCount[];
}

export type DropReason = "stale" | "not-finite" | "wrong-frame" | "malformed" | "foreign" | "oversize";

/** Messages that arrived, and could not be used. */
export interface DropCount {
  topic: string;
  reason: DropReason;
  count: number;
}

/**
 * A real vehicle, behind the same Inputs and Outputs as the simulator. Call `sense` and then `act` at 20 Hz from the
 * start, also while it is being examined: it sends nothing by itself, so it falls silent when its caller hangs.
 * `time` is the caller's clock in seconds, and is the only one that it uses.
 */
export interface VehicleLink {
  /** The vehicle's own clock in seconds, as last heard. It stays steady through a reboot. */
  readonly clock: number | undefined;
  /** Undefined until a vehicle has answered and its settings have been read or given up on. Then it is kept up to date. */
  readonly examination: Examination | undefined;
  readonly status: LinkStatus;
  /** Of a link that can see a vehicle before it is heard: what is not there, or null once something is. */
  readonly absence?: { readonly detail: string; readonly remedy: string } | null;
  /** Called whenever `clock` has moved on. */
  onClock: (() => void) | undefined;
  /** For ticks that make up for a time when the link was cut: in them nothing is heard, and nothing is sent. */
  passInSilence(ticks: () => void): void;
  /** All that has arrived since the last call. */
  sense(time: number): Inputs;
  act(outputs: Outputs): void;
  /** Call after each tick. */
  show?(view: RunView): void;
  /**
   * Fixes the map where the vehicle now is. Until then, a map with no origin moves with the vehicle. It returns how far
   * the map's heights are above the vehicle's own, which a later link is given if it finds the vehicle in the air.
   */
  anchor(heightOffset?: number): number;
  /** Cancels the goals that the process before this one may have sent for these requests. */
  cancelOrphans?(ids: readonly number[], ofLeaves?: readonly Orphan[]): void;
  /** Stops the vehicle and releases every override, if Sortie was driving it; then ends the link. It takes under a second. */
  close(): Promise<void>;
}
