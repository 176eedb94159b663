import { Findings } from "../basics/diagnostics.ts";
import { Source } from "../basics/source.ts";
import type { Catalogue } from "../tree/catalogue.ts";
import { outline } from "../tree/formats/outline.ts";
import type { TreeFile } from "../tree/model.ts";
import { readTreeFile } from "./load-trees.ts";

/** Whatever a format cannot hold shows as a difference when the new text is read again. */
export function compareWithReadBack(
  tree: TreeFile,
  written: Source,
  catalogue: Catalogue,
  findings: Findings,
): void {
  const readBack = new Findings();
  const again = readBack.attempt(() => readTreeFile(written, catalogue, readBack));
  if (!again) {
    const message = `This tree cannot be written as ${written.file}: ${readBack.list()[0]?.message ?? ""}`;
    findings.error(tree.source.place(0, 0), {
      code: "not-kept",
      message,
      remedy: "Simplify that part, or choose another format.",
    });
    return;
  }
  const kept = new Map<string, number>();
  for (const { says } of outline(again, catalogue)) kept.set(says, (kept.get(says) ?? 0) + 1);
  for (const { says, place } of outline(tree, catalogue)) {
    const left = kept.get(says) ?? 0;
    kept.set(says, left - 1);
    if (left > 0) continue;
    const message = `${written.file} cannot hold ${place.end > place.start ? "this" : "the comments"} exactly.`;
    findings.warning(place, {
      code: "not-kept",
      message,
      remedy: "Compare the two files here; a name or a character may not be allowed in that format.",
    });
  }
}
