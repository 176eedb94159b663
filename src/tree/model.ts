import type { Comment } from "../basics/document.ts";
import type { Place, Source } from "../basics/source.ts";
import type { Expression } from "./expressions/syntax.ts";

/** One file of trees as it was written, whichever format it was in. */
export interface TreeFile {
  readonly source: Source;
  /** The version of the format, if the file states one. */
  readonly version?: number;
  readonly imports: readonly Import[];
  readonly trees: readonly Tree[];
  readonly declarations: readonly Declaration[];
  /** Those after everything else. */
  readonly closingComments: readonly Comment[];
}

export interface Written {
  readonly place: Place;
  /** Those on the lines before it. */
  readonly comments: readonly Comment[];
  /** A blank line stood before it. */
  readonly spaced?: boolean;
}

export interface Import extends Written {
  readonly path: string;
}

export interface Parameter extends Written {
  readonly name: string;
  readonly direction: "in" | "out" | "inout";
  /** One of Sortie's port types, or another program's, which is kept but not checked. */
  readonly type?: string;
  readonly default?: Expression;
  readonly description?: string;
}

export interface Signature extends Written {
  readonly parameters: readonly Parameter[];
  /** Groot2 lets its user change the ports. */
  readonly editable?: boolean;
}

/** The ports of a node that is implemented elsewhere: an entry of a node model. */
export interface Declaration extends Signature {
  readonly kind: "action" | "condition" | "control" | "decorator" | "subtree";
  readonly name: string;
}

export interface Tree extends Signature {
  /** Only a main tree may have none. */
  readonly id: string | undefined;
  readonly isMain: boolean;
  /** A control node named "Root", with the tree's top node as its child. */
  readonly root: TreeNode;
}

export interface Argument {
  /** Undefined when it is given by position. */
  readonly name: string | undefined;
  readonly value: Expression;
  readonly place: Place;
}

export interface Call {
  readonly name: string;
  readonly args: readonly Argument[];
  /** Of the name. */
  readonly place: Place;
}

export const GUARDS = ["while", "until"] as const;
export const PRECONDITIONS = ["failureIf", "successIf", "skipIf"] as const;
export const CALLBACKS = ["entry", "step", "exit", "onSuccess", "onFailure", "onHalted", "post"] as const;
export const ATTRIBUTES = [...PRECONDITIONS, ...GUARDS, ...CALLBACKS] as const;
export type AttributeName = (typeof ATTRIBUTES)[number];

export function isCallback(attribute: AttributeName): boolean {
  return (CALLBACKS as readonly string[]).includes(attribute);
}

/** A condition or an action attached to a node. */
export interface Attribute extends Call {
  readonly attribute: AttributeName;
  /** How the node ends when this guard stops it; failure if not given. */
  readonly then?: "success" | "skipped";
}

export interface TreeNode extends Call, Written {
  readonly kind: "action" | "condition" | "control" | "branch";
  /** The author's own name for this one node. */
  readonly label?: string;
  readonly attributes: readonly Attribute[];
  readonly children: readonly TreeNode[];
  /** The comment at the end of its first line. */
  readonly trailingComment?: Comment;
  /** Those after its last child. */
  readonly closingComments?: readonly Comment[];
  /** Where the author spread its arguments over lines: that text, and the comments inside it. */
  readonly layout?: { readonly text: string; readonly comments: readonly Comment[] };
}

/** The leaves that stand for a bare expression, as in `action [$laps += 1]` and `condition [$laps < 3]`. */
export const SCRIPT_LEAVES = { action: "Script", condition: "ScriptCondition" } as const;

export function scriptCall(kind: "action" | "condition", code: Expression): Call {
  return {
    name: SCRIPT_LEAVES[kind],
    place: code.place,
    args: [{ name: "code", value: code, place: code.place }],
  };
}

/** The node and all below it, parents first. */
export function descendants<Node extends { readonly children: readonly Node[] }>(top: Node): Node[] {
  const found: Node[] = [];
  const visit = (node: Node): void => {
    found.push(node);
    node.children.forEach(visit);
  };
  visit(top);
  return found;
}

/** All the comments of a node that come before its children. */
export function ownComments({ comments, layout, trailingComment }: TreeNode): Comment[] {
  return [...comments, ...(layout?.comments ?? []), ...(trailingComment ? [trailingComment] : [])];
}
