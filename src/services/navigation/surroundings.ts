import type { Area } from "../../basics/area.ts";
import type { Problem } from "../../basics/diagnostics.ts";
import { indexAt, OCCUPIED } from "../../basics/occupancy.ts";
import type { OccupancyGrid } from "../../basics/occupancy.ts";
import { atLeast } from "../../basics/time.ts";
import { norm } from "../../basics/vectors.ts";
import type { Point2, Pose } from "../../basics/vectors.ts";
import { can } from "../../vehicle/capabilities.ts";
import type { Inputs, RangeScan } from "../../vehicle/inputs.ts";
import type { Profile } from "../../vehicle/profile.ts";
import { union } from "../costmap/cells.ts";
import { Costmap } from "../costmap/costmap.ts";
import { costAt, UNKNOWN } from "../costmap/costs.ts";
import type { CellRect, CostGrid } from "../costmap/costs.ts";
import type { Disc } from "../costmap/layer.ts";
import { fitted, isNearEdge, windowOver } from "./given-map.ts";
import { lethalCellsNear } from "./guard.ts";
import type { Hazard } from "./guard.ts";
import { LIMITS_LAYER, limitsLayer } from "./limits-layer.ts";
import type { NavigationOrders } from "./orders.ts";
import { PoseHistory } from "./pose-history.ts";

/** What is sensed within this height of the vehicle is taken to be on its level. */
const LEVEL_HEIGHT = 0.75;
/** A window moves once the vehicle is this share of its side from the middle, as each move repaints all of it. */
const ROLL_SHARE = 1 / 8;
/** An echo this near a wall of the map is from that wall. */
const WALL_BLUR = 0.04;
/** Older echoes are left to the costmap. */
const ECHO_SECONDS = 1;

export function isOnLevel(z: number, level: number): boolean {
  return Math.abs(z - level) <= LEVEL_HEIGHT;
}

/** The costmap of a vehicle under way: fed with its readings, kept around it, and kept to its level. */
export class Surroundings {
  /** Counts the changes of the costmap. */
  revision = 0;
  /** The mission's, or else the newest that the vehicle has given. */
  map: OccupancyGrid | undefined;
  /** The height at which the costmap last started afresh. */
  #clearedAt: number | undefined;
  readonly #costmap: Costmap;
  readonly #poses = new PoseHistory();
  readonly #clearsFootprint: boolean;
  #isOnWall: ((x: number, y: number) => boolean) | undefined;
  #changed: CellRect | undefined;
  #updatedAt = -Infinity;
  #scan: { readonly scan: RangeScan; readonly sensor: Pose } | undefined;
  #pose: Readonly<Pose> | undefined;

  constructor(
    private readonly orders: NavigationOrders,
    private readonly profile: Profile,
    area: Area | undefined,
  ) {
    const { grid: map, costmap, layers } = orders;
    this.map = map;
    const own = costmap.layers ?? [];
    const limits = area ? [limitsLayer(area)] : [];
    this.#costmap = new Costmap(
      { ...costmap, layers: [...own, ...limits.map(() => ({ type: LIMITS_LAYER }))] },
      { map, layers: [...layers, ...limits] },
    );
    const isShown = own.some(({ type, enabled }): boolean => type === "static" && enabled !== false);
    this.#isOnWall = map && isShown ? (x, y): boolean => isByWall(map, x, y) : undefined;
    this.#clearsFootprint = own.some(
      ({ type, footprintClearingEnabled }): boolean =>
        type === "obstacle" && footprintClearingEnabled !== false,
    );
  }

  get grid(): CostGrid {
    return this.#costmap.grid;
  }

  /** On a map with levels, the height of the one that the costmap describes. */
  get level(): number | undefined {
    return this.orders.surface && this.#pose?.z;
  }

  get rolls(): boolean {
    return this.#costmap.settings.rollingWindow;
  }

  takeIn({ time, pose, scan, radar, map }: Inputs): void {
    if (pose) this.#poses.add(time, (this.#pose = pose));
    if (map && !this.orders.grid && !this.orders.surface) this.#adopt(map);
    const scanned = scan && this.#poses.at(scan.time);
    if (scan && scanned) {
      const sensor = { ...carried(scanned, scan.mount), z: scan.mount.z };
      const { firstAngle: angleMin, angleStep: angleIncrement, maxRange: rangeMax, ranges } = scan;
      this.#costmap.addScan({
        sensor,
        angleMin,
        angleIncrement,
        rangeMax,
        ranges,
        isExpected: this.#isOnWall,
      });
      this.#scan = { scan, sensor };
    }
    if (this.#scan && time - this.#scan.scan.time > ECHO_SECONDS) this.#scan = undefined;
    if (radar) {
      const [x, y] = this.profile.sensors.groundRadar?.offset ?? [0, 0];
      const at = this.#poses.at(radar.time);
      this.#costmap.addReading({ sensor: at && carried(at, { x, y }), amplitude: radar.amplitude });
    }
    if (!this.#pose || !atLeast(time - this.#updatedAt, 1 / this.#costmap.settings.updateFrequency)) return;
    this.#updatedAt = time;
    this.#keepLevel(this.#pose.z);
    this.#update();
  }

  /** The cells that have changed since this was last asked. After the window has moved, they mean nothing. */
  takeChanged(): CellRect | undefined {
    const changed = this.#changed;
    this.#changed = undefined;
    return changed;
  }

  costAt(x: number, y: number): number {
    return this.#costmap.costAt(x, y);
  }

  /** The cost that the ground-integrity layer gives a place, whether or not it is switched on. */
  groundCostAt(x: number, y: number): number {
    const ground = this.#costmap.ground();
    return ground ? costAt(ground, x, y) : UNKNOWN;
  }

  /** Lethal cells, and the latest scan's own echoes, which no setting or clearing of a layer can hide. */
  hazardsNear(point: Readonly<Point2>, reach: number): Hazard[] {
    const hazards = lethalCellsNear(this.grid, point, reach);
    if (!this.#scan) return hazards;
    const { scan, sensor } = this.#scan;
    const { ranges, firstAngle, angleStep, maxRange } = scan;
    const farthest = Math.min(maxRange, reach + norm(sensor.x - point.x, sensor.y - point.y));
    for (let beam = 0; beam < ranges.length; beam++) {
      const range = ranges[beam] ?? Infinity;
      if (!(range < farthest)) continue;
      const angle = sensor.yaw + firstAngle + beam * angleStep;
      hazards.push({
        x: sensor.x + range * Math.cos(angle),
        y: sensor.y + range * Math.sin(angle),
        radius: 0,
      });
    }
    return hazards;
  }

  reconfigure(layer: string, changes: Readonly<Record<string, unknown>>): Problem | undefined {
    const problem = this.#costmap.reconfigure(layer, changes);
    this.#update();
    return problem;
  }

  clear(layer: string | undefined, within: Disc | undefined): Problem | undefined {
    const problem = this.#costmap.clear({ layer, within });
    this.#update();
    return problem;
  }

  #adopt(given: OccupancyGrid): void {
    const { settings } = this.#costmap;
    const map = (this.map = fitted(given, settings.resolution, can(this.profile, "range-sensor")));
    if (!settings.layers.some(({ type, enabled }): boolean => type === "static" && enabled === false))
      this.#isOnWall = (x, y): boolean => isByWall(map, x, y);
    if (this.rolls) this.#spreadOver(map);
    this.#costmap.showMap(map);
    this.#update();
  }

  #spreadOver(map: OccupancyGrid): void {
    const shape = windowOver(map, this.#pose, this.#costmap.settings);
    const keys = Object.keys(shape) as (keyof typeof shape)[];
    if (keys.some((key): boolean => shape[key] !== this.grid[key])) this.#costmap.resize(shape);
  }

  /** A flat costmap cannot hold two decks, so it starts afresh on each. */
  #keepLevel(z: number): void {
    if (!this.orders.surface || isOnLevel(z, (this.#clearedAt ??= z))) return;
    this.#clearedAt = z;
    for (const { type, name = type } of this.orders.costmap.layers ?? [])
      if (type === "obstacle" || type === "groundIntegrity") this.#costmap.clear({ layer: name });
  }

  #update(): void {
    const pose = this.#pose;
    const before = this.grid;
    const { originX, originY, width, height, resolution } = before;
    const isOffCentre =
      pose !== undefined &&
      Math.max(
        Math.abs((pose.x - originX) / (width * resolution) - 0.5),
        Math.abs((pose.y - originY) / (height * resolution) - 0.5),
      ) > ROLL_SHARE;
    // A window that has been spread over the vehicle's map follows it only when it nears the edge.
    const given = this.rolls && !this.orders.grid ? this.map : undefined;
    if (given && pose && isNearEdge(before, pose, this.#costmap.settings, ROLL_SHARE))
      this.#spreadOver(given);
    const cells = this.#costmap.update(
      !this.rolls || this.#clearsFootprint || isOffCentre ? pose : undefined,
      this.rolls && !given,
    );
    if (cells || this.grid !== before) this.revision += 1;
    if (cells) this.#changed = union(cells, this.#changed ?? cells);
  }
}

/** Half the echoes of a mapped wall fall just short of it. Marked, they would narrow every gap by a cell a side. */
function isByWall(map: OccupancyGrid, x: number, y: number): boolean {
  const isWall = (east: number, north: number): boolean =>
    map.data[indexAt(map, x + east * WALL_BLUR, y + north * WALL_BLUR)] === OCCUPIED;
  return isWall(0, 0) || isWall(1, 1) || isWall(1, -1) || isWall(-1, 1) || isWall(-1, -1);
}

/** Where something that is mounted on the vehicle is on the map. */
function carried({ x, y, z, yaw }: Readonly<Pose>, mount: Readonly<Point2>): Pose {
  const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)];
  return { x: x + mount.x * cos - mount.y * sin, y: y + mount.x * sin + mount.y * cos, z, yaw };
}
