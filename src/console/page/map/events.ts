import type { Happening, Run, XY } from "../../story/story.ts";
import { SWATCH_MIDDLE, type Layer } from "./layer.ts";
import { placeAt } from "./line.ts";
import { drawMark, markOf, MARKS, type Mark } from "./marks.ts";
import { trueLine } from "./tracks.ts";
import { toScreen, type View } from "./view.ts";

export interface Pin {
  readonly event: Happening;
  readonly mark: Mark;
  readonly at: XY;
}

/** Marks of one kind are drawn no closer than this many pixels. */
const CROWDING = 6;

export function pinsOf(run: Run): Pin[] {
  return run.events.flatMap((event) => {
    const samples = run.members[event.member]?.samples;
    const at =
      event.at ?? (samples && (placeAt(samples, event.time) ?? placeAt(trueLine(samples), event.time)));
    return at ? [{ event, mark: markOf(event), at: [at[0], at[1]] as const }] : [];
  });
}

export function eventLayers(pins: readonly Pin[]): Layer[] {
  return MARKS.flatMap((mark): Layer[] => {
    const own = pins.filter((pin) => pin.mark === mark);
    if (own.length === 0) return [];
    let shown: { view: View; pins: Pin[] } | undefined;
    return [
      {
        name: mark.name,
        swatch: (sheet) => drawMark(sheet, mark, SWATCH_MIDDLE),
        draw(sheet, view, time): void {
          if (shown?.view !== view) shown = { view, pins: uncrowded(own, view) };
          for (const { at, event } of shown.pins)
            drawMark(sheet, mark, toScreen(view, ...at), event.time <= time);
        },
      },
    ];
  });
}

function uncrowded(pins: readonly Pin[], view: View): Pin[] {
  const taken = new Set<number>();
  return pins.filter(({ at }) => {
    const [left, top] = toScreen(view, ...at);
    const cell = Math.floor(left / CROWDING) + Math.floor(top / CROWDING) * view.width;
    if (left < 0 || top < 0 || left > view.width || top > view.height || taken.has(cell)) return false;
    taken.add(cell);
    return true;
  });
}

/** The gravest first, and then the earliest. */
export function pinsNear(pins: readonly Pin[], [x, y]: XY, reach: number): Pin[] {
  return pins
    .filter(({ at }) => Math.hypot(at[0] - x, at[1] - y) <= reach)
    .sort((a, b) => MARKS.indexOf(b.mark) - MARKS.indexOf(a.mark));
}
