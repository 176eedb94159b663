import type { Frame } from "./wire/index.ts";

/** After a silence this long, a count of only 256 steps says nothing of order. */
const LAPSE_SECONDS = 0.5;
/** Loss is averaged over about this many packets. */
const LOSS_PACKETS = 300;

/** Orders one sender's packets by their sequence numbers, and counts those that are missing. */
export class Sequence {
  #newest: number | undefined;
  #heardAt = -Infinity;
  readonly #seen = new Map<number, { readonly place: number; readonly bytes: Buffer }>();
  #expected = 0;
  #arrived = 0;

  get loss(): number {
    return this.#expected > 0 ? Math.max(0, 1 - this.#arrived / this.#expected) : 0;
  }

  /** A number that rises in the order of sending, or undefined for a duplicate. */
  place({ sequence, bytes }: Frame, time: number): number | undefined {
    const newest = this.#newest ?? sequence + 255;
    const ahead = (sequence - (newest % 256) + 256) % 256;
    const hasLapsed = time - this.#heardAt > LAPSE_SECONDS;
    const place = newest + ahead - (ahead >= 128 && !hasLapsed ? 256 : 0);
    const earlier = this.#seen.get(sequence);
    if (!hasLapsed && earlier?.place === place && earlier.bytes.equals(bytes)) return undefined;

    this.#seen.set(sequence, { place, bytes });
    this.#newest = Math.max(newest, place);
    this.#heardAt = time;
    const fade = 1 - 1 / LOSS_PACKETS;
    this.#expected = this.#expected * fade + Math.max(place - newest, 0);
    this.#arrived = this.#arrived * fade + 1;
    return place;
  }
}
