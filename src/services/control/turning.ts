import { clamp, norm, wrapAngle } from "../../basics/vectors.ts";
import type { Point2, Pose } from "../../basics/vectors.ts";
import type { BodyAxes } from "../../vehicle/hydrodynamics.ts";
import type { WaterProfile } from "../../vehicle/media.ts";
import { ramp } from "./approach.ts";
import type { Situation } from "./water/situation.ts";

/** Turn rate for each radian off the course. */
const COURSE_GAIN = 0.7;

/** Rolling into a turn takes time, so a circle is planned this much wider than the tightest. */
export const TURN_ROOM = 1.2;

/** Writes into `centre` that of the circle which a vehicle makes turning to port (1) or starboard (−1). */
export function turnCentre(
  { x, y, yaw }: Readonly<Pose>,
  side: number,
  radius: number,
  centre: Point2,
): Point2 {
  centre.x = x - side * radius * Math.sin(yaw);
  centre.y = y + side * radius * Math.cos(yaw);
  return centre;
}

/** Whether a turn towards `goal` would go round it without ever coming within `tolerance`. */
export function isInsideTurn(
  pose: Readonly<Pose>,
  goal: Readonly<Point2>,
  radius: number,
  tolerance: number,
): boolean {
  const [east, north] = [goal.x - pose.x, goal.y - pose.y];
  const ahead = east * Math.cos(pose.yaw) + north * Math.sin(pose.yaw);
  const aside = Math.abs(north * Math.cos(pose.yaw) - east * Math.sin(pose.yaw));
  return norm(ahead, aside - radius) < radius - tolerance;
}

/** For a vehicle that cannot move sideways: steers a `course` over the ground, crabbing into the current. */
export function steerCourse(
  course: number,
  speed: number,
  feedForward: number,
  profile: WaterProfile,
  situation: Situation,
  command: BodyAxes,
): void {
  const { pose, model, driftLeft, driftForward } = situation;
  const { leastSpeed, forward, turningRadius } = profile.motion;
  const throughWater = clamp(speed - driftForward, leastSpeed, forward.speed);
  const track = pose.yaw + Math.atan2(driftLeft, Math.max(model.forward.velocity + driftForward, leastSpeed));
  const tightest = model.forward.velocity / turningRadius;
  const turn = clamp(feedForward + COURSE_GAIN * wrapAngle(course - track), -tightest, tightest);
  command.forward = ramp(model.forward.velocity, throughWater, profile.navigation.forward.acceleration);
  command.left = 0;
  command.yaw = ramp(model.yaw.velocity, turn, profile.navigation.yaw.acceleration);
}
