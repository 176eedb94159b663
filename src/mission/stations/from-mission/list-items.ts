import type { Findings } from "../../../basics/diagnostics.ts";
import { childOf, placeAt } from "../../../basics/document.ts";
import type { Place, Source } from "../../../basics/source.ts";
import { listOf } from "../../../basics/words.ts";
import type { Setting } from "../../../leaf/context.ts";
import { traitOf } from "../../../leaf/traits.ts";
import { latLonOf } from "../../../leaf/waypoint.ts";
import type { Waypoint } from "../../../leaf/waypoint.ts";
import { descendants } from "../../../tree/model.ts";
import { mediumOf } from "../../../vehicle/media.ts";
import type { Draft } from "../../draft.ts";
import type { Orders } from "../../orders.ts";
import type { WrittenArea } from "../../place-formats.ts";
import { FRAMES, navigates } from "../items.ts";
import type { ItemList, Point, Zone } from "../items.ts";
import { BREACH_RETURN } from "../to-mission/settings.ts";
import { TYPE_BY_MEDIUM } from "../vehicle-types.ts";
import { geoPointOf, ItemWriter } from "./item-writer.ts";
import { TreeWalk } from "./walk.ts";

const AREA_KEYS = ["fence", "keepIn", "keepOut"];
/** What changes how a mission runs, and has no place in a ground station's file. */
const LOST_KEYS = ["map", "costmap", "planner", "inspection", "localization"];

/** The items that take a mission's route, with a warning for each thing that they cannot do. */
export function listItems(source: Source, draft: Draft, given: Orders, findings: Findings): ItemList {
  const { document, settings } = draft;
  const header = source.place(0, 0);
  const locate = (...path: string[]): Place => (document ? placeAt(document, ...path) : header);
  // As in a dry-run, a mission with no origin starts at the first place that it gives on the earth.
  const [assumed] = descendants(given.main)
    .flatMap((node) => traitOf(node, "route") ?? [])
    .flatMap((waypoint) => latLonOf(waypoint, given.utm) ?? []);
  const orders = { ...given, origin: given.origin ?? assumed };
  const out = new ItemWriter(orders, findings);
  if (!given.origin && assumed)
    out.lose(
      header,
      `The mission has no origin, so ${assumed.lat}, ${assumed.lon} is taken for it, and for home.`,
      "Give it one.",
    );
  new TreeWalk(orders.program, out).visit(orders.main);
  if (!out.items.some(navigates))
    findings.error(header, {
      code: "no-waypoints",
      message: "The tree has no waypoint, nor anything else that an item could make the vehicle do.",
      remedy: "Convert a mission that goes somewhere.",
    });

  const breachReturn = breachReturnOf(orders);
  const keysOf = (key: string): string[] => {
    const node = childOf(document, key);
    return node?.kind === "map" ? [...node.entries.keys()] : [];
  };
  const lost = [
    ...keysOf("limits").flatMap((key) => (AREA_KEYS.includes(key) ? [] : [["limits", key]])),
    ...keysOf("failsafes").flatMap((key) => (key === "fence" && breachReturn ? [] : [["failsafes", key]])),
    ...LOST_KEYS.flatMap((key) => (childOf(document, key) ? [[key]] : [])),
  ];
  if (lost[0])
    out.lose(
      locate(...lost[0]),
      `A ground station's file cannot hold ${listOf(
        lost.map((path) => path.join(".")),
        "or",
      )}.`,
      "Set the autopilot's own limits and failsafes to match.",
    );

  const { fence, keepIn = [], keepOut = [] } = settings.limits ?? {};
  const { speed } = orders.profile.navigation.forward;
  return {
    header,
    home: pointOf({ home: true }, FRAMES.seaLevel, 0, orders, locate("origin")),
    items: out.items,
    zones: [
      ...(fence ? [zoneOf(fence, true, orders, locate("limits", "fence"))] : []),
      ...keepIn.map((area, at) => zoneOf(area, true, orders, locate("limits", "keepIn", String(at)))),
      ...keepOut.map((area, at) => zoneOf(area, false, orders, locate("limits", "keepOut", String(at)))),
    ],
    rallyPoints: (settings.rallyPoints ?? []).map(({ altitude = 0, ...point }, at) =>
      pointOf(point, FRAMES.home, altitude, orders, locate("rallyPoints", String(at))),
    ),
    breachReturn,
    vehicleType: { value: TYPE_BY_MEDIUM[mediumOf(orders.profile)], place: locate("vehicle") },
    cruiseSpeed: speed,
    hoverSpeed: speed,
  };
}

function pointOf(waypoint: Waypoint, frame: number, alt: number, setting: Setting, place: Place): Point {
  const { lat, lon } = geoPointOf(waypoint, setting, place);
  return {
    frame: { value: frame, place },
    lat: { value: lat, place },
    lon: { value: lon, place },
    alt: { value: alt, place },
  };
}

function zoneOf(area: WrittenArea, inclusion: boolean, setting: Setting, place: Place): Zone {
  if (!Array.isArray(area))
    return {
      inclusion,
      place,
      centre: { ...geoPointOf(area, setting, place), place },
      radius: area.radius ?? 0,
    };
  const corners = area.map((corner) => ({
    ...geoPointOf(Array.isArray(corner) ? { x: corner[0], y: corner[1] } : corner, setting, place),
    place,
  }));
  return { inclusion, place, corners };
}

/** Only the subtree that reading a plan makes is known for one. */
function breachReturnOf(orders: Orders): Point | undefined {
  const entry =
    orders.failsafes.fence === BREACH_RETURN ? orders.program.entries.get(BREACH_RETURN) : undefined;
  const leg = entry && descendants(entry).find(({ name }): boolean => name === "GotoWaypoint");
  const [goal] = (leg && traitOf(leg, "route")) ?? [];
  return leg && goal && pointOf(goal, FRAMES.home, goal.z ?? goal.altitude ?? 0, orders, leg.written.place);
}
