import type { Diagnostic } from "../basics/diagnostics.ts";
import type { CommonFlags } from "./options.ts";
import { EXIT, print, printJson } from "./output.ts";
import { renderDiagnostics } from "./render-diagnostics.ts";

/** Prints the mistakes for which a command did not start its work, and sets the exit status. */
export async function printRejection(
  diagnostics: readonly Diagnostic[],
  { json }: CommonFlags,
): Promise<void> {
  process.exitCode = EXIT.finding;
  if (json) printJson({ ok: false, diagnostics });
  else print(await renderDiagnostics(diagnostics));
}
