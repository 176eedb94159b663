import { McapRecordBuilder } from "@mcap/core";
import { closeSync, openSync, rmSync, statSync, writeFileSync } from "node:fs";
import { Encoder } from "../adapters/tagged-json.ts";
import { SortieError } from "../basics/diagnostics.ts";
import { messageOf } from "../basics/words.ts";
import { alreadyExists } from "../basics/write-file.ts";
import type { Ending } from "../executive/events.ts";
import type { Vehicle } from "../leaf/context.ts";
import type { Inputs } from "../vehicle/inputs.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import { Bytes } from "./bytes.ts";
import { channelOf, type Topic } from "./channels.ts";
import { diskOf, type Disk } from "./disk.ts";
import { lineOfEnding, stamped } from "./foxglove.ts";
import { openingOf, type Opening } from "./head.ts";
import { MAX_LOG_CHUNK_BYTES, VALUE_LIMITS } from "./limits.ts";
import { LiveSink } from "./live-sink.ts";
import type { Header, Log, LogObserver, LogWriter } from "./log.ts";
import { Scribe } from "./scribe.ts";
import { describeTrouble, PlainSink, type Sink } from "./sink.ts";
import { summaryOf } from "./summary.ts";
import { loadZstd } from "./zstd.ts";

/** A live chunk is sealed after this long by either clock, which leaves the rest of a second to the disk. */
const LIVE_CHUNK_SECONDS = 0.75;
const LIVE_CHUNK_BYTES = 2 ** 17;
const CHUNK_BYTES = 2 ** 18;

export interface LogOptions {
  /** Keeps compression and the disk off the tick, and syncs as it goes. */
  readonly live?: boolean | undefined;
  readonly overwrite?: boolean | undefined;
  /** The new log begins with this one's ticks, up to its first gap. */
  readonly after?: Log | undefined;
  /** Called once if the disk is full or slow, and once if a value cannot be kept. */
  readonly onWarning?: ((message: string) => void) | undefined;
  /** Stands between a live log and its file. */
  readonly throughDisk?: ((disk: Disk) => Disk) | undefined;
}

/** Throws SortieError if the file exists or cannot be made. */
export function createLog(file: string, header: Header, options: LogOptions = {}): LogWriter {
  return new Writer(file, header, options);
}

class Writer implements LogWriter {
  readonly #sink: Sink;
  readonly #opening: Opening;
  readonly #scribes: readonly Scribe[];
  readonly #records = new McapRecordBuilder();
  readonly #began: bigint;
  readonly #warned = new Set<string>();
  #ticks: number;
  #time = 0;
  #chunkTime = 0;
  #timer: NodeJS.Timeout | undefined;
  #hasFailed = false;
  #closing: Promise<boolean> | undefined;

  constructor(
    private readonly file: string,
    private readonly header: Header,
    private readonly options: LogOptions,
  ) {
    loadZstd();
    const earlier = options.after?.unbroken();
    this.#ticks = earlier?.ticks ?? 0;
    this.#opening = openingOf(header, this.#ticks);
    this.#began = BigInt(Math.round(header.live?.began ?? 0)) * 1_000_000n;
    const { descriptor, size } = makeFile(file, options, this.#opening.bytes, earlier?.bytes ?? []);
    const onTrouble = (cause: string): void =>
      this.#warn("disk", `The log may be incomplete: ${cause}. It is ${file}.`);
    const { throughDisk = (disk: Disk): Disk => disk } = options;
    this.#sink = options.live
      ? new LiveSink(throughDisk(diskOf(file, descriptor)), size, onTrouble)
      : new PlainSink(descriptor, onTrouble);
    const encoder = new Encoder(VALUE_LIMITS, (what): void =>
      this.#warn("value", `The log cannot keep ${what}, at ${this.#time} s, so a replay may go otherwise.`),
    );
    this.#scribes = header.members.map(() => new Scribe(encoder));
  }

  observer(member: number): LogObserver {
    return this.#scribe(member);
  }

  tick(member: number, inputs: Inputs, outputs: Outputs, vehicle: Vehicle): void {
    if (this.#closing || this.#hasFailed) return;
    const { live } = this.options;
    this.#time = inputs.time;
    if (this.#records.length === 0) {
      this.#chunkTime = inputs.time;
      if (live) this.#timer = setTimeout((): void => this.#seal(), LIVE_CHUNK_SECONDS * 1000).unref();
    }
    try {
      const stamp = this.#stamp();
      this.#scribe(member).writeTick(this.#adder(member, stamp), stamp, inputs, outputs, vehicle);
      if (this.#records.length > MAX_LOG_CHUNK_BYTES) throw new Error("a tick is too large");
    } catch (thrown) {
      // The vehicle matters more than its log.
      this.#hasFailed = true;
      this.#records.reset();
      this.#warn("failure", `The log ${this.file} stops at ${this.#time} s: ${messageOf(thrown)}.`);
    }
    this.#ticks += 1;
    const isDue = live && inputs.time - this.#chunkTime >= LIVE_CHUNK_SECONDS - 1e-6;
    if (isDue || this.#records.length >= (live ? LIVE_CHUNK_BYTES : CHUNK_BYTES)) this.#seal();
  }

  commit(): Promise<boolean> {
    if (this.#closing || this.#hasFailed) return Promise.resolve(false);
    this.#seal();
    return this.#sink.commit();
  }

  close(ending?: Ending): Promise<boolean> {
    if (this.#closing) return this.#closing;
    // The ending has a chunk to itself, so that the ticks can be copied without it.
    this.#seal();
    const stamp = this.#stamp();
    for (const [member, scribe] of this.#scribes.entries())
      scribe.writePending(this.#adder(member, stamp), stamp, this.#time);
    // With its ending, a log that stopped early would look whole.
    if (ending && !this.#hasFailed) {
      const add = this.#adder(0, stamp);
      add("log", stamped(stamp, lineOfEnding(ending)));
      add("ending", JSON.stringify({ outcome: ending.outcome, cause: ending.cause }));
    }
    this.#seal();
    const closing = this.#sink.close(() => summaryOf(new Bytes(this.file), this.#opening, this.header));
    return (this.#closing = closing.then((isWritten): boolean => isWritten && !this.#hasFailed));
  }

  #scribe(member: number): Scribe {
    const scribe = this.#scribes[member];
    if (!scribe) throw new Error(`The log has no member ${member}.`);
    return scribe;
  }

  /** To the microsecond, which hides the error of a binary fraction. */
  #stamp(): bigint {
    return (
      this.#began + BigInt(this.#time > 0 && this.#time < 2 ** 32 ? Math.round(this.#time * 1e6) : 0) * 1000n
    );
  }

  #adder(member: number, logTime: bigint): (topic: Topic, text: string) => void {
    return (topic, text): void =>
      this.#records.writeMessage({
        channelId: channelOf(member, topic),
        sequence: this.#ticks,
        logTime,
        publishTime: logTime,
        data: Buffer.from(text),
      });
  }

  #seal(): void {
    clearTimeout(this.#timer);
    if (this.#records.length === 0) return;
    this.#sink.put(Buffer.from(this.#records.buffer));
    this.#records.reset();
  }

  #warn(kind: string, message: string): void {
    if (this.#warned.has(kind)) return;
    this.#warned.add(kind);
    this.options.onWarning?.(message);
  }
}

function makeFile(
  file: string,
  { overwrite, after, live }: LogOptions,
  opening: Uint8Array,
  earlier: Iterable<Uint8Array>,
): { descriptor: number; size: number } {
  let descriptor: number | undefined;
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing && after && existing.ino === statSync(after.file).ino)
      throw alreadyExists(file, "It is the log that the run goes on from. Choose another name.");
    if (existing && !existing.isFile()) throw new Error("it is not a plain file");
    if (existing && overwrite) rmSync(file);
    descriptor = openSync(file, "wx");
    writeFileSync(descriptor, opening);
    let size = opening.length;
    for (const piece of earlier) {
      writeFileSync(descriptor, piece);
      size += piece.length;
    }
    return { descriptor, size };
  } catch (thrown) {
    if (descriptor !== undefined) {
      closeSync(descriptor);
      rmSync(file, { force: true });
    }
    if (thrown instanceof SortieError) throw thrown;
    const { code } = thrown as NodeJS.ErrnoException;
    if (code === "EEXIST")
      throw alreadyExists(
        file,
        live ? "Choose another name." : "Choose another name, or add --force to replace it.",
      );
    const cause = code === "ENOENT" ? "its folder does not exist" : describeTrouble(thrown);
    throw new SortieError("unwritable-file", `Cannot write ${file}: ${cause}.`);
  }
}
