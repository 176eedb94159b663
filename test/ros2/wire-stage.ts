// The script that plays a conformance case on real rclnodejs.
import { spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { QOS, type RosNode } from "../../src/adapters/ros2/wire/index.ts";
import { loadRclnodejs } from "../../src/adapters/ros2/wire/load.ts";
import { openNode } from "../../src/adapters/ros2/wire/open-node.ts";
import { CASES } from "../support/ros2/conformance/index.ts";
import { serve } from "../support/ros2/conformance/server.ts";
import { stageOn } from "../support/ros2/conformance/stage.ts";
import { everyTick } from "./ticks.ts";

export async function play(title: string, namespace: string) {
  const endings: (() => unknown)[] = [];
  const stage = stageOn({
    namespace,
    ros: loadRclnodejs(),
    async open(name): Promise<RosNode> {
      const node = await openNode(name, namespace);
      endings.push(everyTick(node), () => node.close());
      return node;
    },
    step: () => sleep(20),
    time: () => performance.now() / 1000,
    async spawnServer() {
      const args = [process.argv[1], "server", JSON.stringify([namespace])];
      const child = spawn(process.execPath, args, { stdio: ["ignore", "ignore", "ignore", "ipc"] });
      endings.unshift(() => child.kill("SIGKILL"));
      return {
        kill: () => child.kill("SIGKILL"),
        freeze: () => child.kill("SIGSTOP"),
        thaw: () => child.kill("SIGCONT"),
      };
    },
  });
  try {
    await CASES[title](stage);
  } finally {
    for (const end of endings) await end();
  }
}

export function server(namespace: string) {
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  return serve(loadRclnodejs(), namespace);
}

export function definitions(types: string[]) {
  const ros = loadRclnodejs();
  const partsOf = (type: string) => {
    const { ROSMessageDef, Request, Response, Goal, Result, Feedback } = ros.require(type);
    return [ROSMessageDef, ...[Request, Response, Goal, Result, Feedback].map((part) => part?.ROSMessageDef)];
  };
  console.log(JSON.stringify(types.map((type) => partsOf(type).filter(Boolean))));
}

export async function interrupted(namespace: string) {
  const node = await openNode("sortie", namespace);
  const steps = node.advertise({ name: "step", type: "std_msgs/Bool" }, QOS.command);
  const stop = everyTick(node, () => steps.publish({}));
  const action = node.actionClient({ name: "fibonacci", type: "example_interfaces/Fibonacci" });
  const goal = action.send({ order: 2 }, "key", 60);
  process.once("SIGINT", async () => {
    await node.close();
    stop();
    console.log(goal.failure);
  });
  while (goal.status === "sending") await sleep(20);
  console.log(goal.status);
}
