import { atLeast } from "../basics/time.ts";
import { formatQuantity } from "../basics/units.ts";
import type { Vehicle } from "../leaf/context.ts";
import { defineAction } from "../leaf/define.ts";
import { ascend } from "../leaf/travel.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { failure, success } from "../tree/results.ts";
import { GPS_DEPTH } from "../vehicle/limits.ts";

export const getGpsFix = defineAction({
  name: "GetGpsFix",
  description:
    "Rises to the surface, and waits there until GPS has corrected the position. A vehicle that cannot hover circles meanwhile.",
  ports: {
    fixes: input.integer({ min: 1, default: 5, description: "How many to accept; one comes each second." }),
    timeout: input.duration({ min: 1, default: 60, description: "How long to wait, once at the surface." }),
  },
  needs: ["gps", "depth-control"],
  requires: ["auv-mode"],
  ensures: { surfaced: true },
  drives: ["vertical"],
  route: [{ depth: 0 }],
  timing: ({ fixes }) => ({ waits: fixes }),
  *run({ fixes, timeout }, { vehicle, claim, now }): Body {
    const risen = yield* ascend(claim("vertical"));
    if (risen !== "success") return risen;
    const { estimate } = vehicle;
    const { acceptedFixes, rejectedFixes } = estimate;
    const start = now();
    while (estimate.acceptedFixes - acceptedFixes < fixes) {
      if (atLeast(now() - start, timeout)) {
        const accepted = estimate.acceptedFixes - acceptedFixes;
        const why = explain(vehicle, accepted, estimate.rejectedFixes - rejectedFixes);
        const waited = formatQuantity(timeout, "duration");
        return failure("no-gps-fix", `GetGpsFix had ${accepted} of ${fixes} fixes after ${waited}: ${why}.`);
      }
      yield;
    }
    return success();
  },
});

function explain({ origin, depth = 0 }: Vehicle, accepted: number, rejected: number): string {
  if (!origin) return "the map's origin is not known";
  if (rejected > 0) return `${rejected} more lay too far from the estimate to be believed`;
  if (depth > GPS_DEPTH) return `the antenna is ${formatQuantity(depth, "length")} under water`;
  return accepted > 0 ? "they came too slowly for its timeout" : "the receiver has no fix";
}
