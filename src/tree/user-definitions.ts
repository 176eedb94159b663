import type { Problem } from "../basics/diagnostics.ts";
import { messageOf } from "../basics/words.ts";
import { control, taskOf } from "./definitions.ts";
import type { ActionDefinition, ControlSpec, NodeDefinition, NoPorts } from "./definitions.ts";
import { input } from "./ports.ts";
import type { Ports } from "./ports.ts";
import type { StandIn } from "./tasks.ts";
import { ValueError } from "./values.ts";
import type { Value } from "./values.ts";

const DEFINED = Symbol.for("sortie.definition");

/** Checks what TypeScript would, for those who write JavaScript, and marks the definition so that a plugin can export it. */
export function vetted(definition: NodeDefinition): NodeDefinition {
  const fields: Partial<Record<string, unknown>> = { ...definition };
  const refuse = (problem: string): never => refuseDefinition(definition, problem);
  if (typeof fields.name !== "string" || !/^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(fields.name))
    refuse("needs a name of letters and digits.");
  if (typeof fields.description !== "string") refuse("needs a description.");
  const body = definition.kind === "condition" ? "test" : "run";
  const kindOfBody = Object.prototype.toString.call(fields[body]);
  if (typeof fields[body] !== "function") refuse(`needs a function named ${body}.`);
  if (kindOfBody.includes("AsyncGenerator")) refuse("cannot be both async and a generator.");
  if (kindOfBody.includes("Async") && definition.kind !== "action")
    refuse("cannot be async; only an action can.");
  if (definition.kind === "control" && !isChildCount(fields.children))
    refuse("needs children: how many it takes, as 1 or { min: 1, max: 3 }.");
  for (const name of ["validate", "timing", "memory"])
    if (!["function", "undefined"].includes(typeof fields[name]))
      refuse(`needs its ${name} to be a function.`);

  const ports = Object.entries(definition.ports).map(([name, port]) => {
    if (typeof (port as Partial<typeof port> | undefined)?.read !== "function")
      refuse(`needs its port ${name} made with input or output.`);
    try {
      // A default is checked like any argument, and may be written like one: "30s".
      return [
        name,
        port.default === undefined
          ? port
          : { ...port, default: port.read(port.default as never, `the default of ${name}`) },
      ] as const;
    } catch (thrown) {
      return thrown instanceof ValueError
        ? refuse(`is wrong: ${thrown.message}`)
        : refuse(`has a faulty port ${name}.`);
    }
  });
  const checked = {
    ports: Object.fromEntries(ports),
    validate: guardedValidate(definition),
    flow: undefined,
    ...(definition.kind === "action" && { standIn: vettedStandIn(definition) }),
  };
  return Object.assign({ ...definition }, checked, { [DEFINED]: true });
}

export function refuseDefinition({ name }: { readonly name: unknown }, problem: string): never {
  throw new TypeError(`The definition of ${typeof name === "string" ? name : "a node"} ${problem}`);
}

/** What to report when a definition's own code goes wrong during a check. */
export function faultyCallback(owner: string, callback: string, fault: string): Problem {
  return {
    code: "bad-plugin",
    message: `The ${callback} of ${owner}'s definition ${fault}`,
    remedy: "Correct the definition. During a check, an argument that is worked out in the run is undefined.",
  };
}

function isChildCount(children: unknown): boolean {
  const { min = children, max = Infinity } = (children ?? {}) as Partial<Record<string, unknown>>;
  return (
    typeof min === "number" && Number.isInteger(min) && min >= 0 && typeof max === "number" && max >= min
  );
}

function guardedValidate(definition: NodeDefinition): NodeDefinition["validate"] {
  if (!definition.validate) return undefined;
  return (...args): Problem | undefined => {
    try {
      const problem: unknown = definition.validate?.(...args);
      if (!problem) return undefined;
      const { code, message, remedy } = problem as Partial<Record<string, unknown>>;
      return typeof code === "string" && typeof message === "string"
        ? { code, message, remedy: typeof remedy === "string" ? remedy : "" }
        : faultyCallback(definition.name, "validate", "must give { code, message, remedy }, or nothing.");
    } catch (thrown) {
      return faultyCallback(definition.name, "validate", `threw: ${messageOf(thrown)}`);
    }
  };
}

function vettedStandIn(definition: ActionDefinition): StandIn | undefined {
  if (!definition.standIn) return undefined;
  const { takes = 0, run } = definition.standIn as Partial<Record<string, unknown>>;
  if (!taskOf(definition)) refuseDefinition(definition, "has a standIn, which only an async action can use.");
  const isPlain = run === undefined || Object.prototype.toString.call(run) === "[object Function]";
  if (typeof definition.standIn !== "object" || !isPlain)
    refuseDefinition(definition, "needs its standIn as { takes, run }, where run is a plain function.");
  try {
    return { ...definition.standIn, takes: input.duration({ min: 0 }).read(takes as Value, "standIn.takes") };
  } catch (thrown) {
    return refuseDefinition(definition, `is wrong: ${messageOf(thrown)}`);
  }
}

export function isDefinition(value: unknown): value is NodeDefinition {
  return typeof value === "object" && value !== null && DEFINED in value;
}

/** Defines a control node: one that decides which of its children run. */
export function defineControl<P extends Ports = NoPorts, Memory = undefined>(
  spec: ControlSpec<P, Memory>,
): NodeDefinition {
  return vetted(control(spec));
}
