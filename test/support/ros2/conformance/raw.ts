// The traps of rclnodejs itself. The double has to keep them, or its passing would say nothing about RosNode.
import { deepStrictEqual as same, notDeepStrictEqual as differs, throws } from "node:assert";
import type { RosMessage } from "../../../../src/adapters/ros2/wire/index.ts";
import type { Cases } from "./stage.ts";

export const RAW_CASES: Cases = {
  async "stands on an rclnodejs that coerces values, wants bigints and misreads views"({
    ros,
    namespace,
    until,
  }) {
    const context = new ros.Context();
    await ros.init(context, []);
    const node = new ros.Node("raw", `/${namespace}`, context);
    node.spin();
    let topics = 0;
    const options = () => ({ qos: new ros.QoS(1, 1, 1, 1) });
    const publish = (type: string, data: unknown) =>
      node.createPublisher(`std_msgs/msg/${type}`, `topic_${++topics}`, options()).publish({ data });
    const carry = async (type: string, data: unknown) => {
      let arrived: RosMessage | undefined;
      publish(type, data);
      node.createSubscription(
        `std_msgs/msg/${type}`,
        `topic_${topics}`,
        options(),
        (message) => (arrived = message),
      );
      await until(() => arrived);
      return arrived?.data;
    };

    try {
      same(
        [await carry("Float64", "abc"), await carry("Bool", "false"), await carry("Int32", 1.7)],
        [NaN, true, 1],
      );
      same(await carry("Float32", 0.1), Math.fround(0.1));
      same(await carry("Int64MultiArray", [1n, 2n ** 62n]), [1, String(2n ** 62n)]);
      same(await carry("UInt8MultiArray", Uint8Array.of(1, 2, 3, 4).subarray(2)), Uint8Array.of(1, 2));
      differs(await carry("Float32MultiArray", Float64Array.of(1, 2)), Float32Array.of(1, 2));
      throws(() => publish("Int64", 1), /bigint/);
      throws(() => publish("UInt8", 300), /range/);
      throws(() => publish("String", 1), /string/);
      throws(() => publish("Nothing", 1), { code: "MESSAGE_NOT_FOUND" });
    } finally {
      ros.shutdown(context);
    }
  },
};
