import { control } from "../definitions.ts";
import type { Body, Child, ControlDefinition } from "../definitions.ts";
import { inTurn } from "../flow.ts";

function reactive(name: string, goOn: "success" | "failure", description: string): ControlDefinition {
  return control({
    name,
    description,
    children: { min: 1 },
    reconsiders: true,
    restartsAfter: goOn,
    exclusive: goOn === "failure",
    flow: (flow): void => inTurn(flow, goOn),
    *run(_, { children }): Body {
      let active: Child | undefined;
      for (;;) {
        let allSkipped = true;
        let running: Child | undefined;
        for (const child of children) {
          const status = child.tickOver(active);
          if (status === "running") {
            running = child;
            break;
          }
          if (status === goOn) allSkipped = false;
          else if (status !== "skipped") return status;
        }
        if (!running) return allSkipped ? "skipped" : goOn;
        if (active !== running) active?.halt();
        active = running;
        yield;
      }
    },
  });
}

export const reactiveSequence = reactive(
  "ReactiveSequence",
  "success",
  "A sequence that starts from its first child on every tick, so an earlier child can halt a later one.",
);

export const reactiveFallback = reactive(
  "ReactiveFallback",
  "failure",
  "A selector that starts from its first child on every tick, so an earlier child can halt a later one.",
);
