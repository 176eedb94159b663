import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { decorate } from "../flow.ts";
import { input, output } from "../ports.ts";
import { finish } from "./bodies.ts";

export const catchNode = control({
  name: "Catch",
  description:
    "In a selector or as a recovery: runs its child if the failure before it has one of these codes, and is otherwise skipped.",
  ports: {
    codes: {
      ...input.list(input.text(), { optional: true, description: "Without any, every failure." }),
      rest: true,
    },
    code: output(input.text({ description: "The code of the failure." })),
    message: output(input.text({ description: "Its message." })),
  },
  children: 1,
  flow(flow): void {
    decorate(flow);
    flow.link(flow.self.start, flow.self.skipped);
  },
  *run({ codes }, { children: [child], failureBefore, write }): Body {
    const failure = failureBefore();
    if (!failure || (codes && !codes.includes(failure.code))) return "skipped";
    write("code", failure.code);
    write("message", failure.message);
    return yield* finish(child);
  },
});
