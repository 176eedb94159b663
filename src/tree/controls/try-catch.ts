import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { delegate, inTurn } from "../flow.ts";
import { input } from "../ports.ts";
import { finish } from "./bodies.ts";

export const tryCatch = control({
  name: "TryCatch",
  description:
    "A sequence whose last child is clean-up: it runs only if another fails, and the node then fails.",
  ports: {
    catchOnHalt: input.boolean({
      default: false,
      description: "Also give the clean-up one tick on a halt.",
      xml: { name: "catch_on_halt" },
    }),
  },
  children: { min: 2 },
  flow(flow, { catchOnHalt }): void {
    const { self, children, point, link } = flow;
    const failed = point();
    inTurn({ ...flow, self: { ...self, failure: failed } }, "success", children.slice(0, -1));
    delegate(flow, failed, children.at(-1), { success: self.failure, skipped: self.failure });
    if (catchOnHalt !== false) link(self.running, failed);
  },
  *run({ catchOnHalt }, { children }): Body {
    const cleanUp = children.at(-1);
    let trying = true;
    let skipped = 0;
    try {
      for (const child of children.slice(0, -1)) {
        const end = yield* finish(child);
        if (end === "skipped") skipped += 1;
        if (end !== "failure") continue;
        trying = false;
        if (cleanUp) yield* finish(cleanUp);
        return "failure";
      }
      trying = false;
      return skipped === children.length - 1 ? "skipped" : "success";
    } finally {
      if (trying && catchOnHalt) cleanUp?.tick();
    }
  },
});
