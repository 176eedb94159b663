import type { Setpoints } from "../wire/water.ts";
import { TICK_SECONDS } from "../../../basics/time.ts";
import { clamp, wrapAngle, type Pose } from "../../../basics/vectors.ts";
import { fromPose, toPose } from "../../../basics/frames.ts";
import type { MotionSetpoint } from "../../../vehicle/outputs.ts";
import type { Kit } from "../kit.ts";

/** A controller trails a moving setpoint by about this long, so it is given one as far ahead. */
const HEADING_LEAD_SECONDS = 1;
/** In radians. The heading that is summed from the turns stays this near the real one, so that it cannot wind up. */
const HEADING_LEASH = 0.3;
/** In metres. The depth's lead is cut so that, while braking, it passes the depth to stop at by no more than this. */
const DEPTH_OVERRUN = 0.1;

/** Turns Sortie's rates into the headings and depths that a vehicle's own controllers take. */
export class SetpointMaker {
  /** The last that came, in the mission's map. */
  pose: Readonly<Pose> | undefined;
  #heading: number | undefined;
  readonly #depthLead: number;

  constructor(private readonly kit: Kit) {
    this.#depthLead = Math.sqrt((2 * DEPTH_OVERRUN) / (kit.settings.profile.motion.up?.acceleration ?? 1));
  }

  /** The next heading starts from the vehicle's. */
  letGo(): void {
    this.#heading = undefined;
  }

  /** `isBlind`: the pose has stopped coming, so there is no real heading to stay near. */
  make({ forward, up, z, yawRate, pitch, roll }: MotionSetpoint, isBlind: boolean): Setpoints {
    const { pose } = this;
    let heading: number | undefined;
    if (pose) {
      const lag = wrapAngle((this.#heading ?? pose.yaw) + yawRate * TICK_SECONDS - pose.yaw);
      this.#heading = pose.yaw + (isBlind ? lag : clamp(lag, -HEADING_LEASH, HEADING_LEASH));
      const yaw = this.#heading + yawRate * HEADING_LEAD_SECONDS;
      heading = toPose(this.kit.placement.toRobot(fromPose({ ...pose, yaw }))).yaw;
    }
    return { heading, depth: Math.max(0, -z - up * this.#depthLead), speed: forward, pitch, roll };
  }
}
