import { count } from "../basics/words.ts";
import { defineAction } from "../leaf/define.ts";
import { visit } from "../leaf/travel.ts";
import {
  axesFor,
  fieldsOf,
  HEIGHT_PORTS,
  heightsGiven,
  needsFor,
  TRAVEL_PORTS,
  validateHeight,
} from "../leaf/waypoint.ts";
import type { Waypoint } from "../leaf/waypoint.ts";
import { waypointPort } from "../leaf/waypoint-port.ts";
import { sleep } from "../tree/controls/bodies.ts";
import type { Body } from "../tree/definitions.ts";
import { input, output } from "../tree/ports.ts";
import { failure, success } from "../tree/results.ts";

const name = "FollowWaypoints";
const MISSES_NAMED = 10;

type Route = Waypoint & { readonly points?: readonly Waypoint[] };

/** What a point leaves out comes from the action's own ports. */
function routeOf({ points = [], depth, altitude, z, speed, tolerance }: Route): Waypoint[] {
  return points.map((point): Waypoint => {
    const height = heightsGiven(fieldsOf(point)).length > 0 ? {} : { depth, altitude, z };
    return { speed, tolerance, ...height, ...point };
  });
}

function fieldsUsed(args: Route, given: Iterable<string> = []): Set<string> {
  return new Set([...given, ...routeOf(args).flatMap((point): string[] => [...fieldsOf(point)])]);
}

export const followWaypoints = defineAction({
  name,
  description: "Visits points in turn. It passes over one that it cannot reach, and then fails at the end.",
  ports: {
    points: input.list(waypointPort(), {
      description: "Each is [x, y], [x, y, z], or a record of GotoWaypoint's ports.",
    }),
    ...HEIGHT_PORTS,
    ...TRAVEL_PORTS,
    pause: input.duration({ min: 0, default: 0.2, description: "How long to stay at each point." }),
    missed: output(
      input.list(input.integer(), { description: "The numbers, from 1, of the points not reached." }),
    ),
  },
  validate: (_, given) => validateHeight(name, given),
  needs: (args, given) => needsFor(fieldsUsed(args, given)),
  requires: ["auv-mode"],
  drives: (args, given) => axesFor(fieldsUsed(args, given)),
  route: routeOf,
  *run(args, { vehicle, claim, now, write, reportWaypoint }): Body {
    const drive = claim(...axesFor(fieldsUsed(args)));
    const missed: number[] = [];
    let firstReason = "";
    write("missed", []);
    for (const [index, point] of routeOf(args).entries()) {
      const result = yield* visit(`Point ${index + 1}`, point, drive, vehicle);
      const reason = typeof result === "string" ? undefined : result.message;
      reportWaypoint(reason);
      if (reason === undefined) yield* sleep(args.pause, now);
      else {
        firstReason ||= reason;
        missed.push(index + 1);
        write("missed", missed);
        yield;
      }
    }
    if (missed.length === 0) return success();
    const numbers = missed.slice(0, MISSES_NAMED).join(", ") + (missed.length > MISSES_NAMED ? ", …" : "");
    return failure(
      "missed-waypoints",
      `Missed ${missed.length} of ${count(args.points.length, "point")} (number ${numbers}). ${firstReason}`,
    );
  },
});
