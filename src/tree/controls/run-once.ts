import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { decorate } from "../flow.ts";
import { input } from "../ports.ts";
import { finish } from "./bodies.ts";

export const runOnce = control({
  name: "RunOnce",
  description: "Runs its child until that has ended once, and never again.",
  ports: {
    thenSkip: input.boolean({
      default: true,
      description: "Afterwards it is skipped; if false, it repeats the result.",
      xml: { name: "then_skip" },
    }),
  },
  children: 1,
  memory: (): { end?: "success" | "failure" } => ({}),
  instantIfDone: true,
  flow(flow, { thenSkip }): void {
    decorate(flow);
    if (thenSkip !== false)
      for (const end of ["success", "failure"] as const) flow.nextTime(flow.self[end], flow.self.skipped);
  },
  *run({ thenSkip }, { children: [child], memory }): Body {
    if (memory.end) return thenSkip ? "skipped" : memory.end;
    const end = yield* finish(child);
    if (end !== "skipped") memory.end = end;
    return end;
  },
});
