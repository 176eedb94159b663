import { deepStrictEqual as same, ok } from "node:assert";
import type { IncomingGoal, RosMessage } from "../../../../src/adapters/ros2/wire/index.ts";
import { ORDER } from "./server.ts";
import { type Cases, FIBONACCI, type Stage } from "./stage.ts";

async function running(stage: Stage, order: number) {
  const ends = await stage.connected();
  const goal = ends.action.send({ order }, "first", 30);
  await stage.until(() => goal.status === "running");
  return { ...ends, goal };
}

export const GOAL_CASES: Cases = {
  async "tells success from an abort and a rejection"({ client, spawnServer, until }) {
    const { node, action } = await client();
    const goals = [ORDER.succeed, ORDER.abort, ORDER.reject].map((order) =>
      action.send({ order }, `key ${order}`, 30),
    );

    await spawnServer();
    await until(() => node.isSettled);

    same(
      goals.map(({ status, failure, result }) => [status, failure, result]),
      [
        ["succeeded", undefined, { sequence: Int32Array.of(0, 7) }],
        ["failed", "aborted", { sequence: Int32Array.of(1, 7) }],
        ["failed", "rejected", undefined],
      ],
    );
  },

  async "gives feedback, and a canceled goal runs until it has stopped"(stage) {
    const { goal, node, heard, control } = await running(stage, ORDER.obey);
    let feedback: RosMessage | undefined;
    await stage.until(() => (feedback = goal.takeFeedback()));
    same([feedback, goal.takeFeedback()], [{ sequence: Int32Array.of(0, 1) }, undefined]);
    control.isStepping = false;
    await stage.pass(0.5);

    goal.cancel();
    await stage.until(() => heard.includes("cancel 2"));
    same([goal.status, node.isSettled], ["running", false]);
    control.isStepping = true;
    await stage.until(() => node.isSettled);

    same(
      [goal.failure, goal.isCancelRefused, goal.result],
      ["canceled", false, { sequence: Int32Array.of(0, 1, 1) }],
    );
  },

  async "never sends a goal that was halted or timed out before there was a server"({
    client,
    spawnServer,
    until,
    pass,
  }) {
    const { action, heard } = await client();
    const [halted, late] = [action.send({}, "halted", 30), action.send({}, "late", 0.2)];
    halted.cancel();
    await until(() => late.status === "failed");

    await spawnServer();
    await until(() => action.isAvailable);
    await pass(0.5);

    same([halted.failure, late.failure, heard], ["canceled", "no-server", []]);
  },

  async "sends exactly one cancel for a halt before acceptance"({ connected, until, pass }) {
    const { server, action, heard } = await connected();
    server.freeze();
    // The server refuses the second goal's cancel, and so would tell of any repeat.
    const goals = [ORDER.obey, ORDER.refuseCancel].map((order) => action.send({ order }, `key ${order}`, 30));
    for (const goal of [...goals, ...goals]) goal.cancel();
    await pass(0.3);
    same(
      goals.map((goal) => goal.status),
      ["sending", "sending"],
    );

    server.thaw();
    await until(() => goals[0].status === "failed" && goals[1].isCancelRefused);
    for (const goal of goals) goal.cancel();
    await pass(1.5);

    same(goals[0].failure, "canceled");
    same(heard.toSorted(), ["cancel 2", "cancel 3", "goal 2", "goal 3"]);
  },

  async "cancels a goal that is accepted after its deadline"({ connected, until }) {
    const { server, node, action, heard } = await connected();
    server.freeze();
    const goal = action.send({ order: ORDER.obey }, "key", 0.3);
    await until(() => goal.status === "failed");
    same(node.isSettled, false);

    server.thaw();
    await until(() => node.isSettled && heard.length > 1);

    same([goal.failure, heard], ["no-answer", ["goal 2", "cancel 2"]]);
  },

  async "lets a cancel land before the next goal, which it leaves alone"({ connected, until, pass }) {
    const { action, heard, control } = await connected();
    const old = action.send({ order: ORDER.obey }, "old", 30);
    old.cancel();
    const next = action.send({ order: 8 }, "next", 30);
    await until(() => next.status === "running" && old.status === "failed");
    await pass(0.3);

    control.mustFinish = true;
    await until(() => next.status !== "running");

    same([old.failure, next.status, heard], ["canceled", "succeeded", ["goal 2", "cancel 2", "goal 8"]]);
  },

  async "says that a cancel was refused, and follows the goal to its end"(stage) {
    const { goal, control } = await running(stage, ORDER.refuseCancel);

    goal.cancel();
    await stage.until(() => goal.isCancelRefused);
    same(goal.status, "running");
    control.mustFinish = true;
    await stage.until(() => goal.status !== "running");

    same(goal.status, "succeeded");
  },

  async "fails a goal and a call whose server is killed"(stage) {
    const { goal, server, node, action, adder } = await running(stage, ORDER.obey);
    const call = adder.call({ a: -1 }, 60);

    server.kill();
    await stage.pass(1);
    same([action.isAvailable, goal.status], [true, "running"]);
    goal.cancel();
    await stage.until(() => node.isSettled);

    same([goal.failure, call.failure, action.isAvailable], ["server-lost", "server-lost", false]);
  },

  async "fails a goal whose server restarts before it is missed"(stage) {
    const { goal, server, action } = await running(stage, ORDER.obey);

    server.kill();
    await stage.spawnServer();
    await stage.until(() => (ok(action.isAvailable), goal.status !== "running"));
    const [again, fresh] = ["first", "second"].map((key) => action.send({ order: ORDER.succeed }, key, 30));
    await stage.until(() => fresh.status === "succeeded");

    same([goal.failure, goal.result, again.failure], ["server-lost", undefined, "rejected"]);
  },

  async "cancels a lost goal when its server comes back within reach"(stage) {
    const { goal, server, heard } = await running(stage, ORDER.obey);

    server.freeze();
    await stage.until(() => goal.status === "failed");
    server.thaw();
    await stage.until(() => heard.includes("cancel 2"), 60);

    same(goal.failure, "server-lost");
  },

  async "cancels its goals before it shuts down"(stage) {
    const { goal, node, heard } = await running(stage, ORDER.obey);
    let isClosed = false;

    void node.close().then(() => (isClosed = true));
    await stage.until(() => isClosed && heard.length > 1);

    same([goal.failure, heard], ["canceled", ["goal 2", "cancel 2"]]);
  },

  async "shuts down all the same when a goal will not stop"(stage) {
    const { goal, node } = await running(stage, ORDER.refuseCancel);
    let isClosed = false;

    void node.close().then(() => (isClosed = true));
    await stage.until(() => isClosed);

    same([goal.failure, goal.isCancelRefused], ["no-answer", true]);
  },

  async "cancels another node's goal by its key, and no other"(stage) {
    const { goal, action } = await running(stage, ORDER.obey);
    const other = action.send({ order: ORDER.obey }, "other", 30);
    const heir = (await stage.open("heir")).actionClient(FIBONACCI);

    const calls = [heir.cancelOrphan("first", 30), heir.cancelOrphan("unknown", 30)];
    await stage.until(() => goal.status === "failed" && calls.every((call) => call.response));
    const twin = heir.send({ order: ORDER.obey }, "first", 30);
    await stage.until(() => twin.status !== "sending");

    same([goal.failure, other.status, twin.failure], ["canceled", "running", "rejected"]);
    same(
      calls.map((call) => call.response?.return_code),
      [0, 2],
    );
  },

  async "serves goals, and aborts the unfinished when it closes"({ open, until }) {
    const [server, client] = [await open("server"), await open("client")];
    const inbox = server.serveGoals(FIBONACCI, ({ order }) => {
      if (order === 0) throw new Error("A fault of the server's");
      return order !== 1;
    });
    const goals = [0, 1, 2, 3, 4, 5].map((order) =>
      client.actionClient(FIBONACCI).send({ order }, `${order}`, 30),
    );
    const served: IncomingGoal[] = [];
    await until(() => served.push(...inbox.take()) === 4 && goals[5].status === "running");
    same(
      served.map(({ goal }) => goal.order),
      [2, 3, 4, 5],
    );

    served[0].feedBack({ sequence: [5] });
    await until(() => goals[2].takeFeedback());
    served[0].end("succeeded", { sequence: [8] });
    served[0].end("aborted", {});
    goals[3].cancel();
    await until(() => served[1].isCancelWanted);
    served[1].end("canceled", {});
    served[2].end("canceled", {});
    await until(() => goals[4].status === "failed");
    void server.close();
    await until(() => client.isSettled);

    same(
      goals.map((goal) => goal.failure),
      ["rejected", "rejected", undefined, "canceled", "aborted", "aborted"],
    );
    same(goals[2].result, { sequence: Int32Array.of(8) });
  },
};
