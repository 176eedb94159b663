import type { Profile } from "../../vehicle/profile.ts";

export const AUTOPILOT = { ardupilot: 3, none: 8, px4: 12 } as const;

/** One of ArduPilot's three firmwares, with its numbers for the modes that Sortie uses. */
export interface Firmware {
  readonly name: "ArduSub" | "ArduCopter" | "ArduRover";
  readonly kind: Profile["kind"];
  /** In HEARTBEAT. */
  readonly types: readonly number[];
  readonly modes: Readonly<Record<number, string | undefined>>;
  readonly guided: number;
  readonly manual: number;
  /** Its own way to safety. */
  readonly recovery: number;
  /** Where its failsafes may put it. */
  readonly refuges: readonly number[];
}

export const ALT_HOLD = 2;

const namesOf = (list: string): Firmware["modes"] =>
  Object.fromEntries(list.split(" ").flatMap((name, number) => (name === "-" ? [] : [[number, name]])));

export const SUB: Firmware = {
  name: "ArduSub",
  kind: "hovering-sub",
  types: [12],
  modes: namesOf(
    "STABILIZE ACRO ALT_HOLD AUTO GUIDED - - CIRCLE - SURFACE - - - - - - POSHOLD - - MANUAL MOTOR_DETECT SURFTRAK",
  ),
  guided: 4,
  manual: 19,
  recovery: 9,
  refuges: [9],
};

export const COPTER: Firmware = {
  name: "ArduCopter",
  kind: "quadrotor",
  types: [2, 3, 4, 13, 14, 15, 29],
  modes: namesOf(
    "STABILIZE ACRO ALT_HOLD AUTO GUIDED LOITER RTL CIRCLE - LAND - DRIFT - SPORT FLIP AUTOTUNE POSHOLD BRAKE THROW AVOID_ADSB GUIDED_NOGPS SMART_RTL",
  ),
  guided: 4,
  manual: 5,
  recovery: 9,
  refuges: [6, 9, 17, 21],
};

export const ROVER: Firmware = {
  name: "ArduRover",
  kind: "rover",
  types: [10, 11],
  modes: namesOf(
    "MANUAL ACRO - STEERING HOLD LOITER FOLLOW SIMPLE DOCK CIRCLE AUTO RTL SMART_RTL - - GUIDED INITIALISING",
  ),
  guided: 15,
  manual: 0,
  recovery: 4,
  refuges: [4, 5, 11, 12],
};

export function firmwareOf({ autopilot, type }: { autopilot: number; type: number }): Firmware | undefined {
  if (autopilot !== AUTOPILOT.ardupilot) return undefined;
  return [SUB, COPTER, ROVER].find(({ types }): boolean => types.includes(type));
}
