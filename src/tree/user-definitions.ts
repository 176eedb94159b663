import { control } from "./definitions.ts";
import type { ControlSpec, NodeDefinition, NoPorts } from "./definitions.ts";
import type { Ports } from "./ports.ts";
import { ValueError } from "./values.ts";

const DEFINED = Symbol.for("sortie.definition");

/** Checks what TypeScript would, for those who write JavaScript, and marks the definition so that a plugin can export it. */
export function vetted(definition: NodeDefinition): NodeDefinition {
  const fields: Partial<Record<string, unknown>> = { ...definition };
  const refuse = (problem: string): never => {
    throw new TypeError(
      `The definition of ${typeof fields.name === "string" ? fields.name : "a node"} ${problem}`,
    );
  };
  if (typeof fields.name !== "string" || !/^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(fields.name))
    refuse("needs a name of letters and digits.");
  if (typeof fields.description !== "string") refuse("needs a description.");
  const body = definition.kind === "condition" ? "test" : "run";
  const kindOfBody = Object.prototype.toString.call(fields[body]);
  if (typeof fields[body] !== "function") refuse(`needs a function named ${body}.`);
  if (kindOfBody.includes("AsyncGenerator")) refuse("cannot be both async and a generator.");
  if (kindOfBody.includes("Async") && definition.kind !== "action")
    refuse("cannot be async; only an action can.");
  if (definition.kind === "control" && fields.children === undefined)
    refuse("needs children: how many it takes.");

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
  return Object.assign({ ...definition, ports: Object.fromEntries(ports) }, { [DEFINED]: true });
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
