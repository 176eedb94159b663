import { type SurfaceMap, thickestGround } from "../../../basics/surface-map.ts";
import type { PlannerSettings } from "../settings.ts";
import { Class, LINK_X, LINK_Y, type Plane } from "./nodes.ts";

const FEWEST_POINTS = 6;

/** A centre exactly on the edge of a disc is inside it, whatever the float noise. */
export const ON_EDGE = 1e-9;

/** Judges the ground of single cells from the surface map alone. */
export class Ground {
  /** About how many cells are read to judge one. */
  readonly cellsRead: number;
  private readonly surface: SurfaceMap;
  private readonly settings: PlannerSettings;
  private readonly thickest: number;
  /** Of the largest disc that the body covers at every heading. */
  private readonly radius: number;
  /** How many cells to each side the plane is fitted over. */
  private readonly window: number;

  constructor(surface: SurfaceMap, settings: PlannerSettings) {
    this.surface = surface;
    this.settings = settings;
    this.thickest = thickestGround(surface.cellSize, settings.maxStepHeight, settings.maxSlope);
    this.radius = Math.min(settings.robotSizeX, settings.robotSizeY) / 2;
    this.window = Math.max(1, Math.round(this.radius / surface.cellSize));
    this.cellsRead = 2 * (2 * this.window + 1) ** 2;
  }

  /** The heights of a cell's patches that are thin enough to be ground, lowest first. */
  levelsAt(cellX: number, cellY: number): number[] {
    return this.surface
      .patchesAt(cellX, cellY)
      .filter(({ bottom, top }) => top - bottom <= this.thickest)
      .map(({ height }) => height);
  }

  /** The height of the cell's ground within a step of `z`, or NaN. */
  near(cellX: number, cellY: number, z: number): number {
    return this.surface.groundNear(cellX, cellY, z, this.settings.maxStepHeight, this.thickest);
  }

  /** The lowest level that is more than a few stray points, bridging a small hole; failing that, the lowest point. */
  lowestLevel(cellX: number, cellY: number): number {
    const around = LINK_X.flatMap((dx, link) => this.levelsAt(cellX + dx, cellY + (LINK_Y[link] ?? 0)));
    const levels = [...this.levelsAt(cellX, cellY), ...around].sort((a, b) => a - b);
    const lowest = levels.find((z) => this.judge(cellX, cellY, z).nodeClass !== Class.unknown);
    if (lowest !== undefined) return this.judge(cellX, cellY, lowest).plane.height;
    return this.surface.patchesAt(cellX, cellY)[0]?.bottom ?? NaN;
  }

  /** The height at which to begin a flood from a pose that may be `reach` off its ground; NaN in the air. */
  footing(cellX: number, cellY: number, z: number, reach: number): number {
    const { nodeClass } = this.judge(cellX, cellY, z);
    if (nodeClass === Class.free) return z;
    const own = this.surface.groundNear(cellX, cellY, z, reach, this.thickest);
    return Number.isNaN(own) && nodeClass === Class.blocked ? z : own;
  }

  /** The plane and the class of a node that is expected at a height. */
  judge(cellX: number, cellY: number, expected: number): { plane: Plane; nodeClass: number } {
    const own = this.near(cellX, cellY, expected);
    const height = Number.isNaN(own) ? expected : own;
    const fitted = this.fit(cellX, cellY, height);
    const plane = fitted ?? { height, riseX: 0, riseY: 0 };
    if (this.isOccupied(cellX, cellY, plane.height)) return { plane, nodeClass: Class.blocked };
    if (!fitted) return { plane, nodeClass: Class.unknown };
    const slope = Math.atan(Math.sqrt(plane.riseX ** 2 + plane.riseY ** 2));
    if (slope <= this.settings.maxSlope && Math.abs(plane.height - expected) <= this.settings.maxStepHeight) {
      return { plane, nodeClass: Class.free };
    }
    return { plane: { ...plane, height: expected }, nodeClass: Class.blocked };
  }

  /** Whether something in the cell is too high to drive over and too low to drive under. */
  isOccupied(cellX: number, cellY: number, ground: number): boolean {
    const { maxStepHeight, robotHeight } = this.settings;
    return this.surface.overlaps(cellX, cellY, ground + maxStepHeight, ground + robotHeight);
  }

  /** Whether the body would meet something at every heading. */
  isHemmedIn(cellX: number, cellY: number, { height, riseX, riseY }: Plane): boolean {
    const { cellSize } = this.surface;
    const cells = this.radius / cellSize + ON_EDGE;
    const most = Math.floor(cells);
    for (let dx = -most; dx <= most; dx++) {
      for (let dy = -most; dy <= most; dy++) {
        if (dx * dx + dy * dy > cells * cells) continue;
        if (this.isOccupied(cellX + dx, cellY + dy, height + (riseX * dx + riseY * dy) * cellSize))
          return true;
      }
    }
    return false;
  }

  isAtMapLimit(cellX: number, cellY: number): boolean {
    const { width, height, cellSize } = this.surface;
    const cells = Math.min(cellX, cellY, width - 1 - cellX, height - 1 - cellY) + 0.5;
    return cells * cellSize < this.radius - ON_EDGE;
  }

  /** Least squares through the centres of the window's cells. Nothing, if they are too few or in a line. */
  private fit(cellX: number, cellY: number, height: number): Plane | undefined {
    const { window } = this;
    let n = 0,
      sx = 0,
      sy = 0,
      sz = 0,
      sxx = 0,
      sxy = 0,
      syy = 0,
      sxz = 0,
      syz = 0;
    for (let x = -window; x <= window; x++) {
      for (let y = -window; y <= window; y++) {
        const z = this.near(cellX + x, cellY + y, height) - height;
        if (Number.isNaN(z)) continue;
        n++;
        sx += x;
        sy += y;
        sz += z;
        sxx += x * x;
        sxy += x * y;
        syy += y * y;
        sxz += x * z;
        syz += y * z;
      }
    }
    if (n < FEWEST_POINTS || n < this.settings.minTraversablePercentage * (2 * window + 1) ** 2)
      return undefined;
    // The offsets are whole numbers, so points in a line give exactly 0.
    const xx = n * sxx - sx * sx;
    const xy = n * sxy - sx * sy;
    const yy = n * syy - sy * sy;
    const determinant = xx * yy - xy * xy;
    if (determinant <= 0) return undefined;
    const xz = n * sxz - sx * sz;
    const yz = n * syz - sy * sz;
    const a = (xz * yy - yz * xy) / determinant;
    const b = (yz * xx - xz * xy) / determinant;
    const { cellSize } = this.surface;
    return { height: height + (sz - a * sx - b * sy) / n, riseX: a / cellSize, riseY: b / cellSize };
  }
}
