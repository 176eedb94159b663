import type { Run, Story } from "../../story/story.ts";
import { eventLayers, pinsOf, type Pin } from "./events.ts";
import { drawGrid, drawMargins } from "./furniture.ts";
import { lineSwatch, type Layer } from "./layer.ts";
import type { Entry } from "./legend.ts";
import { areaLayers, routeLayers, spreadLayers } from "./mission-layers.ts";
import { groundLayers } from "./ground-layers.ts";
import { inspectionLayers } from "./inspection-layers.ts";
import { flowLayers, hazardLayers } from "./world-layers.ts";
import { Sheet, type Point } from "./sheet.ts";
import { TrackPainter, tracksOf, TRUE_TRACK, type Track } from "./tracks.ts";
import { drawTruePlaces, drawVehicles, planLayers } from "./vehicles.ts";
import { including, NOWHERE, type Box, type View } from "./view.ts";

/** A fence is fitted in with the mission unless that would make the mission this many times smaller. */
const FAR_AREA = 2;

/** What is on the map of one run. It keeps pictures of whatever does not change from one moment to the next. */
export class Chart {
  pins: readonly Pin[] = [];
  tracks: readonly Track[] = [];
  /** What is worth seeing: all but the scenery that lies far from the mission. */
  extent: Box = NOWHERE;
  #mission: Box = NOWHERE;
  #story: Story | undefined;
  #run: Run | undefined;
  #ground: readonly Layer[] = [];
  #fixed: readonly Layer[] = [];
  #moving: readonly Layer[] = [];
  #measured: number[] = [];
  readonly #backdrop = new Sheet();
  readonly #overlay = new Sheet();
  readonly #painter = new TrackPainter();
  #drawn: { view: View; editions: string } | undefined;

  get entries(): Entry[] {
    const tracks = this.tracks.map(({ name, stroke }) => ({ name, swatch: lineSwatch(stroke) }));
    return [
      ...tracks,
      ...this.#moving.toReversed(),
      ...this.#fixed.toReversed(),
      ...this.#ground.toReversed(),
    ];
  }

  /** For a new story or run, and again whenever it has grown. The costmap and the level shown are those of `member`. */
  read(story: Story, run: Run | undefined, member: number): void {
    if (story !== this.#story || run !== this.#run) {
      [this.#story, this.#run, this.#measured] = [story, run, []];
      this.#fixed = [
        ...flowLayers(story.scenery),
        ...areaLayers(story),
        ...spreadLayers(story.campaign?.tracks),
        ...routeLayers(story.members),
      ];
      this.#mission = around(NOWHERE, landmarks(story));
      const spread = run ? [] : (story.campaign?.tracks ?? []);
      for (const { path } of spread) this.#mission = around(this.#mission, path);
      this.forget();
    }
    this.#ground = [...groundLayers(story.scenery, run, member), ...hazardLayers(story.scenery)];
    this.pins = run ? pinsOf(run) : [];
    this.tracks = run
      ? tracksOf(
          run,
          story.members.map(({ name }) => name),
        )
      : [];
    this.#moving = [
      ...inspectionLayers(story, run),
      ...(run ? planLayers(run) : []),
      ...eventLayers(this.pins),
    ];
    run?.members.forEach(({ samples }, each) => {
      const take = (x?: number | null, y?: number | null): void => {
        if (x != null && y != null) this.#mission = including(this.#mission, x, y);
      };
      for (let index = this.#measured[each] ?? 0; index < samples.time.length; index++) {
        take(samples.x[index], samples.y[index]);
        take(samples.trueX[index], samples.trueY[index]);
      }
      this.#measured[each] = samples.time.length;
    });
    const areas = story.scenery.areas.filter(({ kind }) => kind !== "blind");
    this.extent = areas.reduce((box, { corners }) => {
      const wider = around(box, corners);
      return spanOf(wider) <= FAR_AREA * spanOf(this.#mission) ? wider : box;
    }, this.#mission);
  }

  forget(): void {
    this.#drawn = undefined;
  }

  draw(sheet: Sheet, view: View, time: number, shows: (name: string) => boolean): void {
    const paint = (on: Sheet, layers: readonly Layer[]): void => {
      for (const layer of layers) if (shows(layer.name)) layer.draw(on, view, time);
    };
    const editions = this.#ground.map((layer) => layer.editionAt?.(time) ?? "").join();
    if (this.#drawn?.view !== view) {
      this.#painter.forget();
      drawGrid(this.#overlay.clear(view.width, view.height), view);
      paint(this.#overlay, this.#fixed);
    }
    if (this.#drawn?.view !== view || this.#drawn.editions !== editions) {
      paint(this.#backdrop.clear(view.width, view.height), this.#ground);
      this.#backdrop.lay(this.#overlay);
    }
    this.#drawn = { view, editions };

    sheet.lay(this.#backdrop);
    const [run, tracks] = [this.#run, this.tracks.filter(({ name }) => shows(name))];
    if (run) {
      this.#painter.draw(sheet, view, tracks, time, run.seconds);
      paint(sheet, this.#moving);
      if (shows(TRUE_TRACK)) drawTruePlaces(sheet, view, run, time);
      drawVehicles(sheet, view, this.#story?.members ?? [], run, time);
    }
    drawMargins(sheet, view);
  }
}

function around(box: Box, points: readonly Point[]): Box {
  return points.reduce<Box>((wider, [x, y]) => including(wider, x, y), box);
}

function spanOf([west, south, east, north]: Box): number {
  return Math.max(east - west, north - south);
}

function landmarks({ members, scenery }: Story): Point[] {
  return [
    ...members.flatMap(({ home, route }) => [home, ...route.map(({ at }) => at)]),
    ...(scenery.boxes?.flatMap(({ outline }) => outline) ?? []),
    ...(scenery.station ? [scenery.station.at] : []),
    ...(scenery.rallyPoints ?? []),
  ];
}
