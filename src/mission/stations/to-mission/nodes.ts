import type { Place } from "../../../basics/source.ts";
import { Quantity } from "../../../basics/units.ts";
import type { Unit } from "../../../basics/units.ts";
import { literal } from "../../../tree/expressions/syntax.ts";
import type { Argument, TreeNode } from "../../../tree/model.ts";
import type { Cell } from "../items.ts";

export function argument(name: string | undefined, value: number | string | boolean, place: Place): Argument {
  return { name, value: literal(value, place), place };
}

/** Spelled in the file's own unit, with all its digits. */
export function measure(name: string | undefined, { value, place }: Cell, unit: Unit): Argument {
  return { name, value: literal(Quantity.of(value, unit), place, `${value}${unit}`), place };
}

export function action(name: string, place: Place, ...args: Argument[]): TreeNode {
  return { kind: "action", name, place, args, children: [], attributes: [], comments: [] };
}

export function control(
  name: string,
  place: Place,
  children: readonly TreeNode[],
  ...args: Argument[]
): TreeNode {
  return { kind: "control", name, place, args, children, attributes: [], comments: [] };
}

export function inTurn(steps: readonly TreeNode[], place: Place): TreeNode {
  const [only] = steps;
  return only && steps.length === 1 ? only : control("Sequence", place, steps);
}

export function setMode(mode: "AUV" | "DISARMED", place: Place): TreeNode {
  return action("SetMode", place, argument(undefined, mode, place));
}

/** Puts a comment after the first step, for whoever reads the converted tree. */
export function noted(text: string, steps: readonly TreeNode[]): TreeNode[] {
  return steps.map((step, at) =>
    at === 0 ? { ...step, trailingComment: { text: ` ${text}`, block: false } } : step,
  );
}
