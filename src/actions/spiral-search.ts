import type { Problem } from "../basics/diagnostics.ts";
import type { Point2, Pose } from "../basics/vectors.ts";
import { defineAction } from "../leaf/define.ts";
import { arrive } from "../leaf/travel.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { failure, success } from "../tree/results.ts";
import { areaOf } from "../vehicle/limits.ts";

/** So that a radius of exactly three steps of 0.1 m has room for the third. */
const ROUNDING = 1e-9;

export const spiralSearch = defineAction({
  name: "SpiralSearch",
  description:
    "Flies a square spiral outwards from where the camera last placed the vehicle, at that depth, and succeeds at its end. It leaves out corners beyond the fence or in a keep-out area.",
  ports: {
    step: input.length({ min: 0.1, default: 2, description: "The first leg, and the gap between turns." }),
    radius: input.length({
      min: 0.1,
      max: 1000,
      default: 6,
      description: "How far out it goes, along either axis.",
    }),
  },
  validate: ({ step, radius }): Problem | undefined =>
    step !== undefined && radius !== undefined && step > radius
      ? {
          code: "wrong-arguments",
          message: "The step of SpiralSearch is longer than its radius, so it would go nowhere.",
          remedy: "Shorten step, or widen radius.",
        }
      : undefined,
  requires: ["auv-mode"],
  drives: TRAVEL_AXES,
  *run({ step, radius }, { vehicle, claim }): Body {
    const centre = vehicle.estimate.lastLocalized;
    if (!centre) return failure("never-localized", "The camera has not yet placed the vehicle anywhere.");
    const drive = claim(...TRAVEL_AXES);
    const area = areaOf(vehicle.limits);
    for (const corner of spiralCorners(centre, step, radius)) {
      if (area && area.clearance(corner) < 0) continue;
      const result = yield* arrive(drive.travelTo({ ...corner, z: centre.z }));
      if (result !== "success") return result;
    }
    return success();
  },
});

/** Legs of 1, 1, 2, 2, 3… steps, turning left, the first along the centre's yaw. */
export function* spiralCorners(centre: Readonly<Pose>, step: number, radius: number): Generator<Point2> {
  const [cos, sin] = [Math.cos(centre.yaw), Math.sin(centre.yaw)];
  let [ahead, left] = [0, 0];
  for (let leg = 0; ; leg++) {
    const length = (leg % 4 < 2 ? step : -step) * (Math.floor(leg / 2) + 1);
    if (leg % 2 === 0) ahead += length;
    else left += length;
    if (Math.max(Math.abs(ahead), Math.abs(left)) > radius + ROUNDING) return;
    yield { x: centre.x + ahead * cos - left * sin, y: centre.y + ahead * sin + left * cos };
  }
}
