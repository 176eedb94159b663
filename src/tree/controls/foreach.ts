import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { eachItem } from "../flow.ts";
import { input, output } from "../ports.ts";
import { finish, letTimePass } from "./bodies.ts";

export const foreach = control({
  name: "Foreach",
  description: "Runs its child once for each item of a list, and fails if it does.",
  ports: {
    items: input.list(input.any(), { description: "Read once, at the start." }),
    item: output(input.any({ description: "The present item." })),
    index: output(input.integer({ description: "Its place in the list, from 0." })),
  },
  children: 1,
  loops: true,
  timing: ({ items }) => ({ laps: items?.length }),
  flow: (flow, { items }): void => eachItem(flow, flow.self.success, (items?.length ?? 0) === 0),
  *run({ items }, { children: [child], write, now }): Body {
    for (const [index, item] of items.entries()) {
      const start = now();
      write("item", item);
      write("index", index);
      if ((yield* finish(child)) === "failure") return "failure";
      if (index + 1 < items.length) yield* letTimePass(start, now);
    }
    return "success";
  },
});
