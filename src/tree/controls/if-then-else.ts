import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { branchOnFirst } from "../flow.ts";
import { finish } from "./bodies.ts";

export const ifThenElse = control({
  name: "IfThenElse",
  description:
    "Runs its second child if the first succeeds, and otherwise its third, or fails if it has none.",
  children: { min: 2, max: 3 },
  exclusive: true,
  flow: branchOnFirst,
  *run(_, { children: [test, then, otherwise] }): Body {
    const answer = yield* finish(test);
    const chosen = answer === "success" ? then : answer === "failure" ? otherwise : undefined;
    return chosen ? yield* finish(chosen) : answer;
  },
});
