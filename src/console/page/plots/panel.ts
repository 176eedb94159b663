import { element, fill } from "../dom.ts";
import type { Panel } from "../stage.ts";
import { Plot, TIME_AXIS_PIXELS } from "./plot.ts";
import { quantitiesOf, type Quantity } from "./quantities.ts";
import { readout, type Readout } from "./readout.ts";
import "uplot/dist/uPlot.min.css";
import "./plots.css";

/** Plots are put side by side when a stack of them would be lower than this, and there is the width. */
const LEAST_STACKED_PIXELS = 60;
const LEAST_ABREAST_PIXELS = 260;
/** In a narrower box the values go above each plot, if there is the height. */
const LEAST_WIDE_PIXELS = 480;

export const plotsPanel: Panel = (stage) => {
  const root = element("div", { class: "plots" });
  let quantities: Quantity[] = [];
  let parts: { box: HTMLElement; plot: Plot; readout: Readout }[] = [];
  /** What the parts were made for. While it holds, they need only new data or a new size. */
  let shape: string | undefined;

  function arrange(): void {
    const { run, story } = stage;
    const { clientWidth: width, clientHeight: height } = root;
    if (width === 0 || height === 0) return;
    const count = quantities.length;
    const isAbreast = height < count * LEAST_STACKED_PIXELS && width >= count * LEAST_ABREAST_PIXELS;
    const isNarrow = width < LEAST_WIDE_PIXELS && height >= count * (LEAST_STACKED_PIXELS + 20);
    const arrangement = isAbreast ? "abreast" : isNarrow ? "narrow" : "stacked";
    const curves = quantities.map((quantity) => [quantity.name, quantity.curves.map(({ kind }) => kind)]);
    const wanted = JSON.stringify([arrangement, curves]);
    if (wanted === shape) return;
    shape = wanted;

    for (const { plot } of parts) plot.destroy();
    parts = [];
    if (!run) {
      fill(root);
      return;
    }
    root.dataset.arrangement = arrangement;
    root.classList.toggle("plots-fleet", story.members.length > 1);
    root.style.setProperty("--time-axis", `${TIME_AXIS_PIXELS}px`);
    const rows = quantities.map((quantity) => ({
      quantity,
      box: element("div", { class: "plots-box", role: "img", "aria-label": described(quantity) }),
      readout: readout(quantity, story.members),
    }));
    fill(
      root,
      ...rows.map((row) => element("section", { class: "plots-row" }, row.readout.element, row.box)),
    );
    parts = rows.map((row, index) => ({
      ...row,
      plot: new Plot(
        row.box,
        row.quantity,
        run,
        { hasTimeAxis: isAbreast || index === count - 1, hasSigns: isAbreast || index === 0 },
        (time) => stage.seek(time),
      ),
    }));
  }

  function point(): void {
    parts.forEach((part, index) => {
      const quantity = quantities[index];
      part.plot.point(stage.time);
      if (quantity && stage.run) part.readout.show(quantity, stage.run, stage.time);
    });
  }

  new ResizeObserver(() => {
    arrange();
    for (const { plot, box } of parts)
      if (box.clientWidth > 0) plot.resize(box.clientWidth, box.clientHeight);
    point();
  }).observe(root);
  stage.watch((changes) => {
    const { run, story } = stage;
    if (changes.has("story") || changes.has("theme")) shape = undefined;
    if (shape === undefined || changes.has("data")) {
      const before = parts;
      quantities = run ? quantitiesOf(story.members, run) : [];
      arrange();
      if (run && parts === before && root.clientWidth > 0)
        quantities.forEach((quantity, index) => parts[index]?.plot.update(quantity, run));
      // A panel that is out of sight is made afresh when it comes back.
      else if (parts === before) shape = undefined;
    }
    point();
  });
  return root;
};

function described({ name, limits }: Quantity): string {
  return [`${name} against time`, ...limits.map(({ label }) => label)].join("; ");
}
