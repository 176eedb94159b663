import { SortieError } from "../../../basics/diagnostics.ts";
import { columnOf, indexAt, rowOf } from "../../../basics/occupancy.ts";
import { norm } from "../../../basics/vectors.ts";
import {
  type CellRect,
  costAt,
  type CostGrid,
  HIGHEST_PASSABLE,
  LETHAL,
  UNKNOWN,
} from "../../costmap/costs.ts";
import { costFactors } from "../cost-factors.ts";
import type { Heuristic, Lattice, PathSample, PlanPose, Refusal, Segment, Successors } from "../lattice.ts";
import { headingIndex } from "../primitives/primitive.ts";
import type { PlannerSettings } from "../settings.ts";
import { Clearance } from "./clearance.ts";
import { FlatHeuristic } from "./heuristic.ts";
import { type Motion, type Nodes, poseOf, segmentOf } from "./motion.ts";
import { sameSideAs } from "./same-side.ts";
import type { SbplPrimitives } from "./sbpl-primitives.ts";
import { Stencil } from "./stencil.ts";
import { sweepOf } from "./sweep.ts";
import { type SweptMotions, sweptMotions } from "./swept-motions.ts";

/** Making the stencils of a heading, as a multiple of trying them. */
const STENCIL_WORK = 40;

export interface CostmapLatticeOptions {
  /** Whether unknown cells may be crossed, at the highest passable cost. False if left out. */
  readonly allowUnknown?: boolean | undefined;
  /** A motion across the highest passable cost takes `1 + costWeight` times its base cost. 4 if left out. */
  readonly costWeight?: number | undefined;
  /** In place of the spline primitives. Their cells must be a whole number of the map's. */
  readonly primitives?: SbplPrimitives | undefined;
}

/** A cell, and its place in the grid's array. */
interface Corner {
  readonly x: number;
  readonly y: number;
  readonly at: number;
}

interface Edge {
  readonly stencil: Stencil;
  readonly baseCost: number;
  readonly stateStep: number;
}

/**
 * Nodes stand `gridResolution` apart, rounded to whole cells, and the body is tested against the costmap's own
 * cells. It may not cover a lethal one, nor its centre an inscribed one; the highest cost under the centre weighs
 * on a motion.
 */
export class CostmapLattice implements Lattice {
  readonly stateCount: number;
  readonly mostSuccessors: number;
  readonly expansionWork: number;
  readonly nodes: Nodes;
  readonly #swept: SweptMotions;
  readonly #edges: (readonly Edge[] | undefined)[] = [];
  readonly #standing: readonly Stencil[];
  readonly #clearance: Clearance;
  readonly #factors: Float64Array;

  /** Sweeps every primitive, which takes longer than a tick. Throws SortieError if a setting is wrong. */
  constructor(
    readonly grid: CostGrid,
    readonly settings: PlannerSettings,
    readonly options: CostmapLatticeOptions = {},
    swept = sweptMotions(settings, grid.resolution, options.primitives),
  ) {
    const { allowUnknown = false } = options;
    const { stride, motions, standing } = swept;
    const { width, height, originX, originY } = grid;
    const [columns, rows] = [Math.ceil(width / stride), Math.ceil(height / stride)];
    this.nodes = {
      columns,
      rows,
      spacing: stride * grid.resolution,
      originX,
      originY,
      headings: motions.length,
    };
    this.stateCount = columns * rows * motions.length;
    if (this.stateCount > 2 ** 31)
      throw new SortieError("size-limit", "The map has too many states to plan on.", "Raise gridResolution.");
    this.#swept = swept;
    this.#standing = standing.map((sweep) => new Stencil(sweep, width));
    const weights = Uint8Array.from({ length: 256 }, (_, cost) =>
      cost === UNKNOWN && allowUnknown ? HIGHEST_PASSABLE : cost,
    );
    const solid = weights.map((weight) => Number(weight >= LETHAL));
    this.#clearance = new Clearance(grid, stride, solid, weights);
    this.#factors = costFactors(options.costWeight);
    this.mostSuccessors = Math.max(...motions.map(({ length }) => length));
    const reads = motions.flat().reduce((sum, { runs, centre }) => sum + runs.length + centre.length, 0);
    this.expansionWork = 1 + Math.ceil(this.mostSuccessors / 3 + reads / motions.length / 30);
  }

  get motions(): readonly (readonly Motion[])[] {
    return this.#swept.motions;
  }

  /** The same robot on another grid, as after a window has moved. Quick if the resolution is the same. */
  on(grid: CostGrid): CostmapLattice {
    const swept = grid.resolution === this.grid.resolution ? this.#swept : undefined;
    return new CostmapLattice(grid, this.settings, this.options, swept);
  }

  /** Must be told of every change to the grid's costs. The work is done by the next slice of a plan. */
  changed(cells: CellRect): void {
    this.#clearance.changed(cells);
  }

  prepare(work: number): number {
    return this.#clearance.renew(work);
  }

  /** The nearest node; or, for a pose that is itself clear, the nearest valid one of the four around it. */
  locate(pose: PlanPose): number | Refusal {
    if (indexAt(this.grid, pose.x, pose.y) < 0) return { reason: "off-map", why: "is off the map" };
    const nearest = this.#nearestState(pose);
    if (this.#isValid(nearest)) return nearest;
    const refusal = this.#refusal(pose);
    const other = refusal ? undefined : this.#nearestValid(pose, this.nodes.spacing, Infinity);
    const why = "is so close to an obstacle that the robot fits on none of the planner's nodes around it";
    return other ?? refusal ?? { reason: "collision", why };
  }

  substitute(goal: PlanPose): number | undefined {
    const { searchRadius } = this.settings;
    const isOnSide = sameSideAs(this.grid, this.#clearance.solid, goal, searchRadius);
    return this.#nearestValid(goal, searchRadius, searchRadius, isOnSide);
  }

  poseOf(state: number): PathSample {
    return poseOf(this.nodes, state);
  }

  successors(state: number, into: Successors): number {
    const { states, costs, primitives } = into;
    into.extraWork = this.#edges[state % this.nodes.headings] ? 0 : STENCIL_WORK * this.expansionWork;
    const { grid } = this;
    const { free, weights } = this.#clearance;
    const { x, y, at } = this.#cornerOf(state);
    const edges = this.#edgesOf(state);
    let count = 0;
    for (let index = 0; index < edges.length; index++) {
      const edge = edges[index];
      if (!edge?.stencil.isWithin(grid, x, y) || !edge.stencil.isClear(free, at)) continue;
      const factor = this.#factors[edge.stencil.heaviest(grid.costs, weights, at)] ?? Infinity;
      if (factor === Infinity) continue;
      states[count] = state + edge.stateStep;
      costs[count] = Math.ceil(edge.baseCost * factor);
      primitives[count++] = index;
    }
    return count;
  }

  edgeCost(from: number, primitive: number): number {
    const edge = this.#edgesOf(from)[primitive];
    const factor = this.#factorOf(edge?.stencil, this.#cornerOf(from));
    return edge && factor < Infinity ? Math.ceil(edge.baseCost * factor) : Infinity;
  }

  heuristic(goal: number): Heuristic {
    return new FlatHeuristic(this.nodes, this.#swept.hops, this.#clearance.least, this.#factors, goal);
  }

  segment(from: number, primitive: number): Segment {
    return segmentOf(this.nodes, this.motions, from, primitive, this.settings.translationSpeed);
  }

  admits(poses: readonly PathSample[]): boolean {
    const { stencil, corner } = this.#placed(poses);
    return this.#factorOf(stencil, corner) < Infinity;
  }

  escape(pose: PlanPose): Segment | undefined {
    if (indexAt(this.grid, pose.x, pose.y) < 0) return undefined;
    const from = this.#nearestState(pose);
    const { x, y, at } = this.#cornerOf(from);
    const motions = this.motions[from % this.nodes.headings];
    const ways = this.#edgesOf(from).flatMap(({ stencil, baseCost, stateStep }, primitive) => {
      const moves = motions?.[primitive]?.kind !== "pointTurn";
      if (!moves || !stencil.isWithin(this.grid, x, y) || !this.#isValid(from + stateStep)) return [];
      const touched = stencil.touched(this.grid.costs, this.#clearance.solid, at, Infinity);
      return [{ primitive, baseCost, touched }];
    });
    const [best] = ways.sort((a, b) => a.touched - b.touched || a.baseCost - b.baseCost);
    return best && { ...this.segment(from, best.primitive), rescue: true };
  }

  #edgesOf(state: number): readonly Edge[] {
    const heading = state % this.nodes.headings;
    return (this.#edges[heading] ??= this.#makeEdges(heading));
  }

  #makeEdges(heading: number): Edge[] {
    const { columns, headings } = this.nodes;
    return (this.#swept.motions[heading] ?? []).map((motion) => ({
      stencil: new Stencil(motion, this.grid.width),
      baseCost: motion.baseCost,
      stateStep: (motion.end.y * columns + motion.end.x) * headings + motion.endHeading - heading,
    }));
  }

  /** The first cell of the state's node. */
  #cornerOf(state: number): Corner {
    const { columns, headings } = this.nodes;
    const node = (state / headings) | 0;
    const x = (node % columns) * this.#swept.stride;
    const y = ((node / columns) | 0) * this.#swept.stride;
    return { x, y, at: y * this.grid.width + x };
  }

  /** Reads the costs themselves, so it needs no `prepare`. */
  #factorOf(stencil: Stencil | undefined, { x, y, at }: Corner): number {
    const { solid, weights } = this.#clearance;
    if (!stencil?.isWithin(this.grid, x, y) || stencil.touched(this.grid.costs, solid, at) > 0)
      return Infinity;
    return this.#factors[stencil.heaviest(this.grid.costs, weights, at)] ?? Infinity;
  }

  #isValid(state: number): boolean {
    return this.#factorOf(this.#standing[state % this.nodes.headings], this.#cornerOf(state)) < Infinity;
  }

  #nearestState({ x, y, yaw }: PlanPose): number {
    const { columns, rows, spacing, originX, originY, headings } = this.nodes;
    const column = Math.min(columns - 1, Math.floor((x - originX) / spacing));
    const row = Math.min(rows - 1, Math.floor((y - originY) / spacing));
    return (row * columns + column) * headings + headingIndex(yaw, headings);
  }

  /** Among the nodes within `reach` along each axis, and within `radius`. */
  #nearestValid(
    pose: PlanPose,
    reach: number,
    radius: number,
    isAllowed: (pose: PlanPose) => boolean = (): boolean => true,
  ): number | undefined {
    const { columns, rows, spacing, originX, originY, headings } = this.nodes;
    const [x, y] = [(pose.x - originX) / spacing - 0.5, (pose.y - originY) / spacing - 0.5];
    const span = reach / spacing;
    const heading = headingIndex(pose.yaw, headings);
    let [best, least]: [number | undefined, number] = [undefined, radius / spacing];
    for (let row = Math.max(0, Math.ceil(y - span)); row <= Math.min(rows - 1, y + span); row++) {
      for (
        let column = Math.max(0, Math.ceil(x - span));
        column <= Math.min(columns - 1, x + span);
        column++
      ) {
        const distance = norm(column - x, row - y);
        const state = (row * columns + column) * headings + heading;
        if (distance <= least && isAllowed(this.poseOf(state)) && this.#isValid(state))
          [best, least] = [state, distance];
      }
    }
    return best;
  }

  /** What the body sweeps through poses off the lattice, counted from the cell of the first. */
  #placed(poses: readonly PlanPose[]): { stencil: Stencil; corner: Corner } {
    const { originX, originY, resolution, width } = this.grid;
    const [x, y] = [columnOf(this.grid, poses[0]?.x ?? 0), rowOf(this.grid, poses[0]?.y ?? 0)];
    const inCell = poses.map((pose) => ({
      x: pose.x - originX - (x + 0.5) * resolution,
      y: pose.y - originY - (y + 0.5) * resolution,
      yaw: pose.yaw,
    }));
    const stencil = new Stencil(sweepOf(this.settings, inCell, resolution, 1), width);
    return { stencil, corner: { x, y, at: y * width + x } };
  }

  /** For the pose as it was given, off the lattice. */
  #refusal(pose: PlanPose): Refusal | undefined {
    const { grid } = this;
    const cost = costAt(grid, pose.x, pose.y);
    if (cost === LETHAL) return { reason: "not-traversable", why: "is in an obstacle" };
    if (cost === UNKNOWN && !this.options.allowUnknown)
      return { reason: "not-traversable", why: "is on unknown ground" };
    const { stencil, corner } = this.#placed([pose]);
    if (!stencil.isWithin(grid, corner.x, corner.y))
      return { reason: "collision", why: "puts part of the robot off the map" };
    if (this.#factorOf(stencil, corner) < Infinity) return undefined;
    const what = this.options.allowUnknown ? "an obstacle" : "an obstacle or unknown ground";
    return { reason: "collision", why: `makes the robot's footprint touch ${what}` };
  }
}
