import { clamp } from "../../basics/vectors.ts";
import type { TerrainMap } from "../../services/planner/terrain/map.ts";
import { Type } from "../../services/planner/terrain/nodes.ts";
import { blend } from "./drawing.ts";
import { cutsBetween } from "./map-view.ts";
import type { MapView, Swatch } from "./map-view.ts";

const SHADES = 12;
/** Ground that rises less than this, in metres, does not get the whole range of shades. */
const LEAST_RELIEF = 1;

const SWATCHES: readonly Swatch[] = [
  { colour: 0xe6e8eb, name: "points not reached" },
  ...Array.from({ length: SHADES }, (_, shade): Swatch => {
    const name = shade === 0 ? "traversable" : shade === SHADES - 1 ? "higher ground" : undefined;
    return { colour: blend(0xd5efcb, 0x74bd7c, shade / (SHADES - 1)), ...(name && { name }) };
  }),
  { colour: 0x8fb8ee, name: "frontier" },
  { colour: 0xdd8fdb, name: "unknown" },
  { colour: 0xc9443b, name: "obstacle" },
];

const SWATCH_OF_TYPE = new Map<number, number>([
  [Type.frontier, SHADES + 1],
  [Type.unknown, SHADES + 2],
  [Type.obstacle, SHADES + 3],
]);

/** The nodes by type, and within each level the traversable ones by height. */
export function terrainView(map: TerrainMap): MapView {
  const { nodes, surface } = map;
  const cuts = cutsBetween(stackedIn(map));
  const levelOf = (z: number): number => cuts.findLastIndex((cut): boolean => cut <= z) + 1;
  const ranges: [number, number][] = [];
  for (let node = 0; node < nodes.count; node++) {
    if (nodes.types[node] !== Type.traversable) continue;
    const z = nodes.height(node);
    const [low, high] = ranges[levelOf(z)] ?? [z, z];
    ranges[levelOf(z)] = [Math.min(low, z), Math.max(high, z)];
  }
  const shadeOf = (z: number): number => {
    const [low, high] = ranges[levelOf(z)] ?? [z, z];
    return 1 + clamp(Math.floor((SHADES * (z - low)) / Math.max(LEAST_RELIEF, high - low)), 0, SHADES - 1);
  };
  return {
    cellSize: surface.cellSize,
    swatches: SWATCHES,
    cuts,
    eachTile: (visit): void => {
      for (let node = 0; node < nodes.count; node++) {
        const z = nodes.height(node);
        const swatch = SWATCH_OF_TYPE.get(nodes.types[node] ?? Type.unset) ?? shadeOf(z);
        visit(surface.centreX(nodes.cellX(node)), surface.centreY(nodes.cellY(node)), z, swatch);
      }
    },
    eachBackdrop: (visit): void => {
      const { columns, firstPatch, bottoms } = surface;
      for (let column = 0; column + 1 < firstPatch.length; column++) {
        const [x, y] = [surface.centreX(columns.x(column)), surface.centreY(columns.y(column))];
        for (let patch = firstPatch[column] ?? 0; patch < (firstPatch[column + 1] ?? 0); patch++)
          visit(x, y, bottoms[patch] ?? 0, 0);
      }
    },
  };
}

/** The heights of each pair of traversable nodes with room for the robot between them. Rims may overlap unseen. */
function stackedIn({ nodes, settings }: TerrainMap): [number, number][] {
  const pairs: [number, number][] = [];
  const isTraversable = (node: number): boolean => nodes.types[node] === Type.traversable;
  for (let node = 0; node < nodes.count; node++) {
    if (!isTraversable(node)) continue;
    const column = nodes.at(nodes.cellX(node), nodes.cellY(node)).filter(isTraversable);
    const headroom = nodes.height(node) + settings.robotHeight + settings.maxStepHeight;
    const above = column.find((other): boolean => nodes.height(other) > headroom);
    if (above !== undefined) pairs.push([nodes.height(node), nodes.height(above)]);
  }
  return pairs;
}
