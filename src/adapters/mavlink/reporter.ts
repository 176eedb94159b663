import type { AutopilotReport } from "../../vehicle/inputs.ts";
import { LINK_TIMEOUT_SECONDS, STALE_SECONDS } from "../../vehicle/telemetry.ts";
import type { Authority } from "./authority.ts";
import type { Inbox } from "./inbox.ts";
import { common } from "./wire/index.ts";

/** How long the news of a change may wait for its reason. Sortie has stopped steering meanwhile. */
const PATIENCE_SECONDS = { words: 0.3, clock: 5 };

/** Gives the autopilot's report with each heartbeat, and whenever it changes. */
export class Reporter {
  #last: AutopilotReport | undefined;
  #waitingSince: number | undefined;

  constructor(
    private readonly authority: Authority,
    private readonly inbox: Inbox,
  ) {}

  take(airborne: boolean): AutopilotReport | undefined {
    const { isArmed: armed, meaning: mode, heartbeatAt } = this.authority;
    const { time } = this.inbox;
    const patience = this.#patience;
    if (patience > 0 && time - (this.#waitingSince ??= time) < patience) return undefined;
    this.#waitingSince = undefined;

    const last = this.#last;
    const isSame = last?.armed === armed && last.mode === mode && last.airborne === airborne;
    if (time > heartbeatAt && (isSame || time - heartbeatAt >= LINK_TIMEOUT_SECONDS)) return undefined;
    return (this.#last = isSame ? last : { armed, mode, airborne });
  }

  /** A heartbeat comes before the words that name a leak, and before the time that shows a reboot. */
  get #patience(): number {
    const { isArmed, meaning, isOwnMode } = this.authority;
    if (!this.#last?.armed) return 0;
    if (!isArmed) return this.inbox.latest(common.Attitude, STALE_SECONDS) ? 0 : PATIENCE_SECONDS.clock;
    return this.#last.mode === "guided" && meaning === "recovering" && !isOwnMode
      ? PATIENCE_SECONDS.words
      : 0;
  }
}
