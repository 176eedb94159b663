import type { Place } from "../../basics/source.ts";
import type { Quantity } from "../../basics/units.ts";

/** From the loosest binding to the tightest, as in BehaviorTree.CPP's scripts. */
export const BINARY_LEVELS = [
  ["||"],
  ["&&"],
  ["==", "!=", "<=", ">=", "<", ">"],
  ["|", "^"],
  ["&"],
  ["+", "-", ".."],
  ["*", "/"],
] as const;
export const COMPARISON_LEVEL = 2;

export type BinaryOperator = (typeof BINARY_LEVELS)[number][number];
export type UnaryOperator = "-" | "+" | "!" | "~";
export type AssignmentOperator = ":=" | "=" | "+=" | "-=" | "*=" | "/=";
export type Scalar = null | boolean | number | string | Quantity;

export interface KeyExpression extends Spelled {
  readonly kind: "key";
  readonly name: string;
}

interface Spelled {
  readonly place: Place;
  /** How MDSL spells it, so that converting and formatting keep the author's numbers and spacing. */
  readonly text: string;
}

export type Expression =
  | KeyExpression
  | (Spelled &
      (
        | { readonly kind: "literal"; readonly value: Scalar }
        | { readonly kind: "list"; readonly operands: readonly Expression[] }
        | {
            readonly kind: "record";
            readonly fields: readonly string[];
            readonly operands: readonly Expression[];
          }
        | {
            readonly kind: "unary";
            readonly operator: UnaryOperator;
            readonly operands: readonly [Expression];
          }
        | {
            readonly kind: "binary";
            readonly operator: BinaryOperator;
            readonly operands: readonly [Expression, Expression];
          }
        | { readonly kind: "index"; readonly operands: readonly [Expression, Expression] }
        | { readonly kind: "choice"; readonly operands: readonly [Expression, Expression, Expression] }
        | { readonly kind: "call"; readonly name: string; readonly operands: readonly Expression[] }
        | { readonly kind: "statements"; readonly operands: readonly Expression[] }
        | {
            readonly kind: "assignment";
            readonly operator: AssignmentOperator;
            readonly target: KeyExpression;
            readonly operands: readonly [Expression];
          }
      ));

/** A name that MDSL can write without quotes. */
export const PLAIN_NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

/** Double quotes keep backslashes as they are, like mistreevous's; single quotes can hold anything. */
export function quoteText(text: string): string {
  return /\\(["\n]|$)/.test(text) ? `'${text.replaceAll("'", "''")}'` : `"${text.replaceAll('"', '\\"')}"`;
}

export function quoteName(name: string): string {
  return PLAIN_NAME.test(name) ? name : quoteText(name);
}

export function literal(value: Scalar, place: Place, spelling?: string): Expression {
  const text = spelling ?? (typeof value === "string" ? quoteText(value) : String(value));
  return { kind: "literal", value, place, text };
}

export function key(name: string, place: Place): KeyExpression {
  const spelled = /^@?[\p{L}_][\p{L}\p{N}_]*(?:-\p{L}[\p{L}\p{N}_]*)*$/u.test(name) ? name : quoteText(name);
  return { kind: "key", name, place, text: `$${spelled}` };
}

export function list(operands: readonly Expression[], place: Place): Expression {
  return { kind: "list", operands, place, text: `[${operands.map(({ text }): string => text).join(", ")}]` };
}

export function record(fields: readonly string[], operands: readonly Expression[], place: Place): Expression {
  const parts = operands.map(({ text }, index): string => `${quoteName(fields[index] ?? "")}: ${text}`);
  return { kind: "record", fields, operands, place, text: `{${parts.join(", ")}}` };
}

/** As an argument, `goal=$=` is short for `goal=$goal`, like BehaviorTree.CPP's `{=}`. */
export const SAME_NAME = "$=";

export function sameNamedKey(name: string, place: Place): KeyExpression {
  return { kind: "key", name, place, text: SAME_NAME };
}
