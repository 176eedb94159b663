import { withPlainMinus } from "../../basics/lookalikes.ts";
import type { Place } from "../../basics/source.ts";
import { Quantity } from "../../basics/units.ts";
import { CONSTANTS, NUMBER, parseExpression } from "../expressions/parse.ts";
import { tooLong } from "../expressions/scanner.ts";
import { key, literal, SAME_NAME, sameNamedKey } from "../expressions/syntax.ts";
import type { Expression } from "../expressions/syntax.ts";
import { MAX_TEXT_LENGTH } from "../limits.ts";
import type { Port } from "../ports.ts";
import { spelledScalar } from "./spelling.ts";

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'`;
const NAME = String.raw`@?[\p{L}_][\p{L}\p{N}_]*`;
const SCRIPT_TOKEN = new RegExp(
  String.raw`\$?(?:${QUOTED})|${NUMBER.source}|\.\.|\.${NAME}|\$${NAME}(?:[-$]\p{L}[\p{L}\p{N}_]*)*|[{,]\s*${NAME}\s*:(?!=)|(${NAME})(\s*\()?`,
  "giu",
);
const MDSL_TOKEN = new RegExp(String.raw`\$?(?:${QUOTED})|\$(${NAME})([-$]\p{L}|\s*\()?`, "gu");

/** A script of BehaviorTree.CPP's is an expression of Sortie's with no $ before its keys. */
export function readScript(script: string, place: Place): Expression {
  if (script.length > MAX_TEXT_LENGTH) throw tooLong(place);
  const marked = script
    .trim()
    .replaceAll(SCRIPT_TOKEN, (token, name: string | undefined, call: string | undefined): string => {
      return name === undefined || call !== undefined || CONSTANTS.has(name) ? token : `$${token}`;
    });
  return parseExpression(marked, place);
}

export function writeScript({ text }: Expression): string {
  return text.replaceAll(MDSL_TOKEN, (token, name: string | undefined, odd: string | undefined): string => {
    return name === undefined || odd !== undefined || CONSTANTS.has(name) ? token : name;
  });
}

/** Reads an attribute: `{key}`, `{=}`, `{= expression}`, or a value with no quotes to tell its type. */
export function readXmlValue(text: string, name: string, port: Port | undefined, place: Place): Expression {
  const value = readAsWritten(text, name, port, place);
  const unit = port?.xml?.name === name ? port.xml.unit : undefined;
  const isBare = value.kind === "key" || (value.kind === "literal" && typeof value.value === "number");
  if (!unit || !isBare) return value;
  return parseExpression(
    value.kind === "key" ? `${key(value.name, place).text} * 1${unit}` : value.text + unit,
    place,
  );
}

function readAsWritten(text: string, name: string, port: Port | undefined, place: Place): Expression {
  const inBraces = /^\s*\$?\{(.+)\}\s*$/s.exec(text)?.[1];
  if (inBraces === "=") return sameNamedKey(name, place);
  if (inBraces?.startsWith("=")) return readScript(inBraces.slice(1), place);
  if (inBraces !== undefined) return key(inBraces, place);
  if (port?.type === "expression") return readScript(text, place);
  if (port?.xml?.plainKey && text !== "") return key(text, place);
  const isText = port?.type === "text" || port?.type === "choice";
  return (isText ? undefined : spelledScalar(withPlainMinus(text), place)) ?? literal(text, place);
}

/** The attribute for an argument. It takes BehaviorTree.CPP's name for the port only if that can hold the value. */
export function writeXmlValue(
  value: Expression,
  name: string,
  port: Port | undefined,
): { name: string; value: string } {
  const xmlName = port?.xml?.name ?? name;
  const unit = port?.xml && (port.xml.unit ?? port.unit);
  if (unit && value.kind === "literal") {
    const amount =
      typeof value.value === "number" && port.xml.unit ? Quantity.of(value.value, "s") : value.value;
    if (amount instanceof Quantity && amount.is("duration"))
      return { name: xmlName, value: String(amount.in(unit)) };
  }
  if (port?.xml?.unit) {
    const [left, right] = value.kind === "binary" && value.operator === "*" ? value.operands : [];
    if (left?.kind === "key" && right?.text === `1${port.xml.unit}`)
      return { name: xmlName, value: `{${left.name}}` };
    return { name, value: spell(value, name, port) };
  }
  return { name: xmlName, value: spell(value, name, port) };
}

function spell(value: Expression, name: string, port: Port | undefined): string {
  if (value.text === SAME_NAME) return "{=}";
  if (port?.type === "expression")
    return value.kind === "record" ? `{= ${writeScript(value)}}` : writeScript(value);
  if (value.kind === "key" && /^[^=]/.test(value.name))
    return port?.xml?.plainKey && !value.name.includes("{") ? value.name : `{${value.name}}`;
  if (value.kind === "literal") {
    const plain = typeof value.value === "string" ? value.value : value.text;
    const back = /^\s*\$?\{/.test(plain) ? undefined : readAsWritten(plain, name, port, value.place);
    if (back?.kind === "literal" && typeof back.value === typeof value.value && value.value !== null)
      return plain;
  }
  return `{= ${writeScript(value)}}`;
}
