import { graph } from "../../support/ros2/index.ts";
import fc from "fast-check";
import { QOS, type RosNode } from "../../../src/adapters/ros2/wire/index.ts";
import { openNode } from "../../../src/adapters/ros2/wire/open-node.ts";
import { faultInRosName, faultInRosType } from "../../../src/vehicle/ros-names.ts";
import { CASES } from "../../support/ros2/conformance/index.ts";
import { serve } from "../../support/ros2/conformance/server.ts";
import { FIBONACCI, stageOn } from "../../support/ros2/conformance/stage.ts";

describe.each([0, 0.12])("a node on the double, with discovery after %d s,", (delay) => {
  // Closing is the one thing that waits by the wall's clock.
  beforeEach(() => void jest.useFakeTimers());
  afterEach(() => void jest.useRealTimers());

  it.each(Object.keys(CASES))("%s", async (title) => {
    const nodes: RosNode[] = [];
    graph.delayDiscovery(delay);

    await CASES[title](
      stageOn({
        namespace: "robot",
        ros: graph.rclnodejs,
        open: async (name) => nodes[nodes.push(await openNode(name, "robot")) - 1],
        time: () => graph.time,
        async step() {
          for (const node of nodes) node.poll(graph.time);
          jest.advanceTimersByTime(50);
          await graph.advance(0.05);
        },
        async spawnServer() {
          await serve(graph.rclnodejs, "robot");
          const name = "/robot/server";
          return {
            kill: () => graph.kill(name),
            freeze: () => graph.freeze(name),
            thaw: () => graph.thaw(name),
          };
        },
      }),
    );
  });
});

it("sends one cancel for a goal that may have been accepted, wherever the halts fall", async () => {
  const moves = fc.array(fc.constantFrom("halt", "wait", "freeze", "thaw"), { maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(moves, async (sequence) => {
      graph.reset();
      const [server, client] = [await openNode("server", ""), await openNode("client", "")];
      const inbox = server.serveGoals(FIBONACCI, () => true);
      const goal = client.actionClient(FIBONACCI).send({}, "key", 1);

      for (const move of [...sequence, "halt", "thaw", "wait", "wait"]) {
        if (move === "halt") goal.cancel();
        else if (move === "wait") await graph.advance(0.6);
        else graph[move as "freeze" | "thaw"]("/server");
        client.poll(graph.time);
      }

      const accepted = inbox.take();
      expect(graph.cancelsHeard("/fibonacci")).toBe(accepted.length);
      expect(accepted.every((one) => one.isCancelWanted)).toBe(true);
    }),
    { seed: 9, numRuns: 150 },
  );
});

it("fails the test in which a callback of rclnodejs throws", async () => {
  const ros = graph.rclnodejs;
  const node = new ros.Node("raw", "/", new ros.Context());
  const options = { qos: new ros.QoS(1, 1, 1, 1) };
  node.spin();
  node.createPublisher("std_msgs/msg/Empty", "topic", options).publish({});
  node.createSubscription("std_msgs/msg/Empty", "topic", options, () => JSON.parse("{"));
  await graph.settle();

  expect(() => graph.reset()).toThrow("rclnodejs would have aborted");
});

describe("a user's message", () => {
  it.each([
    ["geometry_msgs/Twist", { linar: {} }, /^linar is not a field\. Did you mean "linear"\?/],
    ["geometry_msgs/Twist", { linear: [1, 2, 3] }, /^linear must be a mapping of fields, not a list$/],
    ["geometry_msgs/Twist", { linear: null }, /^linear must be a mapping of fields, not null$/],
    ["geometry_msgs/Twist", { linear: { x: "1" } }, /^linear\.x must be a finite number, not "1"$/],
    ["geometry_msgs/Twist", 5, /^the message must be a mapping of fields, not 5$/],
    [
      "nav_msgs/Path",
      { poses: [{}, { header: { frame_id: 1 } }] },
      /^poses\[1\]\.header\.frame_id must be text/,
    ],
    ["std_msgs/Bool", { data: "false" }, /^data must be true or false/],
    ["std_msgs/UInt8", { data: 256 }, /from 0 to 255, not 256$/],
    ["std_msgs/Int64", { data: 2 ** 60 }, /in quotes/],
    ["std_msgs/Float32", { data: 1e39 }, /fits a float32/],
    [
      "std_msgs/Float32MultiArray",
      { data: Float32Array.of(0, Infinity) },
      /^data\[1\] must be a finite number/,
    ],
    ["std_msgs/Empty", { data: 1 }, /there are none/],
    ["std_msgs/Nothing", {}, /not installed/],
  ])("of type %s is refused as %j", async (type, message, fault) => {
    const node = await openNode("sortie", "");

    expect(node.faultsIn(message, type, "msg")).toEqual([expect.stringMatching(fault)]);
  });

  it("arrives unchanged if no fault is found in it", async () => {
    const node = await openNode("sortie", "");
    const types = ["Bool", "String", "Int8", "UInt16", "Int32", "Int64", "UInt64", "Float64"];
    const topics = types.map((name) => ({ name, type: `std_msgs/${name}` }));
    const ends = topics.map(
      (topic) => [topic.type, node.advertise(topic, QOS.command), graph.record(`/${topic.name}`)] as const,
    );

    fc.assert(
      fc.property(fc.oneof(fc.anything({ withBigInt: true, maxDepth: 1 }), fc.integer()), (data) => {
        for (const [type, publisher, sent] of ends) {
          if (data === undefined || node.faultsIn({ data }, type, "msg").length > 0) continue;
          publisher.publish({ data });
          // An integer may change between number, bigint and digits.
          expect(sent.pop()?.data == data).toBe(true);
        }
      }),
      { seed: 9, numRuns: 300 },
    );
  });
});

describe("names", () => {
  it.each(["a", "/a/b_1", "~/a", "_a/_action/status", "A"])("takes %s", (name) => {
    expect(faultInRosName(name)).toBeUndefined();
  });

  it.each([
    ["a-b", '"-"'],
    ["a/1a", "digit"],
    ["a//b", "two slashes"],
    ["//a", "two slashes"],
    ["a/", "ends with a slash"],
    ["/", "ends with a slash"],
    ["a/~", '"~"'],
    ["a b", '" "'],
    ["", "empty"],
  ])("refuses %j", (name, fault) => {
    expect(faultInRosName(name)).toContain(fault);
  });

  it("takes a type with or without its kind, and nothing else", () => {
    const types = ["a/B", "a_1/srv/B2", "B", "a/b", "A/B", "a/topic/B", "../B", "a/msg/B/C"];

    expect(types.filter((type) => !faultInRosType(type))).toEqual(["a/B", "a_1/srv/B2"]);
  });

  it.each([
    ["sortie", "my-robot"],
    ["sortie", "~/a"],
    ["a/b", ""],
  ])("refuses the node %s in the namespace %j", async (name, namespace) => {
    await expect(openNode(name, namespace)).rejects.toMatchObject({ code: "bad-ros-name" });
  });
});
