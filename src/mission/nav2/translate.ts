import type { Diagnostic, Findings } from "../../basics/diagnostics.ts";
import { Source } from "../../basics/source.ts";
import type { Place } from "../../basics/source.ts";
import { parseExpression } from "../../tree/expressions/parse.ts";
import type { Expression } from "../../tree/expressions/syntax.ts";
import { portFor } from "../../tree/formats/spelling.ts";
import { readMdsl } from "../../tree/formats/read-mdsl.ts";
import { isNote } from "../../tree/link/match.ts";
import { descendants, SCRIPT_LEAVES } from "../../tree/model.ts";
import type { Argument, Tree, TreeFile, TreeNode } from "../../tree/model.ts";
import { BUILT_IN } from "../catalogue.ts";
import { COUNTERPARTS, FAILS, IDLE_LEAVES, STEERING, SUCCEEDS } from "./leaves.ts";
import { withPoses } from "./poses.ts";

/** Ports that only wire a leaf to ROS. A key that one of them wrote is then unset, which the checker reports. */
const WIRING = /^(server_name|server_timeout|service_name|error_code_id|error_msg|is_recovery)$/;

/** For each control node, the answer of a child that it passes over. */
const PASSED_OVER: Partial<Record<string, string>> = {
  Sequence: SUCCEEDS,
  ReactiveSequence: SUCCEEDS,
  Fallback: FAILS,
  ReactiveFallback: FAILS,
};

const GOALS_OF_PLANNERS = new Map([
  ["ComputePathToPose", "NavigateToPose"],
  ["ComputePathThroughPoses", "NavigateThroughPoses"],
]);

/** A node, and the answer that it always gives if it stands for one that has nothing to do. */
type Translated = TreeNode & { readonly idle?: string };

export function isNav2Tree({ trees }: TreeFile): boolean {
  return trees.some(({ root }): boolean => descendants(root).some(isNav2Leaf));
}

/** Sortie has a Spin, a BackUp and a FollowPath too, with other ports. */
function isNav2Leaf({ kind, name, args }: TreeNode): boolean {
  if (kind === "branch" || kind === "control" || !isNav2Name(name)) return false;
  const own = BUILT_IN.find(name, kind);
  return (
    !own || args.length === 0 || args.some((each, at): boolean => !isNote(each) && !portFor(own, each, at))
  );
}

function isNav2Name(name: string): boolean {
  return COUNTERPARTS.has(name) || STEERING.test(name) || idleLeaf(name) !== undefined;
}

function idleLeaf(name: string): (typeof IDLE_LEAVES)[number] | undefined {
  return IDLE_LEAVES.find(([names]): boolean => names.test(name));
}

/** Points a finding about one of Nav2's leaves at the command that translates them. */
export function withNav2Remedy(diagnostics: Diagnostic[], tree: TreeFile | undefined): Diagnostic[] {
  if (!tree?.source.isXml || diagnostics.length === 0) return diagnostics;
  const nodes = tree.trees.flatMap(({ root }) => descendants(root).filter(isNav2Leaf));
  const spots = new Set(
    nodes
      .flatMap((node) => [node, ...node.args])
      .map(({ place }): string => spotOf(place.source.lineAndColumn(place.start))),
  );
  const remedy = "If it is Nav2's, have it translated: sortie convert TREE.xml MISSION.yaml";
  return diagnostics.map((each): Diagnostic =>
    /^unknown-(leaf|port)$/.test(each.code) && each.file === tree.source.file && spots.has(spotOf(each))
      ? { ...each, remedy }
      : each,
  );
}

function spotOf({ line, column }: Pick<Diagnostic, "line" | "column">): string {
  return `${line}:${column}`;
}

/** Puts Sortie's leaves in the place of Nav2's, and arms the vehicle first. Other nodes stay as they are. */
export function translateNav2(file: TreeFile, findings: Findings): TreeFile {
  for (const { place } of file.imports)
    notKept(place, "An included file is not translated.", "Copy its trees into this file first.", findings);
  const trees = file.trees.map((tree): Tree => {
    const children = tree.root.children.map((top): TreeNode => translate(top, findings));
    return { ...tree, root: { ...tree.root, children: tree.isMain ? children.map(armedFirst) : children } };
  });
  // A declaration would take the place of Sortie's own node.
  const declarations = file.declarations.filter(
    ({ name }): boolean => !isNav2Name(name) && !BUILT_IN.find(name, "control"),
  );
  return { ...file, trees, declarations };
}

function armedFirst(top: TreeNode): TreeNode {
  const arm = parse('action [SetMode, "AUV"]', top.place);
  return top.name === "Sequence" && top.attributes.length === 0
    ? { ...top, children: [arm, ...top.children] }
    : { ...arm, kind: "control", name: "Sequence", args: [], children: [arm, top] };
}

function translate(node: TreeNode, findings: Findings): Translated {
  if (isNav2Leaf(node)) return findings.attempt(() => translateLeaf(node, findings)) ?? node;
  const navigation = navigationIn(node);
  if (navigation) {
    const message = `This ${node.name} plans a path and follows it, so all of it becomes NavigateTo.`;
    notKept(node.place, message, "Set the planner in the mission, under planner and costmap.", findings);
    return translate(navigation, findings);
  }
  const carriesPoses = node.kind === "branch" || [SCRIPT_LEAVES.action, "SetBlackboard"].includes(node.name);
  const args = carriesPoses
    ? node.args.map((each) => findings.attempt(() => respell(each)) ?? each)
    : node.args;
  const children = node.children.map((child): Translated => translate(child, findings));
  // Nav2's own example of docking spells it so.
  const name = node.kind === "control" && node.name === "inverter" ? "Inverter" : node.name;
  return withoutIdlers({ ...node, name, args }, children);
}

function respell(argument: Argument): Argument {
  const { value, place } = argument;
  const text = withPoses(value.text, place);
  return text === value.text ? argument : { ...argument, value: parseExpression(text, place) };
}

function withoutIdlers(node: TreeNode, children: readonly Translated[]): Translated {
  const passed = node.kind === "control" ? PASSED_OVER[node.name] : undefined;
  const kept = children.filter(({ idle }): boolean => passed === undefined || idle !== passed);
  const idle = passed && (kept.length === 0 ? passed : kept[0]?.idle);
  return idle ? idling(node, idle) : { ...node, children: kept };
}

/** The smallest node that holds a planner and FollowPath, and no other work, as the leaf that does the same. */
function navigationIn(node: TreeNode): TreeNode | undefined {
  const leavesOf = (top: TreeNode): TreeNode[] => descendants(top).filter(({ kind }) => kind !== "control");
  const plannerOf = (top: TreeNode): TreeNode | undefined => {
    const leaves = leavesOf(top);
    const [first, ...others] = leaves.filter(({ name }): boolean => GOALS_OF_PLANNERS.has(name));
    const isOneTrip =
      first && others.every((each): boolean => goalOf(each)?.value.text === goalOf(first)?.value.text);
    return isOneTrip && leaves.some(({ name }): boolean => name === "FollowPath") ? first : undefined;
  };
  const planner = plannerOf(node);
  if (!planner || node.children.some(plannerOf)) return undefined;
  if (!leavesOf(node).every(({ name }): boolean => STEERING.test(name) || idleLeaf(name) !== undefined))
    return undefined;
  const goal = goalOf(planner);
  const name = GOALS_OF_PLANNERS.get(planner.name);
  return goal && name ? { ...node, kind: "action", name, args: [goal], children: [] } : undefined;
}

function goalOf({ args }: TreeNode): Argument | undefined {
  return args.find(({ name }): boolean => name === "goal" || name === "goals");
}

function translateLeaf(node: TreeNode, findings: Findings): Translated {
  const { name, place, args } = node;
  const [, answer, why] = idleLeaf(name) ?? [];
  if (answer !== undefined) {
    notKept(
      place,
      `${name} is left out: ${why}.`,
      "Make sure that the tree does its job without it.",
      findings,
    );
    return idling(node, answer);
  }
  const taken = new Set<string | undefined>();
  const text = COUNTERPARTS.get(name)?.((port): Expression | undefined => {
    taken.add(port);
    return args.find((each): boolean => each.name === port)?.value;
  });
  if (text === undefined) return node;
  for (const each of args)
    if (!taken.has(each.name) && !isNote(each) && !WIRING.test(each.name ?? ""))
      notKept(
        each.place,
        `${name}'s ${each.name ?? "argument"} is left out.`,
        "Make sure that the leaf does its job without it.",
        findings,
      );
  if (name === "NavigateThroughPoses")
    notKept(
      place,
      "The vehicle will stop at each of these poses.",
      "Leave out those that only mark the way.",
      findings,
    );
  return replace(node, text);
}

function idling(node: TreeNode, answer: string): Translated {
  return { ...replace(node, answer), idle: node.attributes.length === 0 ? answer : undefined };
}

/** The node's label, comments and guards stay. */
function replace(node: TreeNode, text: string): TreeNode {
  const { kind, name, args, children } = parse(text, node.place);
  return { ...node, kind, name, args, children, layout: undefined };
}

function parse(text: string, place: Place): TreeNode {
  const [node] =
    readMdsl(new Source(place.source.file, `root { ${text} }`), BUILT_IN).trees[0]?.root.children ?? [];
  if (!node) throw new Error(`There is no node in ${text}.`);
  return { ...node, place };
}

function notKept(place: Place, message: string, remedy: string, findings: Findings): void {
  findings.warning(place, { code: "not-kept", message, remedy });
}
