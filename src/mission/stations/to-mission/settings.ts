import type { DocumentNode } from "../../../basics/document.ts";
import type { Place } from "../../../basics/source.ts";
import { spotOf } from "../items.ts";
import type { Point, Spot, Zone } from "../items.ts";
import { heightOf, positionOf } from "./places.ts";
import type { Reading } from "./reading.ts";

/** The subtree that answers the fence failsafe. */
export const BREACH_RETURN = "BreachReturn";

type Keys = Readonly<Record<string, DocumentNode | undefined>>;

/** The keys of a mission, each at the place in the ground station's file that it comes from. */
export function settingsOf(
  origin: Spot | undefined,
  hasBreachReturn: boolean,
  reading: Reading,
): DocumentNode {
  const { header, zones, rallyPoints } = reading.list;
  const [fence, ...keepIn] = zones.filter(({ inclusion }): boolean => inclusion).map(areaOf);
  const keepOut = zones.filter(({ inclusion }): boolean => !inclusion).map(areaOf);
  return map(header, {
    origin: origin && map(origin.place, latLon(origin)),
    limits: zones[0] && map(zones[0].place, { fence, keepIn: list(keepIn), keepOut: list(keepOut) }),
    rallyPoints: list(
      rallyPoints.flatMap((point, at) => rallyPointOf(point, `Rally point ${at + 1}`, reading)),
    ),
    failsafes: hasBreachReturn ? map(header, { fence: scalar(BREACH_RETURN, header) }) : undefined,
  });
}

function areaOf(zone: Zone): DocumentNode {
  const { place } = zone;
  if ("centre" in zone) return map(place, { ...latLon(zone.centre), radius: scalar(zone.radius, place) });
  const [first] = zone.corners;
  // Some tools close a polygon by giving its first corner again.
  const corners = zone.corners.filter(
    ({ lat, lon }, at, all): boolean => at < all.length - 1 || lat !== first?.lat || lon !== first.lon,
  );
  return { kind: "list", place, items: corners.map((corner) => map(corner.place, latLon(corner))) };
}

function rallyPointOf(point: Point, name: string, reading: Reading): DocumentNode[] {
  const spot = spotOf(point) ?? { lat: 0, lon: 0, place: point.lat.place };
  positionOf(point, name, reading);
  const [height] = reading.medium === "air" ? heightOf(point, name, reading) : [];
  return [
    map(spot.place, { ...latLon(spot), altitude: height && scalar(Number(height.value.text), height.place) }),
  ];
}

function latLon({ lat, lon, place }: Spot): Keys {
  return { lat: scalar(lat, place), lon: scalar(lon, place) };
}

function scalar(value: number | string, place: Place): DocumentNode {
  return { kind: "scalar", value, place };
}

function list(items: DocumentNode[]): DocumentNode | undefined {
  return items[0] && { kind: "list", items, place: items[0].place };
}

function map(place: Place, keys: Keys): DocumentNode {
  const entries = Object.entries(keys).flatMap(([key, value]) =>
    value ? [[key, { keyPlace: value.place, value }] as const] : [],
  );
  return { kind: "map", entries: new Map(entries), place };
}
