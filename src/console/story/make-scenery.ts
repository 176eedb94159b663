import { cornersOf, type Box } from "../../basics/box.ts";
import { side } from "../../basics/polygon.ts";
import type { Point2, Point3 } from "../../basics/vectors.ts";
import { surroundingsOf } from "../../dry-run/plain-world.ts";
import { pointsOf } from "../../dry-run/scoring.ts";
import type { Member, Mission } from "../../mission/mission.ts";
import { structureOf } from "../../simulator/structure/structure.ts";
import type { Corners } from "../../vehicle/limits.ts";
import { drives, flies, swims } from "../../vehicle/media.ts";
import { GROUND_STATION } from "../../vehicle/radio.ts";
import { FloorPlan } from "../../vehicle/site/floor-plan.ts";
import type { World } from "../../vehicle/world.ts";
import { packPlaces } from "./pack.ts";
import { floorPlanOf, hazardsOf } from "./scenery-parts/floor.ts";
import { seafloorAround } from "./scenery-parts/seafloor.ts";
import { structureFrom } from "./scenery-parts/structure.ts";
import { terrainOf } from "./scenery-parts/terrain.ts";
import type { Flow, Scenery } from "./scenery.ts";
import type { XY, XYZ } from "./story.ts";

export interface SceneryOptions {
  /** Of a dry-run: the world is shown as this seed had it, with what was assumed or drawn. */
  readonly seed?: number | undefined;
  /** Places that the seafloor is to reach, such as those of the routes and tracks. */
  readonly reach?: readonly XY[] | undefined;
}

type Area = Scenery["areas"][number];

/** Without a seed it has only what the vehicles were told: a simulated world must not pass for a real one. */
export function sceneryOf(mission: Mission, { seed, reach = [] }: SceneryOptions = {}): Scenery {
  const members = mission.members.map((member): Member => {
    return { ...member, world: seed === undefined ? undefined : surroundingsOf(member, mission, seed).world };
  });
  const areas = distinct(members.flatMap(areasOf));
  const rallyPoints = distinct(members.flatMap(({ orders }): XY[] => orders.rallyPoints?.map(xyOf) ?? []));
  const station = mission.members[0].orders.fleet?.units.find(({ name }): boolean => name === GROUND_STATION);
  const water = members.find(({ orders }): boolean => swims(orders.profile))?.world;
  const places = [...members.map(({ orders }): XY => xyOf(orders.home)), ...rallyPoints, ...reach];
  return {
    areas,
    rallyPoints,
    ...(station && { station: { name: station.name, at: xyzOf(station.start) } }),
    ...(water && { seafloor: seafloorAround(water, places) }),
    flows: distinct(members.flatMap(({ world = {} }): Flow[] => flowsOf(world))),
    ...groundOf(members),
    ...airOf(members),
  };
}

function areasOf({ orders: { limits }, world }: Member): Area[] {
  const all = (kind: Area["kind"], areas: Corners[] = []): Area[] =>
    areas.map((corners) => ({ kind, corners }));
  return [
    ...all("fence", limits.fence && [limits.fence]),
    ...all("keep-in", limits.keepIn),
    ...all("keep-out", limits.keepOut),
    ...all("blind", world?.blind),
  ];
}

function flowsOf({ current, currents = [], wind }: World): Flow[] {
  const steady = (kind: Flow["kind"], velocity: XY | undefined): Flow[] =>
    velocity?.some((speed): boolean => speed !== 0) ? [{ kind, velocity }] : [];
  return [
    ...steady("current", current),
    ...currents.map((stream): Flow => ({ kind: "current", ...stream })),
    ...steady("wind", wind?.velocity),
  ];
}

/** The vehicle's own map is shown; the simulator's only if it has none. */
function groundOf(members: readonly Member[]): Pick<Scenery, "floorPlan" | "terrain" | "hazards"> {
  for (const { orders, world = {} } of members) {
    const { profile, navigation } = orders;
    if (!drives(profile)) continue;
    const { site } = world;
    const grid = navigation?.grid ?? (site instanceof FloorPlan ? site.grid : undefined);
    const surface = navigation?.surface ?? site?.surface;
    return {
      ...(grid && { floorPlan: floorPlanOf(grid) }),
      ...(surface && { terrain: terrainOf(surface, profile) }),
      hazards: hazardsOf(world),
    };
  }
  return {};
}

function airOf(members: readonly Member[]): Pick<Scenery, "structure" | "boxes" | "points"> {
  const drone = members.find(({ orders }): boolean => flies(orders.profile));
  if (!drone) return {};
  const { orders, world = {} } = drone;
  const { inspection } = orders;
  const corners = world.structure ?? inspection?.structure;
  const known = inspection?.structure;
  const isKnown = known?.length === corners?.length && known?.every((value, at) => value === corners?.[at]);
  const points = world.interestPoints && pointsOf(structureOf(world), world.interestPoints, inspection);
  return {
    ...(corners && { structure: structureFrom(corners, isKnown ?? false) }),
    ...(inspection && { boxes: inspection.boxes.map(boxOf) }),
    ...(points && { points: packPlaces(points.flatMap(xyzOf)) }),
  };
}

function boxOf(box: Box): NonNullable<Scenery["boxes"]>[number] {
  const corners = cornersOf(box);
  const sorted = corners.toSorted((a, b): number => a.x - b.x || a.y - b.y);
  return { corners: corners.map(xyzOf), outline: [sorted, sorted.toReversed()].flatMap(halfHull).map(xyOf) };
}

/** One side of the convex hull of points that are in order along x, without its last point. */
function halfHull(points: readonly Point2[]): Point2[] {
  const hull: Point2[] = [];
  for (const point of points) {
    while (hull.length > 1 && side(hull.at(-2) ?? point, hull.at(-1) ?? point, point) <= 0) hull.pop();
    hull.push(point);
  }
  return hull.slice(0, -1);
}

/** The members of a fleet often share their limits and their world. */
function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item): [string, Item] => [JSON.stringify(item), item])).values()];
}

function xyOf({ x, y }: Point2): XY {
  return [x, y];
}

function xyzOf({ x, y, z }: Point3): XYZ {
  return [x, y, z];
}
