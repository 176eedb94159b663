// What is under the vehicles, from the scenery's grids.
import type { Relief, Scenery, Terrain } from "../../story/scenery.ts";
import type { Raster, Run, Trace } from "../../story/story.ts";
import { indexAt } from "../search.ts";
import type { Layer } from "./layer.ts";
import { blend, drawRaster, paletteSwatch, type Palette } from "./raster.ts";

const UNKNOWN = 255;
const LETHAL = 254;
const INSCRIBED = 253;
const RAMP = [0, 85, 170, 254];

const floorPalette: Palette = (byte) =>
  byte === UNKNOWN ? blend("map-unknown") : blend("panel", "map-wall", Math.min(1, byte / 100));
const wallPalette: Palette = (byte) => (byte === 1 ? blend("map-wall") : undefined);
const costPalette: Palette = (byte) => {
  if (byte === 0 || byte === UNKNOWN) return undefined;
  if (byte === LETHAL) return blend("map-wall");
  return blend("map-cost", "map-cost", 0, byte === INSCRIBED ? 0.4 : 0.04 + (0.26 * byte) / INSCRIBED);
};

export function groundLayers(scenery: Scenery, run: Run | undefined, member: number): Layer[] {
  const { seafloor, floorPlan, terrain, structure } = scenery;
  const trace = run?.members[member];
  const mapper = [trace, ...(run?.members ?? [])].find((each) => each && each.costmaps.length > 0);
  return [
    seafloor && seafloorLayer(seafloor),
    floorPlan && rasterLayer("Floor plan", floorPlan, floorPalette, [0, 100]),
    terrain && terrainLayer(terrain, trace),
    structure && {
      ...rasterLayer("Structure", structure.top, ramp("map-roof-low", "map-roof-high"), RAMP),
      detail: `to ${metres(structure.top.most)} m high`,
    },
    mapper && costmapLayer(mapper),
  ].filter((layer) => layer !== undefined);
}

function ramp(low: string, high: string): Palette {
  return (byte) => (byte === UNKNOWN ? undefined : blend(low, high, byte / 254));
}

function metres(value: number): string {
  return String(Number(value.toFixed(1)));
}

function span(least: number, most: number): string {
  return metres(least) === metres(most) ? `${metres(least)} m` : `${metres(least)} to ${metres(most)} m`;
}

function rasterLayer(name: string, raster: Raster, palette: Palette, samples: readonly number[]): Layer {
  return {
    name,
    swatch: paletteSwatch(palette, samples),
    draw: (sheet, view) => drawRaster(sheet, view, raster, palette),
  };
}

function seafloorLayer(seafloor: Relief): Layer {
  const { least, most } = seafloor;
  const water = ramp("map-shallow", "map-deep");
  const palette: Palette = (byte) =>
    byte !== UNKNOWN && least + ((most - least) * byte) / 254 < 0 ? blend("map-high") : water(byte);
  return {
    name: "Seafloor",
    detail: `${span(Math.max(0, least), most)} deep`,
    swatch: paletteSwatch(palette, least === most ? [0] : RAMP),
    draw(sheet, view): void {
      const { width, height } = view;
      if (least < most) drawRaster(sheet, view, seafloor, palette, true);
      else
        sheet
          .path([
            [0, 0],
            [width, 0],
            [width, height],
            [0, height],
          ])
          .fill("map-shallow");
    },
  };
}

/** The level that the vehicle is on, over those below it. */
function terrainLayer({ levels }: Terrain, trace: Trace | undefined): Layer {
  const least = Math.min(...levels.map(({ ground }) => ground.least));
  const most = Math.max(...levels.map(({ ground }) => ground.most));
  const heights = ramp("map-low", "map-high");
  const levelAt = (time: number): number => {
    const z = trace?.samples.z[Math.max(0, indexAt(trace.samples.time, time))] ?? -Infinity;
    return Math.max(
      0,
      levels.findLastIndex(({ from }) => from <= z),
    );
  };
  return {
    name: "Terrain",
    detail: `${span(least, most)} high`,
    swatch: paletteSwatch(heights, RAMP),
    editionAt: levelAt,
    draw(sheet, view, time): void {
      for (const { ground, walls } of levels.slice(0, levelAt(time) + 1)) {
        const heightOf = (byte: number): number => ground.least + ((ground.most - ground.least) * byte) / 254;
        drawRaster(sheet, view, ground, (byte) =>
          byte === UNKNOWN ? undefined : heights((254 * (heightOf(byte) - least)) / (most - least || 1)),
        );
        drawRaster(sheet, view, walls, wallPalette);
      }
    },
  };
}

function costmapLayer({ costmaps }: Trace): Layer {
  return {
    name: "Costmap",
    swatch: paletteSwatch(costPalette, [40, 160, INSCRIBED, LETHAL]),
    editionAt: (time) => indexAt(costmaps, time),
    draw(sheet, view, time): void {
      const costmap = costmaps[indexAt(costmaps, time)];
      if (costmap) drawRaster(sheet, view, costmap, costPalette);
    },
  };
}
