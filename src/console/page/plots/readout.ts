import type { Cast, Run } from "../../story/story.ts";
import { element } from "../dom.ts";
import { lineSwatch, SWATCH } from "../map/layer.ts";
import { Sheet } from "../map/sheet.ts";
import { indexAt } from "../search.ts";
import { write } from "../shell/words.ts";
import { styleOf } from "./plot.ts";
import type { Quantity } from "./quantities.ts";

export interface Readout {
  readonly element: HTMLElement;
  show(quantity: Quantity, run: Run, time: number): void;
}

/** A plot's title and legend, with each line's value at the cursor. */
export function readout({ name, unit, curves }: Quantity, casts: readonly Cast[]): Readout {
  const isFleet = casts.length > 1;
  const title = element("h3", {}, name);
  const rows = curves.flatMap((curve, index) => {
    if (isFleet && curve.kind !== "reported") return [];
    const value = element("b");
    const sample = new Sheet().clear(...SWATCH);
    lineSwatch(styleOf(curve))(sample);
    const word = isFleet ? casts[curve.member]?.name : curve.kind === "true" ? "true" : "floor";
    const label =
      !isFleet && curve.kind === "reported"
        ? [title]
        : [sample.canvas, element("span", { class: "one-line" }, word)];
    const row = element("div", { class: "plots-reading", "data-kind": curve.kind }, ...label, value);
    return [{ index, value, row }];
  });
  return {
    element: element("div", { class: "plots-readout" }, isFleet && title, ...rows.map(({ row }) => row)),
    show(quantity, run, time): void {
      for (const { index, value } of rows) {
        const curve = quantity.curves[index];
        const times = run.members[curve?.member ?? 0]?.samples.time ?? [];
        const known = curve?.values[Math.max(0, indexAt(times, time))];
        const figure = known?.toFixed(quantity.decimals).replace(/^-(?=[0.]+$)/, "");
        write(value, figure === undefined ? "no data" : `${figure} ${unit}`);
      }
    },
  };
}
