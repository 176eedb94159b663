import { defineAction } from "../leaf/define.ts";
import { visit } from "../leaf/travel.ts";
import {
  axesFor,
  fieldsOf,
  GEO_PORTS,
  HEIGHT_PORTS,
  MAP_PORTS,
  needsFor,
  TRAVEL_PORTS,
  validateHeight,
  validatePosition,
} from "../leaf/waypoint.ts";
import type { Body } from "../tree/definitions.ts";

const name = "GotoWaypoint";

export const gotoWaypoint = defineAction({
  name,
  description:
    "Goes to a point in a straight line. With no depth, altitude or z it leaves the vertical axis alone.",
  ports: { ...MAP_PORTS, ...HEIGHT_PORTS, ...GEO_PORTS, ...TRAVEL_PORTS },
  validate: (_, given) => validatePosition(name, given) ?? validateHeight(name, given),
  needs: (_, given) => needsFor(given),
  requires: ["auv-mode"],
  drives: (_, given) => axesFor(given),
  route: (waypoint) => [waypoint],
  *run(waypoint, { vehicle, claim, reportWaypoint }): Body {
    const result = yield* visit(name, waypoint, claim(...axesFor(fieldsOf(waypoint))), vehicle);
    if (result === "success") reportWaypoint();
    return result;
  },
});
