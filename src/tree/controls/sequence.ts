import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { inTurn } from "../flow.ts";
import { mistreevousNode } from "./mistreevous.ts";

export const sequence = control({
  name: "Sequence",
  keyword: "sequence",
  description: "Runs its children in turn, and fails as soon as one does.",
  children: { min: 1 },
  memory: mistreevousNode,
  flow: (flow): void => inTurn(flow, "success"),
  run: (_, context): Body => context.memory.run({ type: "sequence", skipAs: "success" }, context),
});
