import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { decorate } from "../flow.ts";
import { failure } from "../results.ts";
import { testPort } from "../special-ports.ts";
import { finish } from "./bodies.ts";
import { statusPort, toStatus } from "./status-port.ts";

export const precondition = control({
  name: "Precondition",
  description: "Runs its child if an expression is true, and does not ask again while that runs.",
  ports: { if: testPort("What must be true."), else: statusPort("FAILURE", "What it answers otherwise.") },
  children: 1,
  flow(flow, args): void {
    decorate(flow);
    flow.link(flow.self.start, flow.self[toStatus(args.else ?? "FAILURE")]);
  },
  *run(first, { children: [child], reread }): Body {
    for (let args = first; !args.if; args = reread()) {
      const status = toStatus(args.else);
      if (status !== "running")
        return status === "failure" ? failure("guard", "The precondition is false.") : status;
      yield;
    }
    return yield* finish(child);
  },
});
