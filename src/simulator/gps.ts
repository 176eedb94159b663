import { fromMap, type GeoPoint } from "../basics/geodesy.ts";
import { Random } from "../basics/random.ts";
import type { Point2 } from "../basics/vectors.ts";
import type { Inputs } from "../vehicle/inputs.ts";

export class GpsReceiver {
  readonly #random: Random;

  /** A `deviation` of 0 means that there is no receiver. */
  constructor(
    private readonly deviation: number,
    private readonly origin: GeoPoint | undefined,
    seed: number,
  ) {
    this.#random = new Random(seed, "gps");
  }

  read({ x, y }: Readonly<Point2>, hearsNothing: boolean): Inputs["gps"] {
    const { deviation } = this;
    if (deviation === 0) return undefined;
    if (hearsNothing || !this.origin) return "no-fix";
    const seen = { x: x + deviation * this.#random.normal(), y: y + deviation * this.#random.normal() };
    return { ...fromMap(seen, this.origin), deviation };
  }
}
