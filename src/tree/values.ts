import type { Problem } from "../basics/diagnostics.ts";
import { describeKind, Quantity } from "../basics/units.ts";
import { count, quote } from "../basics/words.ts";
import { MAX_EXPRESSION_DEPTH, MAX_VALUE_ITEMS } from "./limits.ts";

/** What an argument, a parameter or a blackboard key holds. */
export type Value = null | boolean | number | string | Quantity | readonly Value[] | ValueRecord;

export interface ValueRecord {
  readonly [field: string]: Value;
}

/** A value does not fit its use. `check` reports it if it can foresee it; otherwise it fails the node. */
export class ValueError extends Error implements Problem {
  override readonly name = "ValueError";

  constructor(
    readonly code: string,
    message: string,
    readonly remedy: string,
  ) {
    super(message);
  }
}

export function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

export function isRecord(value: Value): value is ValueRecord {
  return typeof value === "object" && value !== null && !isList(value) && !(value instanceof Quantity);
}

/** For messages: `the text "far"`, `a duration (30 s)`. */
export function describeValue(value: Value): string {
  if (value instanceof Quantity) return `${describeKind(value.kind)} (${value.toString()})`;
  if (isList(value)) return `a list of ${count(value.length, "item")}`;
  if (isRecord(value)) return "a record";
  if (typeof value === "string") return `the text ${quote(value)}`;
  return typeof value === "number" ? `the number ${value}` : String(value);
}

/** For a library's user: with every quantity as its SI number. */
export function plainValue(value: Value): unknown {
  if (value instanceof Quantity) return value.si;
  if (isList(value)) return value.map(plainValue);
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).map(([field, each]) => [field, plainValue(each)]))
    : value;
}

const SIZES = new WeakMap<object, { items: number; depth: number }>();

/** Refuses a list or a record that has grown past the limits, as `$a := [$a, $a]` in a loop would. */
export function sized<Collection extends readonly Value[] | ValueRecord>(collection: Collection): Collection {
  const size = { items: 1, depth: 1 };
  for (const item of Object.values(collection)) {
    const inner = typeof item === "object" && item !== null ? SIZES.get(item) : undefined;
    size.items += inner?.items ?? 1;
    size.depth = Math.max(size.depth, 1 + (inner?.depth ?? 0));
  }
  if (size.items > MAX_VALUE_ITEMS || size.depth > MAX_EXPRESSION_DEPTH) {
    const message = `The value is over the limit of ${count(MAX_VALUE_ITEMS, "item")} or ${MAX_EXPRESSION_DEPTH} levels.`;
    throw new ValueError("size-limit", message, "Build a smaller one.");
  }
  SIZES.set(collection, size);
  return collection;
}
