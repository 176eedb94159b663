import { MavLinkProtocolV2, MSG_ID_MAGIC_NUMBER, x25crc } from "node-mavlink";
import { type Fields, type Message, MESSAGE_CLASSES, type MessageClass } from "./messages.ts";

const START_V1 = 0xfe;
const START_V2 = 0xfd;
const HEADER_V1 = 6;
const HEADER_V2 = 10;
const CHECKSUM = 2;
const SIGNATURE = 13;
const SIGNED = 1;
/** Bytes that a later dialect may have added to a message. A frame longer still is a false start, and costs no checksum. */
const NEWER_FIELDS = 64;

const CRC_SEEDS: Readonly<Record<number, number | undefined>> = MSG_ID_MAGIC_NUMBER;
const decoder = new MavLinkProtocolV2();

/** One packet whose checksum is right. Its payload is decoded only if it is asked for. */
export class Frame {
  readonly sequence: number;
  readonly system: number;
  readonly component: number;
  readonly id: number;
  readonly isSigned: boolean;
  readonly #payloadAt: number;
  #message: Message | undefined;

  constructor(readonly bytes: Buffer) {
    const isV2 = bytes[0] === START_V2;
    const at = isV2 ? 4 : 2;
    this.sequence = bytes.readUInt8(at);
    this.system = bytes.readUInt8(at + 1);
    this.component = bytes.readUInt8(at + 2);
    this.id = bytes.readUIntLE(at + 3, isV2 ? 3 : 1);
    this.isSigned = isV2 && bytes[2] === SIGNED;
    this.#payloadAt = isV2 ? HEADER_V2 : HEADER_V1;
  }

  /** Undefined for an id that has a checksum but no class. */
  get message(): Message | undefined {
    const Class = MESSAGE_CLASSES[this.id];
    if (!Class || this.#message) return this.#message;
    // Version 2 leaves off the zeros at the end, and version 1 the extensions.
    const payload = Buffer.alloc(255);
    this.bytes.copy(payload, 0, this.#payloadAt, this.#payloadAt + this.bytes.readUInt8(1));
    return (this.#message = decoder.data(payload, Class));
  }

  /** The payload's first four bytes, without the cost of decoding the rest. */
  get leadingInteger(): number {
    const length = Math.min(this.bytes.readUInt8(1), 4);
    return length > 0 ? this.bytes.readUIntLE(this.#payloadAt, length) : 0;
  }

  /** The message, if it is of this class. */
  as<T extends Message>(Class: MessageClass<T>): Fields<T> | undefined {
    return this.id === Class.MSG_ID ? (this.message as Fields<T>) : undefined;
  }
}

/**
 * The frame that starts at `at`; "cut" if one may, but the bytes end first. The library's splitter is not used: it is
 * a stream, and on a false start with an unknown id it skips good frames unchecked.
 */
export function frameAt(bytes: Buffer, at: number): Frame | "cut" | undefined {
  const isV2 = bytes[at] === START_V2;
  if (!isV2 && bytes[at] !== START_V1) return undefined;
  const header = isV2 ? HEADER_V2 : HEADER_V1;
  if (at + header > bytes.length) return "cut";

  const flags = isV2 ? bytes.readUInt8(at + 2) : 0;
  const id = isV2 ? bytes.readUIntLE(at + 7, 3) : bytes.readUInt8(at + 5);
  const seed = CRC_SEEDS[id];
  // A flag that we do not know may change the layout, so the protocol has the frame dropped.
  if (seed === undefined || flags > SIGNED) return undefined;
  const length = bytes.readUInt8(at + 1);
  if (length > (MESSAGE_CLASSES[id]?.PAYLOAD_LENGTH ?? length) + (isV2 ? NEWER_FIELDS : 0)) return undefined;

  const checksumAt = at + header + length;
  const end = checksumAt + CHECKSUM + (flags === SIGNED ? SIGNATURE : 0);
  if (end > bytes.length) return "cut";
  if (x25crc(bytes.subarray(at, checksumAt), 1, 0, seed) !== bytes.readUInt16LE(checksumAt)) return undefined;
  return new Frame(bytes.subarray(at, end));
}
