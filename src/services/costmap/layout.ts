import { cellsAcross } from "../../basics/occupancy.ts";
import type { GridShape, OccupancyGrid } from "../../basics/occupancy.ts";
import { clearance } from "../../basics/polygon.ts";
import { farthestCorner, polygonOf } from "./cells.ts";
import { groundLayer } from "./ground-layer.ts";
import { inflationLayer } from "./inflation-layer.ts";
import type { Body, LayerDefinition } from "./layer.ts";
import { obstacleLayer } from "./obstacle-layer.ts";
import { COSTMAP_DEFAULTS } from "./settings.ts";
import type { CostmapSettings, LayerSettings } from "./settings.ts";
import { staticLayer } from "./static-layer.ts";

export const BUILT_IN_LAYERS: readonly LayerDefinition[] = [
  staticLayer,
  obstacleLayer,
  inflationLayer,
  groundLayer,
];

export type Values = Readonly<Record<string, unknown>>;

/** A key that is present but undefined does not hide its default. */
export function overlaid<Defaults extends object>(defaults: Defaults, given: object): Defaults {
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
}

export function withDefaults(settings: CostmapSettings): Required<CostmapSettings> {
  return overlaid(COSTMAP_DEFAULTS, settings);
}

/** A user's layer replaces a built-in one of the same type. */
export function findLayer(type: string, own: readonly LayerDefinition[] = []): LayerDefinition | undefined {
  return [...own, ...BUILT_IN_LAYERS].find((definition): boolean => definition.type === type);
}

/** What is given for the layer's own settings, beside its type or under `options`. */
export function ownSettings(layer: LayerSettings): Values {
  const own = Object.entries(layer).filter(([key]) => !["type", "name", "enabled", "options"].includes(key));
  return overlaid({ ...layer.options }, Object.fromEntries(own));
}

export function shapeOf(settings: Required<CostmapSettings>, map: OccupancyGrid | undefined): GridShape {
  if (map && !settings.rollingWindow && settings.layers.some(({ type }) => type === "static"))
    return plainShape(map);
  const { resolution, origin } = settings;
  const width = Math.max(1, cellsAcross(settings.width, resolution));
  const height = Math.max(1, cellsAcross(settings.height, resolution));
  return { width, height, resolution, originX: origin[0], originY: origin[1] };
}

export function plainShape({ width, height, resolution, originX, originY }: GridShape): GridShape {
  return { width, height, resolution, originX, originY };
}

export function bodyOf({ footprint, robotRadius, footprintPadding }: Required<CostmapSettings>): Body {
  const pad = (value: number): number => value + Math.sign(value) * footprintPadding;
  const outline = polygonOf(footprint).map(({ x, y }) => ({ x: pad(x), y: pad(y) }));
  const radius = robotRadius + footprintPadding;
  if (outline.length === 0) return { outline, inscribedRadius: radius, circumscribedRadius: radius };
  const inscribedRadius = Math.abs(clearance(outline, { x: 0, y: 0 }));
  return { outline, inscribedRadius, circumscribedRadius: farthestCorner(outline) };
}
