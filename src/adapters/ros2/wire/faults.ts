// rclnodejs's own validateMessage passes NaN, null, 1.7 for an integer and 300 for a byte.
import { offerNames, quote } from "../../../basics/words.ts";
import { isList } from "./convert.ts";
import { type Field, isBigint, type Shape } from "./shapes.ts";

const LARGEST_FLOAT32 = 3.4028234663852886e38;

/** Each as a clause that begins with the field's path. */
export function faultsInMessage(message: unknown, shape: Shape, path = ""): string[] {
  if (typeof message !== "object" || message === null || isList(message)) {
    return [`${path || "the message"} must be a mapping of fields, not ${shown(message)}`];
  }
  return Object.entries(message).flatMap(([name, value]) => {
    const field = shape.fields.get(name);
    const place = path ? `${path}.${name}` : name;
    if (field) return value === undefined ? [] : faultsInField(value, field, place);
    if (shape.fields.size === 0) return [`${place} is not a field: there are none`];
    return [`${place} is not a field. ${offerNames(name, shape.fields.keys(), "fields").replace(/\.$/, "")}`];
  });
}

function faultsInField(value: unknown, field: Field, path: string): string[] {
  if (!field.list) return faultsInValue(value, field, path);
  if (!isList(value)) return [`${path} must be a list, not ${shown(value)}`];
  const { least, most } = field.list;
  if (value.length < least || value.length > most) {
    return [`${path} must have ${least === most ? "" : "at most "}${most} items, not ${value.length}`];
  }
  // The first bad item speaks for the rest.
  for (let index = 0; index < value.length; index++) {
    const faults = faultsInValue(value[index], field, `${path}[${index}]`);
    if (faults.length > 0) return faults;
  }
  return [];
}

function faultsInValue(value: unknown, { type, longest }: Field, path: string): string[] {
  if (typeof type !== "string") return faultsInMessage(value, type, path);
  const wanted = lackIn(value, type, longest);
  return wanted ? [`${path} must be ${wanted}, not ${shown(value)}`] : [];
}

/** What the value should have been, if it is not. */
function lackIn(value: unknown, type: string, longest: number): string | undefined {
  if (type === "bool") return typeof value === "boolean" ? undefined : "true or false";
  if (type.endsWith("string")) {
    if (typeof value !== "string") return "text";
    if (value.includes("\0")) return "text without a NUL character";
    return Buffer.byteLength(value) > longest ? `text of at most ${longest} bytes` : undefined;
  }
  if (type.startsWith("float")) {
    if (typeof value !== "number" || !Number.isFinite(value)) return "a finite number";
    return type === "float32" && Math.abs(value) > LARGEST_FLOAT32
      ? "a number that fits a float32"
      : undefined;
  }
  const bits = BigInt(/\d+/.exec(type)?.[0] ?? 8);
  const least = type.startsWith("int") ? -(2n ** (bits - 1n)) : 0n;
  const most = least + 2n ** bits - 1n;
  // JSON and YAML can give a large one exactly only as text.
  const isDigits = isBigint(type) && typeof value === "string" && /^-?\d{1,20}$/.test(value);
  const whole =
    typeof value === "bigint" || isDigits || Number.isSafeInteger(value)
      ? BigInt(value as string)
      : undefined;
  if (whole !== undefined && whole >= least && whole <= most) return undefined;
  const isRounded = isBigint(type) && whole === undefined && Number.isInteger(value);
  return isRounded ? "in quotes, to keep all its digits" : `a whole number from ${least} to ${most}`;
}

function shown(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (isList(value)) return "a list";
  return typeof value === "object" && value !== null ? "a mapping" : String(value);
}
