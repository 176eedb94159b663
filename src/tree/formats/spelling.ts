import type { Place } from "../../basics/source.ts";
import { parseQuantity, unitsOf } from "../../basics/units.ts";
import type { QuantityKind } from "../../basics/units.ts";
import type { NodeDefinition } from "../definitions.ts";
import { list, literal } from "../expressions/syntax.ts";
import type { Expression } from "../expressions/syntax.ts";
import { SCRIPT_LEAVES } from "../model.ts";
import type { Argument, Call } from "../model.ts";
import type { Port } from "../ports.ts";

export type Literal = Extract<Expression, { kind: "literal" }>;

/** The port that an argument goes to, if the node is known and has one. */
export function portFor(
  definition: Pick<NodeDefinition, "ports"> | undefined,
  argument: Argument,
  position: number,
): { name: string; port: Port } | undefined {
  const ports = definition?.ports ?? {};
  const name = argument.name ?? nameAt(ports, position);
  const port = name !== undefined && Object.hasOwn(ports, name) ? ports[name] : undefined;
  return name === undefined || !port ? undefined : { name, port };
}

function nameAt(ports: NodeDefinition["ports"], position: number): string | undefined {
  const names = Object.keys(ports);
  return names.find((name, index): boolean => index === position || ports[name]?.rest === true);
}

export function takesUnits(port: Port | undefined): boolean {
  return port !== undefined && unitsOf(port.type as QuantityKind).length > 0;
}

/** The number, quantity or truth that `text` spells just as MDSL would. "007" is left as text. */
export function spelledScalar(text: string, place: Place): Literal | undefined {
  const isNumeric = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?[a-z%/2]*$/i.test(text);
  const value =
    text === "true" || text === "false" ? text === "true" : isNumeric ? parseQuantity(text) : undefined;
  return value === undefined ? undefined : (literal(value, place, text) as Literal);
}

/** The expression of a call that is nothing but one: `[$laps < 3]`. */
export function scriptOf({ name, args }: Call, kind: "action" | "condition"): Expression | undefined {
  const [only, other] = args;
  return name === SCRIPT_LEAVES[kind] && !other && (only?.name ?? "code") === "code"
    ? only?.value
    : undefined;
}

/** A call's arguments under the names of their ports, as far as those are known; a rest port gets one list. */
export function namedArguments(
  call: Call,
  definition: Pick<NodeDefinition, "ports"> | undefined,
): (Argument & { readonly port?: Port })[] {
  const named = call.args.map((argument, position) => ({
    ...argument,
    ...portFor(definition, argument, position),
  }));
  const rest = named.filter(
    ({ port }, position): boolean => port?.rest === true && call.args[position]?.name === undefined,
  );
  const [first] = rest;
  if (!first || (rest.length === 1 && first.value.kind === "list")) return named;
  const whole = {
    ...first,
    value: list(
      rest.map(({ value }) => value),
      first.place,
    ),
  };
  const others = new Set(rest);
  return named.flatMap((argument) => (argument === first ? [whole] : others.has(argument) ? [] : [argument]));
}

const QUOTED_OR_LINE_START = /\/\/.*|\/\*[^]*?\*\/|"[^"\\]*(?:\\[^][^"\\]*)*"|'[^']*'|\n([ \t]*)(?=\S)/g;

/** Changes the indentation of the later lines of some MDSL, but not of those inside a text or a comment. */
export function reindent(text: string, change: (spaces: string) => string): string {
  return text.replaceAll(QUOTED_OR_LINE_START, (match, spaces: string | undefined): string =>
    spaces === undefined ? match : `\n${change(spaces)}`,
  );
}
