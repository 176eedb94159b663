// What becomes of a message on its way through rclnodejs, faults included.
import type { RosMessage } from "../../../src/adapters/ros2/wire/node.ts";
import type { RclField, RclInterface, RclPart } from "../../../src/adapters/ros2/wire/rclnodejs.ts";
import { COMMON, SHAPES } from "./shapes.ts";

type Field = RclField & { default_value: number | null };

const PARTS: Record<string, RclPart[]> = {
  srv: ["Request", "Response"],
  action: ["Goal", "Result", "Feedback"],
};
const TYPED: Record<string, Uint8ArrayConstructor> = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  float32: Float32Array,
  float64: Float64Array,
} as never;
const loaded = new Map<string, RclInterface>();

export function notFound(type: string): Error {
  return Object.assign(new Error(`The message required does not exist: ${type}`), {
    code: "MESSAGE_NOT_FOUND",
  });
}

/** Takes `pkg/msg/Name` and the like. */
export function requireType(type: string): RclInterface {
  const known = loaded.get(type);
  if (known) return known;
  const [packageName, kind, name] = type.split("/");
  const text = SHAPES[`${packageName}/${kind}`]?.[name];
  if (typeof text !== "string") throw notFound(type);
  const parts = text.split("|").map((part) => ({ ROSMessageDef: { fields: fieldsOf(part, packageName) } }));
  const whole =
    kind === "msg" ? parts[0] : Object.fromEntries(PARTS[kind].map((part, at) => [part, parts[at]]));
  loaded.set(type, whole);
  return whole;
}

function fieldsOf(text: string, home: string): Field[] {
  return text.split(",").flatMap((group) => {
    const [written, ...names] = group.trim().split(/\s+/);
    if (!written) return [];
    const [, given, type, list, size] = /^(?:(\w+)\/)?(\w+)(\[(\d*)\])?$/.exec(written)!;
    const isPrimitiveType = /^[a-z]/.test(type);
    const pkgName = isPrimitiveType
      ? null
      : (given ?? [home, ...COMMON].find((one) => type in (SHAPES[`${one}/msg`] ?? {})));
    const arraySize = size ? Number(size) : null;
    const shape = {
      pkgName,
      type,
      isPrimitiveType,
      isArray: !!list,
      isFixedSizeArray: !!size,
      arraySize,
      stringUpperBound: null,
    };
    return names
      .map((name) => name.split("="))
      .map(([name, value]) => ({ name, type: shape, default_value: value ? Number(value) : null }));
  });
}

/** The message as it arrives: missing fields at their defaults, unknown ones dropped, and values coerced. */
export function carry(message: unknown, definition: RclInterface | undefined): RosMessage {
  const given = (typeof message === "object" && message !== null ? message : {}) as RosMessage;
  const arrived: Record<string, unknown> = {};
  for (const field of definition!.ROSMessageDef!.fields as Field[]) {
    const value = given[field.name];
    arrived[field.name] = field.type.isArray
      ? carryList(value, field)
      : carryOne(value ?? field.default_value, field);
  }
  return arrived;
}

function carryList(value: unknown, field: Field): unknown {
  const { type, arraySize } = field.type;
  const values = (value ??
    new Array(arraySize ?? 0).fill(undefined).map(() => (TYPED[type] ? 0 : undefined))) as unknown[];
  if (arraySize !== null && values.length !== arraySize) {
    throw new RangeError(`The length of the array must be ${arraySize}.`);
  }
  const Kind = TYPED[type];
  if (Kind && ArrayBuffer.isView(values) && arraySize === null) {
    // The buffer is read from its start, whatever the view's offset and kind.
    const arrived = new Kind(values.length);
    const bytes = new Uint8Array(values.buffer, 0, Math.min(values.buffer.byteLength, arrived.byteLength));
    new Uint8Array(arrived.buffer).set(bytes);
    return arrived;
  }
  if (Kind) return new Kind(values as number[]);
  return Array.from(values, (one) => {
    const arrived = carryOne(one, field);
    if (typeof arrived !== "bigint") return arrived;
    return Number.isSafeInteger(Number(arrived)) ? Number(arrived) : String(arrived);
  });
}

function carryOne(value: unknown, { name, type: { type, pkgName } }: Field): unknown {
  if (pkgName) return carry(value, requireType(`${pkgName}/msg/${type}`));
  if (type === "bool") return Boolean(value);
  if (type === "string") {
    if (typeof (value ?? "") !== "string") throw new TypeError(`${name} must be of type string`);
    return value ?? "";
  }
  if (type.endsWith("int64")) {
    if (typeof (value ?? 0n) !== "bigint") throw new TypeError(`${name} must be type of bigint`);
    return value ?? 0n;
  }
  const number = Number(value ?? 0);
  if (type === "float64") return number;
  const [stored] = TYPED[type].of(number);
  if (type !== "float32" && Math.abs(stored - number) >= 1) throw new RangeError(`${name} is out of range`);
  return stored;
}
