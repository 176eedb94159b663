import { basename, dirname, extname, relative } from "node:path";
import { Document, isScalar, visit } from "yaml";
import { toJson } from "../../basics/document.ts";
import type { DocumentNode } from "../../basics/document.ts";
import { checkFree, writeFileAtomically } from "../../basics/write-file.ts";
import { writeMdsl } from "../../tree/formats/write-mdsl.ts";
import type { TreeFile } from "../../tree/model.ts";
import { BUILT_IN } from "../catalogue.ts";

interface Imported {
  readonly document: DocumentNode;
  readonly tree: TreeFile;
  readonly assumptions: readonly string[];
  /** A profile's name, or the path of a vehicle file. */
  readonly vehicle: string;
}

/** Writes a ground station's file as a mission, with its tree beside it. Returns the tree's path. */
export function writeImported(
  { document, tree, assumptions, vehicle }: Imported,
  output: string,
  force: boolean,
): string {
  const treeFile = `${output.slice(0, -extname(output).length)}.mdsl`;
  const yaml = new Document({
    vehicle: /[./\\]/.test(vehicle)
      ? relative(dirname(output), vehicle)
          .replaceAll("\\", "/")
          .replace(/^(?!\.)/, "./")
      : vehicle,
    tree: basename(treeFile),
    ...(toJson(document) as object),
  });
  visit(yaml, {
    Map(_, keys): void {
      keys.flow = keys !== yaml.contents && keys.items.every(({ value }) => isScalar(value));
    },
  });
  const origin = `Converted from ${JSON.stringify(basename(tree.source.file))}.`;
  yaml.commentBefore = [origin, ...assumptions].map((line) => ` ${line}`).join("\n");
  if (!force) for (const file of [output, treeFile]) checkFree(file);
  // The tree goes first, so that no mission ever names one that is not there.
  writeFileAtomically(treeFile, writeMdsl(tree, BUILT_IN), force);
  writeFileAtomically(output, yaml.toString({ lineWidth: 110 }), force);
  return treeFile;
}
