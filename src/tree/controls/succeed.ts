import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { decorate } from "../flow.ts";
import { mistreevousNode } from "./mistreevous.ts";

export const succeed = control({
  name: "ForceSuccess",
  keyword: "succeed",
  description: "Succeeds however its child ends.",
  children: 1,
  memory: mistreevousNode,
  flow: (flow): void => decorate(flow, { failure: flow.self.success }),
  run: (_, context): Body => context.memory.run({ type: "succeed", skipAs: "success" }, context),
});
