import { norm } from "../../../basics/vectors.ts";
import { INSCRIBED } from "../../costmap/costs.ts";
import { COST_TOLERANCE, motionCost, type PlacedSample, type Primitive } from "../primitives/primitive.ts";
import type { PlannerSettings } from "../settings.ts";
import type { Body } from "./body.ts";
import type { TerrainMap } from "./map.ts";
import { directionOf, Type } from "./nodes.ts";
import type { Outline } from "./outline.ts";

/** A primitive, made ready to follow links. */
export class Motion {
  readonly directions: Uint8Array;
  /** Of each checked pose, made when it is first needed: in the open, none is. */
  private readonly outlines: (Outline | undefined)[];

  constructor(readonly primitive: Primitive) {
    const { cells, checkedPoses } = primitive;
    this.directions = Uint8Array.from(cells.slice(1), ({ x, y }, before) =>
      directionOf(x - (cells[before]?.x ?? 0), y - (cells[before]?.y ?? 0)),
    );
    this.outlines = checkedPoses.map(() => undefined);
  }

  outline(index: number, pose: PlacedSample, body: Body, cellSize: number): Outline {
    return (this.outlines[index] ??= body.outlineAt(this.withinCell(pose, cellSize)));
  }

  /** The sample, measured from the centre of the cell that it lies in. */
  withinCell(sample: PlacedSample, cellSize: number): PlacedSample {
    const { x = 0, y = 0 } = this.primitive.cells[sample.cell] ?? {};
    return { ...sample, x: sample.x - x * cellSize, y: sample.y - y * cellSize };
  }

  /** The node in each of its cells, of whatever type. Nothing, if a link is missing. */
  nodesFrom(node: number, map: TerrainMap): number[] | undefined {
    const line = [node];
    for (const direction of this.directions) {
      node = map.nodes.link(node, direction);
      if (node < 0) return undefined;
      line.push(node);
    }
    return line;
  }
}

/** The cost of a primitive over ground with these slopes, which ends `rise` higher than it starts. */
export function slopedCost(
  { baseCost, length, turning, multiplier }: Primitive,
  ground: { meanSlope: number; steepest: number; rise: number },
  settings: Readonly<PlannerSettings>,
): number {
  const { slopeMetric, slopeMetricScale } = settings;
  if (slopeMetric === "NONE") return baseCost;
  if (slopeMetric === "TRIANGLE_SLOPE")
    return motionCost(norm(length, ground.rise), turning, multiplier, settings);
  const slope = slopeMetric === "AVG_SLOPE" ? ground.meanSlope : ground.steepest;
  return Math.floor(baseCost * (1 + slope * slopeMetricScale) + COST_TOLERANCE);
}

/** Tries motions on a map. */
export class MotionCheck {
  /** Where the last motion that was possible ends. */
  end = -1;
  /** The nodes of the centre line of the motion being tried. */
  private line = new Int32Array(16);

  constructor(
    private readonly map: TerrainMap,
    private readonly body: Body,
    private readonly factors: Float64Array,
  ) {}

  /** Infinity if the motion is not possible from the node. `open` is the body's `knownOpen`. */
  cost(source: number, motion: Motion, open: Uint8Array): number {
    const { directions, primitive } = motion;
    if (this.line.length <= directions.length) this.line = new Int32Array(2 * directions.length);
    const { line } = this;
    const { nodes, settings } = this.map;
    const { links, types, costs } = nodes;
    if (types[source] !== Type.traversable) return Infinity;
    let node = (line[0] = source);
    let highest = costs[node] ?? 0;
    let allOpen = (open[node] ?? 0) & 1;
    for (let index = 0; index < directions.length; index++) {
      node = links[8 * node + (directions[index] ?? 0)] ?? -1;
      if (node < 0 || types[node] !== Type.traversable) return Infinity;
      line[index + 1] = node;
      highest = Math.max(highest, costs[node] ?? 0);
      allOpen &= open[node] ?? 0;
    }
    if (highest >= INSCRIBED || (allOpen === 0 && this.collides(motion))) return Infinity;
    if (settings.enableInclineLimitting && this.tips(primitive)) return Infinity;
    this.end = node;
    const cost = settings.slopeMetric === "NONE" ? primitive.baseCost : this.sloped(primitive);
    return Math.ceil(cost * (this.factors[highest] ?? Infinity));
  }

  private collides(motion: Motion): boolean {
    const { body, line } = this;
    const poses = motion.primitive.checkedPoses;
    // From the far end, which is the likeliest to collide.
    for (let index = poses.length - 1; index >= 0; index--) {
      const pose = poses[index];
      const node = line[pose?.cell ?? 0] ?? 0;
      if (pose === undefined || body.isOpen(node)) continue;
      if (!body.fits(node, motion.outline(index, pose, body, this.map.surface.cellSize))) return true;
    }
    return false;
  }

  /** The first pose is either the start, which is exempt, or the last of another motion. */
  private tips({ checkedPoses }: Primitive): boolean {
    return checkedPoses.some(
      ({ cell, yaw }, index) => index > 0 && !this.body.mayFace(this.line[cell] ?? 0, yaw),
    );
  }

  private sloped(primitive: Primitive): number {
    const { nodes, settings } = this.map;
    const count = primitive.cells.length;
    let [sum, steepest] = [0, 0];
    for (let index = 0; index < count; index++) {
      const slope = nodes.slopes[this.line[index] ?? 0] ?? 0;
      sum += slope;
      steepest = Math.max(steepest, slope);
    }
    const rise = nodes.height(this.end) - nodes.height(this.line[0] ?? 0);
    return slopedCost(primitive, { meanSlope: sum / count, steepest, rise }, settings);
  }
}
