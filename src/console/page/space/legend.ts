import { element, type Child } from "../dom.ts";

export type Sign = "line" | "dashes" | "dots" | "patch" | "cross";

/** `colour` names a variable of the style sheet. */
export function key(sign: Sign, colour: string, ...words: Child[]): HTMLElement {
  const mark = element("i", { "data-sign": sign });
  mark.style.color = `var(--${colour})`;
  return element("span", {}, mark, ...words);
}

/** A title, and then a run of colours between its two ends. */
export function scale(title: string, colours: readonly string[], from: string, to: string): HTMLElement {
  const bar = element("i", { "data-sign": "ramp" });
  bar.style.background = `linear-gradient(to right, ${colours.join()})`;
  return element("span", {}, `${title} ${from}`, bar, to);
}

export function metres(length: number): string {
  return `${Number(length.toFixed(Math.abs(length) < 1 ? 2 : 1))} m`;
}
