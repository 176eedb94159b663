import type { Json } from "../../../basics/document.ts";
import { datumOf, homeAltitudeOf, PARAMETERS, spotOf, stopsOf } from "../items.ts";
import type { Datum, Item, ItemList, Point, Spot } from "../items.ts";
import { ARDUPILOT, GENERIC_TYPE } from "../vehicle-types.ts";

/** QGroundControl's own numbers for what an item's altitude is measured from. */
const ALTITUDE_MODES: Readonly<Record<Datum, number>> = { home: 1, seaLevel: 2, terrain: 4 };
const MIXED_ALTITUDE_MODES = 0;

/** Writes a QGroundControl plan. JSON turns an unset parameter into null, as the format wants. */
export function writePlan(list: ItemList): string {
  const { home, items, zones, rallyPoints, breachReturn } = list;
  const pair = ({ lat, lon }: Pick<Spot, "lat" | "lon">): number[] => [lat, lon];
  const aboveHome = (point: Point): number[] => [
    point.lat.value,
    point.lon.value,
    (point.alt.value || 0) - (datumOf(point) === "seaLevel" ? homeAltitudeOf(list) : 0),
  ];
  const placed = new Set(stopsOf(items).map(({ item }) => item));
  const start = (home && spotOf(home)) ?? stopsOf(items)[0]?.spot ?? { lat: 0, lon: 0 };
  const plan = {
    fileType: "Plan",
    version: 1,
    groundStation: "Sortie",
    mission: {
      version: 2,
      firmwareType: list.firmwareType ?? ARDUPILOT,
      vehicleType: list.vehicleType?.value ?? GENERIC_TYPE,
      cruiseSpeed: list.cruiseSpeed,
      hoverSpeed: list.hoverSpeed,
      globalPlanAltitudeMode: MIXED_ALTITUDE_MODES,
      plannedHomePosition: [...pair(start), homeAltitudeOf(list)],
      items: items.map((item, at) => simpleItem(item, at + 1, placed.has(item))),
    },
    geoFence: {
      version: 2,
      polygons: zones.flatMap((zone) =>
        "corners" in zone ? { version: 1, inclusion: zone.inclusion, polygon: zone.corners.map(pair) } : [],
      ),
      circles: zones.flatMap((zone) =>
        "centre" in zone
          ? {
              version: 1,
              inclusion: zone.inclusion,
              circle: { center: pair(zone.centre), radius: zone.radius },
            }
          : [],
      ),
      breachReturn: breachReturn && aboveHome(breachReturn),
    },
    rallyPoints: { version: 2, points: rallyPoints.map(aboveHome) },
  };
  return `${JSON.stringify(plan, undefined, 4)}\n`;
}

function simpleItem(item: Item, doJumpId: number, isPlaced: boolean): Json {
  const datum = isPlaced && !Number.isNaN(item.alt.value) ? datumOf(item) : undefined;
  return {
    type: "SimpleItem",
    doJumpId,
    command: item.command.value,
    frame: item.frame.value,
    params: PARAMETERS.map((name) => item[name].value),
    autoContinue: item.autocontinue.value !== 0,
    ...(datum && {
      Altitude: item.alt.value,
      AltitudeMode: ALTITUDE_MODES[datum],
      AMSLAltAboveTerrain: null,
    }),
  };
}
