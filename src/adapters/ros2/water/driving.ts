import { listOf } from "../../../basics/words.ts";
import type { Concern } from "../../link.ts";
import type { Kit } from "../kit.ts";
import type { Target } from "../wire/water.ts";

/** Without all of these, Sortie cannot steer by setpoints. */
export const ESSENTIAL: readonly Target[] = ["heading", "depth", "speed"];

export function takesVelocities({ table: { outputs } }: Kit): boolean {
  return (outputs.velocity ?? outputs.twist) !== undefined;
}

/** What to say before arming of a sub that lacks these controllers. */
export function aboutDriving(kit: Kit, lacking: readonly Target[]): Concern[] {
  const { node, table } = kit;
  if (lacking.length === 0) {
    if (ESSENTIAL.every((target): boolean => table.outputs[target]?.persists === false)) return [];
    return [
      {
        severity: "warning",
        code: "no-lapse",
        message:
          "The vehicle's setpoints do not lapse. If Sortie dies or loses the link, it keeps its last heading, depth and speed, and no limit of the mission is watched.",
        remedy: "Run a watchdog on the vehicle that aborts when the setpoints stop.",
      },
    ];
  }
  if (takesVelocities(kit)) return [];
  const lack = `The vehicle offers no ${listOf(lacking, "or")} controller`;
  const { goal } = table.outputs;
  if (!goal?.names.some((name): boolean => node.typesServed(name, "action").includes(goal.type)))
    return [
      {
        severity: "error",
        code: "ros-missing",
        message: `${lack} and no waypoint action, so nothing can drive it.`,
        remedy: "Start its controllers or its action server, or correct their names in the interface.",
      },
    ];
  return [
    {
      severity: "warning",
      code: "goals-only",
      message: `${lack}, so it takes only goals. Between goals and in a pause, nothing holds its place or depth. If Sortie dies, it goes on to its last goal.`,
      remedy: "Start its controllers, if it has them.",
    },
  ];
}
