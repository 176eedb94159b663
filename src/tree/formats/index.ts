import { applyEdits, format as jsonEdits } from "jsonc-parser";
import type { Findings } from "../../basics/diagnostics.ts";
import { warnIn } from "../../basics/document.ts";
import { readJson } from "../../basics/read-json.ts";
import type { Source } from "../../basics/source.ts";
import { readXml, writeXml } from "../../basics/xml.ts";
import type { Catalogue } from "../catalogue.ts";
import type { TreeFile } from "../model.ts";
import { readJsonTreeFile } from "./read-json-tree.ts";
import { readMdsl } from "./read-mdsl.ts";
import { readXmlTree } from "./read-xml-tree.ts";
import { writeJsonTree } from "./write-json.ts";
import { writeMdsl } from "./write-mdsl.ts";
import { writeXmlTree } from "./write-xml.ts";

/** A way to write trees in a file. */
export interface TreeFormat {
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** Knows a file with another extension, by its first characters after any comments. */
  readonly opens?: (start: string, source: Source) => boolean;
  /** Throws ReadError at a mistake that it cannot read past. */
  readonly read: (source: Source, catalogue: Catalogue, findings: Findings) => TreeFile;
  readonly write: (file: TreeFile, catalogue: Catalogue) => string;
  /** For `fmt`, where writing the tree afresh would change the file's own spelling. */
  readonly layOut?: (source: Source) => string;
}

export const TREE_FORMATS = {
  xml: {
    extensions: [".xml"],
    opens: (_, { isXml }) => isXml,
    read: readXmlTree,
    write: writeXmlTree,
    layOut: (source) => writeXml(readXml(source)),
  },
  mdsl: {
    extensions: [".mdsl"],
    opens: (start) => /^(?:root|import|declare|version \d)\b(?!\s*:)/i.test(start),
    read: (source, catalogue, findings) => readMdsl(source, catalogue, warnIn(findings)),
    write: writeMdsl,
  },
  json: {
    extensions: [".json", ".jsonc"],
    opens: (start) => /^[[{]/.test(start),
    read: (source, catalogue, findings) =>
      readJsonTreeFile(readJson(source, warnIn(findings)), catalogue, findings),
    write: writeJsonTree,
    layOut: ({ text }) =>
      applyEdits(
        text,
        jsonEdits(text, undefined, {
          insertSpaces: true,
          tabSize: 2,
          keepLines: true,
          insertFinalNewline: true,
        }),
      ),
  },
} satisfies Record<string, TreeFormat>;

export type TreeFormatName = keyof typeof TREE_FORMATS;

export function findTreeFormat(test: (format: TreeFormat) => boolean): TreeFormatName | undefined {
  return (Object.keys(TREE_FORMATS) as TreeFormatName[]).find((name): boolean => test(TREE_FORMATS[name]));
}
