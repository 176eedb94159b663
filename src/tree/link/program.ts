import type { Blackboard } from "../blackboard.ts";
import type { NodeDefinition } from "../definitions.ts";
import type { KeyExpression } from "../expressions/syntax.ts";
import type { Argument, Attribute, Call, TreeNode } from "../model.ts";
import type { Port } from "../ports.ts";
import type { Key, Scope } from "./scope.ts";

export type ArgumentValues = Readonly<Record<string, unknown>>;

/** Trees that are ready to run: subtrees expanded, names looked up, arguments compiled. Runs can share one. */
export interface Program {
  readonly main: LinkedNode | undefined;
  /** Subtrees that were asked for by name, to be started on their own. */
  readonly entries: ReadonlyMap<string, LinkedNode>;
  /** Subtrees that nothing calls, linked only to be checked. */
  readonly unused: readonly LinkedNode[];
  /** Indexed by id. */
  readonly nodes: readonly LinkedNode[];
  /** Indexed by slot. */
  readonly keys: readonly Key[];
  /** The main tree's names. */
  readonly scope: Scope;
}

export interface LinkedNode {
  /** A node's attributes and descendants follow it, up to `lastId`. */
  readonly id: number;
  lastId: number;
  readonly parent: LinkedNode | undefined;
  /** What messages call it. */
  readonly name: string;
  readonly written: Call & Partial<TreeNode>;
  /** Undefined only in a program with errors. */
  readonly definition: NodeDefinition | undefined;
  readonly bindings: Binding[];
  /** The ports that the tree gave a value. */
  readonly given: Set<string>;
  /** The arguments that are the same on every start, defaults included. */
  readonly constants: Record<string, unknown>;
  readonly attributes: LinkedAttribute[];
  readonly children: LinkedNode[];
}

export interface LinkedAttribute extends Pick<Attribute, "attribute" | "then"> {
  readonly node: LinkedNode;
}

export interface KeyUse {
  readonly key: Key;
  /** A peek is a read that does not mind the key being unset. */
  readonly use: "read" | "peek" | "write";
  readonly expression: KeyExpression;
  readonly scope: Scope;
}

/** One argument, tied to its port. */
export interface Binding {
  readonly name: string;
  readonly port: Port;
  readonly argument: Argument;
  /** In the order in which they happen. */
  readonly uses: readonly KeyUse[];
  /** Works out what the body sees; undefined for an output, and once the value is among the constants. */
  read: ((board: Blackboard) => unknown) | undefined;
  /** Where the body's `write` goes. */
  readonly target: Key | undefined;
}
