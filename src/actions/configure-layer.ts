import { Quantity } from "../basics/units.ts";
import { defineAction } from "../leaf/define.ts";
import { navigatorOf } from "../leaf/ground.ts";
import { input, inputPort, wrongType } from "../tree/ports.ts";
import { failure, success } from "../tree/results.ts";
import type { Result } from "../tree/results.ts";
import { isList } from "../tree/values.ts";
import type { Value } from "../tree/values.ts";

type Changes = Readonly<Record<string, unknown>>;

function readChanges(value: Value, subject: string): Changes {
  if (typeof value !== "object" || value === null || value instanceof Quantity || isList(value))
    throw wrongType(subject, "a record", value, "Write it in braces, as {thresholdVariance: 20}.");
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, each instanceof Quantity ? each.si : each]),
  );
}

export function changesOf({ enabled, settings }: { enabled?: boolean; settings?: Changes }): Changes {
  return { ...settings, ...(enabled !== undefined && { enabled }) };
}

export const configureLayer = defineAction({
  name: "ConfigureLayer",
  description:
    "Switches a layer of the costmap on or off, or changes its live settings: all of them, or none.",
  ports: {
    layer: input.text({ description: "Its name, which is its type unless the mission gives it another." }),
    enabled: input.boolean({
      optional: true,
      description: "A layer that is off goes on taking in readings.",
    }),
    settings: inputPort(
      "any",
      { optional: true, description: "New values, as {thresholdVariance: 20}." } as const,
      readChanges,
    ),
  },
  validate: (_, given) =>
    given.has("enabled") || given.has("settings")
      ? undefined
      : {
          code: "missing-argument",
          message: "ConfigureLayer has nothing to change.",
          remedy: "Give enabled, settings or both.",
        },
  needs: ["drive"],
  run(args, context): Result {
    const problem = navigatorOf(context).surroundings.reconfigure(args.layer, changesOf(args));
    return problem ? failure(problem.code, problem.message) : success();
  },
});
