import type { LinkedNode } from "../link/program.ts";

/** A node and all that belongs to it, guards and callbacks too, in the order of their ids. */
export function everyNode(top: LinkedNode): LinkedNode[] {
  const found: LinkedNode[] = [];
  const visit = (node: LinkedNode): void => {
    found.push(node, ...node.attributes.map((each): LinkedNode => each.node));
    node.children.forEach(visit);
  };
  visit(top);
  return found;
}

/** The outermost enclosing node for which `test` holds. */
export function outermost(node: LinkedNode, test: (ancestor: LinkedNode) => boolean): LinkedNode | undefined {
  let found: LinkedNode | undefined;
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) if (test(ancestor)) found = ancestor;
  return found;
}

export function withAncestors(nodes: Iterable<LinkedNode>): Set<LinkedNode> {
  const found = new Set(nodes);
  for (const { parent } of found) if (parent) found.add(parent);
  return found;
}

export function isConcurrent({ definition }: LinkedNode): boolean {
  return definition?.kind === "control" && definition.concurrent === true;
}

/** Under such a node things can happen in an order that the graph does not show, so less is certain. */
export function interleaves(node: LinkedNode): boolean {
  const { definition, children } = node;
  return isConcurrent(node) || definition?.reconsiders === true || (children.length > 0 && !definition?.flow);
}
