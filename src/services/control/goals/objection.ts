import { describeTrespass } from "../../../basics/area.ts";
import { metres } from "../../../basics/units.ts";
import type { Point2 } from "../../../basics/vectors.ts";
import { failure, type Reason } from "../../../tree/results.ts";
import type { Goal } from "../../../vehicle/goals.ts";
import { areaOf, type Limits } from "../../../vehicle/limits.ts";

/** Why a goal must not be sent. Nothing clamps a vehicle that steers itself, so this is the last chance to keep a limit. */
export function objectionTo(goal: Goal, from: Readonly<Point2>, limits: Limits): Reason | undefined {
  const refuse = (code: string, fault: string): Reason => failure(code, `The goal was not sent: ${fault}.`);
  const { depth = 0, altitude = Infinity } = goal;
  if (depth > limits.maxDepth)
    return refuse("depth-limit", `it is ${metres(depth)} deep, and maxDepth is ${metres(limits.maxDepth)}`);
  if (altitude < limits.minAltitude)
    return refuse(
      "depth-limit",
      `it is ${metres(altitude)} above the seafloor, and minAltitude is ${metres(limits.minAltitude)}`,
    );
  const area = areaOf(limits);
  const at = area?.obstacleAt(goal);
  // From outside the limits every line breaks them, and the way back must stay open.
  const obstacle =
    at ?? (area?.obstacleAt(from) === undefined ? area?.obstacleBetween(from, goal) : undefined);
  if (obstacle === undefined) return undefined;
  return refuse(
    typeof obstacle === "number" ? "inside-keep-out" : "outside-fence",
    `${at === undefined ? "the line to it passes" : "it is"} ${describeTrespass(obstacle)}`,
  );
}
