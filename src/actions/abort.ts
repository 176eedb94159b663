import { defineAction } from "../leaf/define.ts";
import type { Body, NodeDefinition } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";

export const abort: NodeDefinition = {
  ...defineAction({
    name: "Abort",
    description:
      "Ends the mission as aborted: the vehicle surfaces, lands or stops by itself, and takes no more commands.",
    ports: {
      reason: input.text({ default: "The tree aborted the mission.", description: "For the report." }),
    },
    *run({ reason }, context): Body {
      context.abort(reason);
      for (;;) yield;
    },
  }),
  // No path leads on from it, not even through a halt.
  flow: (): void => undefined,
};
