import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { together } from "../flow.ts";
import { mistreevousNode } from "./mistreevous.ts";

export const race = control({
  name: "Race",
  keyword: "race",
  description: "Runs its children side by side; succeeds as soon as one does, and fails when all have.",
  children: { min: 1 },
  concurrent: true,
  exclusive: true,
  memory: mistreevousNode,
  flow: (flow): void => together(flow, { success: "one", failure: "all" }),
  run: (_, context): Body => context.memory.run({ type: "race", skipAs: "failure" }, context, true),
});
