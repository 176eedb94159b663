import { ReadError, type Findings } from "../../../basics/diagnostics.ts";
import type { DocumentNode } from "../../../basics/document.ts";
import { swapRemedy } from "../../../basics/geodesy.ts";
import { round } from "../../../basics/units.ts";
import { count } from "../../../basics/words.ts";
import type { Tree, TreeFile, TreeNode } from "../../../tree/model.ts";
import { mediumOf } from "../../../vehicle/media.ts";
import type { Profile } from "../../../vehicle/profile.ts";
import {
  datumOf,
  describeItem,
  homeAltitudeOf,
  isJump,
  isOnEarth,
  nameOf,
  navigates,
  spotOf,
  stopsOf,
} from "../items.ts";
import type { Item, ItemList, Spot } from "../items.ts";
import { warnOfZeroDepth } from "../submarines.ts";
import { distanceBetween, lengthOf } from "../summary.ts";
import { resolveJumps } from "./jumps.ts";
import { action, control } from "./nodes.ts";
import { heightOf, positionOf } from "./places.ts";
import type { Reading } from "./reading.ts";
import { Schedule } from "./schedule.ts";
import { BREACH_RETURN, settingsOf } from "./settings.ts";

/** In metres. A home further than this from the route, and than the route is long, was left over from another site. */
const FAR_HOME = 5000;

export interface Translation {
  /** A mission's keys but for vehicle and tree, each with its place in the ground station's file. */
  readonly document: DocumentNode;
  readonly tree: TreeFile;
  readonly assumptions: readonly string[];
}

/** The mission that flies a list of items with this vehicle. */
export function translateItems(list: ItemList, profile: Profile, findings: Findings): Translation {
  const reading = { list, profile, medium: mediumOf(profile), findings, assumptions: new Set<string>() };
  const { header, items } = list;
  if (!items.some(navigates) && !findings.hasErrors)
    throw new ReadError(header, {
      code: "no-waypoints",
      message: "The file has no waypoint, nor any other item that moves the vehicle.",
      remedy: "Add one. Home, which is row 0 of a waypoint file, is never flown.",
    });
  const origin = originOf(reading);
  const schedule = new Schedule(reading);
  // With a row missing, a jump would seem to go astray.
  const steps = schedule.whole(
    resolveJumps(findings.hasErrors ? items.filter((item) => !isJump(item)) : items),
  );
  reportUnreached(schedule.reached, reading);
  if (reading.medium === "water") warnOfZeroDepth(list, findings);

  const treeOf = (id: string | undefined, nodes: readonly TreeNode[]): Tree => {
    const root = control("Root", header, [control("Sequence", header, nodes)]);
    return { id, isMain: id === undefined, parameters: [], root, place: header, comments: [] };
  };
  const breach = breachSteps(reading);
  const trees = [treeOf(undefined, steps), ...(breach.length > 0 ? [treeOf(BREACH_RETURN, breach)] : [])];
  return {
    document: settingsOf(origin, breach.length > 0, reading),
    tree: { source: header.source, imports: [], trees, declarations: [], closingComments: [] },
    assumptions: [...reading.assumptions],
  };
}

function originOf({ list, findings, assumptions }: Reading): Spot | undefined {
  const home = list.home && spotOf(list.home);
  const stops = stopsOf(list.items);
  const path = stops.map(({ spot }) => spot);
  const [first] = path;
  if (home && !isOnEarth(home)) {
    const message = `Home is at latitude ${home.lat}, longitude ${home.lon}, which is not on the earth.`;
    findings.error(home.place, {
      code: "out-of-range",
      message,
      remedy: swapRemedy(home.lat) ?? "Correct it.",
    });
    return undefined;
  }
  if (!first) return home;
  if (!home) {
    assumptions.add(
      `The file has no home: assumed that the vehicle starts at the route, at ${first.lat}, ${first.lon}.`,
    );
    return first;
  }
  const gap = path.reduce((least, spot): number => Math.min(least, distanceBetween(home, spot)), Infinity);
  // A route that is itself scattered over the earth has a stray point, which the check of each leg will name.
  if (gap <= Math.max(FAR_HOME, lengthOf(path))) return home;
  const usesAltitude = stops.some(({ item }): boolean => datumOf(item) === "seaLevel");
  findings.warning(home.place, {
    code: "far-home",
    message: `Home is ${count(round(gap / 1000, 0), "km", "km")} from the route, so the mission starts at the route's first point instead.`,
    remedy: `Move home to where the vehicle is launched.${usesAltitude ? ` Heights in frame 0 are still taken from its altitude, ${homeAltitudeOf(list)} m.` : ""}`,
  });
  assumptions.add(
    `Home is far from the route: assumed that the vehicle starts at ${first.lat}, ${first.lon}.`,
  );
  return first;
}

/** Once for each run of such items. */
function reportUnreached(reached: ReadonlySet<Item>, { list, findings }: Reading): void {
  const runs: Item[][] = [[]];
  for (const item of list.items) {
    if (reached.has(item)) runs.push([]);
    else if (!isJump(item) && nameOf(item) !== "JUMP_TAG") runs.at(-1)?.push(item);
  }
  for (const [first, ...rest] of runs) {
    if (!first) continue;
    findings.warning(first.command.place, {
      code: "skipped-item",
      message: `${describeItem(first)} is never reached${rest.length > 0 ? `, nor ${rest.length === 1 ? "is the one" : `are the ${rest.length}`} after it` : ""}.`,
      remedy: "Look before it for a jump, an endless loiter, or a landing with no take-off after it.",
    });
  }
}

/** The point was not chosen as a place to come down, so the vehicle goes on from it to home. */
function breachSteps(reading: Reading): TreeNode[] {
  const { breachReturn } = reading.list;
  const name = "The breach return point";
  const position = breachReturn ? positionOf(breachReturn, name, reading) : [];
  if (!breachReturn || position.length === 0) return [];
  const { place } = breachReturn.lat;
  // QGroundControl gives it a height in the air, whatever the vehicle.
  const height = reading.medium === "air" ? heightOf(breachReturn, name, reading) : [];
  return [action("GotoWaypoint", place, ...position, ...height), action("ReturnHome", place)];
}
