import type { Diagnostic } from "../basics/diagnostics.ts";
import type { Report } from "../dry-run/report.ts";
import type { CommonFlags } from "./options.ts";
import { EXIT, print, printJson } from "./output.ts";
import { renderDiagnostics, tally } from "./render-diagnostics.ts";
import { renderReport } from "./render-report.ts";

/** Prints the result of a run of any kind, and sets the exit status. `diagnostics` are those not yet shown. */
export async function printReport(
  file: string,
  report: Report,
  { json }: CommonFlags,
  diagnostics: readonly Diagnostic[] = report.diagnostics,
): Promise<void> {
  process.exitCode = report.ok ? EXIT.ok : EXIT.finding;
  if (json) {
    printJson(report);
    return;
  }
  print(await renderDiagnostics(diagnostics));
  if (report.outcome !== "rejected") print(renderReport(report));
  else if (diagnostics.length > 1 || diagnostics[0]?.length !== undefined)
    print(`${file}: rejected, with ${tally(diagnostics)}`);
}
