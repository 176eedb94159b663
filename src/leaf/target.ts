import type { Point2 } from "../basics/vectors.ts";
import { quote } from "../basics/words.ts";
import type { Target } from "../services/control/claim.ts";
import { NodeFailure } from "../tree/results.ts";
import { ValueError } from "../tree/values.ts";
import type { Destination, Setting } from "./context.ts";
import { noOrigin } from "./travel.ts";
import { limitProblems } from "./waypoint-limits.ts";
import { fieldsOf, hasPlace, positionOf, speedOf, validatePosition } from "./waypoint.ts";
import type { Waypoint } from "./waypoint.ts";

/** A leg that passed over one of these would succeed somewhere else than was meant. */
const MISNOMER = /^(latitude|longitude|long|lng|alt|height|east|north|0)$/;

/** Where a waypoint lies on the map. It fails the leaf if the waypoint names no place, or one that the map cannot hold. */
export function onMap(owner: string, waypoint: Waypoint, setting: Setting): Point2 {
  const { x, y, lat, lon, easting, northing, home } = waypoint;
  const place = { x, y, lat, lon, easting, northing, home };
  const position = positionOf(place, setting);
  if (position && (home || (x !== undefined && y !== undefined))) return position;
  const problem =
    validatePosition(owner, fieldsOf(place)) ??
    limitProblems(owner, place, setting).find(({ code }): boolean => !CLAMPED.includes(code));
  if (position && !problem) return position;
  const { code, message } = problem ?? noOrigin(owner);
  throw problem ? new ValueError(code, message, problem.remedy) : new NodeFailure(code, message);
}

/** The helm keeps these limits, whatever a leaf asks. */
const CLAMPED = ["outside-fence", "inside-keep-out"];

/** What the helm takes, from any of the ways in which a tree names a place. */
export function targetOf(owner: string, destination: Destination, setting: Setting): Target {
  const misnomer = Object.keys(destination).find((name): boolean => MISNOMER.test(name));
  if (misnomer !== undefined)
    throw new Error(
      `${owner} gave travelTo ${misnomer === "0" ? "a list" : `the field ${quote(misnomer)}`}, and it takes x and y, lat and lon, or easting and northing, with z, depth or altitude.`,
    );
  const { x, y, depth, z = depth === undefined ? undefined : -depth, from } = destination;
  const isElsewhere = x === undefined && y === undefined && hasPlace(fieldsOf(destination));
  return {
    ...destination,
    ...(isElsewhere && onMap(owner, destination, setting)),
    z,
    speed: speedOf(destination, setting),
    from: from && onMap(owner, from, setting),
  };
}
