import { button, element } from "../dom.ts";
import { write } from "../shell/words.ts";
import type { Folds } from "./folds.ts";

export type Switch = "follow" | "diagram" | "coverage";

interface Orders {
  search(query: string): void;
  nextMatch(way: 1 | -1): void;
  toggleAll(): void;
  flip(name: Switch): void;
}

/** The search box and the switches above the tree. */
export class Toolbar {
  readonly element: HTMLElement;
  readonly search = element("input", { type: "search", placeholder: "Find", "aria-label": "Find a node" });
  readonly #found = element("span", { class: "quiet", role: "status" });
  readonly #fold: HTMLButtonElement;
  readonly #switches: Record<Switch, HTMLButtonElement>;

  constructor(orders: Orders) {
    const switchOf = (name: Switch, label: string, title: string): HTMLButtonElement =>
      button(label, () => orders.flip(name), { title });
    this.#switches = {
      follow: switchOf("follow", "Follow", "Keep the running node in sight"),
      coverage: switchOf("coverage", "Coverage", "The share of the runs that reached each node"),
      diagram: switchOf("diagram", "Diagram", "Draw the tree as boxes and links"),
    };
    this.#fold = button("Fold", () => orders.toggleAll(), { title: "Fold or unfold every branch" });
    this.search.addEventListener("input", () => orders.search(this.search.value));
    this.search.addEventListener("keydown", ({ key, shiftKey }) => {
      if (key === "Enter") orders.nextMatch(shiftKey ? -1 : 1);
    });
    const parts = [this.search, this.#found, this.#fold, ...Object.values(this.#switches)];
    this.element = element("div", { class: "tree-bar" }, ...parts);
  }

  /** A switch that is undefined is not offered. */
  show({ matches, isAnyClosed }: Folds, positions: Record<Switch, boolean | undefined>): void {
    write(this.#found, matches ? `${matches.size || "None"} found` : "");
    write(this.#fold, isAnyClosed ? "Unfold" : "Fold");
    for (const name of ["follow", "diagram", "coverage"] as const) {
      this.#switches[name].hidden = positions[name] === undefined;
      this.#switches[name].ariaPressed = `${positions[name] ?? false}`;
    }
  }
}
