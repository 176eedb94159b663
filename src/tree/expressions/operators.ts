import { parseQuantity, Quantity, sameDimension } from "../../basics/units.ts";
import type { Dimension } from "../../basics/units.ts";
import { count, offerNames, quote } from "../../basics/words.ts";
import { MAX_TEXT_LENGTH } from "../limits.ts";
import { wrongType } from "../ports.ts";
import { describeValue, isList, isRecord, ValueError } from "../values.ts";
import type { Value, ValueRecord } from "../values.ts";
import { quoteName } from "./syntax.ts";
import type { BinaryOperator, UnaryOperator } from "./syntax.ts";

export type Numeric = number | Quantity;

const NO_DIMENSION: Dimension = [0, 0, 0, 0];

/** As in BehaviorTree.CPP, true and false count as 1 and 0, and text that spells a number as that number. */
function asNumeric(value: Value): Numeric | undefined {
  if (typeof value === "number" || value instanceof Quantity) return value;
  if (typeof value === "boolean") return Number(value);
  return typeof value === "string" ? parseQuantity(value) : undefined;
}

export function numeric(value: Value, subject: string): Numeric {
  const found = asNumeric(value);
  if (found === undefined) throw wrongType(subject, "a number", value);
  return found;
}

export function siOf(value: Numeric): number {
  return typeof value === "number" ? value : value.si;
}

export function dimensionOf(value: Numeric): Dimension {
  return typeof value === "number" ? NO_DIMENSION : value.dimension;
}

export function withDimension(si: number, dimension: Dimension): Numeric {
  if (Number.isFinite(si)) return sameDimension(dimension, NO_DIMENSION) ? si : new Quantity(si, dimension);
  throw new ValueError("not-a-number", "The result is not a finite number.", "Do not divide by zero.");
}

/** The dimension that two values share. A bare number is SI, so it goes with any. */
export function commonDimension(a: Numeric, b: Numeric, verb: string): Dimension {
  if (typeof a === "number") return dimensionOf(b);
  if (typeof b === "number" || sameDimension(a.dimension, b.dimension)) return a.dimension;
  const message = `Cannot ${verb} ${describeValue(a)} and ${describeValue(b)}.`;
  throw new ValueError("wrong-unit", message, "Give both sides units of the same kind.");
}

export function truth(value: Value): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "string" && /^(true|false)$/i.test(value)) return value.toLowerCase() === "true";
  const amount = asNumeric(value);
  if (amount === undefined)
    throw wrongType("A condition", "true or false", value, "Compare it with something.");
  return siOf(amount) !== 0;
}

/** Negative, zero or positive as `a` is less than, equal to or more than `b`, rounding errors aside. */
function difference(a: Numeric, b: Numeric): number {
  commonDimension(a, b, "compare");
  const [x, y] = [siOf(a), siOf(b)];
  return x === y || Math.abs(x - y) < 1e-12 * Math.min(Math.abs(x), Math.abs(y)) ? 0 : x - y;
}

function order(a: Value, b: Value): number {
  if (typeof a === "string" && typeof b === "string") return a < b ? -1 : Number(a > b);
  return difference(numeric(a, "Each side of a comparison"), numeric(b, "Each side of a comparison"));
}

/** Lists and records are equal if all their items are. */
export function equal(a: Value, b: Value): boolean {
  if (a === b || a === null || b === null || (typeof a === "string" && typeof b === "string")) return a === b;
  if (isList(a) || isList(b))
    return (
      isList(a) &&
      isList(b) &&
      a.length === b.length &&
      a.every((item, index) => equal(item, b[index] ?? null))
    );
  if (isRecord(a) || isRecord(b)) return isRecord(a) && isRecord(b) && equal(fieldsOf(a), fieldsOf(b));
  const [x, y] = [asNumeric(a), asNumeric(b)];
  return x !== undefined && y !== undefined && difference(x, y) === 0;
}

function fieldsOf(record: ValueRecord): Value {
  return Object.entries(record).sort(([a], [b]): number => (a < b ? -1 : 1));
}

function join(a: Value, b: Value): string {
  const [left = "", right = ""] = [a, b].map((side): string => {
    if (isList(side) || isRecord(side)) throw wrongType("Each side of ..", "text or a number", side);
    return String(side);
  });
  if (left.length + right.length <= MAX_TEXT_LENGTH) return left + right;
  const message = `The text is longer than the limit of ${count(MAX_TEXT_LENGTH, "character")}.`;
  throw new ValueError("size-limit", message, "Build a shorter text.");
}

function sum(sign: 1 | -1, a: Value, b: Value): Numeric {
  const subject = `Each side of ${sign > 0 ? "+" : "-"}`;
  const [x, y] = [numeric(a, subject), numeric(b, subject)];
  return withDimension(siOf(x) + sign * siOf(y), commonDimension(x, y, sign > 0 ? "add" : "subtract"));
}

function product(power: 1 | -1, a: Value, b: Value): Numeric {
  const subject = `Each side of ${power > 0 ? "*" : "/"}`;
  const [x, y] = [numeric(a, subject), numeric(b, subject)];
  const [p, q] = [dimensionOf(x), dimensionOf(y)];
  const dimension = [
    p[0] + power * q[0],
    p[1] + power * q[1],
    p[2] + power * q[2],
    p[3] + power * q[3],
  ] as const;
  return withDimension(power > 0 ? siOf(x) * siOf(y) : siOf(x) / siOf(y), dimension);
}

function bits(value: Value): bigint {
  const amount = asNumeric(value);
  if (typeof amount === "number" && Number.isSafeInteger(amount)) return BigInt(amount);
  throw wrongType("Each side of a bitwise operator", "a whole number", value);
}

/** && and || are not here, because they do not always evaluate their right side. */
export const BINARY: Record<Exclude<BinaryOperator, "&&" | "||">, (a: Value, b: Value) => Value> = {
  "==": equal,
  "!=": (a, b) => !equal(a, b),
  "<": (a, b) => order(a, b) < 0,
  "<=": (a, b) => order(a, b) <= 0,
  ">": (a, b) => order(a, b) > 0,
  ">=": (a, b) => order(a, b) >= 0,
  "|": (a, b) => Number(bits(a) | bits(b)),
  "^": (a, b) => Number(bits(a) ^ bits(b)),
  "&": (a, b) => Number(bits(a) & bits(b)),
  "+": (a, b) => (typeof a === "string" && typeof b === "string" ? join(a, b) : sum(1, a, b)),
  "-": (a, b) => sum(-1, a, b),
  "..": join,
  "*": (a, b) => product(1, a, b),
  "/": (a, b) => product(-1, a, b),
};

export const UNARY: Record<UnaryOperator, (value: Value) => Value> = {
  "-": (value) => sum(-1, 0, value),
  "+": (value) => sum(1, 0, value),
  "!": (value) => !truth(value),
  "~": (value) => Number(~bits(value)),
};

export function itemOf(collection: Value, index: Value): Value {
  let item: Value | undefined;
  if (isList(collection) && typeof index === "number")
    item = collection.at(Number.isInteger(index) ? index : Infinity);
  if (isRecord(collection) && typeof index === "string" && Object.hasOwn(collection, index))
    item = collection[index];
  if (item !== undefined) return item;
  if (typeof index === "string")
    throw new ValueError(
      "no-such-item",
      `There is no field ${quote(index)} in ${describeValue(collection)}.`,
      isRecord(collection)
        ? offerNames(index, Object.keys(collection), "fields")
        : `Give a record, as {${quoteName(index)}: 1}.`,
    );
  const message = `There is nothing at ${describeValue(index)} in ${describeValue(collection)}.`;
  throw new ValueError(
    "no-such-item",
    message,
    "Lists count from 0, and records go by the names of their fields.",
  );
}
