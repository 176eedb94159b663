import { atLeast } from "../../basics/time.ts";
import type { Neighbour } from "../../vehicle/radio.ts";

/** The direct link has been down for 10 seconds, or is back after that. */
export interface LinkEvent {
  type: "link";
  unit: string;
  linked: boolean;
}

/** A shorter break makes no event: a drone that flies round a structure has hundreds. */
const NOTABLE_SILENCE = 10;

/** Who is in touch with one unit, and the last word from each that ever was. */
export class Links {
  readonly neighbours = new Map<string, Neighbour>();
  #linked: readonly Neighbour[] = [];
  readonly #lastHeard = new Map<string, number>();
  readonly #reportedLost = new Set<string>();
  #firstUpdate: number | undefined;

  constructor(
    /** The units whose links make events. */
    private readonly watched: readonly string[],
    private readonly emit: (event: LinkEvent) => void,
    private readonly onGain: (name: string) => void,
  ) {}

  get linked(): readonly Neighbour[] {
    return this.#linked;
  }

  isLinked(name: string): boolean {
    return this.#linked.some((each): boolean => each.name === name);
  }

  /** Seconds since there was a link, or since the start if there never was; 0 while there is one. */
  silence(name: string, time: number): number {
    return this.isLinked(name) ? 0 : time - (this.#lastHeard.get(name) ?? this.#firstUpdate ?? time);
  }

  update(linked: readonly Neighbour[], time: number): void {
    this.#firstUpdate ??= time;
    for (const neighbour of linked) {
      if (!this.isLinked(neighbour.name)) this.onGain(neighbour.name);
      this.neighbours.set(neighbour.name, neighbour);
      this.#lastHeard.set(neighbour.name, time);
    }
    this.#linked = linked;
    for (const unit of this.watched) {
      const lost = atLeast(this.silence(unit, time), NOTABLE_SILENCE);
      if (lost === this.#reportedLost.has(unit)) continue;
      if (lost) this.#reportedLost.add(unit);
      else this.#reportedLost.delete(unit);
      this.emit({ type: "link", unit, linked: !lost });
    }
  }
}
