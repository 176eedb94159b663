import type { ItemList } from "../items.ts";
import { featuresOf } from "./features.ts";
import type { Feature } from "./features.ts";

/** Writes KML 2.2, draped on the ground. None of the text in it is a user's, so none needs escaping. */
export function writeKml(list: ItemList): string {
  const placemarks = featuresOf(list).flatMap((feature): string[] => [
    "  <Placemark>",
    `    <name>${feature.name}</name>`,
    ...(feature.shape === "area" ? ["    <Style><PolyStyle><fill>0</fill></PolyStyle></Style>"] : []),
    "    <ExtendedData>",
    ...Object.entries(feature.properties).map(
      ([name, value]) => `      <Data name="${name}"><value>${value}</value></Data>`,
    ),
    "    </ExtendedData>",
    `    ${geometryOf(feature)}`,
    "  </Placemark>",
  ]);
  const head = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2">',
    "<Document>",
  ];
  return [...head, ...placemarks, "</Document>", "</kml>", ""].join("\n");
}

function geometryOf({ shape, points }: Feature): string {
  const coordinates = `<coordinates>${points.map(({ lat, lon }) => `${lon},${lat}`).join(" ")}</coordinates>`;
  if (shape === "point") return `<Point>${coordinates}</Point>`;
  if (shape === "line") return `<LineString><tessellate>1</tessellate>${coordinates}</LineString>`;
  return `<Polygon><outerBoundaryIs><LinearRing>${coordinates}</LinearRing></outerBoundaryIs></Polygon>`;
}
