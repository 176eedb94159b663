import type { Findings } from "../basics/diagnostics.ts";
import { hyphenated, offerNames, quote } from "../basics/words.ts";
import { NOT_STOPPED } from "../vehicle/ros-requests.ts";
import type { Locate } from "./check-settings.ts";
import type { Expectation, WrittenExpectation } from "./file-formats.ts";
import type { Member } from "./mission.ts";

/** What can abort a dry-run, besides the failsafes. */
export const ABORT_CAUSES: readonly string[] = [
  "pilot-takeover",
  "operator-abort",
  "tree-abort",
  "disarmed",
  "autopilot-failsafe",
  "autopilot-reboot",
  "cancel-refused",
  NOT_STOPPED,
];

/** Warns of an expected cause that no run can end with. That of a failure can be any leaf's own, so only its form is checked. */
export function checkCauses(
  expect: WrittenExpectation,
  members: readonly Member[],
  locate: Locate,
  findings: Findings,
): void {
  const failsafes = members.flatMap(({ orders }): string[] => Object.keys(orders.failsafes).map(hyphenated));
  const causes = { aborted: [...new Set([...failsafes, ...ABORT_CAUSES])], timeout: ["max-duration"] };

  const remedyFor = (outcome: Expectation["outcome"] = "success", cause: string): string | undefined => {
    if (outcome === "success")
      return `Give outcome: ${Object.entries(causes).find(([, known]) => known.includes(cause))?.[0] ?? "failure"}.`;
    if (outcome === "failure")
      return /^[\p{Ll}\d-]+$/u.test(cause)
        ? undefined
        : "Write the code in small letters and hyphens, as no-progress.";
    return causes[outcome].includes(cause) ? undefined : offerNames(cause, causes[outcome], "causes");
  };
  const check = ({ outcome, cause }: Expectation, ...path: string[]): void => {
    const remedy = cause === undefined ? undefined : remedyFor(outcome, cause);
    if (cause !== undefined && remedy !== undefined)
      findings.warning(locate("expect", ...path, "cause"), {
        code: "bad-expectation",
        message: `Sortie ends no run as ${outcome ?? "success"} with the cause ${quote(cause)}.`,
        remedy,
      });
  };

  // An outcome that the schema refused would pass for success.
  if (findings.hasErrors) return;
  check(expect);
  for (const [name, scenario] of Object.entries(expect.scenarios ?? {})) check(scenario, "scenarios", name);
}
