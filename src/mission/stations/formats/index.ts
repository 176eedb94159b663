import type { Findings } from "../../../basics/diagnostics.ts";
import type { DocumentNode } from "../../../basics/document.ts";
import type { Place, Source } from "../../../basics/source.ts";
import { count, listOf } from "../../../basics/words.ts";
import { syntaxOf } from "../../documents.ts";
import { stopsOf, type ItemList } from "../items.ts";
import { isPlan, readPlan } from "./read-plan.ts";
import { readWaypoints } from "./read-waypoints.ts";
import { writeGeoJson } from "./write-geojson.ts";
import { writeKml } from "./write-kml.ts";
import { writePlan } from "./write-plan.ts";
import { writeWaypoints } from "./write-waypoints.ts";

interface Reader<File> {
  readonly opens: (file: File) => boolean;
  readonly read: (file: File, findings: Findings) => ItemList;
}

/** A ground station's file, or a route for a map, which is only written. */
export interface StationFormat {
  /** How to know and read a format with a syntax of its own. */
  readonly fromText?: Reader<Source>;
  /** The same for one that is JSON. */
  readonly fromDocument?: Reader<DocumentNode>;
  readonly write: (list: ItemList) => string;
  /** A plan also says which vehicle flies it. */
  readonly use: "plan" | "items" | "map";
  /** Names what the format has no room for. */
  readonly losses: (list: ItemList) => [Place | undefined, string][];
}

const routeOnly: StationFormat["losses"] = ({ items }) => {
  const placed = new Set(stopsOf(items).map(({ item }) => item));
  const others = items.filter((item): boolean => !placed.has(item));
  return [
    [
      others[0]?.command.place,
      `the ${count(others.length, "item")} with no position: the line joins the others in order, without jumps`,
    ],
  ];
};

const flattened = ({ patterns = [] }: ItemList): [Place, string][] =>
  patterns.map((place) => [place, "this pattern's outline and camera settings: only its items are written"]);

/** By extension. */
export const STATION_FORMATS = new Map<string, StationFormat>([
  [
    ".plan",
    { fromDocument: { opens: isPlan, read: readPlan }, write: writePlan, use: "plan", losses: flattened },
  ],
  [
    ".waypoints",
    {
      fromText: { opens: (source) => syntaxOf(source) === "waypoints", read: readWaypoints },
      write: writeWaypoints,
      use: "items",
      losses(list) {
        const { zones, rallyPoints, breachReturn } = list;
        const lost = [
          ...(zones.length > 0 ? [`the ${count(zones.length, "fence")}`] : []),
          ...(rallyPoints.length > 0 ? [`the ${count(rallyPoints.length, "rally point")}`] : []),
          ...(breachReturn ? ["the breach return point"] : []),
        ];
        return [
          [(zones[0] ?? rallyPoints[0]?.lat ?? breachReturn?.lat)?.place, listOf(lost, "or")],
          ...flattened(list),
        ];
      },
    },
  ],
  [".kml", { write: writeKml, use: "map", losses: routeOnly }],
  [".geojson", { write: writeGeoJson, use: "map", losses: routeOnly }],
]);
