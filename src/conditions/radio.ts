import { atLeast } from "../basics/time.ts";
import { defineCondition } from "../leaf/define.ts";
import { named, requireRadio, senderPort, topicPort, validateTopic } from "../leaf/radio.ts";
import { input } from "../tree/ports.ts";
import { GROUND_STATION } from "../vehicle/radio.ts";

export const isLinked = defineCondition({
  name: "IsLinked",
  description: "Whether there is a direct link to a unit, or was one lately.",
  ports: {
    unit: input.text({ default: GROUND_STATION, description: "Its name." }),
    within: input.duration({
      min: 0,
      default: 0,
      description:
        "Holds until it has been out of touch for this long, counted from the start if it never was linked.",
    }),
  },
  talksTo: ({ unit }, given) => named(given.has("unit") ? unit : GROUND_STATION),
  test({ unit, within }, { comms }): boolean {
    const radio = requireRadio("IsLinked", comms);
    return radio.isLinked(unit) || !atLeast(radio.silence(unit), within);
  },
});

export const hasMessage = defineCondition({
  name: "HasMessage",
  description: "Whether an unread message waits on a topic.",
  ports: { topic: topicPort, from: senderPort },
  validate: validateTopic,
  talksTo: ({ from }) => named(from),
  test: ({ topic, from }, { comms }): boolean => requireRadio("HasMessage", comms).hasMessage(topic, from),
});
