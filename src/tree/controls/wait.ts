import type { Problem } from "../../basics/diagnostics.ts";
import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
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
  flow({ self, link }, { duration }, given): void {
    if (duration !== 0 || given.has("max")) link(self.start, self.running);
    if (given.has("duration")) link(self.start, self.success);
  },
  *run({ duration = Infinity, max }, { now, random }): Body {
    yield* sleep((max === undefined ? duration : Math.min(random.integer(duration, max), max)) / 1000, now);
    return "success";
  },
});
