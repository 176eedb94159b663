import { ReadError } from "../../basics/diagnostics.ts";
import { fromMap, wrapLongitude } from "../../basics/geodesy.ts";
import type { Place } from "../../basics/source.ts";
import { round } from "../../basics/units.ts";
import { nameOf, UtmFrame, withinZone } from "../../basics/utm.ts";
import { DEGREE, type Point2 } from "../../basics/vectors.ts";
import type { Setting } from "../../leaf/context.ts";
import type { GridFile } from "../../vehicle/world.ts";
import { badGrid, rangeOf } from "./soundings.ts";
import type { Soundings } from "./soundings.ts";

/** In metres. A grid that is further than this from the start was misread, or is of somewhere else. */
const FURTHEST = 10_000;
/** Soundings that are nearer each other than this are in degrees, if they can be. */
const FINEST_METRES = 0.1;
/** Coordinates larger than this are UTM. */
const LEAST_UTM = 100_000;
const METRES_PER_DEGREE = 111_000;

type System = "local" | "utm" | "degrees";
type Range = readonly [number, number];

/** How soundings lie on the map. */
export interface Placement {
  /** Eastwards and northwards, in the file's own coordinates. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The length of a unit of x over that of a unit of y. */
  readonly aspect: number;
  /** From the map to those coordinates; undefined if they are the map's. */
  readonly project: ((point: Point2) => Point2) | undefined;
  readonly reading: string;
}

/** Works out the coordinates of soundings and their order, and refuses a reading that puts them somewhere else. */
export function placementOf(
  soundings: Soundings,
  options: GridFile,
  setting: Setting,
  key: Place,
): Placement {
  const { file, coordinates } = options;
  const [first, second] = [rangeOf(soundings.x), rangeOf(soundings.y)];
  if (first[0] === first[1] || second[0] === second[1])
    throw badGrid(
      soundings.source.place(0, 0),
      "The soundings lie on one line.",
      "Give two rows and two columns or more.",
    );
  const system = systemOf(soundings, coordinates, first, second);
  const project = projectionOf(system, file, setting, key);
  const start = project?.(setting.home) ?? setting.home;
  const aspect = system === "degrees" ? Math.cos(start.y * DEGREE) : 1;
  const gapTo = (east: Range, north: Range): number =>
    Math.hypot(
      beyond(east, system === "degrees" ? nearLongitudes(start.x, east) : start.x) * aspect,
      beyond(north, start.y),
    ) * (system === "degrees" ? METRES_PER_DEGREE : 1);

  const [straight, crossed] = [gapTo(first, second), gapTo(second, first)];
  const isOpen = system !== "local" && !soundings.isOrdered && !/^l(?:on|at)/.test(coordinates ?? "");
  if (isOpen && Math.max(straight, crossed) <= FURTHEST)
    throw new ReadError(key, {
      code: "misplaced-grid",
      message: `${file} lies near the start whichever of its first two columns runs east.`,
      remedy: "Say which with columns: [1, 2, 3] if the first does, or [2, 1, 3].",
    });
  const isCrossed = isOpen ? crossed < straight : coordinates === "latlon" && !soundings.isOrdered;
  const [gap, otherGap] = isCrossed ? [crossed, straight] : [straight, crossed];
  const names =
    system === "degrees"
      ? ["longitude", "latitude"]
      : system === "utm"
        ? ["easting", "northing"]
        : ["x", "y"];
  const where =
    system === "local"
      ? " on the map"
      : system === "utm" && setting.utm
        ? ` in UTM zone ${nameOf(setting.utm)}`
        : "";
  const reading = `${(isCrossed ? [...names].reverse() : names).join(" and ")}${where}`;
  if (!(gap <= FURTHEST))
    throw new ReadError(key, {
      code: "misplaced-grid",
      message: `Read as ${reading}, ${file} lies ${round(gap / 1000, 0)} km from the start.`,
      remedy:
        otherGap <= FURTHEST
          ? `Its ${names.join(" and ")} look swapped: the other way round, it lies at the start.`
          : "Check the mission's origin and utm, or give seafloorGrid the key coordinates: local, utm, lonlat or latlon.",
    });

  const [x, y] = isCrossed ? [soundings.y, soundings.x] : [soundings.x, soundings.y];
  if (system !== "degrees" || !project) return { x, y, aspect, project, reading };
  // Longitudes are counted from the start's, so that a grid can cross the date line or run from 0 to 360.
  const fromStart = (lon: number): number => wrapLongitude(lon - start.x);
  const shifted = (point: Point2): Point2 => {
    const there = project(point);
    return { x: fromStart(there.x), y: there.y };
  };
  return { x: x.map(fromStart), y, aspect, project: shifted, reading };
}

function systemOf(
  soundings: Soundings,
  coordinates: GridFile["coordinates"],
  first: Range,
  second: Range,
): System {
  if (coordinates) return coordinates === "local" || coordinates === "utm" ? coordinates : "degrees";
  const reach = Math.max(...[...first, ...second].map(Math.abs));
  // Across the date line, longitudes seem to span the earth.
  const spans = [first, second].map(([least, most]): number => most - least);
  const spacing =
    (Math.max(...spans) > 350 ? Math.min(...spans) : Math.max(...spans)) / Math.sqrt(soundings.x.length);
  if (soundings.inDegrees === true || (reach <= 360 && spacing < FINEST_METRES)) return "degrees";
  return reach > LEAST_UTM ? "utm" : "local";
}

function projectionOf(
  system: System,
  file: string,
  { origin, utm }: Setting,
  key: Place,
): Placement["project"] {
  if (system === "local") return undefined;
  const frame = system === "utm" && utm ? new UtmFrame(utm) : undefined;
  if (!origin || (system === "utm" && !frame)) {
    const missing = [
      ...(origin ? [] : ["origin: { lat, lon }"]),
      ...(system === "utm" && !frame ? ["utm: { zone, band }"] : []),
    ];
    throw new ReadError(key, {
      code: "misplaced-grid",
      message: `${file} is in ${system === "utm" ? "UTM" : "degrees"}, and the mission does not say where its map lies in them.`,
      remedy: `Add ${missing.join(" and ")}. If the file is in metres on the map, give seafloorGrid the key coordinates: local.`,
    });
  }
  return (point): Point2 => {
    const place = fromMap(point, origin);
    if (!frame) return { x: place.lon, y: place.lat };
    return withinZone(() => frame.fromLatLon(place)) ?? { x: 0, y: 0 };
  };
}

function beyond([least, most]: Range, value: number): number {
  return Math.max(0, least - value, value - most);
}

function nearLongitudes(lon: number, [least, most]: Range): number {
  const middle = (least + most) / 2;
  return middle + wrapLongitude(lon - middle);
}
