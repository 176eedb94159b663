import type { LinkOptions } from "../adapters/link.ts";
import type { MissionEvent } from "../dry-run/report.ts";
import type { LoadOptions } from "../mission/load.ts";
import type { Briefing } from "./briefing.ts";
import type { CLOCKS } from "./metronome.ts";
import type { Status } from "./status.ts";

export interface RunOptions extends LoadOptions, LinkOptions {
  /** Such as udpin://0.0.0.0:14550. */
  readonly link: string;
  /** Asked once, when every check has passed. Nothing is armed or moved unless it gives true. */
  readonly confirm: (briefing: Briefing) => boolean | Promise<boolean>;
  /** The member of a fleet. */
  readonly as?: string | undefined;
  /** `vehicle` follows the time of a simulator that runs faster or slower than the wall's. */
  readonly clock?: (typeof CLOCKS)[number] | undefined;
  /** The codes of hazards that are not to stop it from arming. */
  readonly allow?: readonly string[] | undefined;
  /** The seconds to wait for a vehicle to answer, and then for its position. */
  readonly wait?: number | undefined;
  /** Of the tree's own random choices; 1 if it is left out. */
  readonly seed?: number | undefined;
  /** Where to write the log. Without it, a new file in the folder SORTIE_LOG_DIR, or else `logs`. */
  readonly log?: string | undefined;
  /** The log of a run that did not finish, to go on from. */
  readonly resume?: string | undefined;
  /** Asked on resuming, of something that must not be repeated and may have been done. Without an answer, it is not resumed. */
  readonly wasDone?: (what: string) => boolean | undefined | Promise<boolean | undefined>;
  /** Told where the log is, before the vehicle is armed. */
  readonly onLog?: (file: string) => void;
  /** Called a few times a second. */
  readonly onStatus?: (status: Status) => void;
  readonly onEvent?: (event: MissionEvent) => void;
}
