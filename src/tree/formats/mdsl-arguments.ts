import { ReadError } from "../../basics/diagnostics.ts";
import { offerNames, quote } from "../../basics/words.ts";
import { readExpression } from "../expressions/parse.ts";
import { WORD } from "../expressions/scanner.ts";
import type { Scanner } from "../expressions/scanner.ts";
import { SAME_NAME, sameNamedKey } from "../expressions/syntax.ts";
import { scriptCall } from "../model.ts";
import type { Argument, Call, Parameter } from "../model.ts";
import { PORT_TYPES } from "../ports.ts";

// mistreevous takes almost any run of characters for a name. One with a key in it is an expression.
const NAME = /(?:[^\s()[\]{},"'$/“”]|(?<=\w)\$|\/(?![/*]))+(?=\s*(?:[,\])]|\/[/*]))/y;
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'`;
const QUOTED_NAME = new RegExp(String.raw`(?:${QUOTED})\s*[,\])]`, "y");
const NAMED = new RegExp(String.raw`(?:[\p{L}_][\p{L}\p{N}_]*|${QUOTED})\s*=(?!=)`, "uy");
const PARAMETER = /(?:(?:in|out|inout)\s+["'\p{L}_]|[\p{L}_][\p{L}\p{N}_]*\s*(?::\s|=))/uy;
const DIRECTION = /(?:inout|in|out)(?=\s+["'\p{L}_])/uy;

/** mistreevous takes either kind of bracket around any arguments. */
function takeOpener(scanner: Scanner): string | undefined {
  const opener = scanner.take("[") ?? scanner.take("(");
  return opener && (opener === "[" ? "]" : ")");
}

function takeName(scanner: Scanner): string | undefined {
  if (scanner.peek(QUOTED_NAME)) return scanner.takeText();
  const name = scanner.peek(NAME);
  return name === "true" || name === "false" ? undefined : scanner.take(NAME);
}

/** Reads `[1, y=2]`, if it is there. */
export function readArguments(scanner: Scanner): Argument[] {
  const closer = takeOpener(scanner);
  return closer ? readArgumentsUntil(scanner, closer) : [];
}

/** Reads `[Name, 1, y=2]`, or `[$a < 2]` as a call of the leaf that runs expressions. */
export function readCall(scanner: Scanner, kind: "action" | "condition" | "branch"): Call {
  const closer = takeOpener(scanner) ?? scanner.fail('"["', `Write ${kind} [Name].`);
  const start = scanner.offset;
  const word = scanner.peek(/[\p{L}_][\p{L}\p{N}_]*(?![\p{L}\p{N}_(])/uy);
  const name =
    takeName(scanner) ?? (word === "true" || word === "false" ? undefined : word && scanner.take(WORD));
  if (name === undefined) {
    if (kind === "branch" || scanner.next === closer) scanner.fail("a name");
    const code = readExpression(scanner);
    scanner.expect(closer, `"${closer}"`);
    return scriptCall(kind, code);
  }
  const { place } = scanner.since(start);
  if (scanner.next !== closer) scanner.expect(",", `"," or "${closer}"`);
  return { name, place, args: readArgumentsUntil(scanner, closer) };
}

function readArgumentsUntil(scanner: Scanner, closer: string): Argument[] {
  let named = false;
  return scanner.separated(closer, (): Argument => {
    const start = scanner.offset;
    let name: string | undefined;
    if (scanner.peek(NAMED)) {
      name = scanner.takeText() ?? scanner.take(WORD);
      scanner.take("=");
      named = true;
    } else if (named) {
      const afterDigit = /^\d,\d$/.test(scanner.text.slice(start - 2, start + 1));
      const remedy = afterDigit
        ? "Write a decimal point, not a decimal comma."
        : "After a named argument, name the rest too.";
      scanner.fail("name=value", remedy);
    }
    const valueStart = scanner.offset;
    const value =
      name !== undefined && scanner.take(SAME_NAME)
        ? sameNamedKey(name, scanner.since(valueStart).place)
        : readExpression(scanner);
    return { name, value, place: scanner.since(start).place };
  });
}

/** Reads `[Name, x: length = 2m "Where.", out y] editable`, in which every part may be missing. */
export function readSignature(scanner: Scanner): {
  name?: string;
  parameters: Parameter[];
  editable?: boolean;
} {
  const closer = takeOpener(scanner);
  if (!closer) return { parameters: [] };
  const name = scanner.peek(PARAMETER) ? undefined : takeName(scanner);
  if (name !== undefined && scanner.next !== closer) scanner.expect(",", `"," or "${closer}"`);
  const parameters = scanner.separated(closer, (): Parameter => readParameter(scanner));
  return { name, parameters, editable: scanner.take(/editable\b/y) === undefined ? undefined : true };
}

function readParameter(scanner: Scanner): Parameter {
  const comments = scanner.takeComments();
  const direction = (scanner.take(DIRECTION) ?? "in") as Parameter["direction"];
  const start = scanner.offset;
  const name = scanner.takeText() ?? scanner.expect(WORD, "the name of a parameter");
  const { place } = scanner.since(start);
  const type = scanner.take(":") && (scanner.takeText() ?? readOwnType(scanner));
  const fallback = scanner.take("=") === undefined ? undefined : readExpression(scanner);
  return { name, direction, type, default: fallback, description: scanner.takeText(), place, comments };
}

function readOwnType(scanner: Scanner): string {
  const start = scanner.offset;
  const type = scanner.expect(WORD, "a type");
  if (PORT_TYPES.includes(type)) return type;
  const problem = { code: "unknown-type", message: `There is no type ${quote(type)}.` };
  throw new ReadError(scanner.since(start).place, {
    ...problem,
    remedy: offerNames(type, PORT_TYPES, "types"),
  });
}
