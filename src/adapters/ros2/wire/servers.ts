import { attempt } from "./attempt.ts";
import { fromWire, toWire } from "./convert.ts";
import type { Endpoint, Inbox, IncomingCall, IncomingGoal, RosMessage } from "./node.ts";
import { RCL, type RclServerGoalHandle } from "./rclnodejs.ts";
import { longType } from "./shapes.ts";
import type { Spin } from "./spin.ts";

export function serveCalls(spin: Spin, { name, type }: Endpoint): Inbox<IncomingCall> {
  const requestShape = spin.shapes.of(type, "srv", "Request");
  const responseShape = spin.shapes.of(type, "srv", "Response");
  const calls: IncomingCall[] = [];
  const service = spin.node.createService(longType(type, "srv"), name, (request, response) => {
    let isAnswered = false;
    const answer = (message: RosMessage): void => {
      if (isAnswered || !spin.isOpen) return;
      const sent = toWire(message, responseShape);
      isAnswered = true;
      // It throws if the caller has gone.
      attempt(() => response.send(sent));
    };
    attempt(() => calls.push({ request: fromWire(request, requestShape), answer }));
  });
  return { take: () => calls.splice(0), withdraw: onlyOnce(spin, () => spin.node.destroyService(service)) };
}

/** `unfinished` holds each goal until it ends. */
export function serveGoals(
  spin: Spin,
  { name, type }: Endpoint,
  accepts: (goal: RosMessage) => boolean,
  unfinished: Set<IncomingGoal>,
): Inbox<IncomingGoal> {
  const goalShape = spin.shapes.of(type, "action", "Goal");
  const resultShape = spin.shapes.of(type, "action", "Result");
  const feedbackShape = spin.shapes.of(type, "action", "Feedback");
  const goals: IncomingGoal[] = [];
  const own = new WeakSet<IncomingGoal>();

  const execute = (handle: RclServerGoalHandle): Promise<RosMessage> =>
    new Promise((resolve) => {
      let wasCancelWanted = false;
      const goal: IncomingGoal = {
        goal: fromWire(handle.request.toPlainObject(true), goalShape),
        get isCancelWanted(): boolean {
          return (wasCancelWanted ||= unfinished.has(goal) && handle.isCancelRequested);
        },
        feedBack(feedback: RosMessage): void {
          if (unfinished.has(goal) && !goal.isCancelWanted)
            handle.publishFeedback(toWire(feedback, feedbackShape));
        },
        end(how, result): void {
          if (!unfinished.has(goal)) return;
          const sent = toWire(result, resultShape);
          // ROS lets a goal end as canceled only if that was asked for.
          const isCanceled = goal.isCancelWanted && how === "canceled";
          unfinished.delete(goal);
          if (how === "succeeded") handle.succeed();
          else if (isCanceled) handle.canceled();
          else handle.abort();
          resolve(sent);
        },
      };
      unfinished.add(goal);
      own.add(goal);
      goals.push(goal);
    });

  const server = new spin.ros.ActionServer(
    spin.node,
    longType(type, "action"),
    name,
    execute,
    (goal) => (attempt(() => accepts(fromWire(goal, goalShape))) ? RCL.verdict.accept : RCL.verdict.reject),
    undefined,
    () => RCL.verdict.accept,
  );
  const withdraw = onlyOnce(spin, (): void => {
    for (const goal of unfinished) if (own.has(goal)) unfinished.delete(goal);
    server.destroy();
  });
  return { take: () => goals.splice(0), withdraw };
}

function onlyOnce(spin: Spin, destroy: () => void): () => void {
  let isDone = false;
  return (): void => {
    if (!isDone && spin.isOpen) destroy();
    isDone = true;
  };
}
