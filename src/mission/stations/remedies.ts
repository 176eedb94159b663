import type { Diagnostic } from "../../basics/diagnostics.ts";

/** A ground station's file has no key `limits`, so a remedy that names one is put in that file's terms. */
export function withStationRemedy(diagnostic: Diagnostic): Diagnostic {
  const { remedy = "" } = diagnostic;
  if (/limits\.(fence|keepIn|keepOut)|corners are \[x, y\]/.test(remedy))
    return {
      ...diagnostic,
      remedy:
        "Move it, or change the plan's fences. The vehicle must be inside every inclusion fence at once; those after the first are called keep-in areas here.",
    };
  return remedy.includes("limits.")
    ? { ...diagnostic, remedy: `${remedy} To set limits, convert the file to a mission.` }
    : diagnostic;
}
