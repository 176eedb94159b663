import { SortieError } from "../../../basics/diagnostics.ts";
import type { Heuristic, Lattice, PathSample, PlanPose, Refusal, Segment, Successors } from "../lattice.ts";
import { FlatHeuristic, type Hops, hopsOf } from "./heuristic.ts";
import { type Motion, type Nodes, poseOf, segmentOf } from "./motion.ts";
import { sbplCell, sbplHeading, sbplMotions, type SbplPrimitives } from "./sbpl-primitives.ts";

/** The contents of an SBPL `.cfg` file. */
export interface SbplMap {
  readonly width: number;
  readonly height: number;
  readonly resolution: number;
  readonly headings: number;
  /** No motion starts or ends on this value, or a higher one. */
  readonly obstacleThreshold: number;
  /** No motion passes through this value, or a higher one. */
  readonly inscribedThreshold: number;
  readonly speed: number;
  /** Seconds to turn 45 degrees in place. */
  readonly turnTime: number;
  readonly start: PlanPose;
  readonly goal: PlanPose;
  /** Row by row from y = 0. */
  readonly costs: Uint8Array;
}

/** A motion, as steps through the map's array. */
interface Stencil {
  readonly baseCost: number;
  readonly stateStep: number;
  readonly endStep: number;
  /** The cells between its two ends. */
  readonly steps: Int32Array;
  /** How many cells it reaches to each side. */
  readonly west: number;
  readonly east: number;
  readonly south: number;
  readonly north: number;
}

/** SBPL's x-y-theta lattice for a point robot, with exactly its costs. */
export class SbplLattice implements Lattice {
  readonly stateCount: number;
  readonly mostSuccessors: number;
  readonly expansionWork: number;
  readonly motions: readonly (readonly Motion[])[];
  readonly #nodes: Nodes;
  readonly #stencils: readonly (readonly Stencil[])[];
  readonly #hops: Hops;
  readonly #noStopping: number;

  /** Throws SortieError if the primitives do not fit the map. */
  constructor(
    readonly map: SbplMap,
    primitives: SbplPrimitives,
  ) {
    const { width, height, resolution, headings } = map;
    const misfit = sbplMisfit(primitives, map);
    if (misfit) throw new SortieError("primitives-misfit", misfit, "Use primitives made for this map.");
    this.#nodes = { columns: width, rows: height, spacing: resolution, originX: 0, originY: 0, headings };
    this.motions = sbplMotions(primitives, resolution, map.speed, Math.PI / 4 / map.turnTime);
    this.#stencils = this.motions.map((list, heading) => list.map((one) => stencilOf(one, heading, map)));
    this.#hops = hopsOf(this.motions);
    this.#noStopping = Math.min(map.obstacleThreshold, map.inscribedThreshold);
    this.stateCount = width * height * headings;
    this.mostSuccessors = Math.max(...this.motions.map(({ length }) => length));
    const cells = this.motions.flat().reduce((sum, motion) => sum + motion.cells.length, 0);
    this.expansionWork = 1 + Math.ceil(this.mostSuccessors / 4 + cells / headings / 40);
  }

  locate({ x, y, yaw }: PlanPose): number | Refusal {
    const { width, height, resolution, headings, costs } = this.map;
    const [column, row] = [sbplCell(x, resolution), sbplCell(y, resolution)];
    if (column < 0 || row < 0 || column >= width || row >= height)
      return {
        reason: "off-map",
        why: `is off the map, which is ${width} by ${height} cells of ${resolution} m`,
      };
    const value = costs[row * width + column] ?? 0;
    if (value >= this.#noStopping)
      return {
        reason: "collision",
        why: `is in an obstacle: cell (${column}, ${row}) has the value ${value}`,
      };
    return (row * width + column) * headings + sbplHeading(yaw, headings);
  }

  admits(poses: readonly PlanPose[]): boolean {
    return poses.every((pose): boolean => typeof this.locate(pose) === "number");
  }

  substitute(): undefined {
    return undefined;
  }

  escape(): undefined {
    return undefined;
  }

  poseOf(state: number): PathSample {
    return poseOf(this.#nodes, state);
  }

  successors(state: number, { states, costs, primitives }: Successors): number {
    const { width, headings } = this.map;
    const cell = (state / headings) | 0;
    const row = (cell / width) | 0;
    const stencils = this.#stencils[state - cell * headings] ?? [];
    let count = 0;
    for (let index = 0; index < stencils.length; index++) {
      const stencil = stencils[index];
      if (stencil === undefined) break;
      const worst = this.#worstValue(stencil, cell, cell - row * width, row);
      if (worst < 0) continue;
      states[count] = state + stencil.stateStep;
      costs[count] = stencil.baseCost * (1 + worst);
      primitives[count++] = index;
    }
    return count;
  }

  edgeCost(from: number, primitive: number): number {
    const { width, headings } = this.map;
    const cell = Math.floor(from / headings);
    const stencil = this.#stencils[from % headings]?.[primitive];
    const worst = stencil ? this.#worstValue(stencil, cell, cell % width, Math.floor(cell / width)) : -1;
    return stencil && worst >= 0 ? stencil.baseCost * (1 + worst) : Infinity;
  }

  heuristic(goal: number): Heuristic {
    const { costs, inscribedThreshold } = this.map;
    const factors = Float64Array.from({ length: 256 }, (_, value) =>
      value < inscribedThreshold ? 1 + value : Infinity,
    );
    return new FlatHeuristic(this.#nodes, this.#hops, costs, factors, goal);
  }

  segment(from: number, primitive: number): Segment {
    return segmentOf(this.#nodes, this.motions, from, primitive, this.map.speed);
  }

  /** -1 if the motion is not possible. */
  #worstValue(stencil: Stencil, cell: number, column: number, row: number): number {
    const { width, height, costs, inscribedThreshold } = this.map;
    if (column < stencil.west || row < stencil.south) return -1;
    if (column + stencil.east >= width || row + stencil.north >= height) return -1;
    let worst = Math.max(costs[cell] ?? 0, costs[cell + stencil.endStep] ?? 0);
    if (worst >= this.#noStopping) return -1;
    const { steps } = stencil;
    for (let index = 0; index < steps.length; index++)
      worst = Math.max(worst, costs[cell + (steps[index] ?? 0)] ?? 0);
    return worst < inscribedThreshold ? worst : -1;
  }
}

function sbplMisfit({ resolution, headings }: SbplPrimitives, map: SbplMap): string | undefined {
  if (Math.abs(resolution / map.resolution - 1) > 1e-6)
    return `The primitives are for cells of ${resolution} m, but the map's are ${map.resolution} m.`;
  if (headings === map.headings) return undefined;
  return `The primitives are for ${headings} headings, but the map has ${map.headings}.`;
}

function stencilOf(motion: Motion, heading: number, { width, headings }: SbplMap): Stencil {
  const { cells, end, endHeading, baseCost } = motion;
  const endStep = end.y * width + end.x;
  const [xs, ys] = [cells.map(({ x }) => x), cells.map(({ y }) => y)];
  return {
    baseCost,
    endStep: endStep | 0,
    stateStep: (endStep * headings + endHeading - heading) | 0,
    steps: Int32Array.from(cells.slice(1, -1), ({ x, y }) => y * width + x),
    west: Math.abs(Math.min(...xs)),
    east: Math.max(...xs),
    south: Math.abs(Math.min(...ys)),
    north: Math.max(...ys),
  };
}
