import { atLeast } from "../basics/time.ts";
import { defineAction } from "../leaf/define.ts";
import { arrive, setOff } from "../leaf/travel.ts";
import {
  APPROACH_PORTS,
  axesFor,
  fieldsOf,
  GEO_PORTS,
  HEIGHT_PORTS,
  MAP_PORTS,
  needsFor,
  TRAVEL_PORTS,
  validateHeight,
  validatePace,
  validatePosition,
} from "../leaf/waypoint.ts";
import type { Body } from "../tree/definitions.ts";
import { input, output } from "../tree/ports.ts";

const name = "GotoWaypoint";

export const gotoWaypoint = defineAction({
  name,
  description:
    "Goes to a point in a straight line. With no depth, altitude or z it leaves the vertical axis alone.",
  ports: {
    ...MAP_PORTS,
    ...HEIGHT_PORTS,
    ...GEO_PORTS,
    ...TRAVEL_PORTS,
    ...APPROACH_PORTS,
    eta: output(
      input.duration({ description: "The time still to go, written each second while under way." }),
    ),
  },
  validate: (_, given) =>
    validatePosition(name, given) ?? validateHeight(name, given) ?? validatePace(name, given),
  needs: (_, given) => needsFor(given),
  requires: ["auv-mode"],
  drives: (_, given) => axesFor(given),
  route: (waypoint) => [waypoint],
  *run(waypoint, { vehicle, claim, now, write, reportWaypoint }): Body {
    const leg = setOff(name, waypoint, claim(...axesFor(fieldsOf(waypoint))), vehicle);
    for (let due = now(); leg.status === "running"; yield) {
      if (!atLeast(now(), due)) continue;
      due = now() + 1;
      if (leg.eta !== undefined) write("eta", leg.eta);
    }
    const result = yield* arrive(leg);
    if (result === "success") reportWaypoint();
    return result;
  },
});
