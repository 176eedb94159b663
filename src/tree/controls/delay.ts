import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { afterWaiting, delegate } from "../flow.ts";
import { input } from "../ports.ts";
import { finish, sleep } from "./bodies.ts";

export const delay = control({
  name: "Delay",
  description: "Waits, then runs its child.",
  ports: {
    duration: input.duration({
      min: 0,
      description: "How long to wait.",
      xml: { name: "delay_msec", unit: "ms" },
    }),
  },
  children: 1,
  timing: ({ duration }) => ({ waits: duration }),
  flow: (flow, { duration }): void =>
    delegate(flow, duration === 0 ? flow.self.start : afterWaiting(flow, flow.self.start), flow.children[0]),
  *run({ duration }, { children: [child], now }): Body {
    yield* sleep(duration, now);
    return yield* finish(child);
  },
});
