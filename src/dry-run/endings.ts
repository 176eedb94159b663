import type { Ending } from "../executive/events.ts";
import type { Cause } from "../tree/results.ts";

/** The gravest first. */
const OUTCOMES: readonly Ending["outcome"][] = ["failure", "aborted", "timeout", "success"];

export const SUCCESS: Ending = { outcome: "success", cause: null };

export function failed({ code, message }: Pick<Cause, "code" | "message">): Ending {
  return { outcome: "failure", cause: { code, message } };
}

export function gravestFirst(a: Ending, b: Ending): number {
  return OUTCOMES.indexOf(a.outcome) - OUTCOMES.indexOf(b.outcome);
}

/** As "aborted (leak)". */
export function spellEnding(outcome: string, code: string | undefined): string {
  return code === undefined ? outcome : `${outcome} (${code})`;
}
