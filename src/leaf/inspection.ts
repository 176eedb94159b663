import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Sliced } from "../services/inspection/effort.ts";
import type { Inspector } from "../services/inspection/inspector.ts";
import type { Controls } from "../services/inspection/seam.ts";
import { inspectorBehind } from "../services/inspection/service.ts";
import type { TaskEnding } from "../services/inspection/tasks/ending.ts";
import type { Body } from "../tree/definitions.ts";
import { failure, success } from "../tree/results.ts";
import type { VehicleControls } from "./context.ts";

export const INSPECTING_AXES = [...TRAVEL_AXES, "gimbal"] as const;

/** Flies one of the inspector's tasks. */
export function* perform(
  name: string,
  { inspection, claim }: VehicleControls,
  task: (inspector: Inspector, controls: Controls) => Sliced<TaskEnding>,
): Body {
  if (!inspection) return failure("no-inspection", `${name} needs the mission's inspection key.`);
  const inspector = inspectorBehind(inspection);
  if (!inspector) return failure("no-position", `${name} cannot find the way without a position.`);
  const ending = yield* task(inspector, claim(...INSPECTING_AXES));
  if (ending === "done") return success();
  return ending === "enclosed"
    ? failure("no-path", `${name} knows of no way there that is wide enough for the drone and its margin.`)
    : failure(
        "no-map",
        `${name} has done all that its map shows, and is out of touch with those still exploring.`,
      );
}
