import type { Problem } from "../../basics/diagnostics.ts";
import { count } from "../../basics/words.ts";
import { control } from "../definitions.ts";
import type { Body, Child, ControlDefinition } from "../definitions.ts";
import { equal } from "../expressions/operators.ts";
import { delegate } from "../flow.ts";
import type { Flow } from "../flow.ts";
import { input } from "../ports.ts";
import type { Value } from "../values.ts";

const variable = {
  ...input.any({
    optional: true,
    description: "Read on every tick; a key that is not set picks the default.",
  }),
  allowUnset: true,
};

function flow(paths: Flow): void {
  for (const child of paths.children) delegate(paths, paths.self.start, child);
}

function* runChosen(
  children: readonly Child[],
  read: () => { value: Value | undefined; cases: readonly (Value | undefined)[] },
): Body {
  let active: Child | undefined;
  for (; ; yield) {
    const { value, cases } = read();
    const index = cases.findIndex(
      (each): boolean => value !== undefined && each !== undefined && equal(value, each),
    );
    const chosen = children.at(index);
    if (chosen !== active) active?.halt();
    active = chosen;
    const status = chosen?.tick() ?? "failure";
    if (status !== "running") return status;
  }
}

export const switchNode = control({
  name: "Switch",
  description: "Runs the child of the first case that equals the variable, or else its last child.",
  ports: {
    variable,
    cases: { ...input.list(input.any(), { description: "One for each child but the last." }), rest: true },
  },
  children: { min: 2 },
  reconsiders: true,
  exclusive: true,
  validate({ cases }, _, children): Problem | undefined {
    if (!cases || cases.length === children - 1) return undefined;
    const message = `switch has ${count(cases.length, "case")}, so it needs ${cases.length + 1} children, but has ${children}.`;
    return {
      code: "child-count",
      message,
      remedy: "Give it one child for each case, and a last one for the default.",
    };
  },
  flow,
  run: (_, { children, reread }): Body =>
    runChosen(children, () => {
      const { variable: value, cases } = reread();
      return { value, cases };
    }),
});

/** BehaviorTree.CPP has a node for each number of cases. */
export const numberedSwitches = [2, 3, 4, 5, 6].map((cases): ControlDefinition => {
  const names = Array.from({ length: cases }, (_, index): string => `case_${index + 1}`);
  const ports = names.map(
    (name) => [name, input.any({ optional: true, description: "A value of the variable." })] as const,
  );
  return control({
    name: `Switch${cases}`,
    description: `A switch with ${cases} cases, as BehaviorTree.CPP writes it.`,
    ports: Object.fromEntries([["variable", variable] as const, ...ports]),
    children: cases + 1,
    reconsiders: true,
    exclusive: true,
    flow,
    run: (_, { children, reread }): Body =>
      runChosen(children, () => {
        const args = reread();
        return { value: args.variable, cases: names.map((name) => args[name]) };
      }),
  });
});
