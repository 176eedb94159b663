import { Findings, ReadError } from "../basics/diagnostics.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import { readSource } from "../basics/files.ts";
import { Source } from "../basics/source.ts";
import { writeFileAtomically } from "../basics/write-file.ts";
import { TREE_FORMATS, type TreeFormat } from "../tree/formats/index.ts";
import { BUILT_IN } from "./catalogue.ts";
import { syntaxOf } from "./documents.ts";
import { readTreeFile } from "./load-trees.ts";
import { compareWithReadBack } from "./read-back.ts";

export interface Formatted {
  /** The file was not in the standard layout. */
  readonly changed: boolean;
  /** Why it could not be formatted. */
  readonly diagnostics: Diagnostic[];
}

/** Puts a tree file in the standard layout, in its own format. With `checkOnly` it only says whether that is needed. */
export function formatFile(file: string, checkOnly: boolean): Formatted {
  const findings = new Findings();
  const changed = findings.attempt((): boolean => {
    const source = readSource(file);
    const text = standardLayout(source);
    if (text !== source.text && !checkOnly)
      writeFileAtomically(file, source.usesCrlf ? text.replaceAll("\n", "\r\n") : text, true);
    return text !== source.text;
  });
  return { changed: changed ?? false, diagnostics: findings.list() };
}

/** Throws ReadError if the text cannot be read, or if laying it out would lose something. */
export function standardLayout(source: Source): string {
  const syntax = syntaxOf(source);
  if (syntax === "yaml" || syntax === "waypoints") {
    throw new ReadError(source.place(0, 0), {
      code: "not-a-tree",
      message: "Only tree files can be formatted.",
      remedy: "Name a tree in MDSL, JSON or XML.",
    });
  }
  const tree = readTreeFile(source, BUILT_IN, new Findings());
  const format: TreeFormat = TREE_FORMATS[syntax];
  const text = format.layOut?.(source) ?? format.write(tree, BUILT_IN);

  const losses = new Findings();
  compareWithReadBack(tree, new Source(source.file, text), BUILT_IN, losses);
  const [loss] = losses.list();
  if (!loss) return text;
  const message = `Formatting would change what line ${loss.line} says, so the file is left as it is.`;
  throw new ReadError(source.place(0, 0), {
    code: "not-kept",
    message,
    remedy: "Lay that part out by hand.",
  });
}
