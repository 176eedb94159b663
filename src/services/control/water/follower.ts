import { norm, type Point3 } from "../../../basics/vectors.ts";
import type { BodyAxes } from "../../../vehicle/hydrodynamics.ts";
import type { WaterProfile } from "../../../vehicle/media.ts";
import type { LinearLimits } from "../../../vehicle/profile.ts";
import type { StraightPlan } from "./straight-plan.ts";

/** Orca4's pure pursuit in three dimensions: pick a point on the plan, and steer an arc through it. */

export type Pursuit = Pick<
  WaterProfile["navigation"],
  "forward" | "yaw" | "deadband" | "speedError" | "turnError"
>;

/** Writes into `aim` the first point past the nearest one that is beyond `lookahead`, or else the goal. */
export function findAim(
  plan: StraightPlan,
  position: Readonly<Point3>,
  lookahead: number,
  aim: Point3,
): void {
  const last = plan.length - 1;
  let nearest = Infinity;
  let closing = true;
  for (let index = 0; ; index++) {
    plan.pointAt(index, aim);
    if (index >= last) return;
    const range = norm(aim.x - position.x, aim.y - position.y, aim.z - position.z);
    if (closing && range < nearest) nearest = range;
    else if (range > lookahead) return;
    else {
      closing = false;
      // The points skipped are too few steps away to be out of reach.
      index += Math.floor((lookahead - range) / plan.longestStep);
    }
  }
}

/** Sets the speed and turn rate for an aim point `ahead` of the vehicle and to its `left`. */
export function pursue(ahead: number, left: number, pursuit: Pursuit, out: BodyAxes): void {
  const { forward, yaw } = pursuit;
  const range = norm(ahead, left);
  out.forward = 0;
  out.yaw = 0;
  if (range <= pursuit.deadband) return;
  if (ahead <= 0) {
    out.yaw = left > 0 ? yaw.speed : -yaw.speed;
    return;
  }
  const curvature = (2 * left) / (range * range);
  const bend = Math.abs(curvature);
  const gentle = bend * forward.speed * (1 + pursuit.speedError) <= yaw.speed * (1 - pursuit.turnError);
  const speed = gentle ? forward.speed : Math.min(forward.speed, yaw.speed / bend);
  out.yaw = gentle ? curvature * forward.speed : Math.sign(curvature) * yaw.speed;
  out.forward = Math.min(speed, Math.sqrt(2 * range * forward.acceleration));
}

/** The vertical speed for an aim point `above` the vehicle. */
export function climbRate(above: number, { speed, acceleration }: LinearLimits, deadband: number): number {
  const gap = Math.abs(above);
  return gap > deadband ? Math.sign(above) * Math.min(speed, Math.sqrt(2 * gap * acceleration)) : 0;
}
