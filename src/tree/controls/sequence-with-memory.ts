import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { inTurn } from "../flow.ts";
import { finish, letTimePass } from "./bodies.ts";

export const sequenceWithMemory = control({
  name: "SequenceWithMemory",
  description:
    "A sequence that, started again after a failure or a halt, goes on from the child where it stopped.",
  children: { min: 1 },
  memory: () => ({ next: 0 }),
  flow: (flow): void => inTurn(flow, "success"),
  *run(_, { children, memory, now }): Body {
    let skipped = 0;
    for (let child = children[memory.next]; child; child = children[memory.next]) {
      const start = now();
      const end = yield* finish(child);
      if (end === "failure") return end;
      if (end === "skipped") skipped += 1;
      // As in BehaviorTree.CPP, it can be halted between any two children.
      if (++memory.next < children.length && end === "success") yield* letTimePass(start, now);
    }
    memory.next = 0;
    return skipped === children.length ? "skipped" : "success";
  },
});
