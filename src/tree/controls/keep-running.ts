import { control } from "../definitions.ts";
import type { Body } from "../definitions.ts";
import { afterWaiting, decorate } from "../flow.ts";

export const keepRunningUntilFailure = control({
  name: "KeepRunningUntilFailure",
  description: "Runs its child again and again, also after a skip, until it fails.",
  children: 1,
  loops: true,
  timing: () => ({ laps: Infinity }),
  flow(flow): void {
    const ended = flow.point();
    decorate(flow, { success: ended, skipped: ended });
    for (const child of flow.children) flow.link(afterWaiting(flow, ended), child.start);
  },
  *run(_, { children: [child] }): Body {
    while (child.tick() !== "failure") yield;
    return "failure";
  },
});
