import type { Heuristic } from "../lattice.ts";
import { COST_TOLERANCE, headingAngle, headingSteps } from "../primitives/primitive.ts";
import { Queue } from "../queue.ts";
import type { TerrainMap } from "./map.ts";
import { LINK_X, LINK_Y, Type } from "./nodes.ts";

/** A walk over eight neighbours is up to 1 / cos(π/8) times as long as the straight line. */
const STRAIGHTENED = Math.cos(Math.PI / 8);

const WORK_PER_NODE = 3;

/** Dijkstra's search from the goal over traversable nodes, whatever the body's outline and heading. */
export class TerrainHeuristic implements Heuristic {
  /** One more than the least cost found so far; 0 until a node is reached. */
  private readonly costs: Float64Array;
  private readonly settled: Uint8Array;
  private readonly queue = new Queue();
  private readonly linkCosts: Float64Array;
  /** For each heading, the cost of turning to the goal's. */
  private readonly turnCosts: Float64Array;
  private wanted = -1;

  constructor(
    private readonly map: TerrainMap,
    private readonly factors: Float64Array,
    goal: number,
  ) {
    const { numAngles, gridResolution, translationSpeed, rotationSpeed } = map.settings;
    const perCell = (1000 * gridResolution * STRAIGHTENED) / translationSpeed;
    this.linkCosts = Float64Array.from(LINK_X, (dx, link) => perCell * Math.hypot(dx, LINK_Y[link] ?? 0));
    this.turnCosts = Float64Array.from({ length: numAngles }, (_, heading) => {
      const steps = Math.abs(headingSteps(heading, goal % numAngles, numAngles));
      return (1000 * headingAngle(steps, numAngles)) / rotationSpeed;
    });
    this.costs = new Float64Array(map.nodes.count);
    this.settled = new Uint8Array(map.nodes.count);
    const node = Math.floor(goal / numAngles);
    this.costs[node] = 1;
    this.queue.push(1, node);
  }

  estimate(state: number): number {
    const headings = this.turnCosts.length;
    const node = (state / headings) | 0;
    if (this.settled[node] !== 1) {
      this.wanted = node;
      return this.queue.size === 0 ? Infinity : NaN;
    }
    const turn = this.turnCosts[state - node * headings] ?? 0;
    return Math.floor(Math.max((this.costs[node] ?? 1) - 1, turn) + COST_TOLERANCE);
  }

  advance(work: number): number {
    const { queue } = this;
    let used = 0;
    while (used < work && queue.size > 0 && this.settled[this.wanted] !== 1) {
      if (queue.hasRoom(8)) {
        const node = queue.first;
        queue.removeFirst();
        if (this.settled[node] === 0) this.settle(node);
        used += WORK_PER_NODE;
      } else used += queue.grow(work - used);
    }
    return used;
  }

  private settle(node: number): void {
    const { costs, settled } = this;
    const { links, types, costs: cellCosts } = this.map.nodes;
    settled[node] = 1;
    for (let direction = 0; direction < 8; direction++) {
      const next = links[8 * node + direction] ?? -1;
      if (next < 0 || settled[next] !== 0 || types[next] !== Type.traversable) continue;
      // A motion pays for its costliest cell all along, so a link may pay for its costlier end.
      const factor = this.factors[Math.max(cellCosts[node] ?? 0, cellCosts[next] ?? 0)] ?? Infinity;
      if (factor === Infinity) continue;
      const cost = (costs[node] ?? 0) + (this.linkCosts[direction] ?? 0) * factor;
      if (costs[next] !== 0 && cost >= (costs[next] ?? 0)) continue;
      costs[next] = cost;
      this.queue.push(cost, next);
    }
  }
}
