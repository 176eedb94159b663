import { atLeast } from "../basics/time.ts";
import { formatQuantity } from "../basics/units.ts";
import { quote } from "../basics/words.ts";
import { defineAction } from "../leaf/define.ts";
import { named, requireRadio, senderPort, topicPort, validateTopic } from "../leaf/radio.ts";
import { toValue } from "../services/comms/payload.ts";
import type { Body } from "../tree/definitions.ts";
import { input, output } from "../tree/ports.ts";
import { failure, success } from "../tree/results.ts";

export const awaitMessage = defineAction({
  name: "AwaitMessage",
  description: "Takes the oldest unread message on a topic, and waits for one if there is none.",
  ports: {
    topic: topicPort,
    from: senderPort,
    timeout: input.duration({ min: 0, optional: true, description: "Fails if none has come by then." }),
    value: output(input.any({ description: "What it says." })),
    sender: output(input.text({ description: "The unit that first sent it." })),
  },
  validate: validateTopic,
  talksTo: ({ from }) => named(from),
  *run({ topic, from, timeout = Infinity }, { comms, now, write }): Body {
    const radio = requireRadio("AwaitMessage", comms);
    for (const start = now(); ; yield) {
      const message = radio.receive(topic, from);
      if (message) {
        write("value", toValue(message.payload));
        write("sender", message.from);
        return success();
      }
      if (atLeast(now() - start, timeout))
        return failure(
          "no-message",
          `No message on ${quote(topic)} came in ${formatQuantity(timeout, "duration")}.`,
        );
    }
  },
});
