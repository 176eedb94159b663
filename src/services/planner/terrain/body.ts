import { clamp, norm, wrapAngle } from "../../../basics/vectors.ts";
import { LETHAL } from "../../costmap/costs.ts";
import { footprintCells } from "../primitives/footprint.ts";
import type { CellOffset, Sample } from "../primitives/primitive.ts";
import type { PlannerSettings } from "../settings.ts";
import type { TerrainMap } from "./map.ts";
import { Class } from "./nodes.ts";
import { Outline } from "./outline.ts";

const WORK_PER_OUTLINE_CELL = 10;

const [UNTRIED, OPEN, TIGHT] = [0, 1, 2];

/** How far from the fall line the body may face on a slope of at least inclineLimittingMinSlope. */
export function inclineLimit(slope: number, settings: Readonly<PlannerSettings>): number {
  const { inclineLimittingMinSlope: from, inclineLimittingLimit: last, maxSlope } = settings;
  const share = maxSlope > from ? clamp((slope - from) / (maxSlope - from), 0, 1) : 1;
  return Math.PI / 2 + share * (last - Math.PI / 2);
}

/** Whether the robot's body can be at a pose on a terrain map. */
export class Body {
  /** Every cell that the body can overlap while its centre is in cell (0, 0). */
  readonly surroundings: Outline;
  /** The units of work that `outlineAt` has done so far. */
  outliningWork = 0;
  private readonly sides: Int32Array;
  private readonly outlines = new Map<string, Outline>();
  /** The node in each cell of the outline that is being walked. */
  private readonly under: Int32Array;
  private openness = new Uint8Array(0);
  private revision = -1;

  constructor(private readonly map: TerrainMap) {
    const { robotSizeX, robotSizeY, gridResolution } = map.settings;
    this.surroundings = new Outline(cellsWithin(norm(robotSizeX, robotSizeY) / 2 / gridResolution));
    this.sides = this.surroundings.sides();
    this.under = new Int32Array(this.surroundings.size);
  }

  /** For a pose measured from the centre of its own cell. Poses that cover the same cells share one. */
  outlineAt(pose: Sample): Outline {
    const { settings } = this.map;
    const cells = footprintCells(settings, pose, settings.gridResolution);
    const key = cells.map(({ x, y }) => `${x},${y}`).join(" ");
    const outline = this.outlines.get(key) ?? new Outline(cells);
    this.outliningWork += WORK_PER_OUTLINE_CELL * cells.length;
    this.outlines.set(key, outline);
    return outline;
  }

  /** For each node, 1 if the body is known to fit at every pose in its cell. `isOpen` finds out. */
  knownOpen(): Uint8Array {
    const { revision, nodes } = this.map;
    if (this.openness.length < nodes.count) this.openness = new Uint8Array(nodes.heights.length);
    else if (this.revision !== revision) this.openness.fill(UNTRIED, 0, nodes.count);
    this.revision = revision;
    return this.openness;
  }

  /** Call `knownOpen` first, if the map may have changed. */
  isOpen(node: number): boolean {
    if (this.openness[node] === UNTRIED) {
      this.openness[node] = this.walk(node, this.surroundings) === true && this.isWhole() ? OPEN : TIGHT;
    }
    return this.openness[node] === OPEN;
  }

  fits(node: number, outline: Outline): boolean {
    const { revision, nodes } = this.map;
    if (outline.triedAt === node && outline.triedIn === revision) return outline.fitted;
    let fitted = this.walk(node, outline);
    if (fitted === undefined) {
      const under = outline.nodesUnder(nodes, node);
      fitted = under.length === outline.size && under.every((each) => this.isFree(each));
    }
    outline.triedAt = node;
    outline.triedIn = revision;
    return (outline.fitted = fitted);
  }

  isFree(node: number): boolean {
    const { classes, costs } = this.map.nodes;
    return classes[node] === Class.free && costs[node] !== LETHAL;
  }

  /** The incline limit. */
  mayFace(node: number, yaw: number): boolean {
    const { settings, nodes } = this.map;
    const slope = nodes.slopes[node] ?? 0;
    if (!settings.enableInclineLimitting || slope < settings.inclineLimittingMinSlope) return true;
    const off = Math.abs(wrapAngle(yaw - nodes.uphill(node)));
    const least = settings.allowForwardDownhill ? Math.min(off, Math.PI - off) : off;
    return least <= inclineLimit(slope, settings) + 1e-9;
  }

  /** Whether the outline's own walk meets only free nodes. Nothing, if it lacks a link. */
  private walk(centre: number, { steps }: Outline): boolean | undefined {
    const { under } = this;
    const { links, classes, costs } = this.map.nodes;
    if (!this.isFree(centre)) return false;
    under[0] = centre;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index] ?? 0;
      const node = links[8 * (under[step >> 3] ?? 0) + (step & 7)] ?? -1;
      if (node < 0) return undefined;
      if (classes[node] !== Class.free || costs[node] === LETHAL) return false;
      under[index + 1] = node;
    }
    return true;
  }

  /** Whether the surroundings just walked are one sheet, so that any part of them is linked within itself. */
  private isWhole(): boolean {
    const { under, sides } = this;
    const { links } = this.map.nodes;
    for (let index = 0; index < sides.length; index += 2) {
      const step = sides[index] ?? 0;
      if (links[8 * (under[step >> 3] ?? 0) + (step & 7)] !== under[sides[index + 1] ?? 0]) return false;
    }
    return true;
  }
}

/** The cells with a point within `radius` cells of a point of cell (0, 0). */
function cellsWithin(radius: number): CellOffset[] {
  const most = Math.floor(radius) + 1;
  const gap = (offset: number): number => Math.max(0, Math.abs(offset) - 1);
  const cells = [];
  for (let x = -most; x <= most; x++) {
    for (let y = -most; y <= most; y++) if (norm(gap(x), gap(y)) <= radius) cells.push({ x, y });
  }
  return cells;
}
