import type { Place } from "../../../basics/source.ts";
import { round } from "../../../basics/units.ts";
import { DEGREE } from "../../../basics/vectors.ts";
import { listOf } from "../../../basics/words.ts";
import { traitOf, traitsOf } from "../../../leaf/traits.ts";
import { movesHorizontally, speedOf } from "../../../leaf/waypoint.ts";
import type { Waypoint } from "../../../leaf/waypoint.ts";
import type { ArgumentValues, LinkedNode } from "../../../tree/link/program.ts";
import { flies } from "../../../vehicle/media.ts";
import { CAMERA_MODES, GRIPPER_ACTIONS } from "../commands.ts";
import type { CommandName } from "../commands.ts";
import { FRAMES, nameOf } from "../items.ts";
import type { ItemWriter, Values } from "./item-writer.ts";

/** The ports of the built-in leaves that items can hold. Their definitions have checked the types. */
type Ports = Waypoint &
  Partial<Record<"duration" | "radius" | "turns" | "by" | "rate" | "distance" | "pause", number>> &
  Partial<Record<"climb" | "descent" | "servo" | "pulse" | "gripper" | "pitch" | "yaw", number>> &
  Partial<Record<"mode" | "action" | "direction", string>> & { rally?: boolean };

type Write = (ports: Ports, out: ItemWriter, place: Place, node: LinkedNode) => void;

const degrees = (radians: number): number => round(radians / DEGREE, 6);

/** MAV_MOUNT_MODE_MAVLINK_TARGETING. */
const MOUNT_BY_ANGLES = 2;

const LEAVES: Partial<Record<string, Write>> = {
  SetMode({ mode }, out, place) {
    // Arming before a mission and disarming after it are the operator's part.
    if (mode === "ROV") out.lose(place, "A ground station's mission cannot hand over to the pilot.");
  },
  GotoWaypoint: (ports, out, place) => travel("NAV_WAYPOINT", ports, out, place),
  GotoDepth: (ports, out, place) => travel("NAV_WAYPOINT", ports, out, place),
  FollowWaypoints(ports, out, place, node) {
    for (const point of routeOf(node, ports))
      travel("NAV_WAYPOINT", point, out, place, { p1: Math.round(ports.pause ?? 0) });
  },
  Takeoff: ({ altitude }, out, place) => out.add("NAV_TAKEOFF", place, out.placeOf({ z: altitude }, place)),
  Land(ports, out, place) {
    // A return to launch ends with its own landing.
    if (!movesHorizontally(ports) && out.last && nameOf(out.last) === "NAV_RETURN_TO_LAUNCH") return;
    out.add("NAV_LAND", place, out.placeOf({ ...ports, z: 0 }, place));
  },
  Surface: (_, out, place) => out.add("NAV_LAND", place, out.placeOf({ z: 0 }, place)),
  ReturnHome(ports, out, place, node) {
    out.goAt(ports.speed ?? out.cruise, place);
    out.add("NAV_RETURN_TO_LAUNCH", place, { ...out.placeOf({ z: 0 }, place), frame: FRAMES.none });
    if (!ports.rally && out.setting.rallyPoints?.length)
      out.lose(place, "ReturnHome goes to the start, but a return to launch may go to a rally point.");
    const siblings = node.parent?.children ?? [];
    if (flies(out.setting.profile) && siblings[siblings.indexOf(node) + 1]?.name !== "Land")
      out.lose(place, "ReturnHome ends hovering, but a return to launch lands, and the mission ends there.");
  },
  Hold: ({ duration }, out, place) => stay(duration, out, place),
  Loiter({ duration, ...waypoint }, out, place) {
    const name =
      duration === undefined ? "NAV_LOITER_UNLIM" : duration === 0 ? "NAV_WAYPOINT" : "NAV_LOITER_TIME";
    travel(name, waypoint, out, place, { p1: wholeSeconds(duration ?? 0, out, place) });
  },
  Orbit({ radius = 0, turns = 1, direction, ...centre }, out, place) {
    travel("NAV_LOITER_TURNS", centre, out, place, {
      p1: turns,
      p3: direction === "anticlockwise" ? -radius : radius,
    });
  },
  TurnTo({ heading = 0, by, rate = 0, direction }, out, place) {
    const named = direction === undefined ? 0 : direction === "clockwise" ? 1 : -1;
    const angle =
      by === undefined
        ? { p1: ((degrees(heading) % 360) + 360) % 360, p3: named }
        : { p1: Math.abs(degrees(by)), p3: (named || 1) * (by < 0 ? -1 : 1), p4: 1 };
    out.add("CONDITION_YAW", place, { ...angle, p2: degrees(rate) });
    if (!out.isAside)
      out.lose(
        place,
        "An autopilot turns during the next navigation item, and does not wait for the turn to end.",
      );
  },
  WaitForDistance: ({ distance }, out, place) => out.add("CONDITION_DISTANCE", place, { p1: distance }),
  SetSpeed({ speed, climb, descent }, out, place) {
    if ((speed ?? climb ?? descent) === undefined)
      out.goAt((out.cruise = out.setting.profile.navigation.forward.speed), place);
    if (speed !== undefined)
      out.add("DO_CHANGE_SPEED", place, { p1: 1, p2: (out.cruise = out.speed = speed), p3: -1 });
    if (climb !== undefined) out.add("DO_CHANGE_SPEED", place, { p1: 2, p2: climb, p3: -1 });
    if (descent !== undefined) out.add("DO_CHANGE_SPEED", place, { p1: 3, p2: descent, p3: -1 });
  },
  SetServo: ({ servo, pulse }, out, place) => out.add("DO_SET_SERVO", place, { p1: servo, p2: pulse }),
  Gripper: ({ gripper, action }, out, place) =>
    out.add("DO_GRIPPER", place, { p1: gripper, p2: GRIPPER_ACTIONS.findIndex((each) => each === action) }),
  SetCameraMode: ({ mode }, out, place) =>
    out.add("SET_CAMERA_MODE", place, { p2: CAMERA_MODES.findIndex((each) => each === mode) }),
  SetTrigger({ mode, distance }, out, place) {
    if (mode === "automatic")
      out.lose(place, "A ground station's mission cannot take pictures at the camera's own interval.");
    else out.add("DO_SET_CAM_TRIGG_DIST", place, { p1: distance, p3: distance === undefined ? 0 : 1 });
  },
  PointGimbal: ({ pitch = 0, yaw = 0 }, out, place) =>
    out.add("DO_MOUNT_CONTROL", place, {
      p1: 0 - degrees(pitch),
      p3: 0 - degrees(yaw),
      alt: MOUNT_BY_ANGLES,
    }),
  Capture(_, out, place) {
    if (out.last && nameOf(out.last) === "DO_SET_CAM_TRIGG_DIST" && out.last.p3.value === 0)
      out.amendLast("p3", 1);
    else out.add("DO_DIGICAM_CONTROL", place, { lat: 1 });
  },
};

/** Writes an action as the items that do the same, and names what they cannot do. */
export function writeLeaf(node: LinkedNode, args: ArgumentValues, out: ItemWriter): void {
  const { place } = node.written;
  const write = LEAVES[node.name];
  if (write) {
    write(args, out, place, node);
    return;
  }
  // A leaf that only plans a way has a route too.
  const route = moves(node) ? routeOf(node, args) : [];
  for (const point of route) travel("NAV_WAYPOINT", point, out, place);
  out.lose(
    place,
    route.length > 0
      ? `Only the points of ${node.name} are written, as waypoints with straight legs between them.`
      : `A ground station's mission has nothing for ${node.name}, so it is left out.`,
  );
}

/** Keeps the vehicle where it is; without a duration, for ever. */
export function stay(duration: number | undefined, out: ItemWriter, place: Place): void {
  const { last } = out;
  const here = out.placeOf({}, place);
  if (duration === undefined) {
    out.add("NAV_LOITER_UNLIM", place, here);
    return;
  }
  const p1 = wholeSeconds(duration, out, place);
  if (p1 > 0 && last && nameOf(last) === "NAV_WAYPOINT" && last.p1.value === 0) out.amendLast("p1", p1);
  else if (flies(out.setting.profile) && here.alt === 0) out.add("NAV_DELAY", place, { p1 });
  else out.add(p1 > 0 ? "NAV_LOITER_TIME" : "NAV_WAYPOINT", place, { ...here, p1 });
}

export function moves(node: LinkedNode): boolean {
  return (
    traitOf(node, "drives")?.some((axis): boolean => axis === "horizontal" || axis === "vertical") ?? false
  );
}

function routeOf(node: LinkedNode, args: object): readonly Waypoint[] {
  const { route = [] } = traitsOf(node);
  return (typeof route === "function" ? route(args, node.given) : route) ?? [];
}

function wholeSeconds(duration: number, out: ItemWriter, place: Place): number {
  const whole = Math.ceil(round(duration, 6));
  if (whole !== round(duration, 6))
    out.lose(
      place,
      `An autopilot waits for whole seconds, so this becomes ${whole} s.`,
      "Give whole seconds.",
    );
  return whole;
}

function travel(
  name: CommandName,
  waypoint: Waypoint,
  out: ItemWriter,
  place: Place,
  values: Values = {},
): void {
  if (movesHorizontally(waypoint)) out.goAt(speedOf(waypoint, out.setting) ?? out.cruise, place);
  out.add(name, place, { ...out.placeOf(waypoint, place), ...values });
  const lost = (["tolerance", "heading"] as const).filter((port): boolean => waypoint[port] !== undefined);
  if (lost.length > 0) out.lose(place, `An autopilot's waypoint keeps no ${listOf(lost, "or")} of its own.`);
}
