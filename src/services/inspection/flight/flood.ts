import { distance, norm, type Point3 } from "../../../basics/vectors.ts";
import { Queue } from "../../planner/queue.ts";
import type { Sliced } from "../../sliced.ts";
import type { Effort } from "../effort.ts";
import type { Occupancy } from "../map/occupancy.ts";
import type { Airspace } from "./airspace.ts";
import { speedFor, type Pace } from "./pace.ts";
import { NO_NODE, type Roadmap } from "./roadmap.ts";
import type { Traffic } from "./traffic.ts";

/** All that routes are found from. */
export interface Ways {
  readonly map: Occupancy;
  readonly airspace: Airspace;
  readonly roadmap: Roadmap;
  readonly traffic: Traffic;
  readonly pace: Pace;
  readonly effort: Effort;
}

/** Is shown each node, soonest reached first, and says whether to go on. `place` is reused. */
export type Visitor = (block: number, place: Readonly<Point3>, seconds: number) => boolean;

const START = -1;

/** Dijkstra's search over the roadmap, by the time of flight. */
export class Flood {
  readonly #ways: Ways;
  readonly #seconds: Float32Array;
  readonly #parents: Int32Array;
  /** Twice the number of the search that reached the block, plus 1 once it is done with. */
  readonly #marks: Uint32Array;
  readonly #queue = new Queue();
  #reached = 0;
  #start: Readonly<Point3> = { x: 0, y: 0, z: 0 };

  constructor(ways: Ways) {
    const { count } = ways.map.blocks;
    this.#ways = ways;
    this.#seconds = new Float32Array(count);
    this.#parents = new Int32Array(count);
    this.#marks = new Uint32Array(count);
  }

  /** Returns how many nodes were visited: none means that no open space can be reached from the start. */
  *run(start: Readonly<Point3>, visit: Visitor): Sliced<number> {
    const { map, roadmap, effort } = this.#ways;
    const place = { x: 0, y: 0, z: 0 };
    let visited = 0;
    this.#begin(start);
    while (this.#queue.size > 0) {
      if (effort.exhausted) yield;
      const block = this.#queue.first;
      this.#queue.removeFirst();
      if (this.#marks[block] !== this.#reached) continue;
      this.#marks[block] = this.#reached + 1;
      const cell = roadmap.node(block);
      if (cell === NO_NODE) continue;
      visited += 1;
      if (!visit(block, map.cells.centre(cell, place), this.#seconds[block] ?? 0)) break;
      this.#expand(block, place);
    }
    return visited;
  }

  /** The corners of the way to a block that the last run visited; undefined if the map has closed it since. */
  *routeTo(goal: number): Sliced<Point3[] | undefined> {
    const { map, roadmap } = this.#ways;
    const cells: number[] = [];
    for (let block = goal; block !== START; block = this.#parents[block] ?? START) {
      const parent = this.#parents[block] ?? START;
      const way = parent === START ? [] : roadmap.between(block, parent);
      if (!way || roadmap.node(block) === NO_NODE) return undefined;
      cells.push(roadmap.node(block), ...way);
    }
    const corners = cells.reverse().map((cell): Point3 => map.cells.centre(cell, { x: 0, y: 0, z: 0 }));
    return yield* this.#straighten([{ ...this.#start }, ...corners]);
  }

  /** Leaves out corners, wherever that brings the route no nearer to a surface. */
  *#straighten(corners: readonly Point3[]): Sliced<Point3[]> {
    const { airspace, traffic, map, effort } = this.#ways;
    const route: Point3[] = [];
    let room = Infinity;
    for (const [index, corner] of corners.entries()) {
      const [last, next] = [route.at(-1), corners[index + 1]];
      const here = map.clearance.squareAt(corner.x, corner.y, corner.z);
      if (effort.exhausted) yield;
      if (last && next) {
        room = Math.min(room, here, map.clearance.squareAt(next.x, next.y, next.z));
        effort.spend(20 * distance(last, next));
        const floor = Math.max(airspace.leastSquare, 0.8 * room);
        if (airspace.along(last, next, floor) >= 0 && traffic.allowsLine(last, next)) continue;
      }
      route.push(corner);
      room = here;
    }
    return route;
  }

  #begin(start: Readonly<Point3>): void {
    const { map, roadmap, airspace, traffic, pace } = this.#ways;
    this.#start = { x: start.x, y: start.y, z: start.z };
    this.#reached += 2;
    this.#queue.size = 0;
    if (map.blocks.at(start.x, start.y, start.z, 1) < 0) return;
    // A drone that is already too near a surface may leave, by any line that takes it hardly any nearer.
    const square = map.clearance.squareAt(start.x, start.y, start.z);
    const floor = Math.min(airspace.leastSquare, square - 0.05);
    for (const vouch of [true, false]) {
      map.blocks.around(start, (vouch ? 1 : 1.5) * map.blocks.size, (block): void => {
        const cell = roadmap.node(block);
        if (cell === NO_NODE) return;
        const place = map.cells.centre(cell, { x: 0, y: 0, z: 0 });
        const room = airspace.along(start, place, floor, vouch);
        if (room >= 0 && traffic.allowsLine(start, place))
          this.#reach(block, START, distance(start, place) / speedFor(pace, room));
      });
      if (this.#queue.size > 0) return;
    }
  }

  #expand(block: number, place: Readonly<Point3>): void {
    const { roadmap, traffic, effort } = this.#ways;
    const { steps, places } = roadmap;
    const marks = this.#marks;
    const reached = this.#reached;
    const sofar = this.#seconds[block] ?? 0;
    const slowness = places[4 * block + 3] ?? 0;
    const crowded = traffic.isNear(place, 4);
    effort.spend(crowded ? 1000 : 150);
    for (let step = 0; step < steps.length; step++) {
      const other = block + (steps[step] ?? 0);
      const mark = marks[other];
      if (mark === reached + 1 || roadmap.node(other) === NO_NODE) continue;
      const x = places[4 * other] ?? 0;
      const y = places[4 * other + 1] ?? 0;
      const z = places[4 * other + 2] ?? 0;
      const seconds =
        sofar + norm(x - place.x, y - place.y, z - place.z) * Math.max(slowness, places[4 * other + 3] ?? 0);
      if (mark === reached && seconds >= (this.#seconds[other] ?? 0)) continue;
      if (roadmap.joins(block, step) && (!crowded || traffic.allowsLine(place, { x, y, z })))
        this.#reach(other, block, seconds);
    }
  }

  #reach(block: number, parent: number, seconds: number): void {
    this.#marks[block] = this.#reached;
    this.#seconds[block] = seconds;
    this.#parents[block] = parent;
    if (!this.#queue.hasRoom(1)) this.#queue.grow(Infinity);
    this.#queue.push(seconds, block);
  }
}
