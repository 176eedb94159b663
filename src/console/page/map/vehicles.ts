import type { Cast, Run, Samples, XY } from "../../story/story.ts";
import { memberColour } from "../colours.ts";
import { indexAt } from "../search.ts";
import { lineSwatch, onScreen, type Layer } from "./layer.ts";
import { placeAt } from "./line.ts";
import type { Point, Sheet, Stroke } from "./sheet.ts";
import { trueLine } from "./tracks.ts";
import { toScreen, type View } from "./view.ts";

const PLAN: Stroke = { colour: "map-plan", width: 3, dash: [9, 3, 2, 3] };
const ARROW = [
  [12, 0],
  [-8, 7.5],
  [-4, 0],
  [-8, -7.5],
] as const;

/** Where the vehicle believed it was; or, while it did not know, where it last did. */
export function whereabouts(samples: Samples, time: number): { at: XY; isKnown: boolean } | undefined {
  const at = placeAt(samples, time);
  if (at) return { at, isKnown: true };
  for (let index = indexAt(samples.time, time); index >= 0; index--) {
    const [x, y] = [samples.x[index], samples.y[index]];
    if (x != null && y != null) return { at: [x, y], isKnown: false };
  }
  return undefined;
}

export function planLayers({ members }: Run): Layer[] {
  if (members.every(({ plans }) => plans.length === 0)) return [];
  return [
    {
      name: "Planned path",
      swatch: lineSwatch(PLAN),
      draw(sheet, view, time): void {
        for (const { plans } of members)
          sheet.path(onScreen(view, plans[indexAt(plans, time)]?.path ?? [])).stroke(PLAN);
      },
    },
  ];
}

export function drawTruePlaces(sheet: Sheet, view: View, run: Run, time: number): void {
  for (const { samples } of run.members) {
    const at = placeAt(trueLine(samples), time);
    if (at)
      sheet
        .circle(toScreen(view, ...at), 5)
        .fill("panel")
        .stroke({ colour: "ink", width: 2 });
  }
}

export function drawVehicles(sheet: Sheet, view: View, casts: readonly Cast[], run: Run, time: number): void {
  const labels: Point[] = [];
  run.members.forEach(({ samples }, member) => {
    const place = whereabouts(samples, time);
    if (!place) return;
    const [left, top] = toScreen(view, ...place.at);
    const yaw = samples.yaw[Math.max(0, indexAt(samples.time, time))];
    const own = memberColour(member);
    if (yaw == null) sheet.circle([left, top], 7);
    else {
      const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)];
      sheet.path(
        ARROW.map(([ahead, port]) => [left + ahead * cos - port * sin, top - ahead * sin - port * cos]),
        true,
      );
    }
    sheet.stroke({ colour: "panel", width: 5 }).fill(place.isKnown ? own : "panel");
    sheet.stroke({ colour: place.isKnown ? "ink" : own, width: 1.25 });
    if (!place.isKnown && yaw == null) sheet.label("?", [left, top + 1], own, "center");

    // Its label must not seem to be the true position's, so it goes on the other side.
    const truth = place.isKnown ? undefined : placeAt(trueLine(samples), time);
    const [trueLeft, trueTop] = truth ? toScreen(view, ...truth) : [-Infinity, Infinity];
    const words = [casts.length > 1 && casts[member]?.name, !place.isKnown && "last known position"];
    let row = trueTop < top - 14 ? top + 14 : top - 14;
    while (labels.some(([x, y]) => Math.abs(x - left) < 80 && Math.abs(y - row) < 14)) row += 14;
    labels.push([left, row]);
    const side = left > view.width - 140 || (trueLeft > left && left > 140) ? -1 : 1;
    sheet.label(words.filter(Boolean).join(", "), [left + 14 * side, row], own, side < 0 ? "right" : "left");
  });
}
