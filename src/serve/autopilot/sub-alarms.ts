import type { Board } from "./board.ts";
import { SEVERITY } from "./messages.ts";

const LEAK_REMINDER_SECONDS = 20;
/** How long a leak that a remote sensor reports is believed. */
const LEAK_REPORT_SECONDS = 3;
const LEAK_SURFACES = 2;
const PILOT_LOSS_DISARMS = 2;

/** ArduSub's failsafes for a leak and for a silent pilot. Each acts once, as it begins. */
export class SubAlarms {
  /** It boots with this one raised, so a Sub that is never fed is never disarmed for it. */
  #hasLostPilot = true;
  #isLeaking = false;
  #isWet = false;
  #warnedAt = -Infinity;

  constructor(private readonly board: Board) {}

  get isRaised(): boolean {
    return this.#hasLostPilot || this.#isLeaking;
  }

  check(): void {
    this.#checkPilot();
    this.#checkLeak();
  }

  #checkPilot(): void {
    const { board } = this;
    const action = board.parameters.get("FS_PILOT_INPUT");
    const wasLost = this.#hasLostPilot;
    this.#hasLostPilot =
      action !== 0 && board.craft.time - board.pilotHeardAt >= board.parameters.get("FS_PILOT_TIMEOUT");
    if (wasLost || !this.#hasLostPilot) return;
    board.raiseFailsafe(SEVERITY.critical, "Lost manual control");
    board.sticks.centre();
    if (action === PILOT_LOSS_DISARMS) board.disarm("pilot input failsafe");
  }

  #checkLeak(): void {
    const { board } = this;
    const { time, readings } = board.craft;
    const action = board.parameters.get("FS_LEAK_ENABLE");
    const wasLeaking = this.#isLeaking;
    this.#isWet = readings.leak ?? this.#isWet;
    this.#isLeaking = action !== 0 && (this.#isWet || time - board.leakReportedAt < LEAK_REPORT_SECONDS);
    if (!this.#isLeaking) return;
    if (time - this.#warnedAt >= LEAK_REMINDER_SECONDS) {
      this.#warnedAt = time;
      board.raiseFailsafe(SEVERITY.critical, "Leak Detected");
    }
    if (!wasLeaking && action === LEAK_SURFACES && board.armed) board.setMode("SURFACE");
  }
}
