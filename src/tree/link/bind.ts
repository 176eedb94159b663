import type { Findings } from "../../basics/diagnostics.ts";
import type { Blackboard } from "../blackboard.ts";
import { compile } from "../expressions/compile.ts";
import type { KeyExpression } from "../expressions/syntax.ts";
import type { Argument } from "../model.ts";
import type { Port } from "../ports.ts";
import { keyHandle } from "../special-ports.ts";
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
    if (port.direction !== "out" && !port.allowUnset) use(value, "read");
    const target = port.direction === "in" ? undefined : use(value, "write");
    if (port.direction === "out") return { ...binding, target };
    const { slot } = scope.resolve(value.name);
    const evaluate = compile(value, (): number => slot);
    const read = (board: Blackboard): unknown => {
      if (port.type === "key") return keyHandle(board, slot);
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

  const evaluate = compile(value, (expression, how): number => use(expression, how).slot);
  const assigned = uses.find((each): boolean => each.use === "write");
  if (assigned && !(port.type === "expression" && owner === "Script")) {
    findings.error(assigned.expression.place, {
      code: "misplaced-assignment",
      message: `${assigned.expression.text} is assigned where a value is only read.`,
      remedy: "Write == to compare, or assign it in an action of its own: action [$key := 1].",
    });
  }
  return { ...binding, read: (board): unknown => port.read(evaluate(board), subject) };
}
