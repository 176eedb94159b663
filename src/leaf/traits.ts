import type { LinkedNode } from "../tree/link/program.ts";
import type { VehicleTraits } from "./define.ts";

type Derived = "needs" | "ensures" | "drives" | "route";
type Resolved<Name extends Derived> = Exclude<VehicleTraits[Name], (...args: never[]) => unknown>;

export function traitsOf(node: LinkedNode): VehicleTraits {
  return node.definition ?? {};
}

/** A trait of one node, given the arguments that are known before the run. */
export function traitOf<Name extends Derived>(node: LinkedNode, name: Name): Resolved<Name> {
  const trait = traitsOf(node)[name];
  return (typeof trait === "function" ? trait(node.constants, node.given) : trait) as Resolved<Name>;
}
