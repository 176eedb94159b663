import type { Happening } from "../../story/story.ts";
import { button, element, fill } from "../dom.ts";
import { goToEvent, kindOf, SIGNS } from "../events/cursor.ts";
import { clock, TIME_STEPS, write } from "../shell/words.ts";
import type { Stage } from "../stage.ts";

const MARK_PIXELS = 12;
const LABEL_PIXELS = 80;
const GRAVITY = { info: 0, fault: 1, warning: 2, failsafe: 3, error: 4 };

/** A row of signs along the slider. Where events crowd, the gravest stands for the others. */
export function marks(stage: Stage, isWanted: (event: Happening) => boolean): HTMLElement {
  // The list of events is the way to these by keyboard.
  const root = element("div", { class: "marks", "aria-hidden": "true" });
  const made = new Map<number, HTMLElement>();
  redrawn(stage, root, (width) => {
    const { events = [], seconds = 0 } = stage.run ?? {};
    const gravest = new Map<number, [number, Happening]>();
    events.forEach((event, index) => {
      const slot = Math.round(((event.time / (seconds || 1)) * width) / MARK_PIXELS);
      const rival = gravest.get(slot)?.[1];
      if (isWanted(event) && (!rival || GRAVITY[kindOf(event)] > GRAVITY[kindOf(rival)]))
        gravest.set(slot, [index, event]);
    });
    const shown = new Map(gravest.values());
    for (const [index, mark] of made) if (!shown.has(index) && made.delete(index)) mark.remove();
    for (const [index, event] of shown) {
      const mark =
        made.get(index) ?? root.appendChild(button("", () => goToEvent(stage, index), { tabindex: "-1" }));
      made.set(index, mark);
      write(mark, SIGNS[kindOf(event)]);
      mark.dataset.kind = kindOf(event);
      mark.title = `${clock(event.time)} ${event.text}`;
      mark.style.left = `${(100 * event.time) / (seconds || 1)}%`;
    }
  });
  return root;
}

export function scale(stage: Stage): HTMLElement {
  const root = element("div", { class: "scale", "aria-hidden": "true" });
  redrawn(stage, root, (width) => {
    const seconds = stage.run?.seconds ?? 0;
    const step = TIME_STEPS.find((each) => (each / seconds) * width >= LABEL_PIXELS) ?? seconds;
    const times = Array.from({ length: seconds > 0 ? seconds / step + 1 : 0 }, (_, index) => index * step);
    fill(
      root,
      ...times.map((time) => element("span", { style: `left: ${(100 * time) / seconds}%` }, clock(time))),
    );
  });
  return root;
}

function redrawn(stage: Stage, root: HTMLElement, draw: (width: number) => void): void {
  let width = 0;
  new ResizeObserver(() => draw((width = root.clientWidth))).observe(root);
  stage.watch((changes) => {
    if (changes.has("story") || changes.has("data")) draw(width);
  });
}
