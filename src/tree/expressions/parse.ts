import { ReadError } from "../../basics/diagnostics.ts";
import { nestedTooDeep } from "../../basics/document.ts";
import type { Place } from "../../basics/source.ts";
import { parseQuantity, quantityRemedy } from "../../basics/units.ts";
import { offerNames, quote } from "../../basics/words.ts";
import { MAX_EXPRESSION_DEPTH } from "../limits.ts";
import { FUNCTIONS } from "./functions.ts";
import { Scanner, WORD } from "./scanner.ts";
import { BINARY_LEVELS, COMPARISON_LEVEL, literal } from "./syntax.ts";
import type { AssignmentOperator, BinaryOperator, Expression, Scalar, UnaryOperator } from "./syntax.ts";

export const NUMBER =
  /0x[\da-f]+|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[+-]?\d+)?(?: ?(?:[%°]|[a-z]+(?:\/(?:s2?|h)\b)?))?/iy;
const SIGNED_NUMBER = new RegExp(`[+-]?(?:${NUMBER.source})`, "iy");
const DECIMAL_COMMA = /[+-]?\d+,\d+ ?[a-z%°]/iy;
// A hyphen before a letter continues a key, as in mistreevous: a bare word could not be an operand anyway.
const KEY = /\$@?[\p{L}_][\p{L}\p{N}_$]*(?:-\p{L}[\p{L}\p{N}_]*(?![\p{L}\p{N}_(]))*/uy;
const BINARY = /\|\||&&|[=!<>]=|\.\.|[<>|^&]|[-+*/](?!=)/y;
const ASSIGNMENT = /[:+\-*/]=|=(?!=)/y;
const FIELD = /\.(?!\.)/y;
const LEVEL_OF = new Map(
  BINARY_LEVELS.flatMap((operators, level) => operators.map((each) => [each as string, level])),
);

export const CONSTANTS = new Map<string, Scalar>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["Infinity", Infinity],
]);

/** Reads one expression, or several joined by semicolons. */
export function readExpression(scanner: Scanner): Expression {
  const start = scanner.offset;
  const first = readAssignment(scanner, 0);
  if (scanner.next !== ";") return first;
  const operands = [first];
  while (scanner.take(";")) {
    if (!scanner.atEnd && !";,)]".includes(scanner.next)) operands.push(readAssignment(scanner, 0));
  }
  return { kind: "statements", operands, ...scanner.since(start) };
}

/** Reads an expression that stands inside a value of another format; all its parts are placed at that value. */
export function parseExpression(text: string, place: Place): Expression {
  const scanner = new Scanner(text, (): Place => place);
  const expression = readExpression(scanner);
  if (!scanner.atEnd) scanner.fail("an operator or the end of the expression");
  return expression;
}

function readAssignment(scanner: Scanner, depth: number): Expression {
  const start = scanner.offset;
  const left = readBinary(scanner, 0, depth);
  if (scanner.take("?")) {
    const whenTrue = readAssignment(scanner, depth + 1);
    scanner.expect(":", '":"');
    return {
      kind: "choice",
      operands: [left, whenTrue, readAssignment(scanner, depth + 1)],
      ...scanner.since(start),
    };
  }
  if (left.kind !== "key") return left;
  const operator = scanner.take(ASSIGNMENT) as AssignmentOperator | undefined;
  if (!operator) return left;
  const value = readAssignment(scanner, depth + 1);
  return { kind: "assignment", operator, target: left, operands: [value], ...scanner.since(start) };
}

function readBinary(scanner: Scanner, lowestLevel: number, depth: number): Expression {
  const start = scanner.offset;
  let left = readUnary(scanner, depth);
  let compared: Expression | undefined;
  for (let chained = depth + 1; ; chained++) {
    const level = LEVEL_OF.get(scanner.peek(BINARY) ?? "") ?? -1;
    if (level < lowestLevel) return left;
    const operator = scanner.take(BINARY) as BinaryOperator;
    const right = readBinary(scanner, level + 1, chained);
    const spelled = scanner.since(start);
    if (compared && level === COMPARISON_LEVEL) {
      // a < b < c means a < b && b < c.
      const second: Expression = { kind: "binary", operator, operands: [compared, right], ...spelled };
      left = { kind: "binary", operator: "&&", operands: [left, second], ...spelled };
      if (compared.kind !== "key" && compared.kind !== "literal") throw chainTooComplex(compared.place);
    } else {
      left = { kind: "binary", operator, operands: [left, right], ...spelled };
    }
    compared = level === COMPARISON_LEVEL ? right : undefined;
  }
}

function readUnary(scanner: Scanner, depth: number): Expression {
  const start = scanner.offset;
  if (depth > MAX_EXPRESSION_DEPTH)
    throw nestedTooDeep(scanner.locate(start, start + 1), MAX_EXPRESSION_DEPTH);
  if (scanner.peek(SIGNED_NUMBER)) return readNumber(scanner);
  const operator = scanner.take(/[-+!~]/y) as UnaryOperator | undefined;
  if (operator)
    return { kind: "unary", operator, operands: [readUnary(scanner, depth + 1)], ...scanner.since(start) };

  let value = readOperand(scanner, depth + 1);
  for (let chained = depth + 1; value.kind !== "literal"; chained++) {
    let index: Expression;
    if (chained > MAX_EXPRESSION_DEPTH) throw nestedTooDeep(value.place, MAX_EXPRESSION_DEPTH);
    if (scanner.take("[")) {
      index = readAssignment(scanner, chained);
      scanner.expect("]", '"]"');
    } else if (scanner.take(FIELD)) {
      index = literal(scanner.expect(WORD, "the name of a field"), value.place);
    } else break;
    value = { kind: "index", operands: [value, index], ...scanner.since(start) };
  }
  return value;
}

function readOperand(scanner: Scanner, depth: number): Expression {
  const start = scanner.offset;
  const readItem = (): Expression => readAssignment(scanner, depth);
  const text = scanner.takeText();
  if (text !== undefined) return { kind: "literal", value: text, ...scanner.since(start) };
  if (scanner.next === "$") {
    const name = scanner.take(KEY)?.slice(1) ?? (scanner.take("$") && scanner.takeText());
    return { kind: "key", name: name ?? scanner.fail("the name of a key"), ...scanner.since(start) };
  }
  if (scanner.take("(")) {
    const inner = readItem();
    scanner.expect(")", '")"');
    return { ...inner, ...scanner.since(start) };
  }
  if (scanner.take("["))
    return { kind: "list", operands: scanner.separated("]", readItem), ...scanner.since(start) };
  if (scanner.take("{")) {
    const fields: string[] = [];
    const operands = scanner.separated("}", (): Expression => {
      fields.push(scanner.takeText() ?? scanner.expect(WORD, "the name of a field"));
      scanner.expect(":", '":"');
      return readItem();
    });
    return { kind: "record", fields, operands, ...scanner.since(start) };
  }

  const word = scanner.expect(WORD, "a value", 'Write a number, "text", true, false, a [list] or a $key.');
  const { place } = scanner.since(start);
  if (CONSTANTS.has(word)) return literal(CONSTANTS.get(word) ?? null, place, word);
  if (!scanner.take("(")) {
    const remedy = `Write "${word}" for text, or $${word} for a parameter or key.`;
    throw new ReadError(place, {
      code: "syntax",
      message: `Expected a value, but found the bare word ${word}.`,
      remedy,
    });
  }
  if (!FUNCTIONS.has(word)) {
    const remedy = offerNames(word, FUNCTIONS.keys(), "functions");
    throw new ReadError(place, {
      code: "unknown-function",
      message: `There is no function ${quote(word)}.`,
      remedy,
    });
  }
  return { kind: "call", name: word, operands: scanner.separated(")", readItem), ...scanner.since(start) };
}

function readNumber(scanner: Scanner): Expression {
  const start = scanner.offset;
  const withComma =
    scanner.peek(DECIMAL_COMMA) !== undefined && !/[\d,]/.test(scanner.text.charAt(start - 1));
  const text = scanner.expect(withComma ? /[+-]?\d+,\d+ ?[a-z%°/]+/iy : SIGNED_NUMBER, "a number");
  const { place } = scanner.since(start);
  const isHex = /^[+-]?0x[\da-f]+$/i.test(text);
  const value = isHex ? Number.parseInt(text, 16) : parseQuantity(text);
  if (value !== undefined) return literal(value, place, text);
  const message = `${quote(text)} is not a number ${withComma ? "that Sortie can read" : "with a known unit"}.`;
  throw new ReadError(place, {
    code: withComma ? "decimal-comma" : "unknown-unit",
    message,
    remedy: quantityRemedy(text),
  });
}

function chainTooComplex(place: Place): ReadError {
  const message = "Expected a key or a plain value in the middle of a chain of comparisons.";
  return new ReadError(place, { code: "syntax", message, remedy: "Write two comparisons joined by &&." });
}
