import { Random } from "../../basics/random.ts";
import { TICK_SECONDS } from "../../basics/time.ts";
import type { Point2 } from "../../basics/vectors.ts";
import type { Wind } from "../../vehicle/air.ts";

/** A gust dies away in three seconds. */
const GUST_MEMORY = Math.exp(-TICK_SECONDS / 3);

/** The wind that one drone meets. */
export class Weather {
  readonly #wind: Point2 = { x: 0, y: 0 };
  readonly #gust: Point2 = { x: 0, y: 0 };
  readonly #random: Random;
  readonly #faultBearing: number;

  constructor(
    private readonly figures: Wind,
    seed: number,
  ) {
    this.#random = new Random(seed, "gusts");
    this.#faultBearing = 2 * Math.PI * new Random(seed, "current").uniform();
  }

  /** The wind in the next tick, with the `extra` m/s of a fault. One live object. */
  blow(extra: number): Readonly<Point2> {
    const { velocity, gusts = 0 } = this.figures;
    const gust = this.#gust;
    const fresh = gusts * Math.sqrt(1 - GUST_MEMORY ** 2);
    gust.x = GUST_MEMORY * gust.x + fresh * this.#random.normal();
    gust.y = GUST_MEMORY * gust.y + fresh * this.#random.normal();
    this.#wind.x = (velocity?.[0] ?? 0) + gust.x + extra * Math.cos(this.#faultBearing);
    this.#wind.y = (velocity?.[1] ?? 0) + gust.y + extra * Math.sin(this.#faultBearing);
    return this.#wind;
  }
}
