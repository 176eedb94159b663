import { defineAction } from "../leaf/define.ts";
import { latchedPort, messagePort, namePort, typePort, unanswered } from "../leaf/ros.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { success } from "../tree/results.ts";

export const publish = defineAction({
  name: "Publish",
  description: "Publishes one message on a ROS 2 topic. It succeeds whether or not anything hears it.",
  ports: {
    topic: namePort,
    type: typePort,
    message: messagePort,
    latched: latchedPort,
    once: input.boolean({ default: false, description: "A resume asks before it sends it again." }),
  },
  reaches: ({ topic, type, message, latched }) =>
    topic && type ? { verb: "publish", name: topic, type, message, latched } : undefined,
  *run({ topic, type, message, latched, once }, { request }): Body {
    const ticket = request({ kind: "ros", verb: "publish", name: topic, type, message, latched, once });
    while (ticket.status === "pending") yield;
    return ticket.status === "accepted" ? success() : unanswered(ticket, `publish on ${topic}`);
  },
});
