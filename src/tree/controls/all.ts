import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { together } from "../flow.ts";
import { mistreevousNode } from "./mistreevous.ts";

export const all = control({
  name: "All",
  keyword: "all",
  description: "Runs its children side by side until all have ended, and succeeds if any did.",
  children: { min: 1 },
  concurrent: true,
  memory: mistreevousNode,
  flow: (flow): void => together(flow, { success: "one-at-last", failure: "all" }),
  run: (_, context): Body => context.memory.run({ type: "all", skipAs: "failure" }, context, true),
});
