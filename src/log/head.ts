import { MCAP_MAGIC, McapRecordBuilder, McapStreamReader, Opcode } from "@mcap/core";
import { SortieError } from "../basics/diagnostics.ts";
import { FORMAT_VERSIONS } from "../basics/versions.ts";
import type { Bytes } from "./bytes.ts";
import { writeChannels, writeSchemas } from "./channels.ts";
import { MAX_LOG_HEADER_BYTES } from "./limits.ts";
import type { Header } from "./log.ts";

const LIBRARY = "sortie";
const ATTACHMENT = { name: "sortie.json", mediaType: "application/json", logTime: 0n, createTime: 0n };

/** What a log says before its first chunk. It is an attachment, because those have a CRC. */
export interface Head {
  readonly version: number;
  /** How many ticks were copied from the log that this one goes on from. */
  readonly inherited: number;
  readonly header: Header;
}

export interface Opening {
  readonly bytes: Uint8Array;
  readonly attachment: Parameters<McapRecordBuilder["writeAttachmentIndex"]>[0];
}

function begin(): McapRecordBuilder {
  const builder = new McapRecordBuilder();
  builder.writeMagic();
  builder.writeHeader({ profile: "", library: LIBRARY });
  return builder;
}

export function openingOf(header: Header, inherited: number): Opening {
  const head: Head = { version: FORMAT_VERSIONS.log, inherited, header };
  const data = Buffer.from(JSON.stringify(head));
  const builder = begin();
  const offset = BigInt(builder.length);
  const length = builder.writeAttachment({ ...ATTACHMENT, data });
  if (length > MAX_LOG_HEADER_BYTES)
    throw new SortieError(
      "size-limit",
      `The mission's texts are over the limit of ${MAX_LOG_HEADER_BYTES / 2 ** 20} MiB for a log's header.`,
      "Split the mission.",
    );
  writeSchemas(builder);
  writeChannels(builder, header.members);
  return {
    bytes: builder.buffer,
    attachment: { ...ATTACHMENT, offset, length, dataSize: BigInt(data.length) },
  };
}

export function newerVersion(file: string, version: number): SortieError {
  return new SortieError(
    "unknown-version",
    `This Sortie reads logs up to version ${FORMAT_VERSIONS.log}, and ${file} says ${version}.`,
    "Update Sortie.",
  );
}

/** Gives the head and where the chunks begin, or throws SortieError. */
export function readHead(bytes: Bytes): Head & { readonly end: number } {
  const { file } = bytes;
  const expected = begin().buffer;
  const found = bytes.read(0, expected.length);
  if (!found.equals(expected.subarray(0, found.length))) throw notALog(file, found);
  const attachment = bytes.recordAt(expected.length);
  if (!attachment || attachment.end > bytes.size) {
    const cut = bytes.size === 0 ? "is empty" : `ends at byte ${bytes.size}, within its header`;
    throw new SortieError(
      "log-cut",
      `${file} ${cut}, so it holds no tick.`,
      "If it is a copy, copy it again.",
    );
  }
  const length = attachment.end - expected.length;
  const head = length <= MAX_LOG_HEADER_BYTES ? parse(bytes.read(expected.length, length)) : undefined;
  if (!isWhole(head)) {
    if (head?.version !== undefined && head.version > FORMAT_VERSIONS.log)
      throw newerVersion(file, head.version);
    throw new SortieError(
      "log-corrupt",
      `The header of ${file} is corrupt, so its mission is unknown.`,
      "Look for another copy. Other MCAP tools may still read its messages.",
    );
  }
  let { end } = attachment;
  for (let next = bytes.recordAt(end); next && next.end <= bytes.size; next = bytes.recordAt(end)) {
    if (next.opcode !== Opcode.SCHEMA && next.opcode !== Opcode.CHANNEL) break;
    // A damaged length must not be allowed to skip chunks.
    if (!parses(bytes.read(end, Math.min(next.end - end, 2 ** 16)))) break;
    end = next.end;
  }
  return { ...head, end };
}

function recordIn(bytes: Uint8Array): ReturnType<McapStreamReader["nextRecord"]> {
  try {
    const reader = new McapStreamReader({ noMagicPrefix: true, validateCrcs: true });
    reader.append(bytes);
    return reader.nextRecord();
  } catch {
    return undefined;
  }
}

function parses(bytes: Uint8Array): boolean {
  const record = recordIn(bytes);
  const builder = new McapRecordBuilder();
  if (record?.type === "Schema") builder.writeSchema(record);
  if (record?.type === "Channel") builder.writeChannel(record);
  return builder.length === bytes.length;
}

function parse(bytes: Uint8Array): Partial<Head> | undefined {
  const record = recordIn(bytes);
  if (record?.type !== "Attachment") return undefined;
  try {
    return (JSON.parse(Buffer.from(record.data).toString()) as Partial<Head> | null) ?? undefined;
  } catch {
    return undefined;
  }
}

function isWhole(head: Partial<Head> | undefined): head is Head {
  const header = head?.header as Partial<Header> | undefined;
  return (
    Number.isInteger(head?.version) &&
    Number.isInteger(head?.inherited) &&
    typeof header?.seed === "number" &&
    Array.isArray(header.members) &&
    Array.isArray(header.bundle?.files)
  );
}

function notALog(file: string, start: Buffer): SortieError {
  const isMcap = start.subarray(0, MCAP_MAGIC.length).equals(Uint8Array.from(MCAP_MAGIC));
  return new SortieError(
    "not-a-log",
    `${file} is not a Sortie log: ${isMcap ? "it is MCAP, but another program wrote it" : "it does not begin as MCAP does"}.`,
    "Give the file that run or dry-run --log wrote.",
  );
}
