import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { decorate, delegate } from "../flow.ts";
import { input } from "../ports.ts";
import { finish, letTimePass } from "./bodies.ts";

export const recoveryNode = control({
  name: "RecoveryNode",
  description:
    "Nav2's: when its first child fails, runs the second and tries again. It fails if the second does.",
  ports: {
    retries: input.integer({
      min: 0,
      default: 1,
      description: "Recoveries; there is one attempt more.",
      xml: { name: "number_of_retries" },
    }),
  },
  children: 2,
  exclusive: true,
  loops: true,
  flow(flow, { retries }): void {
    const {
      self,
      children: [work, recovery],
      link,
    } = flow;
    decorate(flow);
    if (!work || !recovery || retries === 0) return;
    delegate(flow, work.failure, recovery, { success: work.start, skipped: self.failure });
    link(recovery.success, self.running);
  },
  *run({ retries }, { children: [work, recovery], now }): Body {
    for (let retry = 0; ; retry++) {
      const start = now();
      const end = yield* finish(work);
      if (end !== "failure" || retry >= retries || !recovery) return end;
      if ((yield* finish(recovery)) !== "success") return "failure";
      yield* letTimePass(start, now);
    }
  },
});
