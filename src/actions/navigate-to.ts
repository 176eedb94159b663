import { defineAction } from "../leaf/define.ts";
import { DRIVING_AXES, navigate, navigatorOf } from "../leaf/ground.ts";
import { noOrigin } from "../leaf/travel.ts";
import { limitFailure } from "../leaf/waypoint-limits.ts";
import { GEO_PORTS, MAP_PORTS, positionOf, TRAVEL_PORTS, validatePosition } from "../leaf/waypoint.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { failure } from "../tree/results.ts";

const name = "NavigateTo";

export const navigateTo = defineAction({
  name,
  description:
    "Drives to a point by a path planned on the map, and plans again when something is in the way. Fails with no-map, start-invalid, goal-invalid, no-path, blocked or no-progress.",
  ports: {
    ...MAP_PORTS,
    z: input.length({
      optional: true,
      description:
        "The height of the ground there, on a point cloud; without it, the level nearest the vehicle's.",
    }),
    yaw: input.angle({ optional: true, description: "To end on, anticlockwise from east; without it, any." }),
    ...GEO_PORTS,
    ...TRAVEL_PORTS,
  },
  validate: (_, given) => validatePosition(name, given),
  needs: ["drive"],
  requires: ["auv-mode"],
  drives: DRIVING_AXES,
  route: (args) => [{ ...args, z: undefined, routed: true }],
  *run(args, context): Body {
    const { vehicle, reportWaypoint } = context;
    const { z, yaw } = args;
    const refusal = limitFailure(name, { ...args, z: undefined }, vehicle);
    if (refusal) return refusal;
    const position = positionOf(args, vehicle);
    if (!position) return noOrigin(name);
    if (!vehicle.steersItself && !navigatorOf(context).hasMap && !vehicle.profile.sensors.rangeSensor.range)
      return failure("no-map", `${name} has neither a map nor a range sensor to find the way by.`);
    const result = yield* navigate({ x: position.x, y: position.y, z, yaw }, args, context);
    if (result === "success") reportWaypoint();
    return result;
  },
});
