import { atLeast } from "../../basics/time.ts";
import { bytesOf, type RadioSettings, type Transmission } from "../../vehicle/radio.ts";

/** Of one radio: those that wait for the channel, and those on their way. */
export const MAX_RADIO_PACKETS = 10_000;
export const MAX_RADIO_BYTES = 64_000_000;

const BITS = 8;
/** For its addresses and its checksum. */
const HEADER_BYTES = 8;

export interface Channel {
  /** The targets that a packet which has just left will reach. */
  launch(transmission: Transmission): readonly string[];
  land(transmission: Transmission, targets: readonly string[]): void;
}

interface Queued {
  readonly transmission: Transmission;
  readonly bytes: number;
  /** When its last bit leaves. */
  readonly leaves: number;
  targets: readonly string[];
}

/** Sends one unit's packets in order. One for several targets takes up the channel once. */
export class Transmitter {
  #waiting: Queued[] = [];
  readonly #travelling: Queued[] = [];
  #bytes = 0;

  constructor(
    private readonly settings: RadioSettings,
    private readonly channel: Channel,
  ) {}

  /** The packets that wait for the channel. */
  get unsent(): number {
    return this.#waiting.length;
  }

  /** False if there is no room for it. */
  send(transmission: Transmission, time: number): boolean {
    const { bandwidth, delay } = this.settings;
    if (bandwidth === undefined && !delay) {
      this.channel.land(transmission, this.channel.launch(transmission));
      return true;
    }
    const bytes = HEADER_BYTES + bytesOf(transmission.topic) + bytesOf(transmission.payload);
    const packets = this.#waiting.length + this.#travelling.length;
    if (packets >= MAX_RADIO_PACKETS || this.#bytes + bytes > MAX_RADIO_BYTES) return false;
    const leaves =
      Math.max(time, this.#waiting.at(-1)?.leaves ?? 0) + (BITS * bytes) / (bandwidth ?? Infinity);
    this.#bytes += bytes;
    this.#waiting.push({ transmission, bytes, leaves, targets: [] });
    this.#launch(time);
    return true;
  }

  advance(time: number): void {
    this.#launch(time);
    const { delay = 0 } = this.settings;
    for (
      let next = this.#travelling[0];
      next && atLeast(time, next.leaves + delay);
      next = this.#travelling[0]
    ) {
      this.#travelling.shift();
      this.#bytes -= next.bytes;
      this.channel.land(next.transmission, next.targets);
    }
  }

  /** Gives up those that have not left, and returns them. */
  cutOff(): Transmission[] {
    const waiting = this.#waiting;
    this.#waiting = [];
    for (const { bytes } of waiting) this.#bytes -= bytes;
    return waiting.map(({ transmission }): Transmission => transmission);
  }

  #launch(time: number): void {
    for (let next = this.#waiting[0]; next && atLeast(time, next.leaves); next = this.#waiting[0]) {
      this.#waiting.shift();
      next.targets = this.channel.launch(next.transmission);
      this.#travelling.push(next);
    }
  }
}
