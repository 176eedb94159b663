import { graph } from "../../support/ros2/index.ts";
import { QOS } from "../../../src/adapters/ros2/wire/index.ts";
import { openNode } from "../../../src/adapters/ros2/wire/open-node.ts";

it("carries a message, a call and a goal", async () => {
  const [a, b] = [await openNode("a", "r"), await openNode("b", "r")];
  const topic = { name: "odom", type: "nav_msgs/Odometry" };
  const service = { name: "add", type: "example_interfaces/AddTwoInts" };
  const action = { name: "fib", type: "example_interfaces/Fibonacci" };
  const [publisher, subscription] = [a.advertise(topic, QOS.command), b.subscribe(topic, QOS.sensor)];
  const [calls, goals] = [b.serveCalls(service), b.serveGoals(action, () => true)];
  const call = a.serviceClient(service).call({ a: 1 }, 1);
  const goal = a.actionClient(action).send({ order: 1 }, "k", 1);
  await graph.settle();
  publisher.publish({});
  a.poll(0);
  await graph.settle();
  calls.take()[0].answer({ sum: 3 });
  goals.take()[0].end("succeeded", { sequence: [1] });
  await graph.settle();

  expect(subscription.take()).toMatchObject([{ pose: { pose: { orientation: { w: 1 } } } }]);
  expect(call.response).toEqual({ sum: 3n });
  expect(goal).toMatchObject({ status: "succeeded", result: { sequence: Int32Array.of(1) } });
  await a.close();
});
