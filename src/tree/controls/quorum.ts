import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { together } from "../flow.ts";
import { input } from "../ports.ts";
import { thresholdOf, validateThresholds } from "./thresholds.ts";

export const quorum = control({
  name: "Parallel",
  keyword: "quorum",
  description: "Runs its children side by side until enough have succeeded, or too many have failed.",
  ports: {
    successes: input.integer({
      default: -1,
      description: "How many must succeed; -1 is all.",
      xml: { name: "success_count" },
    }),
    failures: input.integer({
      default: 1,
      description: "How many failures end it; -1 is all.",
      xml: { name: "failure_count" },
    }),
  },
  children: { min: 1 },
  concurrent: true,
  validate: (args, _, children) => validateThresholds(args, children),
  flow(flow, { successes, failures }): void {
    const { self, children, link, perhaps } = flow;
    const [needed, fatal] = [successes, failures].map(
      (given) => given && thresholdOf(given, children.length),
    );
    together(flow, { success: needed === children.length ? "all" : "first", failure: "first" });
    if (!needed) (needed === 0 ? link : perhaps)(self.start, self.success);
    if (!fatal) (fatal === 0 ? link : perhaps)(self.start, self.failure);
    if ((successes ?? 0) < -1) for (const child of children) link(child.skipped, self.success);
    // It goes on asking a child that is skipped.
    for (const child of children) link(child.skipped, self.running);
  },
  *run({ successes, failures }, { children }): Body {
    const needed = thresholdOf(successes, children.length);
    const fatal = thresholdOf(failures, children.length);
    const waiting = new Set(children);
    let succeeded = 0;
    let failed = 0;
    for (;;) {
      let skipped = 0;
      for (const child of waiting) {
        const status = child.tick();
        if (status === "success") succeeded += 1;
        if (status === "failure") failed += 1;
        if (status === "skipped") skipped += 1;
        else if (status !== "running") waiting.delete(child);
        if (succeeded + (successes < 0 ? skipped : 0) >= needed) return "success";
        if (children.length - failed < needed || failed === fatal) return "failure";
      }
      if (skipped === children.length) return "skipped";
      yield;
    }
  },
});
