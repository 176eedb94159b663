import { crc32Final, crc32Init, crc32Update } from "@foxglove/crc";
import { McapRecordBuilder, Opcode } from "@mcap/core";
import { BLOCK_BYTES, RECORD_PREFIX, type Bytes } from "./bytes.ts";
import { writeChannels, writeSchemas } from "./channels.ts";
import { CHUNK } from "./chunks.ts";
import type { Opening } from "./head.ts";
import type { Header } from "./log.ts";

type ChunkIndex = Parameters<McapRecordBuilder["writeChunkIndex"]>[0];

const INDEX_FIELDS = RECORD_PREFIX + 6;
const INDEX_ENTRY = 16;

/** What closes an MCAP file, piece by piece. It is worked out from the file, so a run need not keep it in memory. */
export function* summaryOf(bytes: Bytes, opening: Opening, { members }: Header): Generator<Uint8Array> {
  const builder = new McapRecordBuilder();
  let written = bytes.size;
  let crc = crc32Init();
  const position = (): bigint => BigInt(written + builder.length);
  const take = (): Uint8Array => {
    const piece = builder.buffer.slice();
    builder.reset();
    written += piece.length;
    crc = crc32Update(crc, piece);
    return piece;
  };
  builder.writeDataEnd({ dataSectionCrc: 0 });
  yield take();
  crc = crc32Init();

  const summaryStart = position();
  const groups: Parameters<McapRecordBuilder["writeSummaryOffset"]>[0][] = [];
  let groupStart = summaryStart;
  const endGroup = (groupOpcode: Opcode): void => {
    if (position() > groupStart)
      groups.push({ groupOpcode, groupStart, groupLength: position() - groupStart });
    groupStart = position();
  };
  const schemaCount = writeSchemas(builder);
  endGroup(Opcode.SCHEMA);
  const channelCount = writeChannels(builder, members);
  endGroup(Opcode.CHANNEL);
  builder.writeAttachmentIndex(opening.attachment);
  endGroup(Opcode.ATTACHMENT_INDEX);

  const counts = new Map<number, bigint>();
  const totals = { chunkCount: 0, messageStartTime: 0n, messageEndTime: 0n };
  for (const index of chunkIndexes(bytes, opening.bytes.length, counts)) {
    builder.writeChunkIndex(index);
    if (totals.chunkCount++ === 0 || index.messageStartTime < totals.messageStartTime)
      totals.messageStartTime = index.messageStartTime;
    if (index.messageEndTime > totals.messageEndTime) totals.messageEndTime = index.messageEndTime;
    if (builder.length >= BLOCK_BYTES) yield take();
  }
  endGroup(Opcode.CHUNK_INDEX);
  builder.writeStatistics({
    ...totals,
    schemaCount,
    channelCount,
    attachmentCount: 1,
    metadataCount: 0,
    messageCount: [...counts.values()].reduce((sum, count): bigint => sum + count, 0n),
    channelMessageCounts: counts,
  });
  endGroup(Opcode.STATISTICS);

  const footer = { summaryStart, summaryOffsetStart: position(), summaryCrc: 0 };
  for (const group of groups) builder.writeSummaryOffset(group);
  yield take();
  // The CRC covers the footer too, up to its own four bytes.
  builder.writeFooter(footer);
  const summaryCrc = crc32Final(crc32Update(crc, builder.buffer.subarray(0, -4)));
  builder.reset();
  builder.writeFooter({ ...footer, summaryCrc });
  builder.writeMagic();
  yield take();
}

/** Also adds up each channel's messages. */
function* chunkIndexes(bytes: Bytes, first: number, counts: Map<number, bigint>): Generator<ChunkIndex> {
  let start = first;
  for (let chunk = bytes.recordAt(start); chunk?.opcode === Opcode.CHUNK; chunk = bytes.recordAt(start)) {
    const fields = bytes.read(start, CHUNK.records);
    const messageIndexOffsets = new Map<number, bigint>();
    let { end } = chunk;
    for (
      let index = bytes.recordAt(end);
      index?.opcode === Opcode.MESSAGE_INDEX;
      index = bytes.recordAt(end)
    ) {
      const channel = bytes.read(end, INDEX_FIELDS).readUInt16LE(RECORD_PREFIX);
      messageIndexOffsets.set(channel, BigInt(end));
      counts.set(
        channel,
        (counts.get(channel) ?? 0n) + BigInt((index.end - end - INDEX_FIELDS) / INDEX_ENTRY),
      );
      end = index.end;
    }
    yield {
      messageStartTime: fields.readBigUInt64LE(CHUNK.startTime),
      messageEndTime: fields.readBigUInt64LE(CHUNK.endTime),
      chunkStartOffset: BigInt(start),
      chunkLength: BigInt(chunk.end - start),
      messageIndexOffsets,
      messageIndexLength: BigInt(end - chunk.end),
      compression: "zstd",
      compressedSize: fields.readBigUInt64LE(CHUNK.packedSize),
      uncompressedSize: fields.readBigUInt64LE(CHUNK.size),
    };
    start = end;
  }
}
