import { horizontalDistance } from "../basics/vectors.ts";
import { defineCondition } from "../leaf/define.ts";
import { GEO_PORTS, MAP_PORTS, positionOf, validatePosition } from "../leaf/waypoint.ts";
import { input } from "../tree/ports.ts";

/** More than a position estimate jitters. */
const BAND = 0.3;

export const isNear = defineCondition({
  name: "IsNear",
  description: "Whether the vehicle is within a horizontal distance of a point.",
  ports: {
    ...MAP_PORTS,
    radius: input.length({ above: 0, default: 2, description: "How near." }),
    ...GEO_PORTS,
  },
  validate: (_, given) => validatePosition("IsNear", given),
  test(args, { vehicle, steady }): boolean {
    const point = positionOf(args, vehicle);
    if (!point || !vehicle.position) return false;
    return steady(args.radius - horizontalDistance(vehicle.position, point), Math.min(BAND, args.radius / 2));
  },
});
