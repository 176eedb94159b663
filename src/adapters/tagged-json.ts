import { types } from "node:util";
import { Quantity } from "../basics/units.ts";

/** What JSON lacks is written as `{"$": kind, "value": …}`. No text can look like this, as its quotes are escaped. */
const TAG = '{"$":';

const TOO_LARGE = "a value that is too large";

const MOST_QUOTED_KEYS = 1000;
const LONGEST_QUOTED_KEY = 40;

const TYPED_ARRAYS = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
};

type Fields = Record<string, unknown>;

function tagged(kind: string, value?: string): string {
  return value === undefined ? `${TAG}"${kind}"}` : `${TAG}"${kind}","value":${value}}`;
}

/** Writes values as JSON that `decode` gives back bit for bit. It never throws. */
export class Encoder {
  readonly #within: object[] = [];
  /** The same few keys come on every tick, and quoting one is slow. */
  readonly #quotedKeys = new Map<string, string>();
  #room = 0;

  /** `onLoss` hears of each value that cannot be kept, such as "a function". */
  constructor(
    private readonly limits: { readonly bytes: number; readonly depth: number },
    private readonly onLoss: (what: string) => void,
  ) {}

  encode(value: unknown): string {
    this.#room = this.limits.bytes;
    return this.#any(value);
  }

  #any(value: unknown): string {
    this.#room -= 8;
    switch (typeof value) {
      case "number":
        if (!Number.isFinite(value)) return tagged("number", `"${value}"`);
        return Object.is(value, -0) ? "-0.0" : String(value);
      case "string":
        return this.#fits(value.length) ? JSON.stringify(value) : this.#lost(TOO_LARGE);
      case "boolean":
        return String(value);
      case "undefined":
        return tagged("undefined");
      case "bigint":
        return tagged("bigint", `"${value}"`);
      case "object":
        return value === null ? "null" : this.#guarded(value);
      default:
        return this.#lost(`a ${typeof value}`);
    }
  }

  #guarded(value: object): string {
    if (this.#room < 0) return this.#lost(TOO_LARGE);
    if (this.#within.length >= this.limits.depth) return this.#lost("a value that is nested too deep");
    if (this.#within.includes(value)) return this.#lost("a value that holds itself");
    this.#within.push(value);
    try {
      return this.#object(value);
    } catch {
      return this.#lost("a value that throws when it is read");
    } finally {
      this.#within.pop();
    }
  }

  #object(value: object): string {
    if (Array.isArray(value)) return this.#list(value);
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === null) return tagged("bare", this.#list(Object.entries(value)));
    if (prototype === Object.prototype || Object.getPrototypeOf(prototype) === null)
      return this.#record(value);
    if (types.isTypedArray(value)) {
      if (!this.#fits(value.byteLength)) return this.#lost(TOO_LARGE);
      const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
      return tagged(
        Buffer.isBuffer(value) ? "Buffer" : value[Symbol.toStringTag],
        `"${bytes.toString("base64")}"`,
      );
    }
    if (value instanceof Quantity) return tagged("Quantity", this.#list([value.si, value.dimension]));
    if (types.isDate(value)) return tagged("Date", this.#any(value.getTime()));
    if (types.isMap(value)) return tagged("Map", this.#list([...value]));
    if (types.isSet(value)) return tagged("Set", this.#list([...value]));
    const fields = types.isNativeError(value) ? Object.assign({ message: value.message }, value) : value;
    return this.#lost(`the class of a ${value.constructor.name}`, this.#record(fields));
  }

  #list(items: readonly unknown[]): string {
    let text = "";
    for (const item of items) {
      text += text === "" ? this.#any(item) : `,${this.#any(item)}`;
      if (this.#room < 0) return this.#lost(TOO_LARGE);
    }
    return `[${text}]`;
  }

  #record(record: object): string {
    if (Object.hasOwn(record, "$")) return tagged("record", this.#list(Object.entries(record)));
    let text = "";
    for (const key of Object.keys(record)) {
      this.#room -= key.length;
      text += `${text === "" ? "" : ","}${this.#quotedKeys.get(key) ?? this.#quote(key)}${this.#any((record as Fields)[key])}`;
    }
    return `{${text}}`;
  }

  #quote(key: string): string {
    const quoted = `${JSON.stringify(key)}:`;
    if (this.#quotedKeys.size < MOST_QUOTED_KEYS && key.length <= LONGEST_QUOTED_KEY)
      this.#quotedKeys.set(key, quoted);
    return quoted;
  }

  /** What does not fit takes no room from the rest. */
  #fits(size: number): boolean {
    if (size > this.#room) return false;
    this.#room -= size;
    return true;
  }

  #lost(what: string, remains?: string): string {
    this.onLoss(what);
    return tagged("lost", remains);
  }
}

/** Throws if the text is not what an `Encoder` writes. */
export function decode(text: string): unknown {
  const parsed: unknown = JSON.parse(text);
  return text.includes(TAG) ? revive(parsed) : parsed;
}

export function holdsLoss(text: string): boolean {
  return text.includes(`${TAG}"lost"`);
}

function revive(parsed: unknown): unknown {
  if (typeof parsed !== "object" || parsed === null) return parsed;
  const fields = parsed as Fields;
  for (const key of Object.keys(fields))
    if (typeof fields[key] === "object") fields[key] = revive(fields[key]);
  return typeof fields.$ === "string" ? untag(fields.$, fields.value) : parsed;
}

function untag(kind: string, value: unknown): unknown {
  const entries = value as [string, unknown][];
  switch (kind) {
    case "undefined":
    case "lost":
      return value;
    case "number":
      return Number(value);
    case "bigint":
      return BigInt(value as string);
    case "record":
      return Object.fromEntries(entries);
    case "bare":
      return Object.setPrototypeOf(Object.fromEntries(entries), null);
    case "Quantity":
      return new Quantity(...(value as ConstructorParameters<typeof Quantity>));
    case "Date":
      return new Date(value as number);
    case "Map":
      return new Map(entries);
    case "Set":
      return new Set(entries);
    case "Buffer":
      return Buffer.from(value as string, "base64");
  }
  if (!Object.hasOwn(TYPED_ARRAYS, kind)) throw new Error(`no value is a ${kind}`);
  // A copy, since a Buffer may lie anywhere in a larger one.
  const { buffer } = new Uint8Array(Buffer.from(value as string, "base64"));
  return new TYPED_ARRAYS[kind as keyof typeof TYPED_ARRAYS](buffer);
}
