import type { Findings } from "../basics/diagnostics.ts";
import type { GeoPoint } from "../basics/geodesy.ts";
import type { Place } from "../basics/source.ts";
import { Quantity, round } from "../basics/units.ts";
import { literal } from "../tree/expressions/syntax.ts";
import type { Scalar } from "../tree/expressions/syntax.ts";
import type { Argument, TreeFile, TreeNode } from "../tree/model.ts";
import type { MissionItem, WaypointFile } from "./read-waypoints.ts";

const NAV_WAYPOINT = 16;

const COMMAND_NAMES = new Map([
  [17, "NAV_LOITER_UNLIM"],
  [18, "NAV_LOITER_TURNS"],
  [19, "NAV_LOITER_TIME"],
  [20, "NAV_RETURN_TO_LAUNCH"],
  [21, "NAV_LAND"],
  [22, "NAV_TAKEOFF"],
  [82, "NAV_SPLINE_WAYPOINT"],
  [93, "NAV_DELAY"],
  [112, "CONDITION_DELAY"],
  [114, "CONDITION_DISTANCE"],
  [115, "CONDITION_YAW"],
  [177, "DO_JUMP"],
  [178, "DO_CHANGE_SPEED"],
  [181, "DO_SET_RELAY"],
  [183, "DO_SET_SERVO"],
  [201, "DO_SET_ROI"],
  [203, "DO_DIGICAM_CONTROL"],
  [205, "DO_MOUNT_CONTROL"],
  [206, "DO_SET_CAM_TRIGG_DIST"],
  [211, "DO_GRIPPER"],
  [530, "SET_CAMERA_MODE"],
]);

/** MAVLink has two numbers for each, for coordinates sent as floats and as integers. */
const FRAMES = new Map<number, "sea-level" | "home" | "terrain">([
  [0, "sea-level"],
  [5, "sea-level"],
  [3, "home"],
  [6, "home"],
  [10, "terrain"],
  [11, "terrain"],
]);

/** The tree that flies a waypoint file, and the origin that its home row gives. */
export function waypointsToTree(
  file: WaypointFile,
  findings: Findings,
): { tree: TreeFile; origin: GeoPoint | undefined } {
  const { header, home, items } = file;
  if (items.length === 0 && !findings.hasErrors) {
    const message = "The file has no waypoint after its home row.";
    findings.error(header, {
      code: "no-waypoints",
      message,
      remedy: "Row 0 is home, and is never flown; add rows after it.",
    });
  }
  const setMode = (mode: string): TreeNode =>
    node("action", "SetMode", header, [argument("mode", mode, header)]);
  const legs = items.flatMap((item): TreeNode[] => legOf(item, home, findings));
  const steps = [setMode("AUV"), ...legs, node("action", "Surface", header), setMode("DISARMED")];
  const root = node("control", "Root", header, [], [node("control", "Sequence", header, [], steps)]);
  const main = { id: undefined, isMain: true, parameters: [], root, place: header, comments: [] };
  const tree = { source: header.source, imports: [], trees: [main], declarations: [], closingComments: [] };
  return { tree, origin: home && originOf(home, findings) };
}

function originOf(home: MissionItem, findings: Findings): GeoPoint | undefined {
  const { lat, lon } = home;
  if (!hasPosition(home)) return undefined;
  if (Math.abs(lat.value) <= 90 && Math.abs(lon.value) <= 180) return { lat: lat.value, lon: lon.value };
  const message = `Home is at latitude ${lat.value}, longitude ${lon.value}, which is not on the earth.`;
  findings.error(lat.place, { code: "out-of-range", message, remedy: "Check that the two are not swapped." });
  return undefined;
}

/** A position of 0, 0 means "here". */
function hasPosition({ lat, lon }: MissionItem): boolean {
  return Boolean(lat.value) || Boolean(lon.value);
}

function legOf(item: MissionItem, home: MissionItem | undefined, findings: Findings): TreeNode[] {
  const { index, command, lat, lon, p1, autocontinue } = item;
  if (command.value !== NAV_WAYPOINT) {
    const name = COMMAND_NAMES.get(command.value);
    findings.error(command.place, {
      code: "unsupported-command",
      message: `Item ${index.value} is command ${command.value}${name ? ` (${name})` : ""}, which Sortie cannot perform from a waypoint file.`,
      remedy: "Keep to plain waypoints (command 16), or write the mission as a tree.",
    });
    return [];
  }
  if (autocontinue.value === 0) {
    const message = `Item ${index.value} asks to wait for the operator afterwards; like ArduPilot, Sortie goes on.`;
    findings.warning(autocontinue.place, {
      code: "ignored-value",
      message,
      remedy: "Set the last column to 1.",
    });
  }
  const height = heightOf(item, home, findings);
  const position = [argument("lat", lat.value, lat.place), argument("lon", lon.value, lon.place)];
  const hold =
    p1.value > 0
      ? [node("action", "Hold", p1.place, [argument("duration", Quantity.of(p1.value, "s"), p1.place)])]
      : [];
  if (hasPosition(item))
    return [node("action", "GotoWaypoint", index.place, [...position, ...height]), ...hold];
  return height.length > 0 ? [node("action", "GotoDepth", index.place, height), ...hold] : hold;
}

function heightOf(
  { index, frame, alt }: MissionItem,
  home: MissionItem | undefined,
  findings: Findings,
): Argument[] {
  const reference = FRAMES.get(frame.value);
  if (!reference) {
    const message = `Item ${index.value} is in frame ${frame.value}, which Sortie cannot read.`;
    const remedy = "Use frame 0 (above sea level), 3 (above home) or 10 (above the seafloor).";
    findings.error(frame.place, { code: "unsupported-frame", message, remedy });
    return [];
  }
  if (Number.isNaN(alt.value)) return [];
  if (reference === "terrain") return [argument("altitude", alt.value, alt.place)];
  // Home lies at the surface, and only a home row in frame 0 says how high that is.
  const surface =
    reference === "sea-level" && FRAMES.get(home?.frame.value ?? 0) === "sea-level"
      ? home?.alt.value || 0
      : 0;
  const depth = round(surface - alt.value, 3);
  if (depth >= -0.01) return [argument("depth", Math.max(depth, 0), alt.place)];
  findings.error(alt.place, {
    code: "above-surface",
    message: `Item ${index.value} is ${-depth} m above the surface.`,
    remedy:
      reference === "home"
        ? `In frame 3 a depth is negative: write ${depth}.`
        : `In frame 0 the surface is at home's altitude, ${surface} m.`,
  });
  return [];
}

function argument(name: string, value: Scalar, place: Place): Argument {
  return { name, value: literal(value, place), place };
}

function node(
  kind: TreeNode["kind"],
  name: string,
  place: Place,
  args: Argument[] = [],
  children: TreeNode[] = [],
): TreeNode {
  return { kind, name, place, args, children, attributes: [], comments: [] };
}
