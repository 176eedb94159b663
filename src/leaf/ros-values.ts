import { Quantity } from "../basics/units.ts";
import { describeValue, isList, isRecord, sized, ValueError, type Value } from "../tree/values.ts";

/** A tree's value as it is sent: quantities become SI numbers. `subject` begins the message of a ValueError. */
export function toData(value: Value, subject: string, path = ""): unknown {
  if (isList(value)) return value.map((item, index) => toData(item, subject, `${path}[${index}]`));
  if (isRecord(value))
    return Object.fromEntries(
      Object.entries(value).map(([field, each]) => [
        field,
        toData(each, subject, path ? `${path}.${field}` : field),
      ]),
    );
  const data = value instanceof Quantity ? value.si : value;
  if (data !== null && (typeof data !== "number" || Number.isFinite(data))) return data;
  throw new ValueError(
    "bad-ros-message",
    `${subject} has ${describeValue(data)}${path && ` in ${path}`}, which cannot be sent.`,
    data === null ? "Leave the field out, and it takes its default." : "Give a finite number.",
  );
}

/** What arrived, for the blackboard. An integer that a number cannot hold exactly becomes its digits. */
export function fromData(data: unknown): Value {
  if (typeof data === "bigint") return Number.isSafeInteger(Number(data)) ? Number(data) : String(data);
  if (typeof data === "number" || typeof data === "string" || typeof data === "boolean") return data;
  if (typeof data !== "object" || data === null) return null;
  if (Array.isArray(data) || ArrayBuffer.isView(data))
    return sized(Array.from(data as ArrayLike<unknown>, fromData));
  return sized(Object.fromEntries(Object.entries(data).map(([field, each]) => [field, fromData(each)])));
}

/** Says how a value differs from what is wanted. Of a record, only the fields that are wanted count. */
export function mismatch(found: Value | undefined, wanted: Value, path = ""): string | undefined {
  const subject = path || "it";
  if (found === undefined) return `it has no field ${path}`;
  if (isRecord(wanted) && isRecord(found))
    return Object.entries(wanted)
      .map(([field, each]) =>
        mismatch(
          Object.hasOwn(found, field) ? found[field] : undefined,
          each,
          path ? `${path}.${field}` : field,
        ),
      )
      .find(Boolean);
  if (isList(wanted) && isList(found) && wanted.length === found.length)
    return wanted.map((each, index) => mismatch(found[index], each, `${path}[${index}]`)).find(Boolean);
  const plain = wanted instanceof Quantity ? wanted.si : wanted;
  // A float32 holds only the nearest that it can to 0.1.
  const isRounded = typeof plain === "number" && !Number.isInteger(plain) && Math.fround(plain) === found;
  return plain === found || isRounded
    ? undefined
    : `${subject} is ${describeValue(found)}, not ${describeValue(plain)}`;
}
