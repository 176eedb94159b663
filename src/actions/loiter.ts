import { atLeast } from "../basics/time.ts";
import { defineAction } from "../leaf/define.ts";
import { visit } from "../leaf/travel.ts";
import {
  axesFor,
  depthOf,
  fieldsOf,
  GEO_PORTS,
  hasPlace,
  HEIGHT_PORTS,
  heightsGiven,
  MAP_PORTS,
  needsFor,
  TRAVEL_PORTS,
  validateHeight,
  validatePosition,
} from "../leaf/waypoint.ts";
import { ALTITUDE_PATIENCE_SECONDS, FLOOR_LOST } from "../services/control/leg.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { success } from "../tree/results.ts";

const name = "Loiter";

export const loiter = defineAction({
  name,
  description: "Stays near a point, or where it is, for a time. A vehicle that cannot hover circles there.",
  ports: {
    duration: input.duration({
      min: 0,
      optional: true,
      description: "Counted from reaching the place and the depth; without it, until halted.",
    }),
    ...MAP_PORTS,
    ...HEIGHT_PORTS,
    ...GEO_PORTS,
    ...TRAVEL_PORTS,
  },
  validate: (_, given) =>
    (hasPlace(given) ? validatePosition(name, given) : undefined) ?? validateHeight(name, given),
  needs: (_, given) => needsFor(given),
  requires: ["auv-mode"],
  drives: (_, given) => axesFor(given),
  route: (waypoint, given) => (hasPlace(given) || heightsGiven(given).length > 0 ? [waypoint] : []),
  timing: ({ duration }, given) => ({ waits: given.has("duration") ? duration : Infinity }),
  *run({ duration = Infinity, ...waypoint }, { vehicle, claim, now }): Body {
    const given = fieldsOf(waypoint);
    const drive = claim(...axesFor(given));
    const { altitude } = waypoint;
    const depth = depthOf(waypoint);
    // A vehicle with a turning circle arrives horizontally, and may still have the depth to make.
    const legs = [
      ...(hasPlace(given) ? [waypoint] : []),
      ...(heightsGiven(given).length > 0 ? [{ depth: waypoint.depth, z: waypoint.z, altitude }] : []),
    ];
    for (const leg of legs) {
      const result = yield* visit(name, leg, drive, vehicle);
      if (result !== "success") return result;
    }
    drive.hold({ z: depth === undefined ? undefined : -depth, altitude });
    const start = now();
    for (let floorSeenAt = start; !atLeast(now() - start, duration); yield) {
      if (altitude === undefined || vehicle.altitude !== undefined) floorSeenAt = now();
      if (atLeast(now() - floorSeenAt, ALTITUDE_PATIENCE_SECONDS)) return FLOOR_LOST;
    }
    return success();
  },
});
