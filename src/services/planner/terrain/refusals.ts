import { round } from "../../../basics/units.ts";
import { listOf } from "../../../basics/words.ts";
import { LETHAL } from "../../costmap/costs.ts";
import type { PlanPose, Refusal } from "../lattice.ts";
import { type Body, inclineLimit } from "./body.ts";
import type { TerrainMap } from "./map.ts";
import { Class } from "./nodes.ts";
import type { Outline } from "./outline.ts";

const LEVELS_NAMED = 8;

function figure(value: number): string {
  return String(round(value, 2));
}

/** Why a pose has no node. `height` is that of its ground, as given or as guessed. */
export function whyNoNode(
  { surface, ground, settings, reach }: TerrainMap,
  pose: PlanPose,
  height: number,
): Refusal {
  const [cellX, cellY] = [surface.cellX(pose.x), surface.cellY(pose.y)];
  if (!surface.contains(cellX, cellY)) {
    const span = (from: number, cells: number): string =>
      `${figure(from)} to ${figure(from + cells * surface.cellSize)}`;
    const [xs, ys] = [span(surface.originX, surface.width), span(surface.originY, surface.height)];
    return { reason: "off-map", why: `is off the map, which spans x = ${xs} and y = ${ys}` };
  }
  const levels = ground.levelsAt(cellX, cellY);
  const matches = levels.some((level) => Math.abs(level - height) <= reach);
  if (ground.isOccupied(cellX, cellY, height) && !matches) {
    return { reason: "not-traversable", why: "is inside an obstacle" };
  }
  if (levels.length === 0) return { reason: "no-ground", why: "has no ground under it in the cloud" };
  if (matches || pose.z === undefined) {
    const limits = `maxStepHeight (${settings.maxStepHeight} m) or a slope over maxSlope (${figure(settings.maxSlope)} rad)`;
    const why = `is on ground that cannot be reached from the start: a wall, a gap, a step over ${limits} is in the way`;
    return { reason: "no-ground", why };
  }
  const nearest = levels
    .sort((a, b) => Math.abs(a - height) - Math.abs(b - height))
    .slice(0, LEVELS_NAMED)
    .sort((a, b) => a - b)
    .map((level) => figure(level + settings.distToGround));
  const why = `has no ground within ${figure(reach)} m of its height; the surfaces there are at z = ${listOf(nearest, "and")}`;
  return { reason: "no-ground", why };
}

/** Why the robot's centre may not be on a node. */
export function whyNotTraversable(map: TerrainMap, node: number): Refusal {
  return { reason: "not-traversable", why: describeNode(map, node) };
}

function describeNode(map: TerrainMap, node: number): string {
  const { cellX, cellY, z, slope, type, class: nodeClass } = map.node(node);
  const { maxSlope, maxStepHeight, robotHeight } = map.settings;
  if (type === "TRAVERSABLE") return "is in or against an obstacle of the costmap";
  if (type === "UNKNOWN") {
    return "has too few points of ground around it; if the cloud is sparse, raise gridResolution";
  }
  if (type === "FRONTIER") return "is too near a drop, or the edge of the ground that the cloud covers";
  if (nodeClass === "free") {
    const near = map.ground.isAtMapLimit(cellX, cellY) ? "the edge of the map" : "an obstacle";
    return `is too near ${near} for the body to fit at any heading`;
  }
  if (slope > maxSlope && !map.ground.isOccupied(cellX, cellY, z)) {
    return `is on a slope of ${figure(slope)} rad, and maxSlope is ${figure(maxSlope)}`;
  }
  return `is in an obstacle: something there is above maxStepHeight (${maxStepHeight} m) and below robotHeight (${robotHeight} m)`;
}

/** What the body meets at a pose where it does not fit. */
export function whyCollides(map: TerrainMap, body: Body, node: number, outline: Outline): Refusal {
  const hit = outline.nodesUnder(map.nodes, node).find((each) => !body.isFree(each));
  let what = "ground that cannot be driven onto";
  if (hit !== undefined) {
    const { x, y, cost } = map.node(hit);
    const known = map.nodes.classes[hit] === Class.blocked ? "an obstacle" : "unknown ground";
    what = `${cost === LETHAL ? "a lethal cell of the costmap" : known} at (${figure(x)}, ${figure(y)})`;
  }
  return { reason: "collision", why: `puts the body over ${what}; move it, or try another heading` };
}

export function whyTips(map: TerrainMap, node: number): Refusal {
  const { slope, uphill } = map.node(node);
  const ways = `uphill (yaw ${figure(uphill)})${map.settings.allowForwardDownhill ? " or downhill" : ""}`;
  const limit = figure(inclineLimit(slope, map.settings));
  const why = `is on a slope of ${figure(slope)} rad, where the body must face within ${limit} rad of ${ways}`;
  return { reason: "incline", why };
}
