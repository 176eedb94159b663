import { atLeast } from "../basics/time.ts";
import { formatQuantity } from "../basics/units.ts";
import { defineAction } from "../leaf/define.ts";
import {
  dataOutput,
  expectPort,
  judgeAnswer,
  messagePort,
  namePort,
  typePort,
  unanswered,
  wordsIn,
} from "../leaf/ros.ts";
import { TRAVEL_AXES } from "../services/control/axes.ts";
import type { Body } from "../tree/definitions.ts";
import { input } from "../tree/ports.ts";
import { failure } from "../tree/results.ts";
import type { News } from "../vehicle/ros-requests.ts";

/** Sortie's setpoint is one message for all of these, so it cannot be withheld for only some. */
const BODY_AXES = [...TRAVEL_AXES, "pitch", "roll"] as const;

export const runAction = defineAction({
  name: "RunAction",
  description:
    "Sends a goal to a ROS 2 action, and waits for its result. A halt, a pause or a failsafe cancels the goal.",
  ports: {
    action: namePort,
    type: typePort,
    goal: messagePort,
    moves: input.boolean({
      default: false,
      description: "It moves the vehicle, so it takes the axes, and Sortie sends no setpoints meanwhile.",
    }),
    expect: expectPort,
    acceptTimeout: input.duration({
      above: 0,
      default: 5,
      description: "For the server to be found and to accept.",
    }),
    timeout: input.duration({ above: 0, optional: true, description: "For all of it." }),
    silence: input.duration({ above: 0, optional: true, description: "The longest time without feedback." }),
    once: input.boolean({
      default: true,
      description: "After a pause it fails, and a resume asks. Otherwise both send the goal again.",
    }),
    feedback: dataOutput("The newest, as it comes."),
    result: dataOutput("Also of a goal that was aborted."),
  },
  drives: ({ moves }) => (moves ? BODY_AXES : []),
  reaches: ({ action, type, goal }) =>
    action && type ? { verb: "run", name: action, type, message: goal } : undefined,
  *run(args, { request, claim, now, write }): Body {
    const {
      action,
      type,
      goal,
      moves,
      expect,
      acceptTimeout,
      timeout = Infinity,
      silence = Infinity,
      once,
    } = args;
    if (moves) claim(...BODY_AXES);
    const attempt = `finish the action ${action}`;
    const overdue = (code: string, what: string, limit: number): ReturnType<typeof failure> =>
      failure(code, `Could not ${attempt}: ${what} ${formatQuantity(limit, "duration")}.`);
    for (const start = now(); ;) {
      const ticket = request({
        kind: "ros",
        verb: "run",
        name: action,
        type,
        message: goal,
        once,
        moves,
        seconds: acceptTimeout,
      });
      for (let seen: unknown, heardAt = Infinity; ticket.status === "pending"; yield) {
        if (ticket.value !== seen) {
          [seen, heardAt] = [ticket.value, now()];
          const { data } = seen as News;
          if (data !== undefined) write("feedback", data);
        }
        if (atLeast(now() - start, timeout)) return overdue("timeout", "it was still running after", timeout);
        if (atLeast(now() - heardAt, silence))
          return overdue("no-feedback", "it gave no feedback for", silence);
      }
      if (ticket.status === "cancelled") {
        if (!once || ticket.interrupted) continue;
        return failure(
          "interrupted",
          `The goal of ${action} was cancelled when the mission paused. With once=false it would be sent again.`,
        );
      }
      if (ticket.status === "accepted" || ticket.value !== undefined) write("result", ticket.value ?? {});
      if (ticket.status === "accepted")
        return judgeAnswer(ticket.value, expect, "action-failed", `The action ${action}`);
      const { code, message } = unanswered(ticket, attempt);
      return failure(code, message + wordsIn(ticket.value));
    }
  },
});
