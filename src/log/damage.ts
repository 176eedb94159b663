import { MCAP_MAGIC, Opcode } from "@mcap/core";
import type { Diagnostic, Problem } from "../basics/diagnostics.ts";
import { count } from "../basics/words.ts";
import { RECORD_PREFIX, type Bytes } from "./bytes.ts";
import { newerVersion } from "./head.ts";
import { MAX_LOG_DAMAGE } from "./limits.ts";

const LOOK_ELSEWHERE = "Look for another copy, and check the disk.";

/** A writer's warning, for a report. */
export function incomplete(file: string, message: string): Diagnostic {
  return { severity: "warning", code: "log-incomplete", message, file, line: 1, column: 1 };
}

/** Names what is wrong with a log, each thing once however often it is read. */
export class Damage {
  readonly found: Diagnostic[] = [];

  constructor(private readonly bytes: Bytes) {}

  newerVersion(version: number): void {
    const { code, message, remedy = "" } = newerVersion(this.bytes.file, version);
    this.#add("error", { code, message, remedy });
  }

  /** Of the bytes between two sound chunks, of which the second begins with the tick `found`. */
  between(from: number, to: number, due: number, found: number): void {
    const lost =
      found > due ? `Ticks ${due} to ${found - 1} are lost` : `Tick ${found} comes where ${due} is due`;
    if (to === from) {
      const remedy = "A run drops ticks when its disk stays full or slow.";
      this.#add("error", { code: "log-gap", message: `${lost}, at byte ${from}.`, remedy });
    } else if (found === due)
      this.#corrupt("warning", `Bytes ${from} to ${to - 1} are corrupt. No tick was in them.`);
    else
      this.#corrupt(
        "error",
        `The chunk in bytes ${from} to ${to - 1} fails its CRC or cannot be unpacked. ${lost}.`,
      );
  }

  /** Of all that follows the last sound chunk. Gives true if it may hide ticks that were safely written. */
  tail(position: number, ticks: number, hasEnding: boolean): boolean {
    const { size } = this.bytes;
    const magic = Uint8Array.from(MCAP_MAGIC);
    const isClosed = this.bytes.read(size - magic.length, magic.length).equals(magic);
    const next = this.bytes.recordAt(position);
    const unreadable = `The chunk at byte ${position} is corrupt, so only ${count(ticks, "tick")} can be read.`;
    if (isClosed) {
      if (next?.opcode === Opcode.DATA_END && !this.#isChunkAt(position)) return false;
      if (hasEnding) this.#corrupt("warning", `The index at byte ${position} is corrupt. No tick was in it.`);
      else this.#corrupt("error", unreadable);
      return !hasEnding;
    }
    // A power cut can leave the last write at its full length, but only partly filled.
    if (next?.opcode === Opcode.CHUNK && next.end <= size) this.#corrupt("warning", unreadable);
    this.#add("warning", {
      code: "log-cut",
      message: `The log is cut off after ${count(ticks, "tick")}, at byte ${size}.`,
      remedy: "A run that is killed, or loses power, leaves it so. All before the cut is read.",
    });
    return false;
  }

  shortCopy(ticks: number, inherited: number): void {
    this.#add("error", {
      code: "log-gap",
      message: `The log has only ${ticks} of the ${count(inherited, "tick")} that it took over from an earlier one.`,
      remedy: "Use the earlier log.",
    });
  }

  lostValue(tick: number): void {
    if (this.found.some(({ code }): boolean => code === "log-lost-value")) return;
    this.#add("warning", {
      code: "log-lost-value",
      message: `Tick ${tick} had a value that a log cannot keep, so a replay may go otherwise.`,
      remedy: "Let async actions give only plain data.",
    });
  }

  nonsense(tick: number, chunk: number): void {
    this.#corrupt(
      "error",
      `A message of tick ${tick}, in the chunk at byte ${chunk}, is not one of Sortie's.`,
    );
  }

  /** The end of the data has four bytes in it, so a longer record is a chunk whose opcode was hit. */
  #isChunkAt(position: number): boolean {
    return (this.bytes.recordAt(position)?.end ?? 0) > position + RECORD_PREFIX + 4;
  }

  #corrupt(severity: Diagnostic["severity"], message: string): void {
    this.#add(severity, { code: "log-corrupt", message, remedy: LOOK_ELSEWHERE });
  }

  #add(severity: Diagnostic["severity"], problem: Problem): void {
    if (this.found.length >= MAX_LOG_DAMAGE) return;
    if (this.found.some(({ message }): boolean => message === problem.message)) return;
    this.found.push({ severity, ...problem, file: this.bytes.file, line: 1, column: 1 });
  }
}
