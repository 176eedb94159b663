import { WORD } from "../expressions/scanner.ts";
import type { Scanner } from "../expressions/scanner.ts";
import { ATTRIBUTES, isCallback } from "../model.ts";
import type { Attribute, AttributeName } from "../model.ts";
import { readCall } from "./mdsl-arguments.ts";

const ATTRIBUTE_BY_WORD = new Map(ATTRIBUTES.map((name) => [name.toLowerCase(), name]));
const GUARD_ENDINGS = new Map<string, Attribute["then"]>([
  ["succeed", "success"],
  ["skip", "skipped"],
]);

/** Reads the guards, callbacks and `name("…")` that follow a node's arguments. */
export function readAttributes(scanner: Scanner): { attributes: Attribute[]; label: string | undefined } {
  const attributes: Attribute[] = [];
  let label: string | undefined;
  for (;;) {
    const word = scanner.peek(WORD)?.toLowerCase() ?? "";
    const attribute = ATTRIBUTE_BY_WORD.get(word);
    if (!attribute && word !== "name") return { attributes, label };
    const repeated = attribute
      ? attributes.some((each) => each.attribute === attribute)
      : label !== undefined;
    if (repeated) scanner.fail(`at most one ${word} on a node`, "Remove one of the two.");
    scanner.take(WORD);
    if (attribute) attributes.push(readAttribute(scanner, attribute));
    else label = readLabel(scanner);
  }
}

function readAttribute(scanner: Scanner, attribute: AttributeName): Attribute {
  const call = readCall(scanner, isCallback(attribute) ? "action" : "condition");
  if ((attribute !== "while" && attribute !== "until") || !scanner.take(/then\b/iy))
    return { ...call, attribute };
  const ending = scanner.expect(/(?:succeed|fail|skip)\b/iy, "succeed, fail or skip");
  return { ...call, attribute, then: GUARD_ENDINGS.get(ending.toLowerCase()) };
}

function readLabel(scanner: Scanner): string {
  const closer = scanner.expect(/[[(]/y, '"("') === "(" ? ")" : "]";
  const label = scanner.takeText() ?? scanner.fail("a name in quotes");
  scanner.expect(closer, `"${closer}"`);
  return label;
}
