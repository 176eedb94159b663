import { deflateRawSync } from "node:zlib";
import { round } from "../../basics/units.ts";
import { distance, type Point3 } from "../../basics/vectors.ts";
import type { Executive } from "../../executive/executive.ts";
import { UNKNOWN, type CostGrid } from "../../services/costmap/costs.ts";
import type { Route } from "../../services/navigation/route.ts";
import { Allowance } from "./allowance.ts";
import { briefPlace } from "./diary.ts";
import type { Raster, Trace, XYZ } from "./story.ts";

/** In cells. A larger costmap is shown in larger cells, each with the highest cost among those that it stands for. */
export const MAX_STORY_COSTMAP_SIDE = 400;

const COSTMAP_SECONDS = 2;
/** A plan keeps a point for each of this many metres, or fewer if it would have too many. */
const PLAN_STEP = 0.2;
const PLAN_POINTS = 300;

/** Writes down a ground vehicle's plans and costmaps. */
export class GroundNotes {
  isThinned = false;
  readonly #plans: Allowance;
  readonly #costmaps: Allowance;
  #route: Route | undefined;
  #isBlank = true;
  #costmap = { time: -Infinity, revision: -1, bytes: "" };

  constructor(
    private readonly trace: Trace,
    portion: number,
  ) {
    this.#plans = new Allowance("plans", portion);
    this.#costmaps = new Allowance("costmaps", portion);
  }

  look(time: number, navigator: Executive["navigator"]): void {
    if (!navigator) return;
    this.#notePlan(time, navigator.course?.follower.route);
    const { surroundings } = navigator;
    const { revision } = surroundings;
    const last = this.#costmap;
    if (revision === last.revision || time - last.time < COSTMAP_SECONDS) return;
    if (!this.#costmaps.hasRoom(time)) return;
    const costmap = { time: round(time, 3), ...rasterOf(surroundings.grid) };
    const bytes = `${costmap.origin.join()} ${costmap.bytes}`;
    this.#costmap = { time, revision, bytes };
    if (bytes === last.bytes) return;
    this.#costmaps.spendOn(costmap);
    this.trace.costmaps.push(costmap);
  }

  #notePlan(time: number, route: Route | undefined): void {
    if (route === this.#route) return;
    const hasRoom = this.#plans.hasRoom(time);
    this.isThinned ||= route !== undefined && !hasRoom;
    // No path is better than one that it no longer follows.
    this.#route = hasRoom ? route : undefined;
    if (!this.#route && this.#isBlank) return;
    const plan = { time: round(time, 3), path: this.#route ? pathOf(this.#route) : [] };
    this.#isBlank = plan.path.length === 0;
    this.#plans.spendOn(plan);
    this.trace.plans.push(plan);
  }
}

function pathOf(route: Route): XYZ[] {
  const driven = route.filter(({ direction }): boolean => direction !== 0);
  const length = driven.reduce((sum, { stations }): number => sum + (stations.at(-1)?.along ?? 0), 0);
  const step = Math.max(PLAN_STEP, length / PLAN_POINTS);
  const path: Point3[] = [];
  for (const { stations } of driven)
    for (const station of stations) {
      const last = path.at(-1);
      if (!last || station === stations.at(-1) || distance(last, station) >= step) path.push(station);
    }
  return path.map(briefPlace);
}

function rasterOf({ costs, width, height, resolution, originX, originY }: CostGrid): Raster {
  const factor = Math.ceil(Math.max(width, height, 1) / MAX_STORY_COSTMAP_SIDE);
  const [across, up] = [Math.ceil(width / factor), Math.ceil(height / factor)];
  const cells = factor === 1 ? costs : new Uint8Array(across * up).fill(UNKNOWN);
  for (let row = 0; factor > 1 && row < height; row++) {
    const start = Math.floor(row / factor) * across;
    for (let column = 0; column < width; column++) {
      const cost = costs[row * width + column] ?? UNKNOWN;
      const to = start + Math.floor(column / factor);
      const known = cells[to] ?? UNKNOWN;
      if (cost !== UNKNOWN && (known === UNKNOWN || cost > known)) cells[to] = cost;
    }
  }
  const bytes = deflateRawSync(cells).toString("base64");
  return { origin: [originX, originY], cell: resolution * factor, width: across, height: up, bytes };
}
