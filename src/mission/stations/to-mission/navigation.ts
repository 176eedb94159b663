import type { Argument, TreeNode } from "../../../tree/model.ts";
import type { CommandName } from "../commands.ts";
import { describeItem, nameOf, spotOf } from "../items.ts";
import type { Cell, Item } from "../items.ts";
import { action, argument, measure } from "./nodes.ts";
import { heightOf, positionOf } from "./places.ts";
import { departFrom, refuse, skip } from "./reading.ts";
import type { Reading } from "./reading.ts";

type Translate = (item: Item, reading: Reading) => TreeNode[];

/** ArduCopter's and ArduSub's CIRCLE_RADIUS as it comes, for an item that gives none. */
const USUAL_RADIUS = 10;

const NAVIGATION: Partial<Record<CommandName, Translate>> = {
  NAV_WAYPOINT: (item, reading) => visit(item, item.p1, reading),
  NAV_SPLINE_WAYPOINT(item, reading) {
    const remedy = "Check that the straight leg is clear, or add waypoints along the curve.";
    departFrom(item, item.command.place, "is reached in a straight line, not along a curve", remedy, reading);
    return visit(item, item.p1, reading);
  },
  NAV_LOITER_TO_ALT: (item, reading) => visit(item, { ...item.p1, value: 0 }, reading),
  NAV_LOITER_UNLIM: (item, reading) => [action("Loiter", item.index.place, ...placeOf(item, reading))],
  NAV_LOITER_TIME: (item, reading) => [
    action("Loiter", item.index.place, seconds(item.p1), ...placeOf(item, reading)),
  ],
  NAV_LOITER_TURNS: orbit,
  NAV_DELAY: (item, reading) =>
    item.p1.value < 0
      ? unsupported(item, "waits for a time of day, which Sortie cannot do", reading)
      : [action("Hold", item.index.place, seconds(item.p1))],
  NAV_RETURN_TO_LAUNCH({ index: { place } }, { medium, list }) {
    const rally = list.rallyPoints.length > 0 && medium !== "water" ? [argument("rally", true, place)] : [];
    return [action("ReturnHome", place, ...rally), ...(medium === "air" ? [action("Land", place)] : [])];
  },
  NAV_LAND(item, reading) {
    const { place } = item.index;
    if (reading.medium === "ground")
      return skip(item, "a ground vehicle does not land", "Make it a waypoint, or remove it.", reading);
    const position = positionOf(item, describeItem(item), reading);
    if (reading.medium === "air") return [action("Land", place, ...position)];
    return [
      ...(position.length > 0 ? [action("GotoWaypoint", place, ...position)] : []),
      action("Surface", place),
    ];
  },
  NAV_TAKEOFF(item, reading) {
    if (reading.medium !== "air")
      return skip(
        item,
        `${reading.profile.name} does not take off, and its autopilot would skip it too`,
        "Make it a waypoint, or remove it.",
        reading,
      );
    const [height] = heightOf(item, describeItem(item), reading);
    return height ? [takeoffTo(height, item)] : refuse(item, item.alt.place, "a height to climb to", reading);
  },
};

/** The steps of an item that moves the vehicle. */
export function navigationSteps(item: Item, reading: Reading): TreeNode[] {
  const name = nameOf(item);
  const translate = name && NAVIGATION[name];
  return translate
    ? translate(item, reading)
    : unsupported(item, "moves the vehicle in a way that Sortie cannot perform", reading);
}

/** An item that stays in place for a while, as steps that leave the heading free once they have the height. */
export function stayingSteps(
  item: Item,
  reading: Reading,
): { arrival: TreeNode[]; hold: TreeNode } | undefined {
  const name = nameOf(item);
  const isTimed =
    (name === "NAV_WAYPOINT" || name === "NAV_LOITER_TIME" || name === "NAV_DELAY") && item.p1.value > 0;
  if (!(isTimed || name === "NAV_LOITER_UNLIM") || (name !== "NAV_DELAY" && spotOf(item))) return undefined;
  const { place } = item.index;
  const hasHeight = name !== "NAV_DELAY" && placeOf(item, reading).length > 0;
  return {
    arrival: hasHeight ? visit(item, { ...item.p1, value: 0 }, reading) : [],
    hold: action(
      "Hold",
      place,
      ...(isTimed ? [seconds(item.p1)] : []),
      argument("keepHeading", false, place),
    ),
  };
}

/** Where a drone stands, its height above home is that above the ground. */
export function takeoffTo(height: Argument, { index }: Item): TreeNode {
  return action("Takeoff", index.place, { ...height, name: "altitude" });
}

/** Without this item the vehicle would take another route, so it is not skipped. */
function unsupported(item: Item, what: string, { findings }: Reading): [] {
  findings.error(item.command.place, {
    code: "unsupported-command",
    message: `${describeItem(item)} ${what}.`,
    remedy: "Replace it with waypoints or a loiter, or remove it.",
  });
  return [];
}

function placeOf(item: Item, reading: Reading): Argument[] {
  const name = describeItem(item);
  return [...positionOf(item, name, reading), ...heightOf(item, name, reading)];
}

function seconds({ value, place }: Cell): Argument {
  return measure("duration", { value: Math.max(value || 0, 0), place }, "s");
}

function visit(item: Item, stay: Cell, reading: Reading): TreeNode[] {
  const { place } = item.index;
  const args = placeOf(item, reading);
  const hold = action("Hold", stay.place, seconds(stay));
  const afterwards = stay.value > 0 ? [hold] : [];
  if (args.length === 0) return [hold];
  if (args.length > 1) return [action("GotoWaypoint", place, ...args), ...afterwards];
  if (reading.medium === "water") return [action("GotoDepth", place, ...args), ...afterwards];
  return [action("Loiter", place, seconds({ ...stay, value: 0 }), ...args), ...afterwards];
}

function orbit(item: Item, reading: Reading): TreeNode[] {
  const { p1: turns, p3, index } = item;
  if (!(turns.value > 0)) return refuse(item, turns.place, "a number of turns above 0", reading);
  if (!p3.value)
    departFrom(
      item,
      p3.place,
      `leaves its radius to the autopilot; Sortie takes ${USUAL_RADIUS} m`,
      "Give the radius here.",
      reading,
    );
  return [
    action(
      "Orbit",
      index.place,
      ...placeOf(item, reading),
      argument("radius", Math.abs(p3.value) || USUAL_RADIUS, p3.place),
      argument("turns", turns.value, turns.place),
      argument("direction", p3.value < 0 ? "anticlockwise" : "clockwise", p3.place),
    ),
  ];
}
