import { decode, holdsLoss } from "../adapters/tagged-json.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import { FORMAT_VERSIONS } from "../basics/versions.ts";
import type { Ending } from "../executive/events.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import { BLOCK_BYTES, Bytes } from "./bytes.ts";
import { memberOf, topicOf } from "./channels.ts";
import { chunkFrom, chunksBackwards, type Chunk, type Message, type Sieve } from "./chunks.ts";
import { Damage } from "./damage.ts";
import { newerVersion, readHead } from "./head.ts";
import type { Entry, Header, Log, NodeChange, Tick, Unbroken } from "./log.ts";
import { differenceIn } from "./outputs.ts";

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

/** The log as a crash would have left it before anything of `time` was written, but for its `lastPose`. */
export function openLogBefore(file: string, time: number): Log {
  return new LogFile(file, time);
}

function isEntry(channel: number): boolean {
  const topic = topicOf(channel);
  return topic === "state" || topic === "events" || topic === "nodes";
}

class LogFile implements Log {
  readonly header: Header;
  readonly ending: Ending | undefined;
  readonly damage: readonly Diagnostic[];
  readonly #damage: Damage;
  readonly #bytes: Bytes;
  readonly #head: ReturnType<typeof readHead>;
  /** No chunk that starts here or later is read. */
  readonly #cut: number = Infinity;
  #survey: Survey | undefined;

  constructor(
    readonly file: string,
    before?: number,
  ) {
    this.#bytes = new Bytes(file);
    this.#head = readHead(this.#bytes);
    this.header = this.#head.header;
    this.#damage = new Damage(this.#bytes);
    this.damage = this.#damage.found;
    if (this.#head.version > FORMAT_VERSIONS.log) this.#damage.newerVersion(this.#head.version);
    const [last] = chunksBackwards(this.#bytes);
    const ending = last?.messages.find(({ channel }): boolean => topicOf(channel) === "ending");
    this.ending = last && ending && (this.#valueOf(last, ending) as Ending | undefined);
    if (before === undefined) return;
    this.#cut = this.#startOfChunkAt(before);
    this.ending = this.#survey = undefined;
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

            differsIn: (outputs): string | undefined => differenceIn(value.outputs, outputs),
          };
          nodes = [];
        }
      }
    }
  }

  *entries(): Generator<Entry> {
    for (const [chunk] of this.#chunks(isEntry)) {
      for (const message of chunk.messages) {
        if (!isEntry(message.channel)) continue;
        const kind = topicOf(message.channel);
        const value = this.#valueOf(chunk, message);
        // Adding to it is much quicker than copying it.
        if (value)
          yield Object.assign(value, {
            kind: kind === "events" ? "event" : kind,
            member: memberOf(message.channel),
          }) as Entry;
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

  #startOfChunkAt(time: number): number {
    for (const [chunk] of this.#chunks(isEntry)) {
      const last = chunk.messages.findLast(({ channel }): boolean => isEntry(channel));
      const entry = last && (this.#valueOf(chunk, last) as Entry | undefined);
      if (entry && entry.time >= time) return chunk.start;
    }
    return Infinity;
  }

  #surveyed(): Survey {
    for (const pass = this.#chunks(); !this.#survey;) pass.next();
    return this.#survey;
  }

  /** Every sound chunk. Whatever lies between them is named. */
  *#chunks(sieve?: Sieve): Generator<[Chunk, Survey]> {
    const survey: Survey = { ticks: 0, hasGap: false, spans: [] };
    let position = this.#head.end;
    let due = 0;
    const next = (): Chunk | undefined => chunkFrom(this.#bytes, position, sieve);
    for (let chunk = next(); chunk && chunk.start < this.#cut; chunk = next()) {
      const first = chunk.messages[0]?.sequence ?? due;
      if (chunk.start > position || first !== due) this.#damage.between(position, chunk.start, due, first);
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
    if (this.#cut < Infinity) survey.hasGap ||= position !== this.#cut;
    else if (this.#damage.tail(position, due, this.ending !== undefined)) survey.hasGap = true;
    if (due < this.#head.inherited) {
      survey.hasGap = true;
      this.#damage.shortCopy(due, this.#head.inherited);
    }
    this.#survey = survey;
  }

  #valueOf(chunk: Chunk, message: Message): object | undefined {
    const text = chunk.textOf(message);
    if (holdsLoss(text)) this.#damage.lostValue(message.sequence);
    try {
      const value = decode(text);
      const isOfMember = memberOf(message.channel) < this.header.members.length;
      if (typeof value === "object" && value && isOfMember) return value;
    } catch {
      // It is named below.
    }
    this.#damage.nonsense(message.sequence, chunk.start);
    return undefined;
  }
}
