import type { Board } from "./board.ts";
import { SEVERITY } from "./messages.ts";
import { voltageOf } from "./power.ts";

const THROTTLE_CHANNEL = 3;
/** The bit of RC_OPTIONS that asks for a centred throttle. */
const CHECK_THROTTLE = 32;
const ON_GROUND = 1;

/** Why it would not arm now, in ArduPilot's words. */
export function objectionsToArming(board: Board): string[] {
  const { craft, parameters, navigation, sticks, mode, hardware } = board;
  const isSub = hardware.firmware.name === "ArduSub";
  const checksThrottle = (parameters.get("RC_OPTIONS") & CHECK_THROTTLE) !== 0;
  const { battery } = craft.truth;
  const objections = {
    "PreArm: Battery 1 below minimum arming voltage":
      battery <= 0 || voltageOf(battery) < parameters.get("BATT_ARM_VOLT"),
    "PreArm: Throttle not centered/close to trim":
      checksThrottle && sticks.deflection(THROTTLE_CHANNEL, 30) !== 0,
    "PreArm: VisOdom: not healthy": navigation.usesExternalPose && !navigation.isLocated,
    "PreArm: GCS failsafe on": !isSub && board.hasLostGroundStation,
    "PreArm: Need Position Estimate": !isSub && mode.needsPosition && !navigation.isLocated,
    [`Arm: ${mode.name} mode not armable`]: mode.refusesArming,
  };
  return Object.keys(objections).filter((text): boolean => objections[text] === true);
}

/** Returns whether the checks pass, and says each that does not. */
export function runArmingChecks(board: Board): boolean {
  const objections = objectionsToArming(board);
  for (const text of objections) board.refuse(SEVERITY.critical, text);
  return objections.length === 0;
}

export function tryToArm(board: Board, isForced: boolean): boolean {
  if (board.armed) return true;
  if (!isForced && !runArmingChecks(board)) return false;
  const { navigation, craft } = board;
  if (navigation.origin && !navigation.isHomeLocked) navigation.setHome(craft.pose);
  board.arm();
  return true;
}

export function tryToDisarm(board: Board, isForced: boolean): boolean {
  const { landedState = ON_GROUND } = board.control;
  if (board.armed && landedState !== ON_GROUND && !isForced) {
    // ArduCopter gives no reason.
    board.hardware.log("refusal", "disarming in flight");
    return false;
  }
  board.disarm("by command");
  return true;
}
