import { control } from "../definitions.ts";
import type { Body, ControlDefinition } from "../definitions.ts";
import { decorate } from "../flow.ts";
import { keyPort } from "../special-ports.ts";
import { finish } from "./bodies.ts";

function onUpdate(name: string, otherwise: "skipped" | "running", description: string): ControlDefinition {
  return control({
    name,
    description,
    ports: { entry: keyPort("in", "entry", "The key to watch.") },
    children: 1,
    flow(flow): void {
      decorate(flow);
      flow.link(flow.self.start, flow.self[otherwise]);
    },
    *run({ entry }, { children: [child] }): Body {
      while (!entry.takeUpdate()) {
        if (otherwise === "skipped") return otherwise;
        yield;
      }
      return yield* finish(child);
    },
  });
}

export const skipUnlessUpdated = onUpdate(
  "SkipUnlessUpdated",
  "skipped",
  "Runs its child if a key has been written since it last did, and is otherwise skipped.",
);

export const waitValueUpdate = onUpdate(
  "WaitValueUpdate",
  "running",
  "Waits until a key has been written since it last ran its child, then runs it.",
);
