import type { Problem } from "../../basics/diagnostics.ts";
import { count } from "../../basics/words.ts";
import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { delegate } from "../flow.ts";
import { input } from "../ports.ts";
import { mistreevousNode } from "./mistreevous.ts";

/** mistreevous lays out one ticket for each unit of weight, at every draw. */
const MAX_TICKETS = 100_000;

export const lotto = control({
  name: "Lotto",
  keyword: "lotto",
  description: "Runs one of its children, drawn from the run's seed.",
  ports: {
    weights: {
      ...input.list(input.integer({ min: 0 }), {
        optional: true,
        description: "One for each child; as in mistreevous, 0 counts as 1.",
      }),
      rest: true,
    },
  },
  children: { min: 1 },
  exclusive: true,
  memory: mistreevousNode,
  validate({ weights }, _, children): Problem | undefined {
    if (weights && weights.length !== children) {
      const message = `lotto has ${count(weights.length, "weight")} for ${count(children, "child", "children")}.`;
      return { code: "wrong-arguments", message, remedy: "Give one weight for each child, or none." };
    }
    if ((weights ?? []).reduce((sum, weight): number => sum + weight, 0) <= MAX_TICKETS) return undefined;
    const message = `The weights add up to more than the limit of ${count(MAX_TICKETS, "ticket")}.`;
    return { code: "size-limit", message, remedy: "Scale them down; only their ratio matters." };
  },
  flow(flow): void {
    for (const child of flow.children) delegate(flow, flow.self.start, child);
  },
  run: ({ weights }, context): Body =>
    context.memory.run({ type: "lotto", skipAs: "success", settings: { weights } }, context),
});
