import { atLeast, longerThan } from "../basics/time.ts";
import { formatQuantity } from "../basics/units.ts";
import { defineAction } from "../leaf/define.ts";
import { dataOutput, listenUse, maxAgeOf, topicPorts, unanswered, unmetTest } from "../leaf/ros.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { failure, success } from "../tree/results.ts";
import type { News } from "../vehicle/ros-requests.ts";

export const readTopic = defineAction({
  name: "ReadTopic",
  description:
    "Reads a ROS 2 topic, and waits for a message that is recent and passes the tests. Fails with no-message or no-match.",
  ports: {
    ...topicPorts,
    timeout: input.duration({ above: 0, default: 5, description: "Fails if none has come by then." }),
    value: dataOutput("The field."),
  },
  reaches: listenUse,
  *run(args, { request, now, write }): Body {
    const { topic, type, field, latched, timeout } = args;
    const ticket = request({ kind: "ros", verb: "listen", name: topic, type, field, latched });
    let seen: unknown;
    let unmet: string | undefined;
    for (const start = now(); ticket.status === "pending"; yield) {
      const { data, age = 0 } = (ticket.value === seen ? {} : (seen = ticket.value)) as News;
      if (data !== undefined && !longerThan(age, maxAgeOf(args))) {
        unmet = unmetTest(data, args);
        if (unmet === undefined) {
          write("value", data);
          return success();
        }
      }
      if (!atLeast(now() - start, timeout)) continue;
      const waited = formatQuantity(timeout, "duration");
      return unmet === undefined
        ? failure("no-message", `No recent message came on ${topic} in ${waited}.`)
        : failure("no-match", `After ${waited}, ${topic} is not as wanted: ${unmet}.`);
    }
    return unanswered(ticket, `read ${topic}`);
  },
});
