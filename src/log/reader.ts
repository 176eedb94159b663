import { MCAP_MAGIC, Opcode } from "@mcap/core";
import type { Diagnostic, Problem } from "../basics/diagnostics.ts";
import { FORMAT_VERSIONS } from "../basics/versions.ts";
import { count } from "../basics/words.ts";
import type { Ending } from "../executive/events.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import { BLOCK_BYTES, Bytes } from "./bytes.ts";
import { memberOf, topicOf } from "./channels.ts";
import { chunkFrom, chunksBackwards, type Chunk, type Message } from "./chunks.ts";
import { newerVersion, readHead } from "./head.ts";
import { MAX_LOG_DAMAGE } from "./limits.ts";
import type { Entry, Header, Log, NodeChange, Tick, Transition, Unbroken } from "./log.ts";
import { differenceIn } from "./outputs.ts";
import { decode, holdsLoss } from "./values.ts";

const LOOK_ELSEWHERE = "Look for another copy, and check the disk.";

interface StoredTick {
  readonly inputs: Inputs;
  readonly outputs: unknown;
}

/** What a pass over all the chunks finds. */
interface Survey {
  ticks: number;
  hasGap: boolean;
  /** The stretches of the file that hold the ticks before the first gap. */
  readonly spans: [start: number, end: number][];
}

/** Throws SortieError if the file cannot be opened, is not a log, or lacks a sound header. */
export function openLog(file: string): Log {
  return new LogFile(file);
}

class LogFile implements Log {
  readonly header: Header;
  readonly ending: Ending | undefined;
  readonly damage: Diagnostic[] = [];
  readonly #bytes: Bytes;
  readonly #head: ReturnType<typeof readHead>;
  #survey: Survey | undefined;

  constructor(readonly file: string) {
    this.#bytes = new Bytes(file);
    this.#head = readHead(this.#bytes);
    this.header = this.#head.header;
    const { version } = this.#head;
    if (version > FORMAT_VERSIONS.log) {
      const { code, message } = newerVersion(file, version);
      this.#name("error", { code, message, remedy: "Update Sortie." });
    }
    const [last] = chunksBackwards(this.#bytes);
    const ending = last?.messages.find(({ channel }): boolean => topicOf(channel) === "ending");
    this.ending = last && ending && (this.#valueOf(last, ending) as Ending | undefined);
  }

  get lastPose(): Inputs["pose"] {
    for (const chunk of chunksBackwards(this.#bytes)) {
      for (const message of chunk.messages.toReversed()) {
        if (topicOf(message.channel) !== "tick") continue;
        const pose = (this.#valueOf(chunk, message) as Partial<StoredTick> | undefined)?.inputs?.pose;
        if (pose) return pose;
      }
    }
    return undefined;
  }

  get hasGap(): boolean {
    return this.#surveyed().hasGap;
  }

  *ticks(): Generator<Tick> {
    if (this.#head.version > FORMAT_VERSIONS.log) throw newerVersion(this.file, this.#head.version);
    let nodes: readonly NodeChange[] = [];
    for (const [chunk, survey] of this.#chunks()) {
      for (const message of chunk.messages) {
        const topic = topicOf(message.channel);
        if (survey.hasGap || (topic !== "tick" && topic !== "nodes")) continue;
        const value = this.#valueOf(chunk, message) as
          Partial<StoredTick & { changes: NodeChange[] }> | undefined;
        if (value?.changes) nodes = value.changes;
        else if (!value?.inputs) survey.hasGap = true;
        else {
          yield {
            member: memberOf(message.channel),
            inputs: value.inputs,
            nodes,
            transitions: nodes.map(({ node, change }): Transition => [node, change]),
            differsIn: (outputs): string | undefined => differenceIn(value.outputs, outputs),
          };
          nodes = [];
        }
      }
    }
  }

  *entries(): Generator<Entry> {
    for (const [chunk] of this.#chunks()) {
      for (const message of chunk.messages) {
        const kind = topicOf(message.channel);
        if (kind !== "state" && kind !== "events" && kind !== "nodes") continue;
        const value = this.#valueOf(chunk, message);
        if (value)
          yield {
            ...value,
            kind: kind === "events" ? "event" : kind,
            member: memberOf(message.channel),
          } as Entry;
      }
    }
  }

  unbroken(): Unbroken {
    if (this.#head.version > FORMAT_VERSIONS.log) throw newerVersion(this.file, this.#head.version);
    const { ticks, spans } = this.#surveyed();
    const bytes = this.#bytes;
    function* chunks(): Generator<Uint8Array> {
      for (const [start, end] of spans)
        for (let at = start; at < end; at += BLOCK_BYTES)
          yield bytes.read(at, Math.min(BLOCK_BYTES, end - at));
    }
    return { ticks, bytes: chunks() };
  }

  #surveyed(): Survey {
    for (const pass = this.#chunks(); !this.#survey;) pass.next();
    return this.#survey;
  }

  /** Every sound chunk. Whatever lies between them is named. */
  *#chunks(): Generator<[Chunk, Survey]> {
    const survey: Survey = { ticks: 0, hasGap: false, spans: [] };
    let position = this.#head.end;
    let due = 0;
    for (let chunk = chunkFrom(this.#bytes, position); chunk; chunk = chunkFrom(this.#bytes, position)) {
      const first = chunk.messages[0]?.sequence ?? due;
      if (chunk.start > position || first !== due) this.#nameBreak(position, chunk.start, due, first);
      survey.hasGap ||= first !== due;
      const ticks = chunk.messages.filter(({ channel }): boolean => topicOf(channel) === "tick").length;
      due = first + ticks;
      position = chunk.end;
      if (!survey.hasGap && ticks > 0) {
        survey.ticks = due;
        const span = survey.spans.at(-1);
        if (span?.[1] === chunk.start) span[1] = chunk.end;
        else survey.spans.push([chunk.start, chunk.end]);
      }
      yield [chunk, survey];
    }
    this.#nameTail(position, due);
    if (due < this.#head.inherited) {
      survey.hasGap = true;
      this.#name("error", {
        code: "log-gap",
        message: `The log has only ${due} of the ${count(this.#head.inherited, "tick")} that it took over from an earlier one.`,
        remedy: "Use the earlier log.",
      });
    }
    this.#survey = survey;
  }

  #nameBreak(from: number, to: number, due: number, found: number): void {
    const lost =
      found > due ? `Ticks ${due} to ${found - 1} are lost` : `Tick ${found} comes where ${due} is due`;
    if (to === from) {
      const remedy =
        "A run drops ticks when its disk stays full or slow. The track and the events are still read.";
      this.#name("error", { code: "log-gap", message: `${lost}, at byte ${from}.`, remedy });
      return;
    }
    this.#name(found === due ? "warning" : "error", {
      code: "log-corrupt",
      message:
        found === due
          ? `Bytes ${from} to ${to - 1} are corrupt. No tick was in them.`
          : `The chunk in bytes ${from} to ${to - 1} is corrupt: it fails its CRC, or cannot be unpacked. ${lost}.`,
      remedy: LOOK_ELSEWHERE,
    });
  }

  #nameTail(position: number, ticks: number): void {
    const { size } = this.#bytes;
    const isClosed = this.#bytes
      .read(size - MCAP_MAGIC.length, MCAP_MAGIC.length)
      .equals(Uint8Array.from(MCAP_MAGIC));
    const next = this.#bytes.recordAt(position);
    if (isClosed && next?.opcode === Opcode.DATA_END) return;
    if (isClosed || (next?.opcode === Opcode.CHUNK && next.end <= size)) {
      this.#name("error", {
        code: "log-corrupt",
        message: `The chunk at byte ${position} is corrupt, and nothing can be read after the first ${count(ticks, "tick")}.`,
        remedy: LOOK_ELSEWHERE,
      });
      return;
    }
    this.#name("warning", {
      code: "log-cut",
      message: `The log is cut off after ${count(ticks, "tick")}, at byte ${size}.`,
      remedy: "A run that is killed, or loses power, leaves it so. All before the cut is read.",
    });
  }

  #valueOf(chunk: Chunk, message: Message): object | undefined {
    const text = chunk.textOf(message);
    try {
      const value = decode(text);
      if (typeof value !== "object" || !value || memberOf(message.channel) >= this.header.members.length)
        throw new Error("It is not one of Sortie's.");
      if (holdsLoss(text) && !this.damage.some(({ code }): boolean => code === "log-lost-value")) {
        this.#name("warning", {
          code: "log-lost-value",
          message: `Tick ${message.sequence} had a value that a log cannot keep, so a replay may go otherwise.`,
          remedy: "Let async actions give only plain data.",
        });
      }
      return value;
    } catch {
      const cause = `A message of tick ${message.sequence}, in the chunk at byte ${chunk.start}, makes no sense.`;
      this.#name("error", { code: "log-corrupt", message: cause, remedy: LOOK_ELSEWHERE });
      return undefined;
    }
  }

  #name(severity: Diagnostic["severity"], problem: Problem): void {
    if (this.damage.length >= MAX_LOG_DAMAGE) return;
    if (this.damage.some(({ message }): boolean => message === problem.message)) return;
    this.damage.push({ severity, ...problem, file: this.file, line: 1, column: 1 });
  }
}
