import { changesOf, configureLayer } from "../actions/configure-layer.ts";
import { clearCostmap } from "../actions/clear-costmap.ts";
import { navigateTo } from "../actions/navigate-to.ts";
import type { Findings, Problem } from "../basics/diagnostics.ts";
import { indexAt, OCCUPIED, UNSEEN } from "../basics/occupancy.ts";
import type { OccupancyGrid } from "../basics/occupancy.ts";
import type { SurfaceMap } from "../basics/surface-map.ts";
import { describePosition, round } from "../basics/units.ts";
import type { Point2 } from "../basics/vectors.ts";
import { listOf } from "../basics/words.ts";
import type { Setting } from "../leaf/context.ts";
import { positionOf } from "../leaf/waypoint.ts";
import { Costmap } from "../services/costmap/costmap.ts";
import type { NavigationOrders } from "../services/navigation/orders.ts";
import type { PlannerSettings } from "../services/planner/settings.ts";
import { Ground } from "../services/planner/terrain/ground.ts";
import type { LinkedNode } from "../tree/link/program.ts";
import type { Report } from "../tree/paths/unroll.ts";
import type { Locate } from "./check-settings.ts";

export type MappedSetting = Setting & { readonly navigation?: NavigationOrders | undefined };

type Spot = Point2 & { readonly z?: number | undefined };

export function checkStart({ home, navigation }: MappedSetting, locate: Locate, findings: Findings): void {
  const fault = navigation && faultAt(home, navigation);
  // The world is most often the same map, and has then been held against the start already.
  if (
    !fault ||
    findings.list().some(({ code, severity }): boolean => code === "bad-start" && severity === "error")
  )
    return;
  findings.error(locate("start").start === locate().start ? locate("map") : locate("start"), {
    code: "bad-start",
    message: `The start, ${describePosition(home)}, ${fault}.`,
    remedy: "Give start as [x, y, z], on free ground of the map.",
  });
}

/** Holds the constant arguments of a ground leaf against the map and the costmap. */
export function checkGroundLeaf(node: LinkedNode, setting: MappedSetting, report: Report): void {
  const { navigation } = setting;
  if (!navigation) return;
  const { definition, constants, written } = node;
  const problem =
    definition === navigateTo
      ? goalProblem(node, setting, navigation)
      : definition === configureLayer || definition === clearCostmap
        ? layerProblem(constants, navigation)
        : undefined;
  if (problem) report(written.place, problem);
}

function goalProblem(
  { constants, given }: LinkedNode,
  setting: Setting,
  orders: NavigationOrders,
): Problem | undefined {
  const position = positionOf(constants, setting);
  const { z } = constants as { z?: number };
  // The planner may then take a goal nearby.
  const mayMove = orders.planner.searchRadius > 0 || given.has("tolerance");
  const fault = position && faultAt({ ...position, z }, orders);
  if (!fault || (mayMove && !fault.startsWith(OFF_MAP))) return undefined;
  return {
    code: "goal-invalid",
    message: `The goal, ${describePosition(position)}, ${fault}.`,
    remedy: "Move it onto free ground of the map.",
  };
}

/** Tries the change on a costmap with the same layers and next to no cells. */
function layerProblem(
  constants: LinkedNode["constants"],
  { costmap, layers, grid }: NavigationOrders,
): Problem | undefined {
  const { layer } = constants as { layer?: string };
  if (layer === undefined) return undefined;
  const resolution = grid?.resolution ?? costmap.resolution ?? 1;
  const map = grid && { ...grid, width: 1, height: 1 };
  const model = new Costmap(
    { ...costmap, resolution, width: resolution, height: resolution },
    { layers, map },
  );
  return model.reconfigure(layer, changesOf(constants));
}

const OFF_MAP = "is off the map";

/** Completes "The goal …", if no vehicle could stand there. */
function faultAt(spot: Spot, { grid, surface, planner, costmap }: NavigationOrders): string | undefined {
  if (surface) return faultOnCloud(spot, surface, planner);
  const isShown = costmap.layers?.some(
    ({ type, enabled }): boolean => type === "static" && enabled !== false,
  );
  return grid && isShown ? faultOnGrid(spot, grid, costmap.trackUnknownSpace === true) : undefined;
}

function offMap(x: number, y: number, width: number, height: number): string {
  return `${OFF_MAP}, which spans ${describePosition({ x, y })} to ${describePosition({ x: x + width, y: y + height })}`;
}

function faultOnGrid({ x, y }: Spot, grid: OccupancyGrid, tracksUnknown: boolean): string | undefined {
  const { originX, originY, width, height, resolution, data } = grid;
  const index = indexAt(grid, x, y);
  if (index < 0) return offMap(originX, originY, width * resolution, height * resolution);
  if (data[index] === OCCUPIED) return "is in an obstacle of the map";
  return data[index] === UNSEEN && tracksUnknown ? "is on a part of the map that is unknown" : undefined;
}

function faultOnCloud({ x, y, z }: Spot, surface: SurfaceMap, settings: PlannerSettings): string | undefined {
  const { originX, originY, width, height, cellSize } = surface;
  const [column, row] = [surface.cellX(x), surface.cellY(y)];
  if (!surface.contains(column, row)) return offMap(originX, originY, width * cellSize, height * cellSize);
  const ground = new Ground(surface, settings);
  // The planner bridges a hole of one cell from its neighbours.
  const near = [0, 1, -1].flatMap((dx) => [0, 1, -1].flatMap((dy) => ground.levelsAt(column + dx, row + dy)));
  const reach = 1.5 * settings.maxStepHeight + 2 * cellSize * Math.tan(settings.maxSlope);
  const levels = near.filter((level): boolean => Math.abs(level - (z ?? level)) <= reach);
  if (levels.some((level): boolean => !ground.isOccupied(column, row, level))) return undefined;
  if (levels.length > 0 || (z !== undefined && ground.isOccupied(column, row, z)))
    return "is in an obstacle of the map";
  const heights = ground
    .levelsAt(column, row)
    .slice(0, 8)
    .map((level): string => String(round(level, 1)));
  return z === undefined || heights.length === 0
    ? "has no ground under it on the map"
    : `has no ground at z = ${round(z, 2)}; the map has some there at ${listOf(heights, "and")}`;
}
