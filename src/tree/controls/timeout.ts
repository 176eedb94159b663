import { atLeast } from "../../basics/time.ts";
import { formatQuantity } from "../../basics/units.ts";
import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { decorate } from "../flow.ts";
import { input } from "../ports.ts";
import { failure } from "../results.ts";

export const timeout = control({
  name: "Timeout",
  description: "Halts its child and fails if it has not ended in time.",
  ports: {
    duration: input.duration({
      min: 0,
      description: "How long the child may take; 0 sets no limit.",
      xml: { name: "msec", unit: "ms" },
    }),
  },
  children: 1,
  timing: ({ duration }) => ({ allows: duration === 0 ? undefined : duration }),
  flow(flow, { duration }): void {
    decorate(flow);
    if (duration !== 0) for (const child of flow.children) flow.link(child.running, flow.self.failure);
  },
  *run({ duration }, { children: [child], now }): Body {
    const start = now();
    for (;;) {
      const status = child.tick();
      if (status !== "running") return status;
      if (duration > 0 && atLeast(now() - start, duration)) {
        return failure(
          "timeout",
          `${child.name} did not end within ${formatQuantity(duration, "duration")}.`,
        );
      }
      yield;
    }
  },
});
