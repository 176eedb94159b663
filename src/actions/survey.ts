import type { Problem } from "../basics/diagnostics.ts";
import { fromMap, toMap } from "../basics/geodesy.ts";
import type { Line } from "../basics/sweep.ts";
import type { Point2 } from "../basics/vectors.ts";
import { defineAction } from "../leaf/define.ts";
import { fixPosition, USUAL_FIX } from "../leaf/gps-fix.ts";
import { approachLine, scanLine } from "../leaf/survey-line.ts";
import { planSurvey } from "../leaf/survey-plan.ts";
import { noOrigin } from "../leaf/travel.ts";
import {
  HEIGHT_PORTS,
  heightsGiven,
  needsFor,
  positionOf,
  TRAVEL_PORTS,
  validateHeight,
} from "../leaf/waypoint.ts";
import type { Waypoint } from "../leaf/waypoint.ts";
import { waypointPort } from "../leaf/waypoint-port.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Body } from "../tree/definitions.ts";
import { input, output } from "../tree/ports.ts";
import type { Arguments } from "../tree/ports.ts";
import { failure, success } from "../tree/results.ts";
import { can } from "../vehicle/capabilities.ts";

const name = "Survey";
const optional = true;

const ports = {
  polygon: input.list(waypointPort(), {
    description: "Its corners in order: each [x, y], or a record of lat and lon, or of easting and northing.",
  }),
  spacing: input.length({ optional, above: 0, description: "The most between two lines." }),
  swath: input.length({
    optional,
    above: 0,
    description: "Instead of spacing: the width that one line covers.",
  }),
  overlap: input.fraction({ min: 0, max: 0.9, default: 0.2, description: "Of one swath with the next." }),
  ...HEIGHT_PORTS,
  speed: TRAVEL_PORTS.speed,
  direction: input.angle({
    optional,
    description: "Of the lines, anticlockwise from east; without it, the longest way.",
  }),
  sidescan: input.boolean({
    default: true,
    description: "Switches the sidescan on for each line, and off between.",
  }),
  fixEvery: input.integer({
    optional,
    min: 1,
    description: "Surfaces for a GPS fix after this many lines, if more follow.",
  }),
  skip: input.integer({
    min: 0,
    default: 0,
    description: "Leaves out this many lines at the start, to resume.",
  }),
  done: output(input.integer({ description: "How many lines are behind it, with those skipped." })),
};
type Orders = Partial<Arguments<typeof ports>>;

export const survey = defineAction({
  name,
  description: "Covers a polygon with lines to and fro, at a depth or an altitude.",
  ports,
  validate: (args, given) =>
    validateHeight(name, given) ?? validateGiven(given) ?? problemOf(planAtDesk(args, given)),
  needs: ({ sidescan }, given) => [
    ...needsFor(given),
    ...(sidescan ? (["sidescan"] as const) : []),
    ...(given.has("fixEvery") ? (["gps"] as const) : []),
  ],
  requires: ["auv-mode"],
  drives: TRAVEL_AXES,
  route(args, given): Waypoint[] {
    const { depth, altitude, z, speed, skip = 0, polygon = [] } = args;
    const pace = { depth, altitude, z, speed };
    const plan = planAtDesk(args, given);
    if (!plan || "code" in plan) return polygon.map((corner) => ({ ...corner, ...pace, routed: true }));
    return plan
      .slice(skip)
      .flatMap(([start, end], index): Waypoint[] => [
        ...(isFixDue(args, index) ? [{ depth: 0 }] : []),
        { ...start, ...pace, routed: true },
        { ...end, ...pace },
      ]);
  },
  *run(args, context): Body {
    const { vehicle, claim, write, reportSurvey, reportWaypoint } = context;
    const polygon = args.polygon.flatMap((corner): Point2[] => [positionOf(corner, vehicle) ?? []].flat());
    if (polygon.length < args.polygon.length) return noOrigin(name);
    const lines = planLines(polygon, args);
    if ("code" in lines) return failure(lines.code, lines.message);
    const drive = claim(...TRAVEL_AXES);
    if (can(vehicle.profile, "sidescan")) reportSurvey(polygon);
    write("done", args.skip);
    for (const [index, line] of lines.slice(args.skip).entries()) {
      const number = args.skip + index + 1;
      let result = isFixDue(args, index) ? yield* fixPosition(name, USUAL_FIX, drive, context) : success();
      if (result === "success") result = yield* approachLine(line, args, drive, vehicle);
      if (result === "success") result = yield* scanLine(line, args, drive, context);
      if (typeof result !== "string")
        return failure(result.code, `On line ${number} of ${lines.length}: ${result.message}`);
      reportWaypoint();
      write("done", number);
    }
    return success();
  },
});

function validateGiven(given: ReadonlySet<string>): Problem | undefined {
  if (heightsGiven(given).length === 0)
    return {
      code: "missing-argument",
      message: `${name} needs a depth or an altitude.`,
      remedy: "Give one of them.",
    };
  if (given.has("spacing") !== given.has("swath")) return undefined;
  const code = given.has("swath") ? "wrong-arguments" : "missing-argument";
  return { code, message: `${name} needs either spacing or swath.`, remedy: "Give exactly one of them." };
}

/** Skipping every line resumes a survey that was finished. Skipping more is a count from some other survey. */
function planLines(polygon: readonly Point2[], orders: Orders): Line[] | Problem {
  const lines = planSurvey(polygon, orders);
  const { skip = 0 } = orders;
  if ("code" in lines || skip <= lines.length) return lines;
  return {
    code: "wrong-arguments",
    message: `${name} is to skip ${skip} lines, but has only ${lines.length}.`,
    remedy: "Give the count from done, with the same polygon and spacing.",
  };
}

function isFixDue({ fixEvery }: Orders, linesFlown: number): boolean {
  return fixEvery !== undefined && linesFlown > 0 && linesFlown % fixEvery === 0;
}

function problemOf(plan: readonly unknown[] | Problem | undefined): Problem | undefined {
  return plan && "code" in plan ? plan : undefined;
}

type DeskPlan = [Waypoint, Waypoint][] | Problem | undefined;

/** `validate` and `route` are given the same arguments, and both need the lines. */
const DESK_PLANS = new WeakMap<Orders, DeskPlan>();

function planAtDesk(args: Orders, given: ReadonlySet<string>): DeskPlan {
  if (!DESK_PLANS.has(args)) DESK_PLANS.set(args, layOut(args, given));
  return DESK_PLANS.get(args);
}

/** The lines, where the arguments alone settle them. Latitudes are laid out about the first corner. */
function layOut(args: Orders, given: ReadonlySet<string>): DeskPlan {
  const { polygon: corners } = args;
  const shaping = ["spacing", "swath", "overlap", "direction"] as const;
  if (!corners || shaping.some((port): boolean => given.has(port) && args[port] === undefined))
    return undefined;
  const [{ lat, lon, easting } = {}] = corners;
  const isUtm = easting !== undefined;
  const origin = lat !== undefined && lon !== undefined ? { lat, lon } : undefined;
  const polygon = corners.flatMap(({ lat, lon, ...corner }): Point2[] => {
    const [x, y] = isUtm ? [corner.easting, corner.northing] : [corner.x, corner.y];
    if (origin) return lat !== undefined && lon !== undefined ? [toMap({ lat, lon }, origin)] : [];
    return x !== undefined && y !== undefined ? [{ x, y }] : [];
  });
  if (polygon.length < corners.length) return undefined;
  const lines = planLines(polygon, args);
  const named = (point: Point2): Waypoint =>
    origin ? fromMap(point, origin) : isUtm ? { easting: point.x, northing: point.y } : point;
  return "code" in lines ? lines : lines.map(({ start, end }) => [named(start), named(end)]);
}
