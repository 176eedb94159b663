import { deepStrictEqual as same, throws } from "node:assert";
import { QOS, type RosMessage } from "../../../../src/adapters/ros2/wire/index.ts";
import { ADD, type Cases, FIBONACCI, type Stage } from "./stage.ts";

const TEXT = { name: "text", type: "std_msgs/String" };

async function carrier({ open, until, pass }: Stage) {
  const [talker, listener] = [await open("talker"), await open("listener")];
  let topics = 0;
  return async (type: string, message: RosMessage) => {
    const topic = { name: `topic_${topics++}`, type };
    const [publisher, subscription] = [
      talker.advertise(topic, QOS.latched),
      listener.subscribe(topic, QOS.latched),
    ];
    await pass(0);
    publisher.publish(message);
    let arrived: RosMessage | undefined;
    await until(() => ([arrived] = subscription.take()).length);
    return arrived!;
  };
}

export const TOPIC_CASES: Cases = {
  async "fills in missing fields and drops unknown ones"(stage) {
    const carry = await carrier(stage);

    same(await carry("geometry_msgs/msg/PoseWithCovariance", { pose: { position: { x: 1, q: 2 } } }), {
      pose: { position: { x: 1, y: 0, z: 0 }, orientation: { x: 0, y: 0, z: 0, w: 1 } },
      covariance: new Float64Array(36),
    });
    same(await carry("std_msgs/Empty", {}), {});
    same(await carry("std_msgs/Header", { frame_id: "kärta" }), {
      stamp: { sec: 0, nanosec: 0 },
      frame_id: "kärta",
    });
  },

  async "carries 64-bit integers as bigints, in lists too"(stage) {
    const carry = await carrier(stage);

    same(await carry("std_msgs/Int64", { data: -5 }), { data: -5n });
    same(await carry("std_msgs/UInt64", { data: "18446744073709551615" }), { data: 2n ** 64n - 1n });
    same((await carry("std_msgs/Int64MultiArray", { data: [1, 2n ** 62n + 1n] })).data, [1n, 2n ** 62n + 1n]);
  },

  async "sends the right values from any kind of typed array"(stage) {
    const carry = await carrier(stage);
    const [bytes, floats] = ["std_msgs/UInt8MultiArray", "std_msgs/Float32MultiArray"];

    same((await carry(bytes, { data: Uint8Array.of(1, 2, 3, 4).subarray(2) })).data, Uint8Array.of(3, 4));
    same((await carry(bytes, { data: Buffer.from([5, 6]) })).data, Uint8Array.of(5, 6));
    same((await carry(floats, { data: Float64Array.of(1.5, 2) })).data, Float32Array.of(1.5, 2));
    same((await carry(floats, { data: [] })).data, Float32Array.of());
    same((await carry("nav_msgs/OccupancyGrid", { data: [-1, 100] })).data, Int8Array.of(-1, 100));
  },

  async "carries lists of messages"(stage) {
    const carry = await carrier(stage);
    const poses = [1, 2].map((x) => ({ header: { frame_id: `frame_${x}` }, pose: { position: { x } } }));

    same(
      (await carry("nav_msgs/Path", { poses })).poses,
      [1, 2].map((x) => ({
        header: { stamp: { sec: 0, nanosec: 0 }, frame_id: `frame_${x}` },
        pose: { position: { x, y: 0, z: 0 }, orientation: { x: 0, y: 0, z: 0, w: 1 } },
      })),
    );
  },

  async "keeps the newest messages, and outlives a listener that throws"({ open, until, pass }) {
    const [talker, listener] = [await open("talker"), await open("listener")];
    const publisher = talker.advertise(TEXT, QOS.command);
    const subscription = listener.subscribe(TEXT, { ...QOS.command, depth: 2 });
    let last: unknown;
    subscription.onMessage = ({ data }) => {
      last = data;
      throw new Error("A fault of the listener's");
    };
    await until(() => publisher.matched && subscription.matched);
    await pass(0.2);

    for (const data of "abcde") publisher.publish({ data });
    await until(() => last === "e");

    same(subscription.take(), [{ data: "d" }, { data: "e" }]);
    same(subscription.take(), []);
  },

  async "gives an earlier message only to a transient-local subscriber"({ open, until, pass }) {
    const [talker, listener] = [await open("talker"), await open("listener")];
    const publisher = talker.advertise(TEXT, QOS.latched);
    for (const data of "ab") publisher.publish({ data });
    await pass(0.2);

    const [latched, volatile] = [
      listener.subscribe(TEXT, { ...QOS.latched, depth: 5 }),
      listener.subscribe(TEXT, QOS.sensor),
    ];
    await until(() => publisher.matched === 2);
    await pass(0.5);

    same([latched.take(), volatile.take()], [[{ data: "b" }], []]);
  },

  async "hears nothing across a mismatch of QoS or type, and shows the peer"({
    open,
    until,
    pass,
    namespace,
  }) {
    const [talker, listener] = [await open("talker"), await open("listener")];
    const publisher = talker.advertise(TEXT, QOS.sensor);
    const deaf = [
      listener.subscribe(TEXT, QOS.command),
      listener.subscribe(TEXT, { ...QOS.sensor, durability: "transient-local" }),
      listener.subscribe({ ...TEXT, type: "std_msgs/Bool" }, QOS.sensor),
    ];
    await until(() => talker.peers("text", "subscribers").length === 3);
    await pass(0.5);

    publisher.publish({ data: "a" });
    await pass(0.3);

    same([publisher.matched, ...deaf.map(({ matched }) => matched)], [0, 0, 0, 0]);
    same(
      deaf.flatMap((one) => one.take()),
      [],
    );
    same(listener.peers("text", "publishers"), [
      {
        node: `/${namespace}/talker`,
        type: "std_msgs/String",
        reliability: "best-effort",
        durability: "volatile",
      },
    ]);
    same(talker.peers("text", "publishers"), []);
  },

  async "shows a namesake as a peer"({ open, until }) {
    const twins = [await open("twin"), await open("twin")];
    for (const twin of twins) twin.advertise(TEXT, QOS.command);

    await until(() => twins[0].peers("text", "publishers").length > 0);

    same(twins[0].peers("text", "publishers").length, 1);
  },

  async "delivers the last message before it closes, and does nothing afterwards"({ open, until, pass }) {
    const [talker, listener] = [await open("talker"), await open("listener")];
    const [publisher, subscription] = [
      talker.advertise(TEXT, QOS.command),
      listener.subscribe(TEXT, QOS.command),
    ];
    const [own, adder, action] = [
      talker.subscribe(TEXT, QOS.sensor),
      talker.serviceClient(ADD),
      talker.actionClient(FIBONACCI),
    ];
    await until(() => publisher.matched === 2 && subscription.matched);
    await pass(0.2);

    publisher.publish({ data: "stop" });
    await talker.close();
    publisher.publish({ data: "go" });
    talker.advertise(TEXT, QOS.command).publish({ data: "go" });
    await pass(0.3);

    same(subscription.take(), [{ data: "stop" }]);
    same(
      [publisher.matched, own.matched, subscription.matched, talker.peers("text", "subscribers")],
      [0, 0, 0, []],
    );
    same([adder.call({}, 1).failure, action.send({}, "key", 1).failure], ["no-server", "no-server"]);
    same(talker.isSettled, true);
  },

  async "resolves names, and refuses bad ones and missing types"({ open, namespace }) {
    const node = await open("names");

    same(
      ["a/b", "/a", "~/a"].map((name) => node.fullName(name)),
      [`/${namespace}/a/b`, "/a", `/${namespace}/names/a`],
    );
    for (const name of ["a-b", "1a", "a//b", "a".repeat(245)]) {
      throws(() => node.subscribe({ ...TEXT, name }, QOS.sensor), {
        name: "SortieError",
        code: "bad-ros-name",
      });
    }
    for (const type of [
      "std_msgs/Nothing",
      "no_such_msgs/Thing",
      "String",
      "std_msgs/srv/String",
      ADD.type,
    ]) {
      same(node.knows(type, "msg"), false);
      throws(() => node.advertise({ ...TEXT, type }, QOS.sensor), {
        name: "SortieError",
        code: "bad-ros-type",
      });
    }
    same([node.knows(ADD.type, "srv"), node.knows(FIBONACCI.type, "action")], [true, true]);
  },

  async "finds the faults in a user's message"({ open }) {
    const node = await open("checker");

    same(node.faultsIn({ pose: { position: { x: 1 } } }, "geometry_msgs/PoseWithCovariance", "msg"), []);
    same(
      node.faultsIn(
        { pose: { position: { x: NaN } }, covariance: [1] },
        "geometry_msgs/PoseWithCovariance",
        "msg",
      ),
      ["pose.position.x must be a finite number, not NaN", "covariance must have 36 items, not 1"],
    );
    same(node.faultsIn({ a: 1, b: "2" }, ADD.type, "srv"), []);
    same(node.faultsIn({ order: 1.7 }, FIBONACCI.type, "action"), [
      "order must be a whole number from -2147483648 to 2147483647, not 1.7",
    ]);
  },
};
