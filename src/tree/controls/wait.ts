import type { Problem } from "../../basics/diagnostics.ts";
import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { afterWaiting } from "../flow.ts";
import { input } from "../ports.ts";
import { sleep } from "./bodies.ts";
import { validateRange } from "./range.ts";

export const wait = control({
  name: "Sleep",
  keyword: "wait",
  description: "Waits, then succeeds. As in mistreevous, a bare number is milliseconds.",
  ports: {
    duration: input.duration({
      unit: "ms",
      min: 0,
      optional: true,
      description: "How long; without it, for ever.",
      xml: { name: "msec" },
    }),
    max: input.duration({
      unit: "ms",
      min: 0,
      optional: true,
      description: "Draws the time, from duration up to this.",
    }),
  },
  children: 0,
  validate: ({ duration, max }, given): Problem | undefined =>
    validateRange(duration, max, !given.has("duration")),
  timing: ({ duration }) => ({ waits: duration && duration / 1000 }),
  flow(flow, { duration }, given): void {
    const { self, link } = flow;
    const waited = duration === 0 && !given.has("max") ? self.start : afterWaiting(flow, self.start);
    if (given.has("duration")) link(waited, self.success);
  },
  *run({ duration = Infinity, max }, { now, random }): Body {
    yield* sleep((max === undefined ? duration : Math.min(random.integer(duration, max), max)) / 1000, now);
    return "success";
  },
});
