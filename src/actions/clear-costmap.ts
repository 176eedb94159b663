import { defineAction } from "../leaf/define.ts";
import { navigatorOf } from "../leaf/ground.ts";
import { input } from "../tree/ports.ts";
import { failure, success } from "../tree/results.ts";
import type { Result } from "../tree/results.ts";

export const clearCostmap = defineAction({
  name: "ClearCostmap",
  description:
    "Forgets the obstacles that have been sensed. The map stays, and so does bad ground unless its layer is named.",
  ports: {
    layer: input.text({ optional: true, description: "The one layer to clear." }),
    radius: input.length({
      optional: true,
      above: 0,
      description: "Only this near the vehicle; without it, everywhere.",
    }),
  },
  needs: ["drive"],
  run({ layer, radius }, context): Result {
    const { surroundings } = navigatorOf(context);
    const { position } = context.vehicle;
    if (radius !== undefined && !position)
      return failure("no-position", "ClearCostmap cannot tell what is near without a position.");
    const within = position && radius !== undefined ? { x: position.x, y: position.y, radius } : undefined;
    const problem = surroundings.clear(layer, within);
    if (problem) return failure(problem.code, problem.message);
    return success();
  },
});
