import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { ENDS } from "../flow.ts";
import { input } from "../ports.ts";
import { failure } from "../results.ts";
import { finish } from "./bodies.ts";

export const roundRobin = control({
  name: "RoundRobin",
  description: "Nav2's: a selector that starts, each time, from the child after the one that last succeeded.",
  ports: {
    wrapAround: input.boolean({
      default: false,
      description:
        "Go from the last child back to the first. If false, it fails once the last has run, however that ended.",
      xml: { name: "wrap_around" },
    }),
  },
  children: { min: 1 },
  exclusive: true,
  memory: () => ({ next: 0 }),
  flow({ self, children, link }): void {
    for (const child of children) {
      link(self.start, child.start);
      for (const end of ENDS) link(child[end], self[end]);
      link(child.success, self.failure);
    }
  },
  *run({ wrapAround }, { children, memory }): Body {
    // Only a success leaves the place marked: a failure or a halt starts the round afresh.
    const first = memory.next;
    memory.next = 0;
    let skipped = 0;
    for (const child of [...children.slice(first), ...(wrapAround ? children.slice(0, first) : [])]) {
      const end = yield* finish(child);
      if (end === "skipped") skipped += 1;
      if (end !== "success") continue;
      if (!wrapAround && child === children.at(-1))
        return failure("round-over", "Every child of the round robin has had its turn.");
      memory.next = (children.indexOf(child) + 1) % children.length;
      return end;
    }
    return skipped === children.length ? "skipped" : "failure";
  },
});
