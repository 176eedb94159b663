import { defineAction } from "../leaf/define.ts";
import {
  dataOutput,
  expectPort,
  judgeAnswer,
  messagePort,
  namePort,
  typePort,
  unanswered,
} from "../leaf/ros.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";

export const callService = defineAction({
  name: "CallService",
  description:
    "Calls a ROS 2 service. Fails with service-failed if the response is not as expected, or with no-server, no-answer or server-lost.",
  ports: {
    service: namePort,
    type: typePort,
    request: messagePort,
    expect: expectPort,
    timeout: input.duration({
      above: 0,
      default: 5,
      description: "For the server to be found and to answer.",
    }),
    once: input.boolean({ default: true, description: "A resume asks before it calls again." }),
    response: dataOutput("Also if it is not as expected."),
  },
  reaches: ({ service, type, request }) =>
    service && type ? { verb: "call", name: service, type, message: request } : undefined,
  *run({ service, type, request: message, expect, timeout, once }, { request, write }): Body {
    const ticket = request({
      kind: "ros",
      verb: "call",
      name: service,
      type,
      message,
      once,
      seconds: timeout,
    });
    while (ticket.status === "pending") yield;
    if (ticket.status !== "accepted") return unanswered(ticket, `call ${service}`);
    write("response", ticket.value ?? {});
    return judgeAnswer(ticket.value, expect, "service-failed", `The service ${service}`);
  },
});
