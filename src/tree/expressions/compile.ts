import type { Blackboard } from "../blackboard.ts";
import { sized, ValueError } from "../values.ts";
import type { Value } from "../values.ts";
import { FUNCTIONS } from "./functions.ts";
import { BINARY, itemOf, truth, UNARY } from "./operators.ts";
import type { Expression, KeyExpression } from "./syntax.ts";

export type Evaluate = (board: Blackboard) => Value;

/** Gives the blackboard slot of a key. It is called in the order in which the keys are used. */
export type ResolveKey = (key: KeyExpression, use: "read" | "write") => number;

const COMPOUND = { "+=": "+", "-=": "-", "*=": "*", "/=": "/" } as const;

/** Turns an expression into closures; no text is ever run as code. Evaluating throws ValueError. */
export function compile(expression: Expression, resolve: ResolveKey): Evaluate {
  const inner = (operand: Expression): Evaluate => compile(operand, resolve);
  const all = (operands: readonly Expression[]): ((board: Blackboard) => Value[]) => {
    const parts = operands.map(inner);
    return (board): Value[] => parts.map((part): Value => part(board));
  };

  switch (expression.kind) {
    case "literal":
      return (): Value => expression.value;
    case "key":
      return readKey(expression, resolve(expression, "read"));
    case "list": {
      const values = all(expression.operands);
      return (board): Value => sized(values(board));
    }
    case "record": {
      const values = all(expression.operands);
      return (board): Value =>
        sized(
          Object.fromEntries(
            values(board).map((value, index) => [expression.fields[index] ?? "", value] as const),
          ),
        );
    }
    case "statements": {
      const values = all(expression.operands);
      return (board): Value => values(board).at(-1) ?? null;
    }
    case "call": {
      const [apply, values] = [FUNCTIONS.get(expression.name), all(expression.operands)];
      return (board): Value => apply?.(values(board)) ?? null;
    }
    case "unary": {
      const [apply, operand] = [UNARY[expression.operator], inner(expression.operands[0])];
      return (board): Value => apply(operand(board));
    }
    case "index":
    case "binary": {
      const [left, right] = [inner(expression.operands[0]), inner(expression.operands[1])];
      const operator = expression.kind === "binary" ? expression.operator : undefined;
      if (operator === "&&") return (board): Value => truth(left(board)) && truth(right(board));
      if (operator === "||") return (board): Value => truth(left(board)) || truth(right(board));
      const apply = operator ? BINARY[operator] : itemOf;
      return (board): Value => apply(left(board), right(board));
    }
    case "choice": {
      const { operands } = expression;
      const [test, whenTrue, whenFalse] = [inner(operands[0]), inner(operands[1]), inner(operands[2])];
      return (board): Value => (truth(test(board)) ? whenTrue(board) : whenFalse(board));
    }
    case "assignment": {
      const { operator, target, operands } = expression;
      const plain = operator === ":=" || operator === "=";
      const value = inner(
        plain
          ? operands[0]
          : { ...expression, kind: "binary", operator: COMPOUND[operator], operands: [target, operands[0]] },
      );
      const slot = resolve(target, "write");
      return (board): Value => {
        const result = value(board);
        board.set(slot, result);
        return result;
      };
    }
  }
}

function readKey({ text }: KeyExpression, slot: number): Evaluate {
  return (board): Value => {
    const value = board.get(slot);
    if (value !== undefined) return value;
    throw new ValueError("unset-key", `${text} is read before anything has set it.`, "Set it first.");
  };
}
