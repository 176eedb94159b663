import type { Fields, Message, MessageClass } from "../../adapters/mavlink/wire/index.ts";

export type { Fields };

export interface Address {
  readonly system: number;
  readonly component: number;
}

export type Send = <T extends Message>(type: MessageClass<T>, fields: Partial<Fields<T>>) => void;

export type Listen = <T extends Message>(
  type: MessageClass<T>,
  handle: (message: Fields<T>, from: Address) => void,
) => void;

/** Of MAV_CMD, those that are served. */
export const COMMAND = {
  returnToLaunch: 20,
  land: 21,
  takeOff: 22,
  setMode: 176,
  setHome: 179,
  setServo: 183,
  reposition: 192,
  digicamControl: 203,
  mountControl: 205,
  triggerDistance: 206,
  gripper: 211,
  reboot: 246,
  arm: 400,
  runArmingChecks: 401,
  getHome: 410,
  setMessageInterval: 511,
  requestMessage: 512,
  requestCapabilities: 520,
  gimbalPitchYaw: 1000,
  startCapture: 2000,
  stopCapture: 2001,
} as const;

export const RESULT = { accepted: 0, denied: 2, unsupported: 3, failed: 4, intOnly: 8 } as const;
export const SEVERITY = { critical: 2, warning: 4, info: 6 } as const;
export const UNKNOWN_16 = 65535;

export function replyTo({ system, component }: Address): { targetSystem: number; targetComponent: number } {
  return { targetSystem: system, targetComponent: component };
}

/** 0 stands for all. */
export function addresseeOf(message: Message): Address {
  const {
    target = 0,
    targetSystem = target,
    targetComponent = 0,
  } = message as Record<string, number | undefined>;
  return { system: targetSystem, component: targetComponent };
}
