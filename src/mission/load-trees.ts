import type { Findings } from "../basics/diagnostics.ts";
import { identityOf } from "../basics/files.ts";
import type { Source } from "../basics/source.ts";
import type { Catalogue } from "../tree/catalogue.ts";
import { TREE_FORMATS } from "../tree/formats/index.ts";
import { notATree, readJsonTreeFile } from "../tree/formats/read-json-tree.ts";
import { gatherTrees } from "../tree/link/library.ts";
import type { Library } from "../tree/link/library.ts";
import type { TreeFile } from "../tree/model.ts";
import { pathFrom, readDocument, readNamedSource, syntaxOf } from "./documents.ts";

export const MAX_TREE_FILES = 1000;

/** Reads one file of trees, in any format. Throws ReadError. */
export function readTreeFile(source: Source, catalogue: Catalogue, findings: Findings): TreeFile {
  const syntax = syntaxOf(source);
  if (syntax === "waypoints") throw notATree(source);
  if (syntax === "yaml") return readJsonTreeFile(readDocument(source), catalogue, findings);
  return TREE_FORMATS[syntax].read(source, catalogue, findings);
}

/** Follows a file's imports, reading each file once. Undefined if any cannot be read. */
export function loadLibrary(first: TreeFile, catalogue: Catalogue, findings: Findings): Library | undefined {
  const files = new Map<string, TreeFile | undefined>();
  // The chain of files that is being followed: each one's path, by its identity.
  const importing = new Map<string, string>();

  const follow = (file: TreeFile): TreeFile => {
    const identity = identityOf(file.source.file);
    files.set(identity, file);
    importing.set(identity, file.source.file);
    for (const { path, place } of file.imports) {
      const target = identityOf(pathFrom(place, path));
      if (importing.has(target)) {
        const cycleStart = [...importing.keys()].indexOf(target);
        const cycle = [...[...importing.values()].slice(cycleStart), pathFrom(place, path)].join(" → ");
        const remedy = "Move what both need into a third file.";
        findings.error(place, {
          code: "import-cycle",
          message: `These files import each other in a cycle: ${cycle}.`,
          remedy,
        });
      } else if (files.has(target)) continue;
      else if (files.size >= MAX_TREE_FILES) {
        const message = `The tree imports more than the limit of ${MAX_TREE_FILES} files.`;
        findings.error(place, { code: "size-limit", message, remedy: "Put several subtrees in one file." });
      } else {
        const imported = findings.attempt(() =>
          readTreeFile(readNamedSource(path, place), catalogue, findings),
        );
        files.set(target, imported && follow(imported));
      }
    }
    importing.delete(identity);
    return file;
  };
  follow(first);
  const read = [...files.values()].filter((file) => file !== undefined);
  return read.length === files.size ? gatherTrees(read, findings) : undefined;
}

export function requireMain({ main, files, subtrees }: Library, findings: Findings): void {
  const [first] = files;
  if (main || !first) return;
  const names = [...subtrees.keys()].slice(0, 10).join(", ");
  const remedy = first.source.isXml
    ? `Add main_tree_to_execute to <root>${names && `, naming one of ${names}`}.`
    : "Add a root with no name: root { … }.";
  findings.error(first.source.place(0, 0), {
    code: "no-main-tree",
    message: "There is no main tree to run.",
    remedy,
  });
}
