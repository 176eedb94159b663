import { defineCondition } from "../leaf/define.ts";
import { navigatorOf } from "../leaf/ground.ts";
import { UNKNOWN } from "../services/costmap/costs.ts";
import { arcFrom } from "../services/navigation/route.ts";
import { input } from "../tree/ports.ts";

export const isGroundSafe = defineCondition({
  name: "IsGroundSafe",
  description:
    "Whether the radar has found nothing wrong with the ground straight ahead. Ground that it has not seen counts as safe.",
  ports: {
    distance: input.length({
      min: 0,
      max: 20,
      default: 1.5,
      description: "How far from the vehicle's centre to look.",
    }),
    maxCost: input.integer({
      min: 0,
      max: 254,
      default: 97,
      description: "The highest cost that is safe, of 252.",
    }),
  },
  needs: ["ground-radar"],
  test({ distance, maxCost }, context): boolean {
    const { surroundings } = navigatorOf(context);
    const { position } = context.vehicle;
    if (!position) return false;
    return arcFrom(position, distance).poses.every(({ x, y }): boolean => {
      const cost = surroundings.groundCostAt(x, y);
      return cost === UNKNOWN || cost <= maxCost;
    });
  },
});
