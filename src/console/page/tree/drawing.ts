import type { Folds } from "./folds.ts";
import type { Looks } from "./looks.ts";

export interface Picture {
  readonly folds: Folds;
  readonly looks: Looks;
  readonly chosen: number | undefined;
}

/** What the user does to a drawing. */
export interface Gestures {
  choose(id: number): void;
  toggle(id: number): void;
  /** They have scrolled or panned. */
  wander(): void;
}

/** The outline or the diagram. */
export interface Drawing {
  readonly element: HTMLElement;
  draw(picture: Picture): void;
  /** Moves, if it must, to where a node of the last picture can be seen. */
  bring(id: number): void;
}
