import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { together } from "../flow.ts";
import { mistreevousNode } from "./mistreevous.ts";

export const parallel = control({
  name: "Together",
  keyword: "parallel",
  description: "Runs its children side by side; succeeds when all have, and fails as soon as one does.",
  children: { min: 1 },
  concurrent: true,
  memory: mistreevousNode,
  flow: (flow): void => together(flow, { success: "all", failure: "one" }),
  run: (_, context): Body => context.memory.run({ type: "parallel", skipAs: "success" }, context, true),
});
