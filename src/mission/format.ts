import { applyEdits, format as jsonEdits } from "jsonc-parser";
import { Findings, ReadError } from "../basics/diagnostics.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import { readSource } from "../basics/files.ts";
import { Source } from "../basics/source.ts";
import { writeFileAtomically } from "../basics/write-file.ts";
import { readXml, writeXml } from "../basics/xml.ts";
import { writeMdsl } from "../tree/formats/write-mdsl.ts";
import { BUILT_IN } from "./catalogue.ts";
import { compareWithReadBack } from "./convert.ts";
import { syntaxOf } from "./documents.ts";
import { readTreeFile } from "./load-trees.ts";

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
  // JSON and XML are only laid out, so that each keeps its own spelling, and format 3 stays format 3.
  const text =
    syntax === "mdsl"
      ? writeMdsl(tree, BUILT_IN)
      : syntax === "xml"
        ? writeXml(readXml(source))
        : applyEdits(
            source.text,
            jsonEdits(source.text, undefined, {
              insertSpaces: true,
              tabSize: 2,
              keepLines: true,
              insertFinalNewline: true,
            }),
          );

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
