import { control } from "../definitions.ts";
import type { Body, ControlDefinition } from "../definitions.ts";
import { inTurn } from "../flow.ts";
import { finish, letTimePass } from "./bodies.ts";

function interruptible(name: string, goOn: "success" | "failure", description: string): ControlDefinition {
  return control({
    name,
    description,
    children: { min: 1 },
    exclusive: goOn === "failure",
    flow(flow): void {
      inTurn(flow, goOn);
      for (const child of flow.children) flow.link(child[goOn], flow.self.running);
    },
    *run(_, { children, now }): Body {
      let allSkipped = true;
      for (const child of children) {
        const start = now();
        const end = yield* finish(child);
        if (end === "skipped") continue;
        if (end !== goOn) return end;
        allSkipped = false;
        if (child !== children.at(-1)) yield* letTimePass(start, now);
      }
      return allSkipped ? "skipped" : goOn;
    },
  });
}

export const asyncSequence = interruptible(
  "AsyncSequence",
  "success",
  "A sequence that lets a tick pass between children, so that it can be halted there.",
);

export const asyncFallback = interruptible(
  "AsyncFallback",
  "failure",
  "A selector that lets a tick pass between children, so that it can be halted there.",
);
