import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { anyOf, endsOf } from "../flow.ts";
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
  flow(flow, { wrapAround }): void {
    const { self, children, link, behind, join } = flow;
    let turn = self.start;
    for (const child of children) {
      behind(self.start, turn, child.start);
      link(child.success, self.success);
      turn = anyOf(flow, endsOf(child));
    }
    const last = children.at(-1);
    if (last) link(wrapAround === true ? anyOf(flow, [last.failure, last.skipped]) : turn, self.failure);
    join(
      children.map(({ skipped }) => skipped),
      self.skipped,
    );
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
