import type { Random } from "../basics/random.ts";
import { atLeast } from "../basics/time.ts";

/** What a flood sends beyond this many packets in flight is lost. */
export const MAX_PACKETS_IN_FLIGHT = 10_000;

export interface Impairment {
  /** The share of packets that is lost, each way. */
  readonly loss: number;
  /** In simulated seconds, each way. */
  readonly delay: number;
}

/** One direction of a bad link. What arrives keeps its order. */
export class Channel<Packet> {
  readonly #inFlight: { readonly dueAt: number; readonly packet: Packet }[] = [];

  constructor(
    private readonly impairment: Impairment,
    private readonly random: Random,
  ) {}

  put(packet: Packet, time: number): void {
    const { loss, delay } = this.impairment;
    if (this.random.uniform() < loss || this.#inFlight.length >= MAX_PACKETS_IN_FLIGHT) return;
    this.#inFlight.push({ dueAt: time + delay, packet });
  }

  take(time: number): Packet[] {
    const late = this.#inFlight.findIndex(({ dueAt }): boolean => !atLeast(time, dueAt));
    return this.#inFlight.splice(0, late < 0 ? Infinity : late).map(({ packet }) => packet);
  }
}
