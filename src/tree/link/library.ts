import type { Findings } from "../../basics/diagnostics.ts";
import { describePlace } from "../../basics/source.ts";
import { quote } from "../../basics/words.ts";
import type { Tree, TreeFile } from "../model.ts";

/** The trees of a file and of all that it imports. */
export interface Library {
  readonly files: readonly TreeFile[];
  readonly main: Tree | undefined;
  readonly subtrees: ReadonlyMap<string, Tree>;
}

/** `files` begins with the one whose main tree is to run. */
export function gatherTrees(files: readonly TreeFile[], findings: Findings): Library {
  const subtrees = new Map<string, Tree>();
  const duplicate = (tree: Tree, what: string, first: Tree, remedy: string): void => {
    const message = `There is already ${what}, at ${describePlace(first.place)}.`;
    findings.error(tree.place, { code: "duplicate-tree", message, remedy });
  };
  for (const file of files) {
    const [main, ...otherMains] = file.trees.filter(({ isMain }): boolean => isMain);
    for (const tree of otherMains)
      duplicate(tree, "a main tree", main ?? tree, "Name this one, as root [Name].");
    for (const tree of file.trees) {
      if (tree.id === undefined) continue;
      const first = subtrees.get(tree.id);
      if (first) duplicate(tree, `a tree named ${quote(tree.id)}`, first, "Rename one of them.");
      else subtrees.set(tree.id, tree);
    }
  }
  return { files, main: files[0]?.trees.find(({ isMain }): boolean => isMain), subtrees };
}
