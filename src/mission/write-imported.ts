import { basename, dirname, extname, relative } from "node:path";
import { Document, isScalar, visit } from "yaml";
import { checkFree, writeFileAtomically } from "../basics/write-file.ts";
import { writeMdsl } from "../tree/formats/write-mdsl.ts";
import type { TreeFile } from "../tree/model.ts";
import { BUILT_IN } from "./catalogue.ts";
import { isPath } from "./documents.ts";

interface Imported {
  /** The mission's keys, but for its vehicle and its tree. */
  readonly settings: object;
  readonly tree: TreeFile;
  /** The lines of its first comment. */
  readonly notes: readonly string[];
  /** A profile's name, or the path of a vehicle file. */
  readonly vehicle: string;
}

/** Writes another tool's file as a mission, with its tree beside it. Returns the tree's path. */
export function writeImported(
  { settings, tree, notes, vehicle }: Imported,
  output: string,
  force: boolean,
): string {
  const treeFile = `${output.slice(0, -extname(output).length)}.mdsl`;
  const yaml = new Document({
    vehicle: isPath(vehicle)
      ? relative(dirname(output), vehicle)
          .replaceAll("\\", "/")
          .replace(/^(?!\.)/, "./")
      : vehicle,
    tree: basename(treeFile),
    ...settings,
  });
  visit(yaml, {
    Map(_, keys): void {
      keys.flow = keys !== yaml.contents && keys.items.every(({ value }) => isScalar(value));
    },
  });
  const origin = `Converted from ${JSON.stringify(basename(tree.source.file))}.`;
  yaml.commentBefore = [origin, ...notes].map((line) => ` ${line}`).join("\n");
  if (!force) for (const file of [output, treeFile]) checkFree(file);
  // The tree goes first, so that no mission ever names one that is not there.
  writeFileAtomically(treeFile, writeMdsl(tree, BUILT_IN), force);
  writeFileAtomically(output, yaml.toString({ lineWidth: 110 }), force);
  return treeFile;
}
