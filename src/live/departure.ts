import type { Examination, LinkSettings } from "../adapters/link.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import type { Header, Log } from "../log/log.ts";
import { rosUsesOf } from "../mission/check-ros.ts";
import { networkOf } from "../mission/fleet/network.ts";
import type { Mission, Member } from "../mission/mission.ts";
import type { Flight } from "../replay/flight.ts";
import type { Briefing } from "./briefing.ts";
import type { Contact } from "./contact.ts";
import type { Sequel } from "./feed.ts";
import type { RunOptions } from "./options.ts";

/** What is ready to go live. */
export interface Cleared {
  readonly briefing: Briefing;
  readonly header: Omit<Header, "live">;
  /** Call it once. */
  board(): Flight;
}

/** A way for a run to begin: afresh, or from a log. */
export interface Departure {
  readonly mission: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly settings: LinkSettings;
  /** Only of a resume. */
  readonly earlier?: { readonly log: Log; readonly sequel: Sequel };
  /** What it has to do while the link is being opened and the vehicle examined. */
  prepare?(contact: Contact): Promise<void>;
  /** What it has to ask before the operator's consent. */
  settle?(): Promise<void>;
  /** Fixes the map, and returns the link's offset of heights. */
  anchor(contact: Contact): number;
  /** Without `cleared`, the vehicle must not be armed. */
  clear(contact: Contact, examination: Examination): { diagnostics: Diagnostic[]; cleared?: Cleared };
}

export function linkSettingsOf(
  mission: Mission,
  { name, orders }: Member,
  { drive, systemId, target, signingKey }: RunOptions,
): LinkSettings {
  const { profile, origin, utm, home, homeYaw = 0, program } = orders;
  const [network, uses] = [networkOf(mission, name), rosUsesOf(program)];
  return {
    profile,
    origin,
    utm,
    start: { ...home, yaw: homeYaw },
    drive,
    systemId,
    target,
    signingKey,
    network,
    uses,
  };
}
