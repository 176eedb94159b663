import { crc32 as portableCrc32 } from "@foxglove/crc";
import { McapRecordBuilder, Opcode } from "@mcap/core";
import zlib from "node:zlib";
import { BLOCK_BYTES, RECORD_PREFIX, type Bytes } from "./bytes.ts";
import { MAX_LOG_CHUNK_BYTES } from "./limits.ts";
import { compress, decompress, peek } from "./zstd.ts";

/** Node has its own since 20.15, which is several times as fast. */
const { crc32 = portableCrc32 } = zlib as { crc32?: (data: Uint8Array) => number };

/** Where the fields of a chunk record lie, given that it says "zstd". */
export const CHUNK = {
  startTime: 9,
  endTime: 17,
  size: 25,
  crc: 33,
  compression: 37,
  packedSize: 45,
  records: 53,
};
const MESSAGE = { channel: 9, sequence: 11, time: 15, data: 31 };
const ZSTD = Buffer.from("\x04\0\0\0zstd", "latin1");

export interface Message {
  readonly channel: number;
  /** How many ticks, of all members, came before its own. */
  readonly sequence: number;
  readonly start: number;
  readonly end: number;
}

export interface Chunk {
  readonly start: number;
  /** With the indexes that follow it. */
  readonly end: number;
  readonly messages: readonly Message[];
  textOf(message: Message): string;
}

/** Chooses the channels whose texts will be asked for. The rest are checked and counted, and never copied. */
export type Sieve = (channel: number) => boolean;

function messagesIn(records: Buffer): Message[] | undefined {
  const messages: Message[] = [];
  for (let start = 0; start < records.length;) {
    if (start + MESSAGE.data > records.length || records[start] !== Opcode.MESSAGE) return undefined;
    const end = start + RECORD_PREFIX + records.readUInt32LE(start + 1);
    const channel = records.readUInt16LE(start + MESSAGE.channel);
    messages.push({ channel, sequence: records.readUInt32LE(start + MESSAGE.sequence), start, end });
    start = end;
  }
  return messages;
}

/** Makes a chunk of message records, followed by the indexes that other tools seek with. */
export function packChunk(records: Buffer): Uint8Array {
  const indexes = new Map<number, [bigint, bigint][]>();
  let [first, last] = [2n ** 64n - 1n, 0n];
  for (const { channel, start } of messagesIn(records) ?? []) {
    const time = records.readBigUInt64LE(start + MESSAGE.time);
    if (time < first) first = time;
    if (time > last) last = time;
    if (!indexes.has(channel)) indexes.set(channel, []);
    indexes.get(channel)?.push([time, BigInt(start)]);
  }
  const builder = new McapRecordBuilder();
  builder.writeChunk({
    messageStartTime: first,
    messageEndTime: last,
    uncompressedSize: BigInt(records.length),
    uncompressedCrc: crc32(records),
    compression: "zstd",
    records: compress(records),
  });
  for (const [channelId, entries] of indexes) builder.writeMessageIndex({ channelId, records: entries });
  return builder.buffer.slice();
}

/** Undefined unless a whole chunk begins there, and its CRC holds. */
function chunkAt(bytes: Bytes, start: number, sieve?: Sieve): Chunk | undefined {
  const record = bytes.recordAt(start);
  if (record?.opcode !== Opcode.CHUNK || record.end > bytes.size) return undefined;
  const packedSize = record.end - start - CHUNK.records;
  if (packedSize <= 0 || packedSize > MAX_LOG_CHUNK_BYTES) return undefined;
  const fields = bytes.read(start, CHUNK.records);
  const size = Number(fields.readBigUInt64LE(CHUNK.size));
  if (size > MAX_LOG_CHUNK_BYTES || Number(fields.readBigUInt64LE(CHUNK.packedSize)) !== packedSize)
    return undefined;
  const records = (sieve ? peek : decompress)(bytes.read(start + CHUNK.records, packedSize), size);
  if (!records || crc32(records) !== fields.readUInt32LE(CHUNK.crc)) return undefined;
  const messages = messagesIn(records);
  if (!messages?.length) return undefined;
  const textOf = (message: Message): string =>
    records.toString("utf8", message.start + MESSAGE.data, message.end);
  const end = afterIndexes(bytes, record.end);
  if (!sieve) return { start, end, messages, textOf };
  const texts = new Map<Message, string>();
  for (const message of messages) if (sieve(message.channel)) texts.set(message, textOf(message));
  return { start, end, messages, textOf: (message): string => texts.get(message) ?? "" };
}

/** An index has no CRC, but says its length twice. */
function afterIndexes(bytes: Bytes, start: number): number {
  const fields = RECORD_PREFIX + 6;
  for (let end = start; ;) {
    const index = bytes.recordAt(end);
    if (index?.opcode !== Opcode.MESSAGE_INDEX || index.end > bytes.size || index.end < end + fields)
      return end;
    if (end + fields + bytes.read(end, fields).readUInt32LE(fields - 4) !== index.end) return end;
    end = index.end;
  }
}

/** The first sound chunk at or after a place. Past damage no length can be trusted, so it looks for "zstd". */
export function chunkFrom(bytes: Bytes, start: number, sieve?: Sieve): Chunk | undefined {
  const there = chunkAt(bytes, start, sieve);
  if (there) return there;
  for (let from = start + CHUNK.compression; from < bytes.size; from += BLOCK_BYTES) {
    const block = bytes.read(from, BLOCK_BYTES + ZSTD.length - 1);
    for (let at = block.indexOf(ZSTD); at >= 0; at = block.indexOf(ZSTD, at + 1)) {
      const chunk = chunkAt(bytes, from + at - CHUNK.compression, sieve);
      if (chunk) return chunk;
    }
  }
  return undefined;
}

/** The sound chunks, last first. */
export function* chunksBackwards(bytes: Bytes): Generator<Chunk> {
  for (let to = bytes.size; to > CHUNK.compression; to -= BLOCK_BYTES) {
    const from = Math.max(CHUNK.compression, to - BLOCK_BYTES);
    const block = bytes.read(from, to - from + ZSTD.length - 1);
    for (let at = block.lastIndexOf(ZSTD); at >= 0; at = at > 0 ? block.lastIndexOf(ZSTD, at - 1) : -1) {
      const start = from + at - CHUNK.compression;
      // Every entry of the summary says "zstd" too, and is not worth a read of its own.
      if (at >= CHUNK.compression && block[at - CHUNK.compression] !== Opcode.CHUNK) continue;
      const chunk = chunkAt(bytes, start);
      if (chunk) yield chunk;
    }
  }
}
