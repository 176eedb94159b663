import { atLeast } from "../../basics/time.ts";
import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { decorate } from "../flow.ts";
import { input } from "../ports.ts";
import { finish } from "./bodies.ts";

export const rateController = control({
  name: "RateController",
  description: "Nav2's: runs its child at first, and then no sooner than one period after each success.",
  ports: { hz: input.frequency({ above: 0, default: 10, description: "How often, at most." }) },
  children: 1,
  memory: () => ({ parentStart: -1, succeededAt: -Infinity }),
  flow(flow): void {
    decorate(flow);
    flow.link(flow.self.start, flow.self.running);
  },
  *run({ hz }, { children: [child], memory, now, parentStarts }): Body {
    if (memory.parentStart !== parentStarts()) memory.succeededAt = -Infinity;
    memory.parentStart = parentStarts();
    while (!atLeast(now() - memory.succeededAt, 1 / hz)) yield;
    const end = yield* finish(child);
    if (end === "success") memory.succeededAt = now();
    return end;
  },
});
