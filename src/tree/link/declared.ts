import type { NodeDefinition } from "../definitions.ts";
import { action, condition, control } from "../definitions.ts";
import type { Declaration, Parameter } from "../model.ts";
import { input, portOfType } from "../ports.ts";
import type { Port } from "../ports.ts";

/** The C++ types whose values can be checked. */
const FOREIGN_TYPES: readonly (readonly [RegExp, string])[] = [
  [/^(double|float)$/, "number"],
  [/^(unsigned|(unsigned )?(int|long|short)|u?int\d+(_t)?|size_t|(std::)?chrono::milliseconds)$/, "integer"],
  [/^bool$/, "boolean"],
];

function portOf({ type = "", direction, description }: Parameter): Port {
  const own = FOREIGN_TYPES.find(([pattern]): boolean => pattern.test(type))?.[1] ?? type;
  // A node model does not say which ports must be given.
  return { ...(portOfType(own) ?? input.any()), direction, description, optional: true };
}

function cannotRun(): never {
  throw new Error("it is only declared.");
}

/** What the checker can know of a node from its entry in a node model. */
export function definitionOf({ kind, name, parameters }: Declaration): NodeDefinition | undefined {
  const ports = Object.fromEntries(parameters.map((parameter) => [parameter.name, portOf(parameter)]));
  const common = { name, description: "Declared in a node model.", ports, declared: true };
  if (kind === "subtree") return undefined;
  if (kind === "action") return action({ ...common, run: cannotRun });
  if (kind === "condition") return condition({ ...common, test: cannotRun });
  return control({ ...common, children: kind === "decorator" ? 1 : { min: 1 }, run: cannotRun });
}
