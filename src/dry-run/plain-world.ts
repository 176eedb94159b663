import type { GeoPoint } from "../basics/geodesy.ts";
import { formatQuantity, round } from "../basics/units.ts";
import { traitOf } from "../leaf/traits.ts";
import { depthOf, latLonOf, type Waypoint } from "../leaf/waypoint.ts";
import type { Member, Mission } from "../mission/mission.ts";
import { byMedium, swims } from "../vehicle/media.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { RosScript } from "../vehicle/ros-script.ts";
import type { World } from "../vehicle/world.ts";
import { rosAssumptions } from "./ros/assumptions.ts";
import { describeDrawn, drawValues, variedProfile, variedWorld } from "./vary.ts";

const SHALLOWEST_FLOOR = 10;
/** Under the deepest waypoint, so that the camera can see the floor from there. */
const ROOM_BELOW = 3;
/** Over the highest waypoint that is given by altitude, so that it is well under water. */
const ROOM_ABOVE = 10;

/** For a tree that needs GPS and says nothing of where it is: open sea, in the middle of a UTM zone. */
export const ANY_PLACE: GeoPoint = { lat: 45, lon: -27 };

export interface Surroundings {
  /** The vehicle as it really is. Its executive knows only the one in its orders. */
  readonly profile: Profile;
  readonly world: World;
  readonly origin: GeoPoint | undefined;
  readonly ros?: RosScript | undefined;
  readonly assumptions: string[];
}

interface PlainWorld {
  readonly world: World;
  /** Completes "The file has no …". */
  readonly assumed: string;
}

const PLAIN_GROUND: PlainWorld = { world: {}, assumed: "world and no map: assumed flat, open, sound ground" };

const PLAIN_AIR: PlainWorld = { world: {}, assumed: "world: assumed still air over flat, open ground" };

function floorDepthFor(member: Member): number {
  const { limits, home } = member.orders;
  const below = Math.max(ROOM_BELOW, limits.minAltitude + 1);
  const above = Math.min(ROOM_ABOVE, limits.maxDepth / 2);
  return routeOf(member).reduce(
    (deepest, point): number =>
      Math.max(deepest, (depthOf(point) ?? 0) + below, (point.altitude ?? -Infinity) + above),
    Math.max(SHALLOWEST_FLOOR, below - home.z),
  );
}

function plainWater(members: readonly Member[]): PlainWorld {
  const seafloorDepth = Math.max(...members.filter(({ orders }) => swims(orders.profile)).map(floorDepthFor));
  const assumed = `world: assumed still water over a flat seafloor at ${formatQuantity(seafloorDepth, "length")}`;
  return { world: { seafloorDepth }, assumed };
}

function routeOf({ orders }: Member): Waypoint[] {
  return orders.program.nodes.flatMap((node) => traitOf(node, "route") ?? []);
}

/** A member's world and origin, or plain ones that fit the routes of all the members; with what the seed draws. */
export function surroundingsOf({ world, orders }: Member, mission: Mission, seed: number): Surroundings {
  const { members, radio, ros } = mission;
  const { profile } = orders;
  const assumptions = [...(world?.assumptions ?? [])];

  const plain = byMedium(profile, {
    water: () => plainWater(members),
    ground: () => PLAIN_GROUND,
    air: () => PLAIN_AIR,
  });
  const common = [radio && "radio", ros && "ROS script"].filter(Boolean).join(" and ");
  if (!world)
    assumptions.push(`${common ? `Apart from its ${common}, the` : "The"} file has no ${plain.assumed}.`);
  assumptions.push(...rosAssumptions(orders.program, ros));

  const first = members
    .flatMap(routeOf)
    .map((point) => latLonOf(point, orders.utm))
    .find(Boolean);
  const needsGps = members.some((member) =>
    member.orders.program.nodes.some((node) => traitOf(node, "needs")?.includes("gps")),
  );
  const origin = orders.origin ?? first ?? (needsGps ? ANY_PLACE : undefined);
  if (origin && !orders.origin)
    assumptions.push(
      `The file has no origin: assumed that ${members.length > 1 ? "(0, 0) is" : "the vehicle starts"} at ${round(origin.lat, 8)}, ${round(origin.lon, 8)}.`,
    );
  const written = { profile, world: world ?? plain.world, origin, ros, assumptions };
  const drawn = drawValues(mission, seed);
  if (!drawn) return written;
  assumptions.push(`Seed ${seed} drew ${describeDrawn(drawn)}.`);
  return {
    ...written,
    profile: variedProfile(profile, drawn),
    world: variedWorld(written.world, profile, drawn),
  };
}
