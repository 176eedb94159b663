import { control } from "../definitions.ts";
import type { Body, ControlDefinition } from "../definitions.ts";
import { eachItem } from "../flow.ts";
import { input, output } from "../ports.ts";
import type { Port } from "../ports.ts";
import { finish } from "./bodies.ts";
import { statusPort, toStatus } from "./status-port.ts";

function loop(name: string, noun: string, item: Port<unknown, "in">): ControlDefinition {
  return control({
    name,
    description: `Takes ${noun} from the front of a queue, and runs its child for each. A queue in a key is used up.`,
    ports: {
      queue: {
        ...input.list(item, { description: "A list, or text with semicolons." }),
        direction: "inout" as const,
      },
      value: { ...output(item), description: "The present item." },
      ifEmpty: statusPort("SUCCESS", "How it ends once the queue is empty.", "if_empty"),
    },
    children: 1,
    loops: true,
    timing: ({ queue }) => ({ laps: queue?.length }),
    flow: (flow, { ifEmpty = "SUCCESS" }): void => eachItem(flow, flow.self[toStatus(ifEmpty)], true),
    *run(args, { children: [child], write, reread }): Body {
      // A queue that is written out in the tree cannot be written back, so the place in it is counted here.
      let taken = 0;
      for (let { queue } = args; ; yield) {
        const latest = reread().queue;
        if (latest !== queue) [queue, taken] = [latest, 0];
        if (taken < queue.length) {
          write("value", queue[taken++]);
          write("queue", queue.slice(taken));
          if ((yield* finish(child)) === "failure") return "failure";
          continue;
        }
        const status = toStatus(args.ifEmpty);
        if (status !== "running") return status;
      }
    },
  });
}

export const loops = [
  loop("LoopInt", "whole numbers", input.integer()),
  loop("LoopDouble", "numbers", input.number()),
  loop("LoopBool", "truths", input.boolean()),
  loop("LoopString", "texts", input.text()),
];
