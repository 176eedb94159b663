import { element } from "../dom.ts";

export interface Rows {
  readonly height: number;
  /** Makes a row as it scrolls into view. */
  make(index: number): HTMLElement;
  /** Brings it up to the moment. */
  mark?(row: HTMLElement, index: number): void;
}

const SPARE_ROWS = 6;

/** A list of any length, of which only the rows in view exist. */
export class Windowed {
  readonly root: HTMLElement;
  readonly #sheet = element("div", { class: "windowed-sheet", role: "presentation" });
  readonly #rows: Rows;
  /** Rows are kept from one drawing to the next, as a click is lost if its row is replaced under the finger. */
  readonly #made = new Map<number, HTMLElement>();
  #count = 0;
  #wanted: number | undefined;
  #revealed: number | undefined;
  #height = 0;

  constructor(attributes: Record<string, string>, rows: Rows) {
    this.#rows = rows;
    this.root = element("div", { tabindex: "0", ...attributes }, this.#sheet);
    this.root.classList.add("windowed");
    this.root.style.setProperty("--row", `${rows.height}px`);
    this.root.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.#resize()).observe(this.root);
  }

  /** Forgets the rows, for a list that is now of other things. */
  clear(): void {
    this.#made.clear();
    this.#sheet.replaceChildren();
  }

  /** At the next drawing in which the list has a size, scrolls to this row if it is out of view. */
  reveal(index: number): void {
    this.#wanted = this.#revealed = index;
  }

  draw(count = this.#count): void {
    const { root } = this;
    const { height } = this.#rows;
    if (count !== this.#count) this.#sheet.style.height = `${count * height}px`;
    this.#count = count;
    if (root.clientHeight === 0) return;
    this.#height ||= root.clientHeight;
    if (this.#wanted !== undefined) this.#scrollTo(this.#wanted * height);
    const first = Math.max(0, Math.floor(root.scrollTop / height) - SPARE_ROWS);
    const end = Math.min(count, Math.ceil((root.scrollTop + root.clientHeight) / height) + SPARE_ROWS);
    for (const [index, row] of this.#made) {
      if (index >= first && index < end) continue;
      row.remove();
      this.#made.delete(index);
    }
    for (let index = end - 1; index >= first; index--) {
      const row = this.#made.get(index) ?? this.#add(index);
      this.#rows.mark?.(row, index);
    }
  }

  /** The row that was revealed stays in view, unless it has been scrolled away from. */
  #resize(): void {
    const below = (this.#revealed ?? -1) * this.#rows.height - this.root.scrollTop;
    if (below >= 0 && below < this.#height) this.#wanted ??= this.#revealed;
    this.#height = this.root.clientHeight;
    this.draw();
  }

  #scrollTo(top: number): void {
    const { scrollTop, clientHeight } = this.root;
    const room = clientHeight - this.#rows.height;
    // A row at the very edge has no neighbour in sight to make sense of it.
    const margin = Math.min(this.#rows.height, room / 4);
    if (top < scrollTop + margin || top > scrollTop + room - margin) this.root.scrollTop = top - room / 2;
    this.#wanted = undefined;
  }

  #add(index: number): HTMLElement {
    const row = this.#rows.make(index);
    row.style.top = `${index * this.#rows.height}px`;
    this.#made.set(index, row);
    return this.#sheet.insertBefore(row, this.#made.get(index + 1) ?? null);
  }
}
