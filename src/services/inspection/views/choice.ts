import type { Point3 } from "../../../basics/vectors.ts";
import type { Sliced } from "../../sliced.ts";
import type { Flood } from "../flight/flood.ts";

/** What is to be gained by flying somewhere. A gain never grows, unless something new has turned up nearby. */
export interface Prospects {
  /** Less than this is not worth a flight. */
  readonly leastGain: number;
  readonly edition: number;
  editionAt(place: Readonly<Point3>): number;
  gainAt(place: Readonly<Point3>): number;
  /** A quick guess at the most that each place could give, for looking far afield. */
  promises?(): (place: Readonly<Point3>) => number;
  /** How long it takes to collect a gain, once there. */
  secondsFor(gain: number): number;
}

export interface Stop {
  readonly block: number;
  readonly place: Readonly<Point3>;
  readonly gain: number;
  /** Gain for each second, flight included. */
  readonly rate: number;
}

/** Places looked at afresh, after a first good one has been found. */
const LOOKS = 60;
/** After this many choices nearby, one is made from the whole map, so that crumbs do not keep a drone from a feast. */
const CHOICES_A_SURVEY = 6;
/** Of the recent choices' gains, in the running mean. */
const FORGETTING = 0.2;

/** Picks the node that gives the most for the time that it takes, remembering what each gave when last looked at. */
export class Choice {
  /** What the recent choices have given for each second. */
  usualRate = 0;
  #usualGain = 0;
  #choices = 0;
  readonly #prospects: Prospects;
  readonly #flood: Flood;
  readonly #gains: Float32Array;
  readonly #judged: Uint32Array;

  constructor(prospects: Prospects, flood: Flood, blocks: number) {
    this.#prospects = prospects;
    this.#flood = flood;
    this.#gains = new Float32Array(blocks);
    this.#judged = new Uint32Array(blocks);
  }

  /** Until something new turns up near it. */
  dismiss(block: number): void {
    this.#gains[block] = 0;
    this.#judged[block] = this.#prospects.edition;
  }

  /** `share` scales the gain of a place that is another drone's work. */
  *next(
    from: Readonly<Point3>,
    share: (place: Readonly<Point3>) => number,
  ): Sliced<Stop | "nothing" | "enclosed"> {
    const prospects = this.#prospects;
    let best: Stop | undefined;
    let looks = 0;
    let isAfield = false;
    const promiseAt = ++this.#choices % CHOICES_A_SURVEY === 0 ? prospects.promises?.() : undefined;
    const visited = yield* this.#flood.run(from, (block, place, seconds): boolean => {
      const rateOf = (gain: number): number => gain / (seconds + prospects.secondsFor(gain));
      const toBeat = best?.rate ?? 0;
      isAfield ||=
        looks >= 3 * LOOKS || (!!best && rateOf(Math.max(this.#usualGain, best.gain * 1.5)) < toBeat);
      if (isAfield && !promiseAt) return false;
      if (isAfield && rateOf(promiseAt?.(place) ?? 0) <= toBeat) return true;
      const fresh = (this.#judged[block] ?? 0) >= prospects.editionAt(place);
      const bound = fresh ? (this.#gains[block] ?? 0) : Infinity;
      if (bound < prospects.leastGain) return true;
      const weight = share(place);
      if (fresh && weight * rateOf(bound) <= toBeat * 1.05) return true;
      // Neighbours give much the same, so once the near ones have been tried only some of the far ones are.
      if (best && !fresh && !isAfield && (block * 7 + looks) % (1 + Math.floor(looks / 15)) !== 0)
        return true;
      const gain = prospects.gainAt(place);
      this.#gains[block] = gain;
      this.#judged[block] = prospects.edition;
      if (gain >= prospects.leastGain && weight * rateOf(gain) > toBeat)
        best = { block, place: { ...place }, gain, rate: weight * rateOf(gain) };
      if (best) looks += 1;
      return true;
    });
    if (!best) return visited === 0 ? "enclosed" : "nothing";
    this.#usualGain += FORGETTING * (best.gain - this.#usualGain);
    this.usualRate += FORGETTING * (best.rate - this.usualRate);
    return best;
  }
}
