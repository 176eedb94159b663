import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { branchOnFirst } from "../flow.ts";

export const whileDoElse = control({
  name: "WhileDoElse",
  description:
    "Like ifThenElse, but asks its first child on every tick, and changes over when the answer does.",
  children: { min: 2, max: 3 },
  reconsiders: true,
  exclusive: true,
  flow: branchOnFirst,
  *run(_, { children: [test, then, otherwise] }): Body {
    for (; ; yield) {
      const answer = test.tick();
      if (answer === "running") continue;
      if (answer === "skipped") return answer;
      (answer === "success" ? otherwise : then)?.halt();
      const status = (answer === "success" ? then : otherwise)?.tick() ?? "failure";
      if (status !== "running") return status;
    }
  },
});
