import type { Findings } from "../../basics/diagnostics.ts";
import type { Blackboard } from "../blackboard.ts";
import { compile } from "../expressions/compile.ts";
import { literal } from "../expressions/syntax.ts";
import type { KeyExpression } from "../expressions/syntax.ts";
import { SCRIPT_LEAVES } from "../model.ts";
import type { Argument } from "../model.ts";
import type { Port } from "../ports.ts";
import { keyHandles } from "../special-ports.ts";
import { isList } from "../values.ts";
import type { Binding, KeyUse } from "./program.ts";
import type { Key, Scope } from "./scope.ts";

/** Ties an argument to its port. Returns undefined if it reports a mistake, or if there is nothing to tie. */
export function bind(
  { owner, name, port, argument }: { owner: string; name: string; port: Port; argument: Argument },
  scope: Scope,
  findings: Findings,
): Binding | undefined {
  const { value } = argument;
  const uses: KeyUse[] = [];
  const use = (expression: KeyExpression, how: KeyUse["use"]): Key => {
    const key = scope.resolve(expression.name);
    if (how === "write") key.writers += 1;
    uses.push({ key, use: how, expression, scope });
    return key;
  };
  const binding = { name, port, argument, uses, read: undefined, target: undefined };
  const subject = `${owner}'s ${name}`;

  if (value.kind === "key" && (port.direction !== "in" || port.allowUnset)) {
    if (port.direction !== "out") use(value, port.allowUnset ? "peek" : "read");
    const target = port.direction === "in" ? undefined : use(value, "write");
    if (port.direction === "out") return { ...binding, target };
    const { slot } = scope.resolve(value.name);
    const evaluate = compile(value, (): number => slot);
    if (port.type === "key") return { ...binding, read: keyHandles(slot), target };
    const read = (board: Blackboard): unknown => {
      return port.allowUnset && board.get(slot) === undefined
        ? undefined
        : port.read(evaluate(board), subject);
    };
    return { ...binding, read, target };
  }
  if (port.direction === "out" || port.type === "key") {
    // Groot writes an output that is not used as empty text.
    if (value.kind === "literal" && value.value === "" && port.optional) return undefined;
    const message = `${subject} must be a key${port.direction === "out" ? ", because the node writes to it" : ""}.`;
    findings.error(value.place, { code: "wrong-type", message, remedy: `Give a key: ${name}=$${name}.` });
    return undefined;
  }

  // Where text is wanted, 1.50 or 5m is the text that was written: XML has no way to tell them apart.
  const isSpelled =
    port.type === "text" &&
    value.kind === "literal" &&
    typeof value.value !== "string" &&
    value.place.source.isXml;
  const evaluate = compile(
    isSpelled ? literal(value.text, value.place) : value,
    (expression, how): number => use(expression, how).slot,
  );
  const assigned = uses.find((each): boolean => each.use === "write");
  if (assigned && !(port.type === "expression" && owner === SCRIPT_LEAVES.action)) {
    findings.error(assigned.expression.place, {
      code: "misplaced-assignment",
      message: `${assigned.expression.text} is assigned where a value is only read.`,
      remedy: "Write == to compare, or assign it in an action of its own: action [$key := 1].",
    });
  }
  // A node that follows a key reads it on every tick, and a long list should be converted only when it changes.
  const converted = new WeakMap<object, unknown>();
  const read = (board: Blackboard): unknown => {
    const given = evaluate(board);
    if (value.kind !== "key" || !isList(given)) return port.read(given, subject);
    if (!converted.has(given)) converted.set(given, port.read(given, subject));
    return converted.get(given);
  };
  return { ...binding, read };
}
