import type { Thrust } from "../../../vehicle/profile.ts";
import { effortToPwm } from "../../../vehicle/pwm.ts";
import type { Navigation } from "../navigation.ts";
import type { Outbox } from "../outbox.ts";
import type { Parameters } from "../parameters.ts";
import { common } from "../wire/index.ts";
import type { Drive } from "./drive.ts";
import { Heading } from "./heading.ts";

const NEUTRAL = 1500;
const RELEASE = 0;
const UNCHANGED = 65_535;
const DEPTH_ONLY = 3579;
const GLOBAL_INT = 5;
/** The turn at full stick for each unit of ACRO_YAW_P, in rad/s. */
const FULL_STICK_RATE = Math.PI / 4;
/** ArduSub scales the stick's dead zone by the pilot's gain, which starts at a half. */
const USUAL_GAIN = 0.5;
/** The turn asked for each radian that the vehicle is off its heading, per second. */
const HEADING_GAIN = 1;

/** Sets the pulses for yaw, forward and right. With none it only tells a Sub that its pilot is still there. */
export function override(outbox: Outbox, yaw = UNCHANGED, forward = UNCHANGED, right = UNCHANGED): void {
  // From the ninth channel on, 0 leaves alone.
  outbox.send(common.RcChannelsOverride, {
    chan1Raw: UNCHANGED,
    chan2Raw: UNCHANGED,
    chan3Raw: UNCHANGED,
    chan4Raw: yaw,
    chan5Raw: forward,
    chan6Raw: right,
    chan7Raw: UNCHANGED,
    chan8Raw: UNCHANGED,
  });
}

/** ArduSub in ALT_HOLD: the sticks for the level motion, and a target for the depth. */
export function depthHoldDrive(
  outbox: Outbox,
  parameters: Parameters,
  navigation: Navigation,
  thrust: Thrust | undefined,
): Drive {
  const heading = new Heading();
  const pulse = (effort: number): number => effortToPwm(effort, thrust?.deadZone ?? 0, thrust?.exponent);
  /** In this mode the yaw stick asks for a rate, whose scale is a setting. Where that is not known, the effort must do. */
  const yawPulse = (rate: number, effort: number): number => {
    const scale = parameters.get("ACRO_YAW_P") ?? 0;
    if (scale <= 0) return pulse(-effort);
    const stickDeadZone = (parameters.get("RC4_DZ") ?? 0) * (parameters.get("JS_GAIN_DEFAULT") ?? USUAL_GAIN);
    return effortToPwm(-rate / (scale * FULL_STICK_RATE), Math.round(stickDeadZone));
  };
  return {
    move({ forwardEffort, leftEffort, yawEffort, yawRate, z }, seconds): void {
      const rate = yawRate + HEADING_GAIN * heading.lead(navigation.yaw ?? 0, yawRate, seconds);
      override(outbox, yawPulse(rate, yawEffort), pulse(forwardEffort), pulse(-leftEffort));
      outbox.send(common.SetPositionTargetGlobalInt, {
        coordinateFrame: GLOBAL_INT,
        typeMask: DEPTH_ONLY,
        alt: z,
      });
    },
    // Whoever has it now: with no receiver, a released channel keeps its last value.
    stop(): void {
      heading.forget();
      override(outbox, NEUTRAL, NEUTRAL, NEUTRAL);
    },
    release: () => override(outbox, RELEASE, RELEASE, RELEASE),
  };
}
