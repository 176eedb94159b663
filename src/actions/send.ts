import type { Problem } from "../basics/diagnostics.ts";
import { listOf, quote } from "../basics/words.ts";
import { defineAction } from "../leaf/define.ts";
import { requireRadio, targetsPort, topicPort, validateTopic, valuePort } from "../leaf/radio.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { failure, success, type Result } from "../tree/results.ts";
import { EVERY_UNIT } from "../vehicle/radio.ts";

export const send = defineAction({
  name: "Send",
  description: "Sends a message, which any unit carries on until each target has it.",
  ports: {
    to: targetsPort,
    topic: topicPort,
    value: valuePort,
    wait: input.boolean({ default: false, description: "Runs until every target has acknowledged it." }),
    direct: input.boolean({
      default: false,
      description: "Sends it once, over one hop, and fails if no target is linked.",
    }),
  },
  validate: (args): Problem | undefined =>
    args.wait && args.direct
      ? { code: "wrong-arguments", message: UNACKNOWLEDGED, remedy: "Leave out wait or direct." }
      : validateTopic(args),
  talksTo: ({ to = [] }) => to.filter((name): boolean => name !== EVERY_UNIT),
  *run({ to, topic, value, wait, direct }, { comms, vehicle }): Body {
    const radio = requireRadio("Send", comms);
    if (wait && direct) return failure("wrong-arguments", UNACKNOWLEDGED);
    if (to.every((name): boolean => name === vehicle.fleet?.name))
      return failure("no-target", `Send has nobody to send ${quote(topic)} to: a unit never hears itself.`);
    if (direct)
      return radio.sendDirect(to, topic, value).length > 0
        ? success()
        : failure(
            "not-linked",
            `Send has no link to ${to.includes(EVERY_UNIT) ? "any unit" : listOf(to, "or")}.`,
          );
    const receipt = radio.send(to, topic, value);
    while (wait && receipt.status === "pending") yield;
    return receipt.status === "dropped"
      ? failure("store-full", `The message on ${quote(topic)} was dropped to make room, unacknowledged.`)
      : success();
  },
});

const UNACKNOWLEDGED = "Send cannot wait for a direct message, which is never acknowledged.";

export const broadcast = defineAction({
  name: "Broadcast",
  description: "Sends a message once to every unit that is linked now. The others never get it.",
  ports: { topic: topicPort, value: valuePort },
  validate: validateTopic,
  talksTo: [],
  run({ topic, value }, { comms }): Result {
    requireRadio("Broadcast", comms).sendDirect([EVERY_UNIT], topic, value);
    return success();
  },
});
