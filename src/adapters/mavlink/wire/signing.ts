import { MavLinkPacketSignature, MavLinkProtocolV2 } from "node-mavlink";
import type { Frame } from "./frame.ts";

/** A signature's time counts in steps of 10 µs. */
const STEPS_IN_A_MILLISECOND = 100;
const MINUTE = 60_000 * STEPS_IN_A_MILLISECOND;
const LINK_ID = 0;

/** The key that ground stations make of a passphrase: its SHA-256. */
export function keyOfPassphrase(passphrase: string): Uint8Array {
  return MavLinkPacketSignature.key(passphrase);
}

/** Signs what one end sends, and judges what it receives. */
export class Signing {
  readonly #key: Buffer;
  readonly #now: () => number;
  /** The latest time of each sender and link. Only a holder of the key can add to it. */
  readonly #latest = new Map<number, number>();
  #time = 0;

  /** `now` gives Unix milliseconds. */
  constructor(key: Uint8Array, now: () => number) {
    this.#key = Buffer.from(key);
    this.#now = now;
  }

  /** The library's own `sign` gives frames of the same millisecond the same time, and a peer drops all but the first. */
  sign(frame: Buffer): Buffer {
    const clock = Math.floor(this.#now() - MavLinkProtocolV2.SIGNATURE_START_TIME) * STEPS_IN_A_MILLISECOND;
    this.#time = Math.max(this.#time + 1, clock);
    const signed = Buffer.concat([frame, Buffer.alloc(MavLinkPacketSignature.SIGNATURE_LENGTH)]);
    const signature = new MavLinkPacketSignature(signed);
    signature.linkId = LINK_ID;
    signature.timestamp = this.#time;
    signature.signature = signature.calculate(this.#key);
    return signed;
  }

  /**
   * The frame is signed with this key, and is no repeat. A new sender may be a minute behind the others; it is not
   * held to our own clock, since an autopilot with no GPS does not know the date until we have told it.
   */
  accepts(frame: Frame): boolean {
    if (!frame.isSigned) return false;
    const signature = new MavLinkPacketSignature(frame.bytes);
    if (!signature.matches(this.#key)) return false;
    const { timestamp, linkId } = signature;
    const stream = (frame.system << 16) | (frame.component << 8) | linkId;
    if (timestamp <= (this.#latest.get(stream) ?? Math.max(0, ...this.#latest.values()) - MINUTE))
      return false;
    this.#latest.set(stream, timestamp);
    this.#time = Math.max(this.#time, timestamp);
    return true;
  }
}
