import { thickestGround, type SurfaceMap } from "../../../basics/surface-map.ts";
import { cutsBetween } from "../../../mission/pictures/map-view.ts";
import type { GroundProfile } from "../../../vehicle/media.ts";
import { pack, packPlaces, packRelief, type Frame } from "../pack.ts";
import type { Terrain } from "../scenery.ts";

const CELLS_ACROSS = 1024;
/** Cells are merged until there are no more blocks than this, which a tablet draws with ease. */
const BLOCKS = 60_000;
/** An upper level has at least this many square metres over other ground: a shelf or a branch is none. */
const LEAST_DECK = 8;
const LEVELS = 8;
/** The share of the columns, at each edge, that may be strays from the scan. */
const STRAYS = 0.002;

/** A run of points with no vertical gap. Its cell is counted from the corner of what is shown. */
interface Patch {
  readonly column: number;
  readonly row: number;
  readonly bottom: number;
  top: number;
}

export function terrainOf(map: SurfaceMap, { ground, body }: GroundProfile): Terrain {
  const { columns, firstPatch, bottoms, tops, cellSize } = map;
  const [west, east] = rangeOf(Int32Array.from({ length: columns.count }, (_, at) => columns.x(at)));
  const [south, north] = rangeOf(Int32Array.from({ length: columns.count }, (_, at) => columns.y(at)));
  const patches: Patch[] = [];
  for (let at = 0; at < columns.count; at++) {
    const [x, y] = [columns.x(at), columns.y(at)];
    if (x < west || x > east || y < south || y > north) continue;
    for (let patch = firstPatch[at] ?? 0; patch < (firstPatch[at + 1] ?? 0); patch++)
      patches.push({ column: x - west, row: y - south, bottom: bottoms[patch] ?? 0, top: tops[patch] ?? 0 });
  }
  const frameAt = (merged: number): Frame => ({
    origin: [map.originX + west * cellSize, map.originY + south * cellSize],
    cell: cellSize * merged,
    width: Math.ceil((east - west + 1) / merged),
    height: Math.ceil((north - south + 1) / merged),
  });

  const thickest = thickestGround(cellSize, ground.maxStep, ground.maxSlope);
  const isGround = ({ bottom, top }: Patch): boolean => top - bottom <= thickest;
  const cuts = cutsOf(patches.filter(isGround), body.height + ground.maxStep, cellSize);
  const merged = Math.ceil((Math.max(east - west, north - south) + 1) / CELLS_ACROSS);
  const frame = frameAt(merged);
  const lowest = patches.reduce((least, { bottom }): number => Math.min(least, bottom), Infinity);
  const levels = [lowest, ...cuts].map((from, level): Terrain["levels"][number] => {
    const heights = new Float64Array(frame.width * frame.height).fill(NaN);
    const walls = new Uint8Array(heights.length);
    for (const patch of patches) {
      const height = (patch.bottom + patch.top) / 2;
      const index = Math.floor(patch.row / merged) * frame.width + Math.floor(patch.column / merged);
      const ceiling = cuts[level] ?? Infinity;
      if (!isGround(patch)) {
        // A pillar that only holds a deck up is no wall on that deck.
        const floor = level === 0 ? from : from + body.height + ground.maxStep;
        if (patch.top >= floor && patch.bottom < ceiling) walls[index] = 1;
      } else if (height >= from && height < ceiling && !(height <= (heights[index] ?? NaN)))
        heights[index] = height;
    }
    return { from, ground: packRelief(frame, heights), walls: { ...frame, bytes: pack(walls) } };
  });
  return { levels, ...blocksOf(patches, frameAt) };
}

/** From the least to the most, but for a few that are far off, which would shrink all the rest to a dot. */
function rangeOf(cells: Int32Array): [number, number] {
  cells.sort();
  const strays = Math.floor(STRAYS * cells.length);
  const [low, high] = [cells[strays] ?? 0, cells.at(-1 - strays) ?? 0];
  const near = cells.filter((cell): boolean => cell >= 2 * low - high && cell <= 2 * high - low);
  return [near[0] ?? 0, near.at(-1) ?? 0];
}

/** The patches of one cell come together, lowest first. */
function cutsOf(ground: readonly Patch[], headroom: number, cellSize: number): number[] {
  const byMetre = new Map<number, [number, number][]>();
  ground.forEach((above, index): void => {
    const below = ground[index - 1];
    if (below?.column !== above.column || below.row !== above.row || above.bottom - below.top < headroom)
      return;
    const pairs = byMetre.get(Math.round(above.bottom)) ?? [];
    byMetre.set(Math.round(above.bottom), pairs);
    pairs.push([below.top, above.bottom]);
  });
  const decks = [...byMetre.values()].filter(({ length }): boolean => length * cellSize ** 2 >= LEAST_DECK);
  return cutsBetween(decks.flat()).slice(0, LEVELS - 1);
}

function blocksOf(patches: readonly Patch[], frameAt: (merged: number) => Frame): Omit<Terrain, "levels"> {
  let [merged, blocks] = [1, patches];
  while (blocks.length > BLOCKS) blocks = halve(blocks, frameAt((merged *= 2)));
  const { origin, cell } = frameAt(merged);
  const places = blocks.flatMap(({ column, row, bottom, top }): number[] => {
    const [x, y] = [origin[0] + (column + 0.5) * cell, origin[1] + (row + 0.5) * cell];
    return [x, y, bottom, x, y, top];
  });
  return { cell, blocks: packPlaces(places) };
}

/** Four cells become one, and their patches join where less than half of the new cell's width parts them. */
function halve(patches: readonly Patch[], { cell }: Frame): Patch[] {
  const moved = patches
    .map((patch): Patch => ({ ...patch, column: patch.column >> 1, row: patch.row >> 1 }))
    .sort((a, b): number => a.row - b.row || a.column - b.column || a.bottom - b.bottom);
  const joined: Patch[] = [];
  for (const patch of moved) {
    const last = joined.at(-1);
    if (last?.column === patch.column && last.row === patch.row && patch.bottom - last.top < cell / 2)
      last.top = Math.max(last.top, patch.top);
    else joined.push(patch);
  }
  return joined;
}
