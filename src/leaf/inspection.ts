import { TICKS_PER_SECOND } from "../basics/time.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Inspector } from "../services/inspection/inspector.ts";
import type { Controls } from "../services/inspection/seam.ts";
import { inspectorBehind } from "../services/inspection/service.ts";
import type { TaskEnding } from "../services/inspection/tasks/ending.ts";
import type { Sliced } from "../services/sliced.ts";
import type { Body } from "../tree/definitions.ts";
import { failure, success } from "../tree/results.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { VehicleControls } from "./context.ts";

export const INSPECTING_AXES = [...TRAVEL_AXES, "gimbal"] as const;

/** A camera that does not run by itself is triggered as often as it can be, and so stops with the action. */
function* withPictures(task: Sliced<TaskEnding>, { vehicle, request }: VehicleControls): Sliced<TaskEnding> {
  const { sensors }: Profile = vehicle.profile;
  const camera = sensors.inspectionCamera;
  if (camera?.trigger !== "manual") return yield* task;
  const every = Math.floor(camera.interval * TICKS_PER_SECOND + 0.01) + 1;
  for (let ticks = 0; ; ticks++) {
    const step = task.next();
    if (step.done) return step.value;
    if (ticks % every === 0) request({ kind: "capture" });
    yield;
  }
}

/** Flies one of the inspector's tasks. */
export function* perform(
  name: string,
  context: VehicleControls,
  task: (inspector: Inspector, controls: Controls) => Sliced<TaskEnding>,
): Body {
  const { inspection, claim } = context;
  if (!inspection) return failure("no-inspection", `${name} needs the mission's inspection key.`);
  const inspector = inspectorBehind(inspection);
  if (!inspector) return failure("no-position", `${name} cannot find the way without a position.`);
  const ending = yield* withPictures(task(inspector, claim(...INSPECTING_AXES)), context);
  if (ending === "done") return success();
  return ending === "enclosed"
    ? failure("no-path", `${name} knows of no way there that is wide enough for the drone and its margin.`)
    : failure(
        "no-map",
        `${name} has done all that its map shows, and is out of touch with those still exploring.`,
      );
}
