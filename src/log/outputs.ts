import { decode, Encoder } from "../adapters/tagged-json.ts";
import type { Outputs } from "../vehicle/outputs.ts";
import { VALUE_LIMITS } from "./limits.ts";

/** These change on every tick and follow from the inputs, so five decimals of them are enough. */
const ROUNDED = new Set<string>(["motion", "gimbal", "externalPose"] satisfies (keyof Outputs)[]);
const SCALE = 1e5;

type Fields = Readonly<Record<string, unknown>>;

function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

/** To the executive, a field that is undefined is one that is left out. */
export function withoutUndefined(fields: object): Record<string, unknown> {
  const kept: Record<string, unknown> = {};
  for (const key of Object.keys(fields))
    if ((fields as Fields)[key] !== undefined) kept[key] = (fields as Fields)[key];
  return kept;
}

function rounded(value: unknown): unknown {
  if (typeof value === "number") return Math.round(value * SCALE) / SCALE + 0;
  if (!isObject(value) || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map(rounded);
  const fields = withoutUndefined(value);
  for (const key of Object.keys(fields)) fields[key] = rounded(fields[key]);
  return fields;
}

/** As a log keeps them. */
export function storedOutputs(outputs: Outputs): Fields {
  const fields = withoutUndefined(outputs);
  for (const key of ROUNDED) if (key in fields) fields[key] = rounded(fields[key]);
  return fields;
}

/** Names the first field of the outputs that would not be logged as `logged` was. */
export function differenceIn(logged: unknown, outputs: Outputs): string | undefined {
  const stored = storedOutputs(outputs);
  if (!firstDifference(logged, stored)) return undefined;
  // A value that a log cannot keep is no difference.
  return firstDifference(logged, decode(new Encoder(VALUE_LIMITS, () => undefined).encode(stored)))?.join(
    ".",
  );
}

function firstDifference(logged: unknown, made: unknown): string[] | undefined {
  if (Object.is(logged, made)) return undefined;
  if (!isObject(logged) || !isObject(made)) return [];
  if (logged.constructor !== made.constructor && kindOf(logged) !== kindOf(made)) return [];
  if (logged instanceof Date) return Object.is(Number(logged), Number(made)) ? undefined : [];
  if (logged instanceof Map || logged instanceof Set)
    return firstDifference([...logged], [...(made as unknown as Iterable<unknown>)]);
  if (ArrayBuffer.isView(logged) && ArrayBuffer.isView(made))
    return bytesOf(logged).equals(bytesOf(made)) ? undefined : [];
  for (const key of Object.keys(logged)) {
    const path = firstDifference(logged[key], made[key]);
    if (path) return [key, ...path];
  }
  const added = Object.keys(made).find((key): boolean => !Object.hasOwn(logged, key));
  return added === undefined ? undefined : [added];
}

function kindOf(value: object): string {
  return Object.prototype.toString.call(value);
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}
