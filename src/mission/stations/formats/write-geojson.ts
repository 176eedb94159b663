import type { Json } from "../../../basics/document.ts";
import type { ItemList } from "../items.ts";
import { featuresOf } from "./features.ts";
import type { Feature } from "./features.ts";

/** Writes a feature collection, one feature to a line. */
export function writeGeoJson(list: ItemList): string {
  const features = featuresOf(list).map((feature): string =>
    JSON.stringify({
      type: "Feature",
      properties: { name: feature.name, ...feature.properties },
      geometry: geometryOf(feature),
    }),
  );
  return `{"type":"FeatureCollection","features":[\n${features.join(",\n")}\n]}\n`;
}

function geometryOf({ shape, points }: Feature): Json {
  const coordinates = points.map(({ lat, lon }) => [lon, lat]);
  if (shape === "point") return { type: "Point", coordinates: coordinates.flat() };
  return shape === "line"
    ? { type: "LineString", coordinates }
    : { type: "Polygon", coordinates: [coordinates] };
}
