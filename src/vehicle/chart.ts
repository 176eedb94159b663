import type { Grid } from "../basics/grid.ts";
import type { Point2 } from "../basics/vectors.ts";

/** In metres. Over a tile of this size, a projection is a straight line to within a few millimetres. */
const TILE = 100;

/** Where the middle of a tile falls on the grid, and how far a metre east or north moves that. */
interface Tile {
  readonly middle: Point2;
  readonly east: Point2;
  readonly north: Point2;
}

/** A grid of depths, laid on the map. */
export class Chart {
  readonly #tiles = new Map<number, Tile>();
  readonly #point = { x: 0, y: 0 };

  /** `project` takes a point on the map to the grid's coordinates; without it they are the map's. */
  constructor(
    private readonly grid: Grid,
    private readonly project?: (point: Point2) => Point2,
  ) {}

  /** Past the edge of the grid, the depth at the edge goes on. */
  depthAt(x: number, y: number): number {
    const point = this.#onGrid(x, y);
    return this.grid.at(point.x, point.y);
  }

  spans(x: number, y: number): boolean {
    const point = this.#onGrid(x, y);
    return this.grid.spans(point.x, point.y);
  }

  /** False off the grid and in its gaps. */
  isSoundedAt(x: number, y: number): boolean {
    const point = this.#onGrid(x, y);
    return this.grid.knows(point.x, point.y);
  }

  /** A projection is too slow for every tick, so each tile is projected once. */
  #onGrid(x: number, y: number): Readonly<Point2> {
    const point = this.#point;
    point.x = x;
    point.y = y;
    if (!this.project) return point;
    const column = Math.round(x / TILE);
    const row = Math.round(y / TILE);
    const key = column * 2 ** 20 + row;
    let tile = this.#tiles.get(key);
    if (!tile) this.#tiles.set(key, (tile = tileAt(column * TILE, row * TILE, this.project)));
    const east = x - column * TILE;
    const north = y - row * TILE;
    point.x = tile.middle.x + tile.east.x * east + tile.north.x * north;
    point.y = tile.middle.y + tile.east.y * east + tile.north.y * north;
    return point;
  }
}

function tileAt(x: number, y: number, project: (point: Point2) => Point2): Tile {
  const middle = project({ x, y });
  const stepTo = (point: Point2): Point2 => {
    const there = project(point);
    return { x: there.x - middle.x, y: there.y - middle.y };
  };
  return { middle, east: stepTo({ x: x + 1, y }), north: stepTo({ x, y: y + 1 }) };
}
