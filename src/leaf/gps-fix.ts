import { atLeast } from "../basics/time.ts";
import { formatQuantity } from "../basics/units.ts";
import type { Body } from "../tree/definitions.ts";
import { failure, success } from "../tree/results.ts";
import { GPS_DEPTH } from "../vehicle/limits.ts";
import type { Drive, Vehicle } from "./context.ts";
import { ascend } from "./travel.ts";

export const USUAL_FIX = { fixes: 5, timeout: 60 };

/** Rises to the surface, and waits there until GPS has corrected the position. */
export function* fixPosition(
  owner: string,
  { fixes, timeout }: typeof USUAL_FIX,
  drive: Drive,
  { vehicle, now }: { vehicle: Vehicle; now: () => number },
): Body {
  const risen = yield* ascend(drive);
  if (risen !== "success") return risen;
  const { estimate } = vehicle;
  const { acceptedFixes, rejectedFixes } = estimate;
  const start = now();
  while (estimate.acceptedFixes - acceptedFixes < fixes) {
    if (atLeast(now() - start, timeout)) {
      const accepted = estimate.acceptedFixes - acceptedFixes;
      const why = explain(vehicle, accepted, estimate.rejectedFixes - rejectedFixes);
      const waited = formatQuantity(timeout, "duration");
      return failure("no-gps-fix", `${owner} had ${accepted} of ${fixes} fixes after ${waited}: ${why}.`);
    }
    yield;
  }
  return success();
}

function explain({ origin, depth = 0 }: Vehicle, accepted: number, rejected: number): string {
  if (!origin) return "the map's origin is not known";
  if (rejected > 0) return `${rejected} more lay too far from the estimate to be believed`;
  if (depth > GPS_DEPTH) return `the antenna is ${formatQuantity(depth, "length")} under water`;
  return accepted > 0 ? "they came too slowly for its timeout" : "the receiver has no fix";
}
