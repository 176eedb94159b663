import type { Findings } from "../basics/diagnostics.ts";
import type { Source } from "../basics/source.ts";
import { checkRunnable } from "../mission/check-program.ts";
import { loadLibrary, readTreeFile, requireMain } from "../mission/load-trees.ts";
import type { Catalogue } from "../tree/catalogue.ts";
import { link } from "../tree/link/link.ts";
import type { LinkedNode, Program } from "../tree/link/program.ts";
import type { Value } from "../tree/values.ts";

/** Reads and links a tree that is to run with no vehicle. Undefined if there are errors. */
export function prepareTree(
  source: Source,
  catalogue: Catalogue,
  parameters: ReadonlyMap<string, Value>,
  findings: Findings,
): { program: Program; main: LinkedNode } | undefined {
  const library = loadLibrary(readTreeFile(source, catalogue, findings), catalogue, findings);
  if (library) requireMain(library, findings);
  const program = library && link(library, { catalogue, parameters }, findings);
  if (program) checkRunnable(program, false, findings);
  return program?.main && !findings.hasErrors ? { program, main: program.main } : undefined;
}
