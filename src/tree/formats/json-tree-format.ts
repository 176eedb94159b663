// These types are the source of schemas/tree.schema.json, for editors. The reader itself gives better messages.
import type { CALLBACKS, GUARDS, PRECONDITIONS } from "../model.ts";

type AttributeName = (typeof PRECONDITIONS)[number] | (typeof GUARDS)[number] | (typeof CALLBACKS)[number];

/** A tree in JSON: one root, or a list of roots, imports and declarations. */
export type JsonTreeFile = JsonNode | JsonNode[];

/** In order, or by name. { "$": "depth" } reads a key, and { "$expr": "$depth + 1m" } is an expression. */
type JsonArguments = unknown[] | Record<string, unknown>;

interface JsonCall {
  /** The name of an action or a condition. */
  call?: string;
  args?: JsonArguments;
  /** An expression, instead of a call. */
  code?: string;
}

interface JsonAttribute extends JsonCall {
  /** A node that this guard stops succeeds. */
  succeedOnAbort?: boolean;
  /** A node that this guard stops counts as skipped. */
  skipOnAbort?: boolean;
}

export interface JsonNode extends JsonCall, Partial<Record<AttributeName, JsonAttribute>> {
  /** root, action, condition, branch, the word of a control node, import or declare. */
  type: string;
  /** Of a root: the name by which a branch calls it. */
  id?: string;
  /** Of a branch: the root that it calls. */
  ref?: string;
  /** Your own name for this node. */
  name?: string;
  /** The comments before it. */
  comments?: string[];
  child?: JsonNode;
  children?: JsonNode[];
  [port: string]: unknown;
}
