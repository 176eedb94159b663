import type { Problem } from "../../basics/diagnostics.ts";
import { count } from "../../basics/words.ts";

/** A negative threshold counts back from the number of children: -1 is all of them. */
export function thresholdOf(given: number, children: number): number {
  return given < 0 ? Math.max(children + given + 1, 0) : given;
}

export function validateThresholds(
  thresholds: Readonly<Record<string, number | undefined>>,
  children: number,
): Problem | undefined {
  const [port, given = 0] = Object.entries(thresholds).find(([, each = 0]): boolean => each > children) ?? [];
  if (port === undefined) return undefined;
  const message = `${port} is ${given}, but the node has only ${count(children, "child", "children")}.`;
  return { code: "wrong-arguments", message, remedy: `Make it ${children} or less; -1 means all of them.` };
}
