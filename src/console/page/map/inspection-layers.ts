import type { Places } from "../../story/scenery.ts";
import type { Run, Story, XY } from "../../story/story.ts";
import { indexAt } from "../search.ts";
import { unpackPlaces } from "../unpack.ts";
import { ifAny, lineSwatch, onScreen, SWATCH_MIDDLE, type Layer } from "./layer.ts";
import { placeAt } from "./line.ts";
import type { Point, Sheet, Stroke } from "./sheet.ts";
import { trueLine } from "./tracks.ts";
import { toScreen } from "./view.ts";

const LINK: Stroke = { colour: "map-plan", width: 2, dash: [2, 3] };
const BOX: Stroke = { colour: "muted", width: 1, dash: [8, 3] };
const GOOD_QUALITY = 0.5;

/** The worst go on top, since points lie over one another when seen from above. */
const GRADES: readonly {
  name: string;
  holds(quality: number): boolean;
  draw(sheet: Sheet, at: Point): void;
}[] = [
  {
    name: `Quality ${GOOD_QUALITY} or more`,
    holds: (quality) => quality >= GOOD_QUALITY,
    draw: (sheet, at) => void sheet.circle(at, 3).fill("good"),
  },
  {
    name: `Quality under ${GOOD_QUALITY}`,
    holds: (quality) => quality > 0 && quality < GOOD_QUALITY,
    draw: (sheet, at) => void sheet.circle(at, 2.5).fill("panel").stroke({ colour: "warn", width: 1.5 }),
  },
  {
    name: "Not delivered",
    holds: (quality) => quality === 0,
    draw: (sheet, [x, y]) =>
      void sheet
        .path([
          [x - 3, y - 3],
          [x + 3, y + 3],
          [x, y],
          [x + 3, y - 3],
          [x - 3, y + 3],
        ])
        .stroke({ colour: "bad", width: 1.25 }),
  },
];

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
  const qualities = new Float64Array(points.count);
  let applied = 0;
  const gradeUntil = (time: number): void => {
    const count = indexAt(grades, time) + 1;
    if (count < applied) qualities.fill((applied = 0));
    for (const { point, quality } of grades.slice(applied, count)) qualities[point] = quality;
    applied = count;
  };
  return GRADES.map((grade) => ({
    name: grade.name,
    swatch: (sheet) => grade.draw(sheet, SWATCH_MIDDLE),
    draw(sheet, view, time): void {
      gradeUntil(time);
      qualities.forEach((quality, point) => {
        if (grade.holds(quality))
          grade.draw(sheet, toScreen(view, places[3 * point] ?? 0, places[3 * point + 1] ?? 0));
      });
    },
  }));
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
