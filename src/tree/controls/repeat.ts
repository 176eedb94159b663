import type { Problem } from "../../basics/diagnostics.ts";
import { control } from "../definitions.ts";
import type { Body, ControlDefinition } from "../definitions.ts";
import { afterWaiting, decorate } from "../flow.ts";
import { input } from "../ports.ts";
import { mistreevousNode } from "./mistreevous.ts";
import { validateRange } from "./range.ts";

interface Repetition {
  readonly name: string;
  readonly keyword: "repeat" | "retry";
  readonly description: string;
  /** The end of the child after which it starts again. */
  readonly again: "success" | "failure";
  readonly jsonKey: string;
  readonly xmlPort: string;
}

function repetition({ again, jsonKey, xmlPort, ...names }: Repetition): ControlDefinition {
  return control({
    ...names,
    ports: {
      count: input.integer({
        min: 0,
        optional: true,
        description: "How many times; without it, for ever.",
        xml: { name: xmlPort },
      }),
      max: input.integer({ min: 0, optional: true, description: "Draws the number, from count up to this." }),
    },
    children: 1,
    memory: mistreevousNode,
    validate: ({ count, max }, given): Problem | undefined => validateRange(count, max, !given.has("count")),
    timing: ({ count }, given) =>
      again === "failure" ? {} : { laps: given.has("count") ? count : Infinity },
    loops: true,
    flow(flow, { count, max }, given): void {
      const { self, children, link } = flow;
      if (count === 0) link(self.start, self[again]);
      if (count === undefined && given.has("count")) flow.perhaps(self.start, self[again]);
      if (count === 0 && !given.has("max")) return;
      const ended = flow.point();
      decorate(flow, { [again]: ended });
      const waited = afterWaiting(flow, ended);
      if (given.has("count")) link(waited, self[again]);
      if ((given.has("max") ? max : count) !== 1) for (const child of children) link(waited, child.start);
    },
    run({ count, max }, context): Body {
      const settings = { [jsonKey]: max === undefined ? count : [count, max] };
      // A skipped child ends the loop.
      return context.memory.run(
        { type: names.keyword, skipAs: again === "success" ? "failure" : "success", settings },
        context,
      );
    },
  });
}

export const repeat = repetition({
  name: "Repeat",
  keyword: "repeat",
  description: "Runs its child again after each success, and fails if it does.",
  again: "success",
  jsonKey: "iterations",
  xmlPort: "num_cycles",
});

export const retry = repetition({
  name: "RetryUntilSuccessful",
  keyword: "retry",
  description: "Runs its child again after each failure, and succeeds if it does.",
  again: "failure",
  jsonKey: "attempts",
  xmlPort: "num_attempts",
});
