import { ReadError } from "../../basics/diagnostics.ts";
import type { Findings } from "../../basics/diagnostics.ts";
import type { Comment } from "../../basics/document.ts";
import type { Source } from "../../basics/source.ts";
import { quote } from "../../basics/words.ts";
import { readXml } from "../../basics/xml.ts";
import type { ReadElement } from "../../basics/xml.ts";
import type { Catalogue } from "../catalogue.ts";
import { descendants } from "../model.ts";
import type { Declaration, Import, Tree, TreeFile, TreeNode } from "../model.ts";
import { attributeOf, readModel, requireAttribute, unexpectedElement } from "./read-xml-model.ts";
import { XmlNodeReader } from "./read-xml-node.ts";
import { PACKAGE_PREFIX } from "./xml-names.ts";

const TOP_TAGS = ["BehaviorTree", "TreeNodesModel", "include"];

/** Marks a file whose only tree is not a main tree. */
export const LIBRARY_ATTRIBUTE = "_library";

/** Reads BehaviorTree.CPP's XML, format 3 or 4. Throws ReadError at the first mistake of syntax. */
export function readXmlTree(source: Source, catalogue: Catalogue, findings: Findings): TreeFile {
  const { root, closingComments } = readXml(source);
  if (root.tag !== "root") throw unexpectedElement(root, ["root"]);
  const stranger = root.children.find(({ tag }): boolean => !TOP_TAGS.includes(tag));
  if (stranger) throw unexpectedElement(stranger, TOP_TAGS);
  const elements = root.children.map((element, index) =>
    index === 0 ? withCommentsBefore(element, root.comments) : element,
  );
  const withTag = (tag: string): ReadElement[] => elements.filter((element): boolean => element.tag === tag);

  const declarations = withTag("TreeNodesModel").flatMap((model): Declaration[] =>
    readModel(model, findings),
  );
  const treeElements = withTag("BehaviorTree");
  const treeIds = new Set(treeElements.flatMap((element) => attributeOf(element, "ID") ?? []));
  const reader = new XmlNodeReader({ catalogue, declarations, treeIds, format: formatOf(root), findings });
  const isLone = treeElements.length === 1 && attributeOf(root, LIBRARY_ATTRIBUTE) !== "true";
  const mainId = attributeOf(root, "main_tree_to_execute");

  const signatures = new Map(
    declarations
      .filter((each) => each.kind === "subtree" && each.parameters.length > 0)
      .map((each) => [each.name, each]),
  );
  const trees = treeElements.map((element): Tree => {
    const id = isLone ? attributeOf(element, "ID") : requireAttribute(element, "ID");
    const { parameters = [], editable, comments = [] } = signatures.get(id ?? "") ?? {};
    const written = { place: element.place, comments: [...(element.comments ?? []), ...comments] };
    const isMain = mainId === undefined || id === undefined ? isLone : id === mainId;
    const isNameless = attributeOf(element, "_nameless") === "true";
    return {
      ...written,
      id: isNameless && isMain ? undefined : id,
      isMain,
      parameters,
      editable,
      root: reader.readRoot(element),
    };
  });
  if (mainId !== undefined && !trees.some(({ isMain }): boolean => isMain))
    trees.unshift(callOf(mainId, root));

  const unusedComments = withTag("TreeNodesModel").flatMap((model) => [
    ...((model.children.length === 0 && model.comments) || []),
    ...(model.closingComments ?? []),
  ]);
  return {
    source,
    imports: withTag("include").map(readInclude),
    trees,
    declarations: declarations.filter(
      (each): boolean => signatures.get(each.name) !== each || !treeIds.has(each.name),
    ),
    closingComments: [
      ...((elements.length === 0 && root.comments) || []),
      ...unusedComments,
      ...(root.closingComments ?? []),
      ...closingComments,
    ],
  };
}

function withCommentsBefore(element: ReadElement, comments: readonly Comment[] = []): ReadElement {
  return { ...element, comments: [...comments, ...(element.comments ?? [])] };
}

/** A file that does not say is in format 3, unless it uses something that only format 4 has. */
function formatOf(root: ReadElement): 3 | 4 | "probably 3" {
  const stated = root.attributes.find(({ name }): boolean => name === "BTCPP_format");
  if (stated?.value === "3" || stated?.value === "4") return stated.value === "3" ? 3 : 4;
  if (stated) {
    const message = `Sortie reads BehaviorTree.CPP's formats 3 and 4, and this file says ${quote(stated.value)}.`;
    throw new ReadError(stated.place, {
      code: "unknown-version",
      message,
      remedy: "Update Sortie, or correct the format.",
    });
  }
  const isNew = ({ tag, attributes }: ReadElement): boolean =>
    /^(Script|ScriptCondition|SequenceWithMemory)$/.test(tag) ||
    attributes.some(
      ({ name, value }): boolean => /^_[a-z]/.test(name) || (tag === "SubTree" && value.startsWith("{")),
    );
  return descendants(root).some(isNew) ? 4 : "probably 3";
}

/** The main tree of a file that names one from a file it includes. */
function callOf(name: string, { place }: ReadElement): Tree {
  const empty = { args: [], attributes: [], comments: [], place };
  const call: TreeNode = { ...empty, kind: "branch", name, children: [] };
  return {
    id: undefined,
    isMain: true,
    parameters: [],
    place,
    comments: [],
    root: { ...empty, kind: "control", name: "Root", children: [call] },
  };
}

function readInclude(element: ReadElement): Import {
  const path = requireAttribute(element, "path");
  const rosPackage = attributeOf(element, "ros_pkg");
  return {
    path: rosPackage === undefined ? path : `${PACKAGE_PREFIX}${rosPackage}/${path}`,
    place: element.place,
    comments: element.comments ?? [],
  };
}
