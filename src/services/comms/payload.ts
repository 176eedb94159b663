import { Quantity } from "../../basics/units.ts";
import { count } from "../../basics/words.ts";
import { NodeFailure } from "../../tree/results.ts";
import { sized, type Value } from "../../tree/values.ts";
import { bytesOf } from "../../vehicle/radio.ts";
import { MAX_MESSAGE_BYTES, MAX_MESSAGE_DEPTH } from "./limits.ts";

const EMPTY_BYTES = bytesOf([]);

/** A copy that shares nothing with the original, so that no unit can reach into another. Refuses all but plain data. */
export function copyOf(payload: unknown): unknown {
  let bytes = 0;
  const copy = (data: unknown, depth: number): unknown => {
    const isCollection = typeof data === "object" && data !== null && !ArrayBuffer.isView(data);
    bytes += isCollection ? EMPTY_BYTES : bytesOf(data);
    if (bytes > MAX_MESSAGE_BYTES) throw refusal(`is over the limit of ${count(MAX_MESSAGE_BYTES, "byte")}`);
    if (depth > MAX_MESSAGE_DEPTH) throw refusal(`is over ${MAX_MESSAGE_DEPTH} levels deep, or holds itself`);
    if (isTypedArray(data)) return data.map((item): number => item);
    if (data instanceof Quantity) return new Quantity(data.si, [...data.dimension]);
    if (Array.isArray(data)) return Array.from(data, (item): unknown => copy(item, depth + 1));
    if (isPlainRecord(data))
      return Object.fromEntries(Object.entries(data).map(([field, item]) => [field, copy(item, depth + 1)]));
    if (data === null || ["undefined", "boolean", "number", "string"].includes(typeof data)) return data;
    throw refusal("may hold only null, booleans, numbers, text, lists, plain records and typed arrays");
  };
  return copy(payload, 0);
}

/** A copied payload as the blackboard holds it: a typed array becomes a list, and undefined null. */
export function toValue(data: unknown): Value {
  if (isTypedArray(data) || Array.isArray(data)) return sized(Array.from(data as unknown[], toValue));
  if (isPlainRecord(data))
    return sized(Object.fromEntries(Object.entries(data).map(([field, item]) => [field, toValue(item)])));
  return (data ?? null) as Value;
}

/** Whichever kind it is, it maps to its own kind. */
function isTypedArray(data: unknown): data is Float64Array {
  return ArrayBuffer.isView(data) && "map" in data && typeof (data as Float64Array)[0] !== "bigint";
}

function isPlainRecord(data: unknown): data is Record<string, unknown> {
  if (typeof data !== "object" || data === null) return false;
  const prototype: unknown = Object.getPrototypeOf(data);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function refusal(fault: string): NodeFailure {
  return new NodeFailure("bad-message", `A message ${fault}.`);
}
