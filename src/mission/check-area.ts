import { describeTrespass, nameOfObstacle, pathOfObstacle, type Obstacle } from "../basics/area.ts";
import type { Findings, Problem } from "../basics/diagnostics.ts";
import { crossesItself, perimeterOf, type Polygon } from "../basics/polygon.ts";
import type { Place } from "../basics/source.ts";
import { describePosition, metres } from "../basics/units.ts";
import type { Point2 } from "../basics/vectors.ts";
import type { Setting } from "../leaf/context.ts";
import { isOffMap, MAP_RADIUS } from "../leaf/waypoint.ts";
import { areaOf } from "../vehicle/limits.ts";
import type { Locate } from "./check-settings.ts";

/** Checks the start, the fence and the keep-out areas. Returns whether waypoints can be held against them. */
export function checkArea({ limits, home }: Setting, locate: Locate, findings: Findings): boolean {
  const area = areaOf(limits);
  const placeOf = (obstacle: Obstacle): Place => locate("limits", ...pathOfObstacle(obstacle));
  const isSound = (polygon: Polygon, obstacle: Obstacle): boolean => {
    const name = nameOfObstacle(obstacle).replace(/^./, (first) => first.toUpperCase());
    return checkPolygon(polygon, name, placeOf(obstacle), findings, isPastEdge);
  };

  if (isPastEdge(home)) findings.error(locate("start"), farFromOrigin("The start is"));
  if (!area) return true;
  const sound = [
    !area.fence || isSound(area.fence, "fence"),
    ...area.keepIn.map((polygon, index) => isSound(polygon, { keepIn: index + 1 })),
    ...area.keepOut.map((polygon, index) => isSound(polygon, index + 1)),
  ].every(Boolean);
  const obstacle = sound && !isPastEdge(home) ? area.obstacleAt(home) : undefined;
  if (obstacle !== undefined) {
    findings.error(placeOf(obstacle), {
      code: typeof obstacle === "number" ? "inside-keep-out" : "outside-fence",
      message: `The start, ${describePosition(home)}, is ${metres(-area.clearance(home))} ${describeTrespass(obstacle)}.`,
      remedy:
        "A corner is [x, y] in metres from the origin, or { lat, lon }. Move the corners, or the start.",
    });
  }
  return sound;
}

/** Returns whether it is sound. A single point stands for a disc. */
export function checkPolygon(
  polygon: Polygon,
  name: string,
  place: Place,
  findings: Findings,
  isTooFar = isOffMap,
): boolean {
  if (polygon.some(isTooFar)) findings.error(place, farFromOrigin(`${name} goes`));
  else if (polygon.length > 1 && (perimeterOf(polygon) < 0.001 || crossesItself(polygon)))
    findings.error(place, {
      code: "bad-fence",
      message: `${name} crosses itself, or encloses nothing.`,
      remedy: "List the corners in order around the area.",
    });
  else return true;
  return false;
}

/** The start and the limits are held to the square that a waypoint's x and y can reach. */
function isPastEdge({ x, y }: Point2): boolean {
  return Math.max(Math.abs(x), Math.abs(y)) > MAP_RADIUS;
}

function farFromOrigin(what: string): Problem {
  return {
    code: "far-from-origin",
    message: `${what} more than ${MAP_RADIUS / 1000} km from the origin.`,
    remedy: "Give metres east and north of the origin, not UTM coordinates.",
  };
}
