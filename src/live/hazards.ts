import { SortieError } from "../basics/diagnostics.ts";
import { offerNames, quote } from "../basics/words.ts";

/** The codes of the concerns that bar arming unless the user allows them. */
const HAZARDS = ["drives-on", "ros-missing", "ros-rival-manager", "ros-rival-pose", "untested-vehicle"];

/** Throws SortieError for a code that could lift nothing. */
export function checkAllowed(codes: readonly string[] = []): void {
  const unknown = codes.find((code): boolean => !HAZARDS.includes(code));
  if (unknown === undefined) return;
  throw new SortieError(
    "bad-option",
    `${quote(unknown)} is not a hazard, so --allow cannot lift it.`,
    offerNames(unknown, HAZARDS, "hazards"),
  );
}
