import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { decorate } from "../flow.ts";
import { mistreevousNode } from "./mistreevous.ts";

export const fail = control({
  name: "ForceFailure",
  keyword: "fail",
  description: "Fails however its child ends.",
  children: 1,
  memory: mistreevousNode,
  flow: (flow): void => decorate(flow, { success: flow.self.failure }),
  run: (_, context): Body => context.memory.run({ type: "fail", skipAs: "success" }, context),
});
