import { deepStrictEqual as same } from "node:assert";
import type { IncomingCall } from "../../../../src/adapters/ros2/wire/index.ts";
import { ADD, type Cases, FIBONACCI } from "./stage.ts";

export const CALL_CASES: Cases = {
  async "keeps calls until their server is discovered, in order, but not one that was dropped"({
    client,
    spawnServer,
    until,
  }) {
    const { node, adder, heard } = await client();
    const calls = [1, 2, 3].map((a) => adder.call({ a, b: 10 }, 30));
    calls[1].drop();
    same(node.isSettled, false);

    await spawnServer();
    await until(() => node.isSettled && heard.length >= 2);

    same(
      calls.map((call) => call.response ?? call.failure),
      [{ sum: 11n }, "no-server", { sum: 13n }],
    );
    same(heard, ["add 1", "add 3"]);
  },

  async "fails a call that has no server, a server of another type, or no answer"({ connected, until }) {
    const { node, adder } = await connected();
    const calls = [
      node.serviceClient({ ...ADD, name: "nowhere" }).call({}, 0.5),
      node.serviceClient({ ...ADD, type: "std_srvs/Trigger" }).call({}, 0.5),
      adder.call({ a: -1 }, 0.5),
    ];

    await until(() => node.isSettled);

    same(
      calls.map((call) => call.failure),
      ["no-server", "no-server", "no-answer"],
    );
  },

  async "tells the types that are served, and not those that only have clients"({ connected }) {
    const { node } = await connected();
    node.serviceClient({ ...ADD, type: "std_srvs/Trigger" });
    node.actionClient({ ...FIBONACCI, name: "nowhere" });

    same(node.typesServed("add", "srv"), [ADD.type]);
    same(node.typesServed("fibonacci", "action"), [FIBONACCI.type]);
    same([node.typesServed("nowhere", "action"), node.typesServed("add", "action")], [[], []]);
  },

  async "answers a call some ticks later"({ open, until, pass }) {
    const [server, client] = [await open("server"), await open("client")];
    const inbox = server.serveCalls(ADD);
    const call = client.serviceClient(ADD).call({ a: 2n ** 60n, b: 1 }, 30);
    let incoming: IncomingCall[] = [];
    await until(() => (incoming = inbox.take()).length);
    await pass(0.2);
    same([call.status, incoming[0].request], ["pending", { a: 2n ** 60n, b: 1n }]);

    incoming[0].answer({ sum: 4 });
    await until(() => call.status === "answered");

    same(call.response, { sum: 4n });
  },
};
