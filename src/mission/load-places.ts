import type { Findings } from "../basics/diagnostics.ts";
import { toMap, type GeoPoint } from "../basics/geodesy.ts";
import type { Place } from "../basics/source.ts";
import { clamp, type Point2 } from "../basics/vectors.ts";
import { listOf } from "../basics/words.ts";
import { pointOn } from "../leaf/circle.ts";
import type { Setting } from "../leaf/context.ts";
import { limitProblems } from "../leaf/waypoint-limits.ts";
import type { Corners, Limits } from "../vehicle/limits.ts";
import { flies } from "../vehicle/media.ts";
import type { RallyPoint } from "../vehicle/rally.ts";
import type { Locate } from "./check-settings.ts";
import type {
  WrittenArea,
  WrittenCircle,
  WrittenLimits,
  WrittenPlace,
  WrittenRallyPoint,
} from "./place-formats.ts";

/** A circle becomes a polygon that strays from it by this many metres, or by more where that needs too many sides. */
const CIRCLE_ERROR = 0.05;
const FEWEST_SIDES = 16;
const MOST_SIDES = 200;

/** Puts a mission's areas on the map, as corners. One with a mistake is reported, and its key left out. */
export function loadLimits(
  written: Partial<WrittenLimits> | undefined,
  origin: GeoPoint | undefined,
  locate: Locate,
  findings: Findings,
): Partial<Limits> {
  const { fence, keepIn, keepOut, ...others } = written ?? {};
  const cornersAt = (area: WrittenArea, ...path: string[]): Corners | undefined =>
    cornersOf(area, path[0] === "keepOut", origin, (...rest) => locate("limits", ...path, ...rest), findings);
  const listAt = (key: string, areas: WrittenArea[] | undefined): Corners[] | undefined =>
    areas && complete(areas.map((area, index) => cornersAt(area, key, String(index))));
  const areas = {
    fence: fence && cornersAt(fence, "fence"),
    keepIn: listAt("keepIn", keepIn),
    keepOut: listAt("keepOut", keepOut),
  };
  return { ...others, ...Object.fromEntries(Object.entries(areas).filter(([, area]) => area !== undefined)) };
}

/** Puts the rally points on the map, and holds each against the limits. */
export function loadRallyPoints(
  written: readonly WrittenRallyPoint[] | undefined,
  setting: Setting & { readonly inspection?: object | undefined },
  locate: Locate,
  findings: Findings,
): RallyPoint[] | undefined {
  if (written?.length && setting.inspection)
    findings.error(locate("rallyPoints"), {
      code: "bad-place",
      message: "In an inspection a drone returns by its map of the structure, and only to its start.",
      remedy: "Remove rallyPoints.",
    });
  return written?.flatMap((point, index): RallyPoint[] => {
    const place = locate("rallyPoints", String(index));
    const position = positionAt(point, setting.origin, place, findings);
    if (!position) return [];
    const altitude = flies(setting.profile) ? point.altitude : undefined;
    // A ground station writes 0 for a point that has no height of its own.
    const height = altitude === 0 ? undefined : altitude;
    const asked = { x: point.x, y: point.y, lat: point.lat, lon: point.lon, altitude: height };
    for (const { code, message, remedy } of limitProblems(`Rally point ${index + 1}`, asked, setting))
      findings.error(place, { code, message, remedy: remedy.replace("the waypoint", "it") });
    return [{ ...position, altitude: height }];
  });
}

function cornersOf(
  area: WrittenArea,
  isKeptOut: boolean,
  origin: GeoPoint | undefined,
  locate: Locate,
  findings: Findings,
): Corners | undefined {
  if (Array.isArray(area)) {
    const corners: Corners = [];
    for (const [index, corner] of area.entries()) {
      const written = Array.isArray(corner) ? { x: corner[0], y: corner[1] } : corner;
      const position = positionAt(written, origin, locate(String(index)), findings);
      if (!position) return undefined;
      corners.push([position.x, position.y]);
    }
    return corners;
  }
  // A value that the schema refused has been reported, and is not missing as well.
  const wasRefused = (key: keyof WrittenCircle): boolean =>
    area[key] === undefined && locate(key).start !== locate().start;
  if ((["x", "y", "lat", "lon", "radius"] as const).some(wasRefused)) return undefined;
  const centre = positionAt(area, origin, locate(), findings);
  if (centre && area.radius !== undefined) return polygonFor(centre, area.radius, isKeptOut);
  if (centre)
    findings.error(locate(), {
      code: "missing-key",
      message: 'A circle needs the key "radius".',
      remedy: "Add it, or list the corners of a polygon instead.",
    });
  return undefined;
}

/** It errs on the safe side: inside a circle to stay in, and around one to stay out of. */
function polygonFor(centre: Point2, radius: number, isKeptOut: boolean): Corners {
  const sides = clamp(Math.ceil(Math.PI / Math.acos(1 - CIRCLE_ERROR / radius)), FEWEST_SIDES, MOST_SIDES);
  const reach = isKeptOut ? radius / Math.cos(Math.PI / sides) : radius;
  return Array.from({ length: sides }, (_, index): [number, number] => {
    const { x, y } = pointOn(centre, reach, (2 * Math.PI * index) / sides);
    return [x, y];
  });
}

function positionAt(
  written: WrittenPlace,
  origin: GeoPoint | undefined,
  place: Place,
  findings: Findings,
): Point2 | undefined {
  const { x, y, lat, lon } = written;
  const named = (["x", "y", "lat", "lon"] as const).filter((key): boolean => written[key] !== undefined);
  if (named.length === 2 && x !== undefined && y !== undefined) return { x, y };
  if (named.length !== 2 || lat === undefined || lon === undefined)
    findings.error(place, {
      code: "bad-place",
      message: `A place needs x and y, or lat and lon, but this has ${listOf(named, "and") || "none"}.`,
      remedy: "Give exactly one of the pairs.",
    });
  else if (origin) return toMap({ lat, lon }, origin);
  else
    findings.error(place, {
      code: "bad-place",
      message: "This place is in latitude and longitude, but the mission has no origin to put it on the map.",
      remedy: "Add origin: { lat: …, lon: … }, which is where the map's (0, 0) lies.",
    });
  return undefined;
}

function complete<T>(items: (T | undefined)[]): T[] | undefined {
  return items.every((item): item is T => item !== undefined) ? items : undefined;
}
