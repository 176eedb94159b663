import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { inTurn } from "../flow.ts";
import { mistreevousNode } from "./mistreevous.ts";

export const selector = control({
  name: "Fallback",
  keyword: "selector",
  description: "Tries its children in turn, and succeeds as soon as one does.",
  children: { min: 1 },
  exclusive: true,
  memory: mistreevousNode,
  flow: (flow): void => inTurn(flow, "failure"),
  run: (_, context): Body => context.memory.run({ type: "selector", skipAs: "failure" }, context),
});
