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
