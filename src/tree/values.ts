import type { Problem } from "../basics/diagnostics.ts";
import { describeKind, Quantity } from "../basics/units.ts";
import { count, quote } from "../basics/words.ts";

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
