import type { Places } from "../../story/scenery.ts";
import type { Run, Story, XY } from "../../story/story.ts";
import { Qualities, QUALITY_RAMP } from "../qualities.ts";
import { indexAt } from "../search.ts";
import { unpackPlaces } from "../unpack.ts";
import { ifAny, lineSwatch, onScreen, SWATCH_MIDDLE, type Layer } from "./layer.ts";
import { placeAt } from "./line.ts";
import { mixed } from "./raster.ts";
import type { Point, Sheet, Stroke } from "./sheet.ts";
import { trueLine } from "./tracks.ts";
import { toScreen, type View } from "./view.ts";

const LINK: Stroke = { colour: "map-plan", width: 2, dash: [2, 3] };
const BOX: Stroke = { colour: "muted", width: 1, dash: [8, 3] };
const CROSS: Stroke = { colour: "bad", width: 1.25 };
const PILE_PIXELS = 7;

/** Points that fall together on the screen. */
interface Pile {
  readonly at: Point;
  readonly members: number[];
}

export function inspectionLayers(story: Story, run: Run | undefined): Layer[] {
  const { boxes = [], points, station } = story.scenery;
  const drawStation = (sheet: Sheet, [x, y]: Point): void => {
    sheet
      .path(
        [
          [x - 5, y + 7],
          [x, y - 3],
          [x + 5, y + 7],
        ],
        true,
      )
      .fill("ink");
    sheet.circle([x, y - 3], 4).stroke({ colour: "ink", width: 1.5 });
  };
  const stations = station ? [station.at] : [];
  return [
    ...ifAny(boxes, {
      name: "Box to inspect",
      swatch: lineSwatch(BOX),
      draw: (sheet, view) =>
        boxes.forEach(({ outline }) => sheet.path(onScreen(view, outline), true).stroke(BOX)),
    }),
    ...(points && run ? pointLayers(points, run) : []),
    ...(run ? ifAny(run.links, linkLayer(story, run)) : []),
    ...ifAny(stations, {
      name: "Station",
      swatch: (sheet) => drawStation(sheet, SWATCH_MIDDLE),
      draw: (sheet, view) => onScreen(view, stations).forEach((at) => drawStation(sheet, at)),
    }),
  ];
}

function pointLayers(points: Places, { grades }: Run): Layer[] {
  const places = unpackPlaces(points);
  const qualities = new Qualities(points.count, grades);
  let piles: { view: View; all: Pile[] } | undefined;
  // Points lie over one another when seen from above, so each pile is shown by its worst.
  const each = (view: View, time: number, draw: (at: Point, quality: number) => void): void => {
    qualities.seek(time);
    if (piles?.view !== view) piles = { view, all: pilesOf(places, view) };
    for (const { at, members } of piles.all)
      draw(
        at,
        members.reduce((worst, point) => Math.min(worst, qualities.values[point] ?? 0), Infinity),
      );
  };
  return [
    {
      name: "Quality",
      detail: "0 to 1",
      swatch: (sheet) =>
        [0.01, 0.5, 1].forEach((quality, index) => drawSeen(sheet, [4 + 7 * index, 8], quality)),
      draw: (sheet, view, time) =>
        each(view, time, (at, quality) => {
          if (quality > 0) drawSeen(sheet, at, quality);
        }),
    },
    {
      name: "Not seen",
      swatch: (sheet) => drawUnseen(sheet, SWATCH_MIDDLE),
      draw: (sheet, view, time) =>
        each(view, time, (at, quality) => {
          if (quality === 0) drawUnseen(sheet, at);
        }),
    },
  ];
}

function pilesOf(places: Float64Array, view: View): Pile[] {
  const piles = new Map<number, Pile>();
  for (let point = 0; 3 * point < places.length; point++) {
    const at = toScreen(view, places[3 * point] ?? 0, places[3 * point + 1] ?? 0);
    if (at[0] < 0 || at[1] < 0 || at[0] > view.width || at[1] > view.height) continue;
    const cell = Math.floor(at[0] / PILE_PIXELS) + Math.floor(at[1] / PILE_PIXELS) * view.width;
    const pile = piles.get(cell) ?? { at, members: [] };
    piles.set(cell, pile);
    pile.members.push(point);
  }
  return [...piles.values()];
}

function drawSeen(sheet: Sheet, at: Point, quality: number): void {
  const along = Math.min(quality, 0.9999) * (QUALITY_RAMP.length - 1);
  const [from = "", to = ""] = QUALITY_RAMP.slice(Math.floor(along));
  sheet.context.fillStyle = `rgb(${mixed(from, to, along % 1)
    .slice(0, 3)
    .join(" ")})`;
  sheet.circle(at, 3).context.fill();
  sheet.stroke({ colour: quality < 0.5 ? "ink" : "map-rim", width: 0.75 });
}

function drawUnseen(sheet: Sheet, [x, y]: Point): void {
  sheet
    .path([
      [x - 3, y - 3],
      [x + 3, y + 3],
      [x, y],
      [x + 3, y - 3],
      [x - 3, y + 3],
    ])
    .stroke(CROSS);
}

function linkLayer({ members, scenery: { station } }: Story, run: Run): Layer {
  const placeOf = (name: string, time: number): XY | undefined => {
    if (name === station?.name) return [station.at[0], station.at[1]];
    const samples = run.members[members.findIndex((member) => member.name === name)]?.samples;
    return samples && (placeAt(trueLine(samples), time) ?? placeAt(samples, time));
  };
  return {
    name: "Radio link",
    swatch: lineSwatch(LINK),
    draw(sheet, view, time): void {
      for (const pair of run.links[indexAt(run.links, time)]?.pairs ?? []) {
        const ends = pair.map((name) => placeOf(name, time)).filter((end) => end !== undefined);
        sheet.path(onScreen(view, ends)).stroke(LINK);
      }
    },
  };
}
