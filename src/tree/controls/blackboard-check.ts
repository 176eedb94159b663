import { control } from "../definitions.ts";
import type { Body, ControlDefinition } from "../definitions.ts";
import { equal } from "../expressions/operators.ts";
import { decorate } from "../flow.ts";
import { input } from "../ports.ts";
import { failure } from "../results.ts";
import { statusPort, toStatus } from "./status-port.ts";

const side = { ...input.any({ optional: true, description: "One of the two values." }), allowUnset: true };

export const blackboardChecks = ["Int", "Double", "String", "Bool"].map((type): ControlDefinition =>
  control({
    name: `BlackboardCheck${type}`,
    description:
      "Runs its child while two values are equal. From BehaviorTree.CPP 3; a while guard says the same.",
    ports: {
      value_A: side,
      value_B: side,
      return_on_mismatch: statusPort("FAILURE", "What it answers otherwise."),
    },
    children: 1,
    flow(flow, args): void {
      decorate(flow);
      flow.link(flow.self.start, flow.self[toStatus(args.return_on_mismatch ?? "FAILURE")]);
    },
    *run(_, { children: [child], reread }): Body {
      for (; ; yield) {
        const { value_A: a, value_B: b, return_on_mismatch: otherwise } = reread();
        const same = a !== undefined && b !== undefined && equal(a, b);
        if (!same) child.halt();
        const status = same ? child.tick() : toStatus(otherwise);
        if (status === "failure" && !same) return failure("guard", "The two values differ.");
        if (status !== "running") return status;
      }
    },
  }),
);
