import {
  ardupilotmega,
  common,
  type MavLinkData,
  type MavLinkDataConstructor,
  type MavLinkPacketField,
  minimal,
  standard,
} from "node-mavlink";
import { clamp } from "../../../basics/vectors.ts";

export { ardupilotmega, common, minimal, standard };
export type Message = MavLinkData;
export type MessageClass<T extends Message = Message> = MavLinkDataConstructor<T>;

/** No dialect of the library includes another. */
export const MESSAGE_CLASSES: Readonly<Record<number, MessageClass | undefined>> = {
  ...minimal.REGISTRY,
  ...standard.REGISTRY,
  ...common.REGISTRY,
  ...ardupilotmega.REGISTRY,
};

/** A message's fields, with plain numbers for the library's enums, which lack masks and ArduPilot's own values. */
export type Fields<T> = { [Name in keyof T]: T[Name] extends number ? number : T[Name] };

/**
 * Builds a message that is sure to serialize: integers are rounded and held to their range, and text is ASCII.
 * A field that is left out is 0, which for an RC channel or a mask means something.
 */
export function message<T extends Message>(Class: MessageClass<T>, fields: Partial<Fields<T>>): T {
  // The library's constructors list an enum's keys to find each default, which is most of a tick's garbage.
  const built = Object.create(Class.prototype as T) as T;
  const given = fields as Record<string, unknown>;
  for (const field of Class.FIELDS)
    (built as Record<string, unknown>)[field.name] = fit(field, given[field.name]);
  return built;
}

export interface CommandFields {
  readonly targetSystem: number;
  readonly targetComponent: number;
  readonly command: number;
  /** From the first; the rest are 0. */
  readonly params: readonly number[];
  readonly confirmation?: number;
}

export function commandLong({ params, ...fields }: CommandFields): common.CommandLong {
  const [_param1, _param2, _param3, _param4, _param5, _param6, _param7] = params;
  return message(common.CommandLong, {
    ...fields,
    _param1,
    _param2,
    _param3,
    _param4,
    _param5,
    _param6,
    _param7,
  });
}

/** The seven parameters of a command. In a COMMAND_INT the fifth and sixth are integers. */
export function paramsOf(command: common.CommandLong | common.CommandInt): number[] {
  const { _param1, _param2, _param3, _param4, _param5, _param6, _param7 } = command;
  return [_param1, _param2, _param3, _param4, _param5, _param6, _param7];
}

function fit(field: MavLinkPacketField, value: unknown): unknown {
  if (field.type === "uint8_t_mavlink_version") return 3;
  if (field.type === "char[]") return ((value ?? "") as string).replace(/[^\x20-\x7e]/gu, "?");
  if (field.length === 0) return fitNumber(field, (value ?? 0) as number | bigint);
  return ((value ?? []) as (number | bigint)[]).map((item) => fitNumber(field, item));
}

function fitNumber({ type, size, source }: MavLinkPacketField, value: number | bigint): number | bigint {
  if (!type.includes("int")) return value;
  if (typeof value === "bigint") return value;
  if (Number.isNaN(value))
    throw new RangeError(`The MAVLink field ${source} is an integer, and cannot be NaN.`);
  const span = 2 ** Math.min(8 * size, 53);
  const least = type.startsWith("u") ? 0 : -span / 2;
  const fitted = clamp(Math.round(value), least, least + span - 1);
  return size === 8 ? BigInt(fitted) : fitted;
}
