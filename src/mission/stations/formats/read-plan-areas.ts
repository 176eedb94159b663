import type { Findings } from "../../../basics/diagnostics.ts";
import { childOf } from "../../../basics/document.ts";
import type { DocumentNode } from "../../../basics/document.ts";
import { FRAMES } from "../items.ts";
import type { ItemList, Point, Zone } from "../items.ts";
import {
  booleanIn,
  checkVersion,
  listIn,
  need,
  numberIn,
  pointIn,
  spotIn,
  wholeNumberIn,
  wrongValue,
} from "./plan-values.ts";

export function readGeoFence(
  fence: DocumentNode | undefined,
  findings: Findings,
): Pick<ItemList, "zones" | "breachReturn"> {
  if (!fence) return { zones: [] };
  checkVersion(fence, "geoFence", [1, 2]);
  const each = (key: string, read: (node: DocumentNode) => Zone): Zone[] =>
    listIn(childOf(fence, key), key).flatMap((node) => findings.attempt(() => read(node)) ?? []);
  // Version 1 has a single polygon, to stay inside.
  const only = childOf(fence, "polygon");
  const old = only && listIn(only, "polygon").length > 0 ? [polygonOf(only, true)] : [];
  const breach = childOf(fence, "breachReturn");
  return {
    zones: [...old, ...each("polygons", readPolygon), ...each("circles", readCircle)],
    breachReturn: breach && pointIn(breach, "breachReturn", FRAMES.home),
  };
}

function inclusionOf(zone: DocumentNode, owner: string): boolean {
  return booleanIn(need(zone, "inclusion", owner), "inclusion");
}

function readPolygon(zone: DocumentNode): Zone {
  return polygonOf(need(zone, "polygon", "A fence polygon"), inclusionOf(zone, "A fence polygon"));
}

function polygonOf(list: DocumentNode, inclusion: boolean): Zone {
  const corners = listIn(list, "polygon").map((corner) => spotIn(corner, "A corner"));
  if (corners.length < 3) throw wrongValue(list, "polygon", "a list of three corners or more");
  return { inclusion, corners, place: list.place };
}

function readCircle(zone: DocumentNode): Zone {
  const circle = need(zone, "circle", "A fence circle");
  const radius = need(circle, "radius", "circle");
  if (numberIn(radius, "radius").value <= 0) throw wrongValue(radius, "radius", "more than 0");
  return {
    inclusion: inclusionOf(zone, "A fence circle"),
    centre: spotIn(need(circle, "center", "circle"), "center"),
    radius: numberIn(radius, "radius").value,
    place: circle.place,
  };
}

export function readRallyPoints(rally: DocumentNode | undefined): Point[] {
  if (!rally) return [];
  checkVersion(rally, "rallyPoints", [1, 2, 3]);
  return listIn(childOf(rally, "points"), "points").map((node): Point => {
    if (node.kind !== "map") return pointIn(node, "A rally point", FRAMES.home);
    const frame = childOf(node, "frame");
    const point = pointIn(need(node, "coordinate", "A rally point"), "A rally point", FRAMES.home);
    return frame ? { ...point, frame: wholeNumberIn(frame, "frame") } : point;
  });
}
