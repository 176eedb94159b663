// Between plain data and what rclnodejs sends rightly or hands over.
import { SortieError } from "../../../basics/diagnostics.ts";
import type { RosMessage } from "./node.ts";
import { type Field, isBigint, type Shape } from "./shapes.ts";

const TYPED_ARRAYS: Partial<Record<string, new (values: ArrayLike<number>) => ArrayLike<number>>> = {
  byte: Uint8Array,
  char: Int8Array,
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  float32: Float32Array,
  float64: Float64Array,
};

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** A copy, so that what waits for a server cannot change. Throws SortieError if a list is not one that its field can hold. */
export function toWire(message: RosMessage, shape: Shape): RosMessage {
  const sent: Record<string, unknown> = {};
  for (const [name, field] of shape.fields) {
    const value = message[name];
    if (value === undefined || value === null) continue;
    sent[name] = field.list ? listToWire(value, field, name) : valueToWire(value, field.type);
  }
  return sent;
}

function listToWire(values: unknown, { type, list }: Field, name: string): unknown {
  if (!isList(values) || values.length < (list?.least ?? 0) || values.length > (list?.most ?? Infinity)) {
    throw new SortieError(
      "bad-ros-message",
      `The field ${name} of a ROS 2 message is not a list of the right length.`,
    );
  }
  // rclnodejs sends the whole buffer behind a typed array, as if it were of the field's kind.
  const Exact = typeof type === "string" ? TYPED_ARRAYS[type] : undefined;
  return Exact
    ? new Exact(values as ArrayLike<number>)
    : Array.from(values, (value) => valueToWire(value, type));
}

function valueToWire(value: unknown, type: string | Shape): unknown {
  if (typeof type !== "string") return toWire(value as RosMessage, type);
  if (isBigint(type)) return BigInt(typeof value === "number" ? Math.trunc(value) : (value as string));
  return typeof value === "bigint" ? Number(value) : value;
}

/** In a list, rclnodejs gives a 64-bit integer as a number, or as a string if it is large. */
export function fromWire(message: RosMessage, shape: Shape): RosMessage {
  if (!shape.hasListOfBigints) return message;
  const received = { ...message };
  for (const [name, { type, list }] of shape.fields) {
    if (typeof type === "string" && !isBigint(type)) continue;
    const convert = (value: unknown): unknown =>
      typeof type === "string" ? BigInt(value as string) : fromWire(value as RosMessage, type);
    received[name] = list ? Array.from(message[name] as unknown[], convert) : convert(message[name]);
  }
  return received;
}
