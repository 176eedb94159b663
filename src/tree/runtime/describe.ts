import { clip } from "../../basics/words.ts";
import type { LinkedNode } from "../link/program.ts";

const LONGEST = 100;

/** A leaf on one line: its name and its arguments as they were written, or just its expression. */
export function describeCall({ name, written: { args }, bindings }: LinkedNode): string {
  const spelled = args.map(
    ({ name: port, value }): string =>
      (port === undefined ? "" : `${port}=`) + value.text.slice(0, 10 * LONGEST),
  );
  const text =
    bindings[0]?.port.type === "expression" ? (args[0]?.value.text ?? "") : `${name} ${spelled.join(", ")}`;
  return clip(text, LONGEST);
}

/** An action, other than an assignment or the like. */
export function isDeed({ definition, bindings }: LinkedNode): boolean {
  return definition?.kind === "action" && bindings[0]?.port.type !== "expression";
}
