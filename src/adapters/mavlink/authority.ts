import type { AutopilotMode } from "../../vehicle/inputs.ts";
import { LINK_TIMEOUT_SECONDS } from "../../vehicle/telemetry.ts";
import { ALT_HOLD, type Firmware, SUB } from "./firmware.ts";
import type { Fields, minimal } from "./wire/index.ts";

/** The bit of a heartbeat's base mode. */
export const ARMED = 128;
const STATUS = { booting: 1, calibrating: 2, critical: 5, emergency: 6 };
/** A mode that shows this soon after Sortie asked for it is Sortie's doing. */
const ASKED_SECONDS = 5;

export const BY_PILOT = "a pilot has the controls";

/** What else is known when a heartbeat shows a new mode. */
export interface Circumstances {
  readonly time: number;
  /** The autopilot has just spoken of a failsafe or a leak. */
  readonly isAlarmed: boolean;
  /** The modes to which it goes when it stops hearing Sortie. */
  readonly linkRefuges: readonly number[];
}

/** Who has the vehicle. MAVLink says only which mode it is in, so the rest is told from who asked for that. */
export class Authority {
  mode: number | undefined;
  meaning: AutopilotMode = "manual";
  isArmed = false;
  isInFailsafe = false;
  /** It has started afresh since it was armed. */
  wasBootedAgain = false;
  /** From Sortie's request to arm or to guide until it lets go. */
  isHeld = false;
  /** Latched. */
  isTakenOver = false;
  /** The present mode is one that Sortie asked for. */
  isOwnMode = false;
  heartbeatAt = -Infinity;
  readonly #askedAt = new Map<number, number>();

  constructor(
    readonly firmware: Firmware,
    /** The mode in which Sortie drives. */
    readonly driveMode: number,
  ) {}

  noteAsked(mode: number, time: number): void {
    this.#askedAt.set(mode, time);
  }

  take(
    {
      customMode,
      baseMode,
      systemStatus,
    }: Pick<Fields<minimal.Heartbeat>, "customMode" | "baseMode" | "systemStatus">,
    circumstances: Circumstances,
  ): void {
    const wasArmed = this.isArmed;
    this.isArmed = (baseMode & ARMED) !== 0;
    this.isInFailsafe = systemStatus === STATUS.critical || systemStatus === STATUS.emergency;
    // A Rover that is starting says that it is calibrating.
    const isStarting = [STATUS.booting, STATUS.calibrating].includes(systemStatus);
    this.wasBootedAgain ||= wasArmed && !this.isArmed && isStarting;
    if (customMode !== this.mode) this.#change(customMode, circumstances);
    if (wasArmed && !this.isArmed) this.isHeld = false;
    this.heartbeatAt = circumstances.time;
  }

  /** For a mode that the autopilot has accepted and was in already, such as ALT_HOLD after surfacing. */
  confirm(mode: number): void {
    if (this.isTakenOver) return;
    this.isOwnMode = true;
    this.meaning =
      mode === this.driveMode ? "guided" : mode === this.firmware.recovery ? "recovering" : "manual";
  }

  #change(mode: number, circumstances: Circumstances): void {
    const was = this.meaning;
    const wasAsked = (asked: number): boolean =>
      circumstances.time - (this.#askedAt.get(asked) ?? -Infinity) < ASKED_SECONDS;
    // At the surface a Sub goes on to ALT_HOLD by itself, at times before any heartbeat has shown SURFACE.
    const mayHaveSurfaced = this.firmware === SUB && mode === ALT_HOLD;
    const isSequel = mayHaveSurfaced && this.mode === SUB.recovery && !wasAsked(mode);
    const isFirst = this.mode === undefined;
    this.mode = mode;
    if (isSequel || this.isTakenOver) return;
    if (wasAsked(mode)) {
      this.confirm(mode);
      return;
    }
    if (mayHaveSurfaced && wasAsked(SUB.recovery)) {
      this.confirm(SUB.recovery);
      return;
    }

    this.isOwnMode = false;
    const isFailsafe = !isFirst && was !== "manual" && this.#isFailsafe(mode, mayHaveSurfaced, circumstances);
    // Whoever ends a recovery has the vehicle, even if they choose Sortie's mode.
    const isGuided = mode === this.driveMode && !this.isHeld;
    this.meaning = isFailsafe ? "recovering" : isGuided ? "guided" : "manual";
    if (this.meaning === "manual" && was !== "manual" && this.isHeld && this.isArmed) {
      this.isTakenOver = true;
      this.isHeld = false;
    }
  }

  /** A pilot may choose RTL or LAND too, and then Sortie must not answer with a mode of its own. */
  #isFailsafe(
    mode: number,
    mayHaveSurfaced: boolean,
    { time, isAlarmed, linkRefuges }: Circumstances,
  ): boolean {
    if (time - this.heartbeatAt >= LINK_TIMEOUT_SECONDS && linkRefuges.includes(mode)) return true;
    if (mayHaveSurfaced) return isAlarmed;
    return this.firmware.refuges.includes(mode) && (this.isInFailsafe || isAlarmed);
  }
}
