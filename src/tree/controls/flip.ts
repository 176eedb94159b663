import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { decorate } from "../flow.ts";
import { failure } from "../results.ts";
import { mistreevousNode } from "./mistreevous.ts";

export const flip = control({
  name: "Inverter",
  keyword: "flip",
  description: "Turns its child's success into failure, and its failure into success.",
  children: 1,
  memory: mistreevousNode,
  flow: (flow): void => decorate(flow, { success: flow.self.failure, failure: flow.self.success }),
  *run(_, context): Body {
    const end = yield* context.memory.run({ type: "flip", skipAs: "success" }, context);
    return end === "failure"
      ? failure("flipped", `${context.children[0].name} succeeded, and flip makes that a failure.`)
      : end;
  },
});
