import type { Findings } from "../../basics/diagnostics.ts";
import { count, didYouMean, listOf, quote } from "../../basics/words.ts";
import { keywordOf } from "../catalogue.ts";
import type { Catalogue } from "../catalogue.ts";
import { childRange } from "../definitions.ts";
import type { NodeDefinition } from "../definitions.ts";
import type { Call, TreeNode } from "../model.ts";

const WHERE_LEAVES_ARE =
  "sortie leaves lists what there is. Your own must be exported by a file in the mission's plugins, or by a --plugin. Give the ports of another program's with --model.";

/** Finds what a call names. A condition may stand as an action, which then ends at once; not the other way. */
export function lookUp(
  call: Call,
  kind: NodeDefinition["kind"],
  catalogue: Catalogue,
  findings: Findings,
): NodeDefinition | undefined {
  const { name, place } = call;
  const definition =
    catalogue.find(name, kind) ?? catalogue.find(name, kind === "control" ? "action" : "control");
  if (definition?.kind === kind || (definition?.kind === "condition" && kind === "action")) return definition;
  if (findings.isFull) return undefined;
  if (definition) {
    const isControl = definition.kind === "control";
    findings.error(place, {
      code: "wrong-kind",
      message: `${name} is ${describeKind(definition.kind)}, but is used as ${describeKind(kind)}.`,
      remedy: isControl
        ? `Give it its children: ${keywordOf(definition)} { … }.`
        : `Write ${definition.kind} [${name}], with no children${kind === "condition" ? ", or use a condition here" : ""}.`,
    });
    return undefined;
  }

  const { isXml } = place.source;
  const names = catalogue.definitions
    .filter((each): boolean => isXml || (each.kind === "control") === (kind === "control"))
    .map((each): string => (each.kind === "control" && !isXml ? keywordOf(each) : each.name));
  findings.error(place, {
    code: kind === "control" ? "unknown-node" : "unknown-leaf",
    message: `There is no ${kind === "control" ? "control node" : kind} named ${quote(name)}.`,
    remedy:
      (kind === "control" || isXml ? didYouMean(name, names).trim() : guessLeaf(name, names, catalogue)) ||
      WHERE_LEAVES_ARE,
  });
  return undefined;
}

/** A leaf that is remembered from another tool is less often misspelt than named otherwise. */
function guessLeaf(name: string, leaves: readonly string[], { definitions }: Catalogue): string {
  const keywords = definitions.filter(({ kind }): boolean => kind === "control").map(keywordOf);
  const keyword = keywords.find((each): boolean => each.toLowerCase() === name.toLowerCase());
  if (keyword) return `${keyword} is not a leaf, but a node of its own: ${keyword} […].`;
  const firstWord = (text: string): string | undefined => /^[A-Z][a-z]{3,}/.exec(text)?.[0];
  const kin = leaves.filter(
    (each): boolean => firstWord(name) !== undefined && firstWord(each) === firstWord(name),
  );
  return kin.length === 0
    ? didYouMean(name, leaves).trim()
    : didYouMean(name, kin).trim() || `Sortie has ${listOf(kin, "and")}. ${WHERE_LEAVES_ARE}`;
}

export function checkChildCount(
  node: TreeNode,
  name: string,
  definition: NodeDefinition,
  findings: Findings,
): void {
  const { min, max } = definition.kind === "control" ? childRange(definition) : { min: 0, max: 0 };
  const found = node.children.length;
  if (found >= min && found <= max) return;
  const wanted = min === max ? "" : found < min ? "at least " : "at most ";
  findings.error(node.place, {
    code: "child-count",
    message: `${name} takes ${wanted}${count(found < min ? min : max, "child", "children")}, but has ${found}.`,
    remedy:
      found < min
        ? "Add what it should run."
        : max === 0
          ? "Remove its block."
          : "Wrap those that belong together in a sequence.",
  });
}

function describeKind(kind: NodeDefinition["kind"]): string {
  return { action: "an action", condition: "a condition", control: "a control node" }[kind];
}
