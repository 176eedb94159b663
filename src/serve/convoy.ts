import { TICKS_PER_SECOND } from "../basics/time.ts";

/** A peer that has been silent for this long has left, and is not waited for. */
const GONE_TICKS = 2 * TICKS_PER_SECOND;

/** Makes one peer of the several that drive a fleet, as slow as the slowest. One that has yet to come is waited for. */
export class Convoy {
  readonly #peers: { silentTicks: number | undefined; hasSpoken: boolean; isSteering: boolean }[];

  constructor(
    size: number,
    private readonly onAllSpoken: (isSteering: boolean) => void,
  ) {
    this.#peers = Array.from({ length: size }, () => ({
      silentTicks: undefined,
      hasSpoken: false,
      isSteering: false,
    }));
  }

  hear(peer: number, isSteering: boolean): void {
    this.#peers[peer] = { silentTicks: 0, hasSpoken: true, isSteering };
    const present = this.#peers.filter(({ silentTicks = 0 }): boolean => silentTicks < GONE_TICKS);
    if (!present.every(({ hasSpoken }): boolean => hasSpoken)) return;
    for (const each of present) each.hasSpoken = false;
    this.onAllSpoken(present.some((each): boolean => each.isSteering));
  }

  step(): void {
    for (const peer of this.#peers) if (peer.silentTicks !== undefined) peer.silentTicks += 1;
  }
}
