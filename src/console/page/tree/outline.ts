import { element } from "../dom.ts";
import type { Drawing, Gestures, Picture } from "./drawing.ts";
import type { Row } from "./folds.ts";

/** Rows that are made beyond each edge, so that a quick scroll shows no gap. */
const SPARE_ROWS = 4;

/** An indented list, of which only the rows in sight exist. */
export class Outline implements Drawing {
  readonly #sheet = element("div", { class: "tree-sheet", role: "none" });
  readonly element = element(
    "div",
    { class: "tree-outline", role: "tree", "aria-label": "Behaviour tree", tabindex: "0" },
    this.#sheet,
  );
  readonly #rowHeight = matchMedia("(pointer: coarse)").matches ? 36 : 24;
  #made = new Map<number, { readonly key: string; readonly line: HTMLElement }>();
  #picture: Picture | undefined;
  /** Where this class last left the scroll bar. Anywhere else is the user's doing. */
  #top = 0;

  constructor(gestures: Gestures) {
    this.element.style.setProperty("--row", `${this.#rowHeight}px`);
    this.element.addEventListener("scroll", () => {
      if (Math.abs(this.element.scrollTop - this.#top) > 1) gestures.wander();
      this.#fill();
    });
    this.element.addEventListener("click", ({ target }) => {
      const part = target instanceof Element ? target : undefined;
      const id = part?.closest("[data-node]")?.getAttribute("data-node");
      if (!id) return;
      if (part?.matches("[aria-expanded] > .tree-twist")) gestures.toggle(Number(id));
      else gestures.choose(Number(id));
    });
    new ResizeObserver(() => {
      this.#top = this.element.scrollTop;
      this.#fill();
    }).observe(this.element);
  }

  draw(picture: Picture): void {
    const isRearranged = this.#sheet.style.height !== `${picture.folds.rows.length * this.#rowHeight}px`;
    if (picture.folds !== this.#picture?.folds) {
      this.#sheet.replaceChildren();
      this.#made.clear();
    }
    this.#picture = picture;
    this.#sheet.style.height = `${picture.folds.rows.length * this.#rowHeight}px`;
    if (isRearranged) this.#top = this.element.scrollTop;
    this.#fill();
  }

  bring(id: number): void {
    const index = this.#picture?.folds.rowOf(id);
    if (index === undefined) return;
    const { scrollTop, clientHeight } = this.element;
    const [top, height] = [index * this.#rowHeight, this.#rowHeight];
    const margin = Math.max(0, Math.min(height, (clientHeight - height) / 2));
    const [least, most] = [top + height + margin - clientHeight, top - margin];
    const nearest = Math.max(least, Math.min(scrollTop, most));
    if (nearest === scrollTop) return;
    const isFar = Math.abs(nearest - scrollTop) > 2 * height;
    this.element.scrollTop = isFar ? (least + most) / 2 : nearest;
    this.#top = this.element.scrollTop;
    this.#fill();
  }

  #fill(): void {
    const picture = this.#picture;
    if (!picture) return;
    const { scrollTop, clientHeight } = this.element;
    const first = Math.max(0, Math.floor(scrollTop / this.#rowHeight) - SPARE_ROWS);
    const length = Math.ceil(clientHeight / this.#rowHeight) + 2 * SPARE_ROWS;
    const indexes = new Set(Array.from({ length }, (_, step) => first + step));
    // A screen reader's place must not vanish when it is scrolled away.
    const active = picture.folds.rowOf(picture.chosen);
    if (active !== undefined) indexes.add(active);
    const old = this.#made;
    this.#made = new Map();
    for (const index of [...indexes].sort((a, b) => a - b)) {
      const row = picture.folds.rows[index];
      if (!row) continue;
      const isMatch = picture.folds.matches?.has(row.id);
      const key = JSON.stringify([index, row, picture.looks(row), index === active, isMatch]);
      const known = old.get(row.id);
      this.#made.set(row.id, known?.key === key ? known : { key, line: lineOf(row, index, picture) });
    }
    for (const [id, made] of old) if (this.#made.get(id) !== made) made.line.remove();
    let next = this.#sheet.firstElementChild;
    for (const { line } of this.#made.values())
      if (line === next) next = line.nextElementSibling;
      else this.#sheet.insertBefore(line, next);
    if (active === undefined) this.element.removeAttribute("aria-activedescendant");
    else this.element.setAttribute("aria-activedescendant", `tree-node-${picture.chosen}`);
  }
}

function lineOf(row: Row, index: number, { folds, looks, chosen }: Picture): HTMLElement {
  const { id, depth, isOpen } = row;
  const { name = "", args = "", kind } = folds.cast.nodes[id] ?? {};
  const { tone, sign, word, share, within } = looks(row);
  const title = depth === 0 && folds.cast.roots.find(({ node }) => node === id)?.title;
  const twist = isOpen === undefined ? "" : isOpen ? "−" : "+";
  const line = element(
    "div",
    {
      class: "tree-row",
      id: `tree-node-${id}`,
      role: "treeitem",
      title: `${name} ${args}`.trim(),
      "aria-level": `${depth + 1}`,
      "aria-posinset": `${row.position}`,
      "aria-setsize": `${row.siblings}`,
      "aria-expanded": isOpen?.toString(),
      "aria-selected": `${id === chosen}`,
      "data-node": `${id}`,
      "data-kind": kind,
      "data-look": tone,
    },
    element("span", { class: "tree-indent" }),
    element("span", { class: "tree-twist", "aria-hidden": "true" }, twist),
    element("span", { class: "tree-sign", "aria-hidden": "true" }, sign),
    title && element("span", { class: "tree-title" }, title),
    element(folds.matches?.has(id) ? "mark" : "span", { class: "tree-name" }, name),
    element("span", { class: "tree-args" }, args),
    within && element("span", { class: "tree-within", "data-look": within.tone }, within.text),
    element("span", { class: "tree-word" }, word),
  );
  for (const [property, value] of Object.entries({ index, depth, share: share ?? 0 }))
    line.style.setProperty(`--${property}`, `${value}`);
  return line;
}
