import { formatQuantity } from "../../../basics/units.ts";
import type { Argument, TreeNode } from "../../../tree/model.ts";
import { can } from "../../../vehicle/capabilities.ts";
import { CAMERA_MODES, GRIPPER_ACTIONS, SPEED_PORTS } from "../commands.ts";
import type { CommandName } from "../commands.ts";
import { describeItem, nameOf } from "../items.ts";
import type { Cell, Item } from "../items.ts";
import { action, argument, control, measure } from "./nodes.ts";
import { positionOf } from "./places.ts";
import { departFrom, refuse, skip } from "./reading.ts";
import type { Reading } from "./reading.ts";

/** `leg` is the navigation item that this one runs beside. */
type Translate = (item: Item, reading: Reading, leg: Item | undefined) => TreeNode[];

/** DO_CHANGE_SPEED's way of asking for the vehicle's own speed again. */
const USUAL_SPEED = -2;

/** Of GIMBAL_MANAGER_FLAGS: retract and neutral; yaw lock, and yaw in the earth's frame. */
const GIMBAL_FLAGS = { stowed: 1 | 2, fromNorth: 16 | 64 };

const ERRANDS: Partial<Record<CommandName, Translate>> = {
  CONDITION_DELAY: ({ index, p1 }) => [
    control("Sleep", index.place, [], measure(undefined, { ...p1, value: Math.max(p1.value || 0, 0) }, "s")),
  ],
  CONDITION_DISTANCE(item, reading, leg) {
    if (!(item.p1.value > 0)) return refuse(item, item.p1.place, "a distance above 0", reading);
    const goal = leg ? positionOf(leg, describeItem(leg), reading) : [];
    if (goal.length === 0)
      return skip(
        item,
        "the next navigation item has no position to measure from",
        "Put a waypoint after it.",
        reading,
      );
    return [
      action(
        "WaitForDistance",
        item.index.place,
        ...goal,
        argument("distance", item.p1.value, item.p1.place),
      ),
    ];
  },
  CONDITION_YAW: turn,
  DO_CHANGE_SPEED: changeSpeed,
  DO_SET_SERVO: ({ index, p1, p2 }) => [
    action(
      "SetServo",
      index.place,
      argument("servo", p1.value || 0, p1.place),
      argument("pulse", p2.value || 0, p2.place),
    ),
  ],
  DO_GRIPPER(item, reading) {
    const { index, p1, p2 } = item;
    const choice = GRIPPER_ACTIONS[p2.value];
    if (!choice) return refuse(item, p2.place, "0 to release or 1 to grab", reading);
    const which = p1.value > 1 ? [argument("gripper", p1.value, p1.place)] : [];
    return [action("Gripper", index.place, argument("action", choice, p2.place), ...which)];
  },
  SET_CAMERA_MODE(item, reading) {
    const mode = CAMERA_MODES[item.p2.value];
    if (!mode) return refuse(item, item.p2.place, "0 for photos, 1 for video or 2 for a survey", reading);
    return [action("SetCameraMode", item.index.place, argument("mode", mode, item.p2.place))];
  },
  DO_SET_CAM_TRIGG_DIST(item) {
    const { index, p1, p3 } = item;
    const trigger =
      p1.value > 0
        ? [argument("mode", "distance", p1.place), argument("distance", p1.value, p1.place)]
        : [argument("mode", "manual", p1.place)];
    // A trigger by distance starts with a picture anyway.
    const isShot = p3.value === 1 && !(p1.value > 0);
    return [action("SetTrigger", index.place, ...trigger), ...(isShot ? [capture(item)] : [])];
  },
  // Like ArduPilot, Sortie takes the angles whatever mode the item names.
  DO_MOUNT_CONTROL: (item, reading) => pointGimbal(item, item.p1, item.p3, reading),
  DO_GIMBAL_MANAGER_PITCHYAW(item, reading) {
    const { p1, p2, lat: flags } = item;
    if (flags.value & GIMBAL_FLAGS.stowed) return pointGimbal(item, { ...p1, value: 0 }, undefined, reading);
    if (!(flags.value & GIMBAL_FLAGS.fromNorth)) return pointGimbal(item, p1, p2, reading);
    const how = "gives its yaw from north, and Sortie keeps the camera facing ahead";
    departFrom(item, flags.place, how, "Give the yaw from the nose.", reading);
    return pointGimbal(item, p1, undefined, reading);
  },
  // Its fifth parameter is the shutter.
  DO_DIGICAM_CONTROL: (item, reading) =>
    item.lat.value === 1
      ? [capture(item)]
      : skip(
          item,
          "it takes no picture, and Sortie sets no zoom or focus",
          "Set its fifth parameter to 1 for a picture.",
          reading,
        ),
  IMAGE_START_CAPTURE: (item, reading) =>
    item.p3.value === 1
      ? [capture(item)]
      : skip(
          item,
          "Sortie takes no series of pictures by time",
          "Trigger by distance, with DO_SET_CAM_TRIGG_DIST.",
          reading,
        ),
  JUMP_TAG: () => [],
};

/** The steps of a DO or CONDITION item. */
export function errandSteps(item: Item, reading: Reading, leg: Item | undefined): TreeNode[] {
  const name = nameOf(item);
  const translate = name && ERRANDS[name];
  if (translate) return translate(item, reading, leg);
  reading.findings.warning(item.command.place, {
    code: "unsupported-command",
    message: `${describeItem(item)} is skipped: Sortie cannot perform it.`,
    remedy: "Remove it, or convert the file to a mission and add a leaf of your own there.",
  });
  return [];
}

/** Whether the errands after this one wait for it, while the vehicle goes on. */
export function holdsBack(item: Item): boolean {
  return nameOf(item) === "CONDITION_DELAY" || nameOf(item) === "CONDITION_DISTANCE";
}

/** An autopilot flies on when the camera is not ready. */
function capture({ index: { place } }: Item): TreeNode {
  return control("ForceSuccess", place, [action("Capture", place)]);
}

/** MAVLink's pitch is upwards and its yaw clockwise. An autopilot flies on if the gimbal sticks. */
function pointGimbal(item: Item, pitch: Cell, yaw: Cell | undefined, reading: Reading): TreeNode[] {
  const { profile } = reading;
  const { place } = item.index;
  if (!can(profile, "gimbal"))
    return skip(
      item,
      `${profile.name} has no gimbal`,
      "Remove it, or give your own vehicle with --vehicle.",
      reading,
    );
  if (Number.isNaN(pitch.value))
    return skip(
      item,
      "it gives no pitch, and Sortie takes no rates from a file",
      "Give it a pitch.",
      reading,
    );
  const angle = (name: string, cell: Cell): Argument =>
    measure(name, { ...cell, value: 0 - cell.value }, "deg");
  const aim = action("PointGimbal", place, angle("pitch", pitch), ...(yaw?.value ? [angle("yaw", yaw)] : []));
  return [control("ForceSuccess", place, [aim])];
}

function turn(item: Item, reading: Reading): TreeNode[] {
  const { index, p1, p2, p3, p4 } = item;
  if (reading.medium === "ground")
    return skip(item, "a ground vehicle's autopilot would skip it too", "Remove it.", reading);
  if (Number.isNaN(p1.value)) return refuse(item, p1.place, "an angle", reading);
  const isRelative = Boolean(p4.value);
  const sense = isRelative ? (p3.value < 0 ? -1 : 1) * (p1.value < 0 ? -1 : 1) : p3.value;
  return [
    action(
      "TurnTo",
      index.place,
      isRelative ? measure("by", { ...p1, value: Math.abs(p1.value) }, "deg") : measure("heading", p1, "deg"),
      ...(p2.value > 0 ? [measure("rate", p2, "deg/s")] : []),
      ...(sense ? [argument("direction", sense < 0 ? "anticlockwise" : "clockwise", p3.place)] : []),
    ),
  ];
}

/** As an autopilot does, the vehicle goes as near to the speed as it can. */
function changeSpeed(item: Item, reading: Reading): TreeNode[] {
  const { index, p1, p2 } = item;
  const { name, motion, navigation } = reading.profile;
  const port = SPEED_PORTS[p1.value || 0];
  if (!port)
    return refuse(item, p1.place, "0 or 1 for a horizontal speed, 2 for a climb or 3 for a descent", reading);
  const axis = port === "speed" ? "forward" : "up";
  const [top, usual] = [motion[axis]?.speed, navigation[axis]?.speed];
  if (top === undefined || usual === undefined)
    return skip(item, `${name} does not climb or descend`, "Remove it.", reading);
  const asked = p2.value === USUAL_SPEED ? usual : p2.value;
  if (!(asked > 0))
    return skip(
      item,
      "it changes no speed, and Sortie sets no throttle",
      "Give a speed as its second parameter.",
      reading,
    );
  const speed = Math.min(Math.max(asked, port === "speed" ? motion.leastSpeed : 0), top);
  if (speed !== asked) {
    const how = `asks for ${formatQuantity(asked, "speed")}, but ${name} goes at ${speed < asked ? "most" : "least"} ${formatQuantity(speed, "speed")}, and will go at that`;
    departFrom(
      item,
      p2.place,
      how,
      "Change the speed, or describe your own vehicle and give it with --vehicle.",
      reading,
    );
  }
  return [action("SetSpeed", index.place, argument(port, speed, p2.place))];
}
