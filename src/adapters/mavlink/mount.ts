import { atLeast } from "../../basics/time.ts";
import { clamp, DEGREE, wrapAngle } from "../../basics/vectors.ts";
import type { Gimbal } from "../../vehicle/air.ts";
import type { GimbalState } from "../../vehicle/capture.ts";
import type { GimbalCommand } from "../../vehicle/outputs.ts";
import type { Inbox } from "./inbox.ts";
import { areSane } from "./navigation.ts";
import type { Outbox } from "./outbox.ts";
import type { Parameters } from "./parameters.ts";
import { common } from "./wire/index.ts";

const SERVO_MOUNT = 1;
/** A mount that says it is this near to its aim has got there. */
const NEAR = 2 * DEGREE;
/** Nearer than this to straight up or down, the line of sight no longer shows the yaw. */
const STEEP = 85 * DEGREE;
/** An aim is not acknowledged, so it is repeated for this long. After that the mount is a camera operator's again. */
const REPEAT_SECONDS = 2;
const LONGEST_STEP = 0.2;

/** As in `GimbalState`: down, and anticlockwise. */
interface Angles {
  readonly pitch: number;
  readonly yaw: number;
}

/**
 * Steers the autopilot's first mount. ArduPilot keeps a rate for ever, and a servo mount claims to be wherever it was
 * sent, so it is given only angles, which move at the profile's rate.
 */
export class Mount {
  #reported: Angles | undefined;
  #aim: Angles | undefined;
  #goal: Angles | undefined;
  #rates: Angles = { pitch: 0, yaw: 0 };
  #movedAt = -Infinity;
  #time = 0;

  constructor(
    private readonly figures: Gimbal,
    private readonly inbox: Inbox,
    private readonly outbox: Outbox,
    private readonly parameters: Parameters,
  ) {}

  take(): GimbalState | undefined {
    const status = this.inbox.fresh(common.GimbalDeviceAttitudeStatus);
    const reported = status && anglesOf(status.q);
    if (!reported) return undefined;
    this.#reported = reported;
    const aim = this.#aim;
    const miss =
      aim && Math.max(Math.abs(aim.pitch - reported.pitch), Math.abs(wrapAngle(aim.yaw - reported.yaw)));
    const angles = aim && miss !== undefined && miss <= NEAR + this.#lean ? aim : reported;
    return { ...angles, pitchRate: this.#rates.pitch, yawRate: this.#rates.yaw };
  }

  act(command: GimbalCommand | undefined, time: number): void {
    const seconds = Math.min(time - this.#time, LONGEST_STEP);
    this.#time = time;
    const { maxPitch, maxYaw, rate } = this.figures;
    if (atLeast(time - this.#movedAt, REPEAT_SECONDS)) {
      if (!command) return;
      // Somebody else may have turned it meanwhile.
      const { pitch = 0, yaw = 0 } = this.take() ?? this.#reported ?? {};
      this.#aim = { pitch, yaw };
    }
    const from = this.#aim ?? { pitch: 0, yaw: 0 };
    if (command) {
      const goalOf = (axis: keyof Angles, limit: number): number =>
        clamp(
          command.mode === "angle" ? wrapAngle(command[axis]) : from[axis] + command[axis] * seconds,
          -limit,
          limit,
        );
      this.#goal = { pitch: goalOf("pitch", maxPitch), yaw: goalOf("yaw", maxYaw) };
    }
    const goal = this.#goal ?? from;
    const step = (axis: keyof Angles): number =>
      clamp(goal[axis] - from[axis], -rate * seconds, rate * seconds);
    const [pitch, yaw] = [step("pitch"), step("yaw")];
    const aim = (this.#aim = { pitch: from.pitch + pitch, yaw: from.yaw + yaw });
    this.#rates = seconds > 0 ? { pitch: pitch / seconds, yaw: yaw / seconds } : { pitch: 0, yaw: 0 };
    if (command || Math.hypot(pitch, yaw) > 1e-9) this.#movedAt = time;
    const angles = { pitch: 0 - aim.pitch, yaw: 0 - aim.yaw };
    this.outbox.send(common.GimbalManagerSetPitchyaw, { ...angles, pitchRate: NaN, yawRate: NaN });
  }

  /** A servo mount gives its servos' angles, which differ from the camera's by the drone's lean. */
  get #lean(): number {
    const { roll = 0, pitch = 0 } = this.inbox.latest(common.Attitude) ?? {};
    return this.parameters.get("MNT1_TYPE") === SERVO_MOUNT && areSane(roll, pitch)
      ? Math.hypot(roll, pitch)
      : 0;
  }
}

function anglesOf([w = NaN, x = NaN, y = NaN, z = NaN]: readonly number[]): Angles | undefined {
  if (!(Math.abs(Math.hypot(w, x, y, z) - 1) < 0.1)) return undefined;
  const up = Math.asin(clamp(2 * (w * y - z * x), -1, 1));
  const clockwise =
    Math.abs(up) < STEEP
      ? Math.atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z))
      : Math.atan2(2 * (w * z - x * y), 1 - 2 * (x * x + z * z));
  return { pitch: 0 - up, yaw: 0 - clockwise };
}
