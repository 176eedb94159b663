import type { Line } from "../basics/sweep.ts";
import { horizontalDistance } from "../basics/vectors.ts";
import type { Point2 } from "../basics/vectors.ts";
import type { Body } from "../tree/definitions.ts";
import { failure, success } from "../tree/results.ts";
import { areaOf } from "../vehicle/limits.ts";
import type { Drive, Vehicle, VehicleControls } from "./context.ts";
import { setSensor } from "./requests.ts";
import { arrive, planCorners, setOff, visit } from "./travel.ts";
import type { Waypoint } from "./waypoint.ts";

const OWNER = "Survey";

/** In turning radii: the run in which a vehicle settles on a line before its start. */
const LEAD_IN = 4;

type LineOrders = Pick<Waypoint, "depth" | "altitude" | "z" | "speed"> & { readonly sidescan: boolean };

/** Brings the vehicle to the start of a line, at its height and pointing along it. */
export function* approachLine(
  { start, end }: Line,
  { depth, altitude, z, speed }: LineOrders,
  drive: Drive,
  vehicle: Vehicle,
): Body {
  const height = { depth, altitude, z };
  // One that arrives whatever its depth could otherwise begin the line still on its way down.
  const level = yield* visit(OWNER, height, drive, vehicle);
  if (level !== "success") return level;
  const heading = Math.atan2(end.y - start.y, end.x - start.x);
  const entry = entryOf(start, heading, vehicle);
  const corners = yield* planCorners(vehicle.position ?? entry, entry, vehicle);
  if (!corners) return failure("no-path", "The fence and the keep-out areas leave no way to its start.");
  const hasLeadIn = horizontalDistance(entry, start) > 0;
  for (const corner of hasLeadIn ? corners : corners.slice(0, -1)) {
    const passed = yield* visit(OWNER, { ...corner, ...height, speed }, drive, vehicle);
    if (passed !== "success") return passed;
  }
  const goal = { ...start, ...height, speed };
  if (hasLeadIn) return yield* arrive(setOff(OWNER, goal, drive, vehicle, entry));
  // Where the limits leave no room for a lead-in, they leave none for running in on a heading.
  const turnsOnSpot = vehicle.profile.motion.turningRadius === 0;
  return yield* visit(OWNER, turnsOnSpot ? { ...goal, heading } : goal, drive, vehicle);
}

/** As far back along the line as the lead-in needs, and the limits leave room to turn. */
function entryOf(start: Point2, heading: number, { profile, limits }: Vehicle): Point2 {
  const { turningRadius } = profile.motion;
  const area = areaOf(limits);
  for (let radii = LEAD_IN; radii > 0; radii--) {
    const lead = radii * turningRadius;
    const entry = { x: start.x - lead * Math.cos(heading), y: start.y - lead * Math.sin(heading) };
    if (!area || (area.clearance(entry) >= 2 * turningRadius && !area.obstacleBetween(entry, start)))
      return entry;
  }
  return start;
}

export function* scanLine(
  { start, end }: Line,
  { depth, altitude, z, speed, sidescan }: LineOrders,
  drive: Drive,
  controls: VehicleControls,
): Body {
  // The arrival radius would otherwise cut the line short.
  const overrun = 1 + controls.vehicle.profile.navigation.tolerance / horizontalDistance(start, end);
  const beyond = { x: start.x + overrun * (end.x - start.x), y: start.y + overrun * (end.y - start.y) };
  const goal = areaOf(controls.vehicle.limits)?.obstacleAt(beyond) === undefined ? beyond : end;
  try {
    const leg = setOff(OWNER, { ...goal, depth, altitude, z, speed }, drive, controls.vehicle, start);
    const switched = sidescan ? yield* setSensor("sidescan", true, controls) : success();
    if (switched !== "success") return switched;
    for (; leg.status === "running"; yield)
      if (sidescan && controls.equipment.sensor("sidescan")?.status === "error")
        return failure("sensor-failed", "The sidescan failed.");
    return yield* arrive(leg);
  } finally {
    if (sidescan) controls.switchSensor("sidescan", false);
  }
}
