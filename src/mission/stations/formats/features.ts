import { fromMap } from "../../../basics/geodesy.ts";
import type { GeoPoint } from "../../../basics/geodesy.ts";
import { round } from "../../../basics/units.ts";
import { datumOf, nameOf, spotOf, stopsOf } from "../items.ts";
import type { ItemList, Point, Zone } from "../items.ts";

/** Something to draw on a map. An area's outline is closed, and runs anticlockwise. */
export interface Feature {
  readonly name: string;
  readonly shape: "point" | "line" | "area";
  readonly points: readonly GeoPoint[];
  readonly properties: Readonly<Record<string, string | number>>;
}

const CIRCLE_SIDES = 72;
const HEIGHT_NAMES = { seaLevel: "aboveSeaLevel", home: "aboveHome", terrain: "aboveTerrain" } as const;

/**
 * The route as one line, then its points, then home, fences and rally points. Heights are properties, since they are
 * measured from three different things, and none of them is the ellipsoid.
 */
export function featuresOf({ home, items, zones, rallyPoints, breachReturn }: ItemList): Feature[] {
  const stops = stopsOf(items);
  const path = stops.map(({ spot }) => spot);
  return [
    ...(path.length > 1
      ? [{ name: "Route", shape: "line", points: path, properties: { role: "route" } } as const]
      : []),
    ...stops.flatMap(({ item }) =>
      marker(`Item ${item.index.value}`, item, {
        role: "item",
        item: item.index.value,
        command: nameOf(item) ?? item.command.value,
      }),
    ),
    ...marker("Home", home, { role: "home" }),
    ...zones.map((zone, at): Feature => {
      const role = zone.inclusion ? "inclusion" : "exclusion";
      const properties = { role, ...("radius" in zone && { radius: zone.radius }) };
      return { name: `Fence ${at + 1} (${role})`, shape: "area", points: outlineOf(zone), properties };
    }),
    ...rallyPoints.flatMap((point, at) => marker(`Rally point ${at + 1}`, point, { role: "rally" })),
    ...marker("Breach return", breachReturn, { role: "breach-return" }),
  ];
}

function marker(name: string, point: Point | undefined, properties: Feature["properties"]): Feature[] {
  const spot = point && spotOf(point);
  if (!point || !spot) return [];
  const datum = Number.isNaN(point.alt.value) ? undefined : datumOf(point);
  const height = datum && { [HEIGHT_NAMES[datum]]: point.alt.value };
  return [{ name, shape: "point", points: [spot], properties: { ...properties, ...height } }];
}

function outlineOf(zone: Zone): GeoPoint[] {
  const corners: readonly GeoPoint[] = "corners" in zone ? zone.corners : ring(zone.centre, zone.radius);
  const closed = [...corners, ...corners.slice(0, 1)];
  const turning = corners.reduce((sum, { lat, lon }, at): number => {
    const next = closed[at + 1] ?? { lat, lon };
    return sum + (lon - next.lon) * (lat + next.lat);
  }, 0);
  return turning < 0 ? closed.reverse() : closed;
}

function ring(centre: GeoPoint, radius: number): GeoPoint[] {
  return Array.from({ length: CIRCLE_SIDES }, (_, side): GeoPoint => {
    const angle = (2 * Math.PI * side) / CIRCLE_SIDES;
    const { lat, lon } = fromMap({ x: radius * Math.cos(angle), y: radius * Math.sin(angle) }, centre);
    return { lat: round(lat, 8), lon: round(lon, 8) };
  });
}
