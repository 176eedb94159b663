import type { SurfaceMap } from "../../../basics/surface-map.ts";
import { norm } from "../../../basics/vectors.ts";
import type { PlannerSettings } from "../settings.ts";
import { type Ground, ON_EDGE } from "./ground.ts";
import { Class, LINK_X, LINK_Y, type Nodes, Type } from "./nodes.ts";

/** Reading this many cells is one of the search's units of work. */
const CELLS_PER_UNIT = 2;

/** Makes and links nodes breadth first from the origins, and then marks the frontier. */
export class Flood {
  private readonly surface: SurfaceMap;
  private readonly ground: Ground;
  private readonly nodes: Nodes;
  private readonly step: number;
  /** In cells. */
  private readonly frontierWidth: number;
  /** Nodes spread in the order of their making, so the nodes themselves are the queue. */
  private spread = 0;
  /** The nodes that are linked to an unknown one, and how many of them have had their surroundings marked. */
  private readonly edges: number[] = [];
  private marked = 0;
  private cellsRead = 0;

  constructor(surface: SurfaceMap, ground: Ground, nodes: Nodes, settings: PlannerSettings) {
    this.surface = surface;
    this.ground = ground;
    this.nodes = nodes;
    this.step = settings.maxStepHeight;
    this.frontierWidth = norm(settings.robotSizeX, settings.robotSizeY) / 2 / surface.cellSize + ON_EDGE;
  }

  get finished(): boolean {
    return this.spread === this.nodes.count && this.marked === this.edges.length;
  }

  /** The cell's node within a step of a height, which is made if there is none. */
  nodeNear(cellX: number, cellY: number, expected: number): number {
    const { nodes, ground } = this;
    const known = nodes.nearest(cellX, cellY, expected, this.step);
    if (known >= 0) return known;
    const { plane, nodeClass } = ground.judge(cellX, cellY, expected);
    const node = nodes.add(cellX, cellY, plane);
    const fits =
      nodeClass === Class.free &&
      !ground.isAtMapLimit(cellX, cellY) &&
      !ground.isHemmedIn(cellX, cellY, plane);
    nodes.classes[node] = nodeClass;
    nodes.types[node] = fits ? Type.traversable : nodeClass === Class.unknown ? Type.unknown : Type.obstacle;
    this.cellsRead += ground.cellsRead;
    // New links may bring it within reach of an old edge.
    this.marked = 0;
    return node;
  }

  /** Does about `budget` units of work, and returns how many it did. */
  advance(budget: number): number {
    this.cellsRead = 0;
    while (!this.finished && this.cellsRead < budget * CELLS_PER_UNIT) {
      if (this.spread < this.nodes.count) this.spreadFrom(this.spread++);
      else this.markAround(this.edges[this.marked++] ?? 0);
    }
    return Math.ceil(this.cellsRead / CELLS_PER_UNIT);
  }

  private spreadFrom(node: number): void {
    const { nodes, surface } = this;
    this.cellsRead += 8;
    if (nodes.classes[node] !== Class.free) return;
    const cellX = nodes.cellX(node);
    const cellY = nodes.cellY(node);
    let atEdge = false;
    for (let direction = 0; direction < 8; direction++) {
      const dx = LINK_X[direction] ?? 0;
      const dy = LINK_Y[direction] ?? 0;
      if (!surface.contains(cellX + dx, cellY + dy)) continue;
      const expected = nodes.heightAt(node, dx * surface.cellSize, dy * surface.cellSize);
      if (Math.abs(expected - nodes.height(node)) > this.step) continue;
      const next = this.nodeNear(cellX + dx, cellY + dy, expected);
      this.link(node, direction, next);
      atEdge ||= nodes.classes[next] === Class.unknown;
    }
    if (atEdge) this.edges.push(node);
  }

  /** Where two levels meet one node from the same side, the first keeps it, so that a motion has one successor. */
  private link(node: number, direction: number, next: number): void {
    const { links, classes } = this.nodes;
    const there = 8 * node + direction;
    const back = 8 * next + 7 - direction;
    if (links[there] !== -1) return;
    if (links[back] === -1) links[back] = node;
    if (links[back] === node || classes[next] !== Class.free) links[there] = next;
  }

  private markAround(edge: number): void {
    const { nodes } = this;
    const [cellX, cellY] = [nodes.cellX(edge), nodes.cellY(edge)];
    const reached = new Set([edge]);
    for (const node of reached) {
      if (nodes.types[node] === Type.traversable) nodes.types[node] = Type.frontier;
      const dx = nodes.cellX(node) - cellX;
      const dy = nodes.cellY(node) - cellY;
      for (let direction = 0; direction < 8; direction++) {
        const next = nodes.link(node, direction);
        const away = norm(dx + (LINK_X[direction] ?? 0), dy + (LINK_Y[direction] ?? 0));
        if (next >= 0 && away <= this.frontierWidth) reached.add(next);
      }
    }
    this.cellsRead += 8 * reached.size;
  }
}
