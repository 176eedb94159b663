import { SortieError } from "../../basics/diagnostics.ts";
import { clamp } from "../../basics/vectors.ts";
import type { Heartbeat } from "./heartbeat.ts";

/** Of a thread's own time, without a pulse. SORTIE_HANG_SECONDS gives another. */
export const MAX_SILENT_SECONDS = 10;
/** A large mesh or map takes long to read, and nothing pulses meanwhile. */
const LOADING_ALLOWANCE_SECONDS = 120;
const SECONDS_PER_LOOK = 0.1;
/** A thread that is blocked uses no processor, so this much of the time that passes always counts as its own. */
const LEAST_SHARE = 0.1;

interface Watched {
  readonly heartbeat: Heartbeat;
  readonly onHang: () => void;
  pulses: number;
  silentSeconds: number;
}

/** Tells of threads that have stopped pulsing. Time in which the computer slept or worked for others hardly counts. */
export class Watchdog {
  readonly #patience = patience();
  readonly #watched = new Set<Watched>();
  readonly #timer = setInterval((): void => this.#look(), SECONDS_PER_LOOK * 1000).unref();
  #usedSeconds = processorSeconds();

  /** Returns what ends the watch. */
  watch(heartbeat: Heartbeat, onHang: () => void): () => void {
    const watched = { heartbeat, onHang, pulses: 0, silentSeconds: 0 };
    this.#watched.add(watched);
    return (): void => void this.#watched.delete(watched);
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #look(): void {
    const busy = [...this.#watched].filter(({ heartbeat }): boolean => heartbeat.stage !== "waiting");
    const before = this.#usedSeconds;
    this.#usedSeconds = processorSeconds();
    // Node gives the processor time of the whole process only. However late a look comes, it counts as one.
    const share = (this.#usedSeconds - before) / busy.length / SECONDS_PER_LOOK;
    const ownSeconds = SECONDS_PER_LOOK * clamp(share, LEAST_SHARE, 1);
    for (const watched of busy) {
      const { pulses, stage } = watched.heartbeat;
      watched.silentSeconds = pulses === watched.pulses ? watched.silentSeconds + ownSeconds : 0;
      watched.pulses = pulses;
      const allowance = stage === "loading" ? LOADING_ALLOWANCE_SECONDS : 0;
      if (watched.silentSeconds >= this.#patience + allowance) watched.onHang();
    }
  }
}

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function patience(): number {
  const text = process.env.SORTIE_HANG_SECONDS?.trim() ?? "";
  if (text === "") return MAX_SILENT_SECONDS;
  if (Number(text) > 0) return Number(text);
  throw new SortieError(
    "bad-option",
    "SORTIE_HANG_SECONDS is not a number of seconds above 0.",
    "Set it to a number such as 30, or unset it.",
  );
}
