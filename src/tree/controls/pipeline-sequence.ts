import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { inTurn } from "../flow.ts";

export const pipelineSequence = control({
  name: "PipelineSequence",
  description:
    "Nav2's: a sequence that goes on ticking its earlier children beside the latest one, and fails if any does.",
  children: { min: 1 },
  concurrent: true,
  reconsiders: true,
  staggered: true,
  flow: (flow): void => inTurn(flow, "success"),
  *run(_, { children }): Body {
    let furthest = 0;
    for (; ; yield) {
      let skipped = 0;
      let waiting = false;
      for (const [index, child] of children.entries()) {
        const status = child.tick();
        if (status === "failure") return status;
        if (status === "skipped") skipped += 1;
        waiting = status === "running" && index >= furthest;
        if (!waiting) continue;
        furthest = index;
        break;
      }
      if (!waiting) return skipped === children.length ? "skipped" : "success";
    }
  },
});
