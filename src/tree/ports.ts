import {
  describeKind,
  formatQuantity,
  parseQuantity,
  Quantity,
  quantityRemedy,
  unitsOf,
} from "../basics/units.ts";
import type { QuantityKind, Unit } from "../basics/units.ts";
import { didYouMean, listOf, quote } from "../basics/words.ts";
import { describeValue, isList, ValueError } from "./values.ts";
import type { Value } from "./values.ts";

export interface PortOptions<T> {
  /** One sentence, for the reference and the editor. */
  readonly description?: string;
  /** Taken when the tree gives nothing. */
  readonly default?: T;
  /** The tree may leave it out, and the body then sees undefined. */
  readonly optional?: boolean;
  /** How BehaviorTree.CPP spells this port: its name, the unit of its number, and whether a key has no braces. */
  readonly xml?: { readonly name: string; readonly unit?: Unit; readonly plainKey?: boolean };
}

interface NumberOptions extends PortOptions<number> {
  readonly min?: number;
  readonly max?: number;
  /** The value must be greater than this. */
  readonly above?: number;
  /** The unit of a bare number and of what the body sees, where that is not SI. */
  readonly unit?: Unit;
}

/** One argument of a node. Its type, its checks and its line in the reference all come from here. */
export interface Port<
  T = unknown,
  Direction extends "in" | "out" | "inout" = "in" | "out" | "inout",
> extends Omit<NumberOptions, "default"> {
  readonly direction: Direction;
  /** "length", "text", "list" and so on. */
  readonly type: string;
  readonly default?: unknown;
  readonly choices?: readonly string[];
  /** It takes all the remaining positional arguments, as a list. */
  readonly rest?: boolean;
  /** A key that is not set reads as undefined instead of failing the node. */
  readonly allowUnset?: boolean;
  /** Converts a tree's value for the body, or throws a ValueError whose message begins with `subject`. */
  read(value: Value, subject: string): T;
  /** The reverse: converts the body's value for the blackboard. */
  store(value: T): Value;
}

export type Ports = Readonly<Record<string, Port>>;

/** The arguments that a body with these ports receives. */
export type Arguments<P extends Ports> = {
  readonly [Name in keyof P as P[Name]["direction"] extends "out" ? never : Name]: ReturnType<
    P[Name]["read"]
  >;
};

/** The values that a body with these ports may write. */
export type Writable<P extends Ports> = {
  readonly [Name in keyof P as P[Name]["direction"] extends "in" ? never : Name]: ReturnType<P[Name]["read"]>;
};

export type Input<T, Options> = Port<Options extends { optional: true } ? T | undefined : T, "in">;
type NumberInput = <const Options extends NumberOptions = object>(
  options?: Options,
) => Input<number, Options>;
type PlainInput<T> = <const Options extends PortOptions<T> = object>(options?: Options) => Input<T, Options>;

export function wrongType(
  subject: string,
  wanted: string,
  value: Value,
  remedy = `Give ${wanted}.`,
): ValueError {
  const code = value instanceof Quantity ? "wrong-unit" : "wrong-type";
  return new ValueError(code, `${subject} must be ${wanted}, but is ${describeValue(value)}.`, remedy);
}

/** An input port of any type. */
export function inputPort<T, Options>(
  type: string,
  options: Options | undefined,
  read: (value: Value, subject: string) => T,
  store = (value: T): Value => value as Value,
): Input<T, Options> {
  return { ...options, direction: "in", type, read, store };
}

function numberInput(type: QuantityKind | "number" | "integer"): NumberInput {
  const kind = type === "number" || type === "integer" ? undefined : type;
  const wanted = kind ? describeKind(kind) : type === "integer" ? "a whole number" : "a number";
  return <Options extends NumberOptions>(options?: Options): Input<number, Options> => {
    const unit = options?.unit;
    const read = (given: Value, subject: string): number => {
      const value = typeof given === "string" ? (parseQuantity(given) ?? given) : given;
      const fits = value instanceof Quantity && value.is(kind ?? "fraction");
      const amount = fits ? (unit ? value.in(unit) : value.si) : value;
      if (typeof amount !== "number" || !(type === "integer" ? Number.isInteger : Number.isFinite)(amount)) {
        throw wrongType(subject, wanted, value, numberRemedy(value, kind));
      }
      if (options) checkRange(amount, options, kind, subject);
      return amount;
    };
    const storedUnit = unit ?? (kind === "fraction" ? undefined : kind && unitsOf(kind)[0]);
    return inputPort(type, options, read, (value): Value =>
      storedUnit ? Quantity.of(value, storedUnit) : value,
    );
  };
}

function numberRemedy(value: Value, kind: QuantityKind | undefined): string | undefined {
  const text = typeof value === "string" ? value : "";
  if (text.startsWith("$")) return `Write ${text} without quotes; in JSON, { "$": ${quote(text.slice(1))} }.`;
  return kind && quantityRemedy(text, kind);
}

function checkRange(
  amount: number,
  options: NumberOptions,
  kind: QuantityKind | undefined,
  subject: string,
): void {
  const { min = -Infinity, max = Infinity, above = -Infinity, unit } = options;
  if (amount >= min && amount <= max && amount > above) return;
  const show = (value: number): string =>
    unit ? `${value} ${unit}` : kind ? formatQuantity(value, kind) : `${value}`;
  const bound =
    amount > max
      ? `at most ${show(max)}`
      : amount < min
        ? `at least ${show(min)}`
        : `more than ${show(above)}`;
  const meantPercent = kind === "fraction" && amount > 1 && amount <= 100;
  const remedy = meantPercent ? `A bare number is a share of 1: write ${amount}%.` : `Make it ${bound}.`;
  throw new ValueError("out-of-range", `${subject} must be ${bound}, but is ${show(amount)}.`, remedy);
}

function plainInput<T>(type: string, read: (value: Value, subject: string) => T): PlainInput<T> {
  return <Options>(options?: Options): Input<T, Options> => inputPort(type, options, read);
}

const scalars = {
  length: numberInput("length"),
  duration: numberInput("duration"),
  angle: numberInput("angle"),
  speed: numberInput("speed"),
  acceleration: numberInput("acceleration"),
  turnRate: numberInput("turnRate"),
  frequency: numberInput("frequency"),
  fraction: numberInput("fraction"),
  number: numberInput("number"),
  integer: numberInput("integer"),
  boolean: plainInput("boolean", (value, subject): boolean => {
    if (typeof value === "boolean") return value;
    if (value === 0 || value === 1) return value === 1;
    if (typeof value === "string" && /^(true|false)$/i.test(value)) return value.toLowerCase() === "true";
    throw wrongType(subject, "true or false", value);
  }),
  text: plainInput("text", (value, subject): string => {
    if (typeof value === "string") return value;
    throw wrongType(subject, "text", value, "Put it in double quotes.");
  }),
  any: plainInput("any", (value): Value => value),
};

/** The types of input port. */
export const input = {
  ...scalars,

  /** One of these words, in any letter case. */
  choice<const Choice extends string, const Options extends PortOptions<Choice> = object>(
    choices: readonly Choice[],
    options?: Options,
  ): Input<Choice, Options> {
    const read = (value: Value, subject: string): Choice => {
      const text = typeof value === "string" ? value : "";
      const choice = choices.find((candidate): boolean => candidate.toLowerCase() === text.toLowerCase());
      if (choice !== undefined) return choice;
      const wanted = listOf(choices.map(quote), "or");
      throw wrongType(subject, wanted, value, `${didYouMean(text, choices)}Give ${wanted}.`);
    };
    return { ...inputPort("choice", options, read), choices };
  },

  /** A list whose items each fit `item`. As in BehaviorTree.CPP, text is split at semicolons. */
  list<Item, const Options extends PortOptions<readonly Item[]> = object>(
    item: Port<Item, "in">,
    options?: Options,
  ): Input<readonly Item[], Options> {
    if (typeof (item as Partial<typeof item> | undefined)?.read !== "function")
      throw new TypeError("input.list needs the port of its items, as in input.list(input.length())");
    const read = (value: Value, subject: string): readonly Item[] => {
      const items =
        typeof value === "string" ? value.split(";").filter((part): boolean => part !== "") : value;
      if (!isList(items)) throw wrongType(subject, "a list", value, "Write it in brackets, as [1, 2, 3].");
      return items.map((each, index): Item => item.read(each, `Item ${index + 1} of ${subject}`));
    };
    return inputPort("list", options, read, (items): Value => items.map((each): Value => item.store(each)));
  },
};

/** Turns a port into one that the node writes: the tree gives it a `$key`, or leaves it out. */
export function output<T>(port: Port<T, "in">): Port<T, "out"> {
  return { ...port, direction: "out", optional: true };
}

/** The port for a type's name in a subtree's parameters or a node model; undefined if the type is not Sortie's. */
export function portOfType(type: string | undefined): Port<unknown, "in"> | undefined {
  if (type === "list") return input.list(input.any());
  const byName: Record<string, () => Port<unknown, "in">> = scalars;
  return type !== undefined && Object.hasOwn(byName, type) ? byName[type]?.() : undefined;
}

export const PORT_TYPES = [...Object.keys(scalars), "list"];
