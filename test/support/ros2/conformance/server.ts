import type { RosMessage } from "../../../../src/adapters/ros2/wire/node.ts";
import {
  RCL,
  type Rclnodejs,
  type RclServerGoalHandle,
} from "../../../../src/adapters/ros2/wire/rclnodejs.ts";

/** A goal's `order` tells the server what to do with it. */
export const ORDER = { reject: -1, succeed: 0, abort: 1, obey: 2, refuseCancel: 3 };

/** A server written straight on rclnodejs. It tells of each call, goal and cancel on the topic `heard`. */
export async function serve(ros: Rclnodejs, namespace: string) {
  const context = new ros.Context();
  await ros.init(context, []);
  const node = new ros.Node("server", `/${namespace}`, context);
  const heard = node.createPublisher("std_msgs/msg/String", "heard", { qos: new ros.QoS(1, 100, 1, 1) });
  const running = new Map<RclServerGoalHandle, { order: number; end: (result: RosMessage) => void }>();

  node.createService("example_interfaces/srv/AddTwoInts", "add", (request, response) => {
    const [a, b] = [request.a, request.b] as bigint[];
    heard.publish({ data: `add ${a}` });
    if (a >= 0n) response.send({ sum: a + b });
  });
  // It keeps no timer: each message on `step` moves its goals on.
  node.createSubscription(
    "std_msgs/msg/Bool",
    "step",
    { qos: new ros.QoS(1, 10, 1, 2) },
    ({ data: mustFinish }) => {
      for (const [handle, { end }] of running) {
        if (handle.isCancelRequested) handle.canceled();
        else if (mustFinish) handle.succeed();
        else {
          handle.publishFeedback({ sequence: [0, 1] });
          continue;
        }
        running.delete(handle);
        end({ sequence: [0, 1, 1] });
      }
    },
  );
  new ros.ActionServer(
    node,
    "example_interfaces/action/Fibonacci",
    "fibonacci",
    (handle) =>
      new Promise((end) => {
        const order = handle.request.toPlainObject(true).order as number;
        if (order >= ORDER.obey) return void running.set(handle, { order, end });
        if (order === ORDER.succeed) handle.succeed();
        else handle.abort();
        end({ sequence: [order, 7] });
      }),
    ({ order }) => {
      heard.publish({ data: `goal ${order}` });
      return order === ORDER.reject ? RCL.verdict.reject : RCL.verdict.accept;
    },
    undefined,
    (handle) => {
      const { order } = running.get(handle)!;
      heard.publish({ data: `cancel ${order}` });
      return order === ORDER.refuseCancel ? RCL.verdict.reject : RCL.verdict.accept;
    },
  );
  node.spin();
}
