import { defineCondition } from "../leaf/define.ts";
import { navigatorOf } from "../leaf/ground.ts";
import { arcFrom } from "../services/navigation/route.ts";
import { input } from "../tree/ports.ts";

export const isPathClear = defineCondition({
  name: "IsPathClear",
  description:
    "Whether the body can go on without touching anything known: along the path that NavigateTo is following, or else straight ahead.",
  ports: { distance: input.length({ above: 0, max: 20, default: 2, description: "How far to look." }) },
  needs: ["drive"],
  test({ distance }, context): boolean {
    const navigator = navigatorOf(context);
    const { course } = navigator;
    const { position } = context.vehicle;
    if (course) return !course.watch.troubleOn(course.follower, distance)?.isBlocked;
    return position !== undefined && !navigator.obstacleTo(position, [arcFrom(position, distance)], distance);
  },
});
