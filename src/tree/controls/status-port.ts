import { input } from "../ports.ts";
import type { Port } from "../ports.ts";
import type { Status } from "../results.ts";

const STATUSES = ["SUCCESS", "FAILURE", "SKIPPED", "RUNNING"] as const;

/** A status, spelled as BehaviorTree.CPP does. */
export function statusPort(
  fallback: (typeof STATUSES)[number],
  description: string,
  xmlName?: string,
): Port<string, "in"> {
  return input.choice(STATUSES, {
    default: fallback,
    description,
    ...(xmlName !== undefined && { xml: { name: xmlName } }),
  });
}

export function toStatus(word: string): Status {
  return word.toLowerCase() as Status;
}
