import type { Sliced } from "../../sliced.ts";
import type { Effort } from "../effort.ts";
import type { Occupancy } from "../map/occupancy.ts";
import type { MapNews } from "../map/scan-reader.ts";

/** One instalment of a drone's map. */
export interface MapLetter extends MapNews {
  /**
   * How many instalments of each drone, the sender too, its map held before. It leaves out surfaces that those show,
   * so without them its free space would be a trap.
   */
  readonly after: Readonly<Record<string, number>>;
}

/** Adds the others' instalments to a map, in an order that is safe however they arrived. */
export class MapExchange {
  readonly #name: string;
  readonly #map: Occupancy;
  readonly #effort: Effort;
  readonly #held = new Map<string, number>();
  /** By sender, then by number. */
  readonly #waiting = new Map<string, Map<number, MapLetter>>();
  /** The sender of an instalment that is only partly in the map. */
  #reading: string | undefined;

  constructor(name: string, map: Occupancy, effort: Effort) {
    this.#name = name;
    this.#map = map;
    this.#effort = effort;
  }

  get isBehind(): boolean {
    return this.#reading !== undefined;
  }

  write(news: MapNews): MapLetter {
    const number = this.#held.get(this.#name) ?? 0;
    const counts = [...this.#held].map(([name, held]): [string, number] => [
      name,
      held + (name === this.#reading ? 1 : 0),
    ]);
    this.#held.set(this.#name, number + 1);
    return { ...news, after: { ...Object.fromEntries(counts), [this.#name]: number } };
  }

  receive(from: string, letter: MapLetter): void {
    const waiting = this.#waiting.get(from) ?? new Map<number, MapLetter>();
    this.#waiting.set(from, waiting.set(letter.after[from] ?? 0, letter));
    if (!this.#held.has(from)) this.#held.set(from, 0);
  }

  /** Reads every instalment whose forerunners are in the map. */
  *catchUp(): Sliced {
    for (let progress = true; progress;) {
      progress = false;
      for (const [from, waiting] of this.#waiting) {
        const number = this.#held.get(from) ?? 0;
        const letter = waiting.get(number);
        if (
          !letter ||
          Object.entries(letter.after).some(([name, count]) => (this.#held.get(name) ?? 0) < count)
        )
          continue;
        this.#reading = from;
        yield* this.#read(letter);
        this.#reading = undefined;
        waiting.delete(number);
        this.#held.set(from, number + 1);
        progress = true;
      }
    }
  }

  *#read({ surface, free }: MapLetter): Sliced {
    const [map, effort] = [this.#map, this.#effort];
    for (let at = 0; at < surface.length; at += 3) {
      map.addSurface(surface[at] ?? 0, surface[at + 1] ?? 0, surface[at + 2] ?? 0);
      effort.spend(150);
      if (effort.exhausted) yield;
    }
    for (let at = 0; at < free.length; at++) {
      map.addFree(free[at] ?? 0);
      effort.spend(4);
      if (effort.exhausted) yield;
    }
  }
}
