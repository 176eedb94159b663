import { button, element, fill } from "../dom.ts";
import { SWATCH, type Layer } from "./layer.ts";
import { Sheet } from "./sheet.ts";

export type Entry = Pick<Layer, "name" | "detail" | "swatch">;

/** Says what is on the map, and switches each part of it. */
export class Legend {
  readonly element = element("div", {
    class: "map-legend",
    role: "group",
    "aria-label": "Layers of the map",
  });
  readonly #hidden: Set<string>;
  readonly #onSwitch: () => void;
  #listed = "";

  constructor(hidden: readonly string[], onSwitch: () => void) {
    this.#hidden = new Set(hidden);
    this.#onSwitch = onSwitch;
  }

  shows(name: string): boolean {
    return !this.#hidden.has(name);
  }

  list(entries: readonly Entry[]): void {
    const named = new Map(entries.map((entry) => [`${entry.name} ${entry.detail ?? ""}`.trim(), entry]));
    // Buttons are not replaced without need, as that would take the keyboard's focus from them in a live run.
    const listed = JSON.stringify([document.documentElement.dataset.theme, ...named.keys()]);
    if (listed === this.#listed) return;
    this.#listed = listed;
    fill(this.element, ...[...named].map(([text, entry]) => this.#switchFor(text, entry)));
  }

  #switchFor(text: string, entry: Entry): HTMLElement {
    const made = button(
      text,
      () => {
        if (!this.#hidden.delete(entry.name)) this.#hidden.add(entry.name);
        made.setAttribute("aria-pressed", String(this.shows(entry.name)));
        this.#onSwitch();
      },
      { "aria-pressed": String(this.shows(entry.name)), title: "Show or hide" },
    );
    const sample = new Sheet().clear(...SWATCH);
    entry.swatch(sample);
    made.prepend(sample.canvas);
    return made;
  }
}
