import type { Findings } from "../basics/diagnostics.ts";
import { listOf, offerNames, quote } from "../basics/words.ts";
import { can, type Capability } from "../vehicle/capabilities.ts";
import {
  STANDARD_RESPONSES,
  type FailsafeName,
  type Failsafes,
  type StandardResponse,
} from "../vehicle/limits.ts";
import type { Profile } from "../vehicle/profile.ts";
import type { Locate } from "./check-settings.ts";

/** The causes of these never pass, so a tree that is held for one never goes on. */
const LASTING: readonly FailsafeName[] = ["leak", "lowBattery", "criticalBattery"];

const RESPONSE_NEEDS: Partial<Record<StandardResponse, Capability>> = {
  surface: "depth-control",
  land: "flight",
};

export function standardResponse(response: string): StandardResponse | undefined {
  return STANDARD_RESPONSES.find((each): boolean => each === response.toLowerCase());
}

/** Checks that each response is one that the vehicle can make, or a subtree that exists. */
export function checkFailsafes(
  failsafes: Failsafes,
  profile: Profile,
  subtrees: readonly string[] | undefined,
  locate: Locate,
  findings: Findings,
): void {
  const canMake = (response: StandardResponse): boolean => {
    const need = RESPONSE_NEEDS[response];
    return need === undefined || can(profile, need);
  };
  const possible = STANDARD_RESPONSES.filter(canMake);
  for (const [name, response] of Object.entries(failsafes) as [FailsafeName, string][]) {
    const standard = response === standardResponse(response) ? standardResponse(response) : undefined;
    if (standard === "hold" && LASTING.includes(name)) {
      const message = `hold lasts as long as its cause, and ${name} does not pass, so the vehicle would never ${canMake("surface") ? "come up" : "go on"}.`;
      findings.warning(locate("failsafes", name), {
        code: "endless-hold",
        message,
        remedy: canMake("surface")
          ? "Choose return, surface or abort."
          : `Choose return${canMake("land") ? ", land" : ""} or abort.`,
      });
    } else if (standard && !canMake(standard)) {
      const message = `${profile.name} cannot ${standard}, so that cannot be its response to ${name}.`;
      findings.error(locate("failsafes", name), {
        code: "unsupported-response",
        message,
        remedy: `Choose ${listOf(possible, "or")}.`,
      });
    } else if (!standard && subtrees && !subtrees.includes(response)) {
      const message = `The response to ${name}, ${quote(response)}, is neither a standard one nor a subtree.`;
      findings.error(locate("failsafes", name), {
        code: "unknown-response",
        message,
        remedy: offerNames(response, [...possible, ...subtrees], "responses"),
      });
    }
  }
}
