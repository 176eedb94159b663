import { button, element, type Child } from "../dom.ts";

/** Nothing, if it has no content. */
export function section(title: string, ...content: Child[]): Child {
  return content.some(Boolean) && element("section", {}, element("h3", {}, title), ...content);
}

/** The first cell of a row is its heading. */
export function table(
  name: string,
  headings: readonly string[],
  rows: readonly (readonly Child[])[],
): HTMLElement {
  const rowOf = ([first, ...others]: readonly Child[]): HTMLElement =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, first),
      ...others.map((cell) => element("td", {}, cell)),
    );
  const head = element("tr", {}, ...headings.map((text) => element("th", { scope: "col" }, text)));
  return element(
    "div",
    { class: "campaign-table" },
    element(
      "table",
      { "aria-label": name },
      element("thead", {}, head),
      element("tbody", {}, ...rows.map(rowOf)),
    ),
  );
}

/** Marks on a scale from 0 to 1. It only pictures the figures beside it. */
export function gauge(
  marks: Partial<Record<"whisker" | "band" | "tick" | "limit", readonly number[]>>,
): HTMLElement {
  const parts = Object.entries(marks).map(([kind, [from = 0, to = from]]) => {
    const part = element("i", { class: kind });
    [part.style.left, part.style.width] = [`${100 * from}%`, `${100 * (to - from)}%`];
    return part;
  });
  return element("span", { class: "campaign-gauge", "aria-hidden": "true" }, ...parts);
}

export function command(text: string): HTMLElement {
  const code = element("code", {}, text);
  const copyIt = async (): Promise<void> => {
    getSelection()?.selectAllChildren(code);
    try {
      await navigator.clipboard.writeText(text);
      copy.textContent = "Copied";
    } catch {
      copy.textContent = "Selected";
    }
  };
  const copy = button("Copy", () => void copyIt(), { title: "Copy the command" });
  copy.addEventListener("blur", () => (copy.textContent = "Copy"));
  return element("div", { class: "campaign-command" }, code, copy);
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}
