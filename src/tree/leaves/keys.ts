import { action, condition } from "../definitions.ts";
import { input, output } from "../ports.ts";
import { success } from "../results.ts";
import type { Result } from "../results.ts";
import { keyPort } from "../special-ports.ts";

export const setBlackboard = action({
  name: "SetBlackboard",
  description: "Sets a key, as BehaviorTree.CPP writes it; in MDSL, action [$key := value] says the same.",
  ports: {
    value: input.any({ description: "What to write." }),
    key: {
      ...output(input.any({ description: "Where.", xml: { name: "output_key", plainKey: true } })),
      optional: false,
    },
  },
  flow: ({ self, link }): void => link(self.start, self.success),
  run({ value }, { write }): Result {
    write("key", value);
    return success();
  },
});

export const unsetBlackboard = action({
  name: "UnsetBlackboard",
  description: "Takes a key's value away.",
  ports: { key: keyPort("inout", "key", "The key.") },
  flow: ({ self, link }): void => link(self.start, self.success),
  run({ key }): Result {
    key.unset();
    return success();
  },
});

export const wasEntryUpdated = condition({
  name: "WasEntryUpdated",
  description: "Whether a key has been written since this node last asked.",
  ports: { entry: keyPort("in", "entry", "The key to watch.") },
  test: ({ entry }): boolean => entry.takeUpdate(),
});
