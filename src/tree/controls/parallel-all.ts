import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { together } from "../flow.ts";
import { input } from "../ports.ts";
import { thresholdOf, validateThresholds } from "./thresholds.ts";

export const parallelAll = control({
  name: "ParallelAll",
  description: "Runs its children side by side until all have ended, and fails if too many did.",
  ports: {
    failures: input.integer({
      default: 1,
      description: "How many failures make it fail; -1 is all.",
      xml: { name: "max_failures" },
    }),
  },
  children: { min: 1 },
  concurrent: true,
  validate: (args, _, children) => validateThresholds(args, children),
  flow: (flow, { failures }): void =>
    together(
      flow,
      failures === 1
        ? { success: "all", failure: "one-at-last" }
        : { success: "at-last", failure: "at-last" },
    ),
  *run({ failures }, { children }): Body {
    const waiting = new Set(children);
    let failed = 0;
    for (;;) {
      let skipped = 0;
      for (const child of waiting) {
        const status = child.tick();
        if (status === "failure") failed += 1;
        if (status === "skipped") skipped += 1;
        else if (status !== "running") waiting.delete(child);
      }
      if (skipped === children.length) return "skipped";
      if (skipped === waiting.size)
        return failed >= thresholdOf(failures, children.length) ? "failure" : "success";
      yield;
    }
  },
});
