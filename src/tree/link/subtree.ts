import type { Findings } from "../../basics/diagnostics.ts";
import { finish } from "../controls/bodies.ts";
import { control } from "../definitions.ts";
import type { Body, ControlDefinition } from "../definitions.ts";
import { key } from "../expressions/syntax.ts";
import { decorate } from "../flow.ts";
import type { Argument, Parameter, Tree, TreeNode } from "../model.ts";
import { input, portOfType } from "../ports.ts";
import type { Port } from "../ports.ts";
import type { Value } from "../values.ts";
import { bind } from "./bind.ts";
import { matchArguments } from "./match.ts";
import type { Binding } from "./program.ts";
import type { Scope } from "./scope.ts";

/** One call of a tree: the scope of its nodes, and the bindings that copy its arguments into that scope. */
export interface SubtreeCall {
  readonly definition: ControlDefinition;
  readonly scope: Scope;
  readonly bindings: readonly Binding[];
}

export const SUBTREE = control<Record<string, Port<unknown, "inout">>>({
  name: "SubTree",
  description: "Runs a tree in a scope of its own.",
  children: 1,
  flow: (flow): void => decorate(flow),
  *run(args, { children: [child], write }): Body {
    for (const name in args) write(name, args[name]);
    return yield* finish(child);
  },
});

/** A key given for an output or an untyped parameter is shared with the caller. Anything else is copied in. */
export function callSubtree(
  call: TreeNode,
  id: number,
  tree: Tree,
  caller: Scope,
  findings: Findings,
): SubtreeCall {
  const autoremap = call.args.find(({ name }): boolean => name === "_autoremap")?.value;
  const shared = autoremap?.kind === "literal" && /^(true|1)$/i.test(String(autoremap.value));
  const ports = Object.fromEntries(
    tree.parameters.map((parameter) => {
      const optional = shared || parameter.default !== undefined || parameter.direction === "out";
      return [parameter.name, { ...portOf(parameter), optional }] as const;
    }),
  );
  // BehaviorTree.CPP passes keys that a subtree's model does not list, and most subtrees have no model.
  const open =
    call.args.every(({ name }): boolean => name !== undefined) &&
    tree.parameters.every(({ type }) => !portOfType(type));
  const given = matchArguments(call, call.name, ports, open, findings);
  const declared = new Map(tree.parameters.map((parameter) => [parameter.name, parameter]));

  // A parameter that was left out has been reported at the call, and should not be again at each use.
  const isExternal = (name: string): boolean =>
    declared.has(name) && !given.has(name) && ports[name]?.optional === false;
  const scope = caller.inner({ owner: id, shared, isExternal });

  const bindings: (Binding | undefined)[] = [];
  for (const [name, argument] of given) {
    const parameter = declared.get(name);
    const isCopied = parameter?.direction === "in" && portOfType(parameter.type) !== undefined;
    if (argument.value.kind === "key" && !isCopied) scope.alias(name, caller.resolve(argument.value.name));
    else
      bindings.push(
        copyIn({ owner: call.name, name, port: portOf(parameter), argument }, caller, scope, findings),
      );
  }
  const defaulted = tree.parameters.filter(({ name }): boolean => !shared && !given.has(name));
  bindings.push(...defaulted.map((parameter) => copyDefault(call.name, parameter, scope, findings)));
  return { definition: SUBTREE, scope, bindings: bindings.filter((binding) => binding !== undefined) };
}

/** A tree that nothing calls takes its parameters from the mission's; without `values`, they stay unknown. */
export function startTree(
  tree: Tree,
  scope: Scope,
  values: ReadonlyMap<string, Value> | undefined,
  findings: Findings,
): SubtreeCall {
  const owner = tree.id ?? "root";
  const mission = scope.inner({});
  const bindings = (values ? tree.parameters : []).map((parameter): Binding | undefined => {
    const { name, place } = parameter;
    if (!values?.has(name) && (parameter.default || parameter.direction === "out")) {
      return copyDefault(owner, parameter, scope, findings);
    }
    const argument = { name, place, value: key(name, place) };
    return copyIn({ owner, name, port: portOf(parameter), argument }, mission, scope, findings);
  });
  return { definition: SUBTREE, scope, bindings: bindings.filter((binding) => binding !== undefined) };
}

function portOf(parameter: Parameter | undefined): Port {
  return { ...(portOfType(parameter?.type) ?? input.any()), description: parameter?.description };
}

function copyDefault(
  owner: string,
  parameter: Parameter,
  scope: Scope,
  findings: Findings,
): Binding | undefined {
  const { name, default: value } = parameter;
  if (!value) return undefined;
  const argument = { name, value, place: value.place };
  return copyIn({ owner, name, port: portOf(parameter), argument }, scope.inner({}), scope, findings);
}

function copyIn(
  request: { owner: string; name: string; port: Port; argument: Argument },
  from: Scope,
  into: Scope,
  findings: Findings,
): Binding | undefined {
  const binding = bind(request, from, findings);
  const target = into.create(request.name);
  target.writers += 1;
  const written = {
    key: target,
    use: "write",
    expression: key(request.name, request.argument.place),
    scope: into,
  } as const;
  return binding && { ...binding, target, uses: [...binding.uses, written] };
}
