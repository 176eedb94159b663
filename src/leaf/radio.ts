import type { Problem } from "../basics/diagnostics.ts";
import { topicFault } from "../services/comms/view.ts";
import { input, inputPort } from "../tree/ports.ts";
import { NodeFailure } from "../tree/results.ts";

export function noRadio(subject: string): Problem {
  return {
    code: "no-radio",
    message: `${subject} needs a fleet or a ground station to talk to, and the mission has neither.`,
    remedy: "Add groundStation: [x, y, z] to the mission, or make the vehicle a member of a fleet.",
  };
}

export function requireRadio<Radio>(leaf: string, comms: Radio | undefined): Radio {
  if (comms) return comms;
  const { code, message } = noRadio(leaf);
  throw new NodeFailure(code, message);
}

export const topicPort = input.text({ description: "What the message is about." });
export const valuePort = input.any({ default: true, description: "What it says." });
export const senderPort = input.text({ optional: true, description: "Only from this unit." });

const names = input.list(input.text());

/** One name, or a list of them. */
export const targetsPort = inputPort(
  "text or list",
  { description: 'A unit, a list of units, or "all".' },
  (value, subject): readonly string[] => names.read(value, subject),
);

export function validateTopic({ topic }: { readonly topic?: string }): Problem | undefined {
  const message = topic === undefined ? undefined : topicFault(topic);
  return message === undefined
    ? undefined
    : { code: "reserved-topic", message, remedy: "Call it something else." };
}

/** For `talksTo`: the name, if it is known at the desk. */
export function named(unit: string | undefined): string[] {
  return unit === undefined ? [] : [unit];
}
