import { QOS } from "../../../../src/adapters/ros2/wire/index.ts";
import type { RosNode } from "../../../../src/adapters/ros2/wire/node.ts";
import type { Rclnodejs } from "../../../../src/adapters/ros2/wire/rclnodejs.ts";

/** What differs between the double and real ROS 2. */
export interface Ground {
  readonly namespace: string;
  readonly ros: Rclnodejs;
  /** The node is polled at each step. */
  open(name: string): Promise<RosNode>;
  step(): Promise<void>;
  time(): number;
  /** Starts server.ts in a process of its own. */
  spawnServer(): Promise<Record<"kill" | "freeze" | "thaw", () => void>>;
}

export type Stage = ReturnType<typeof stageOn>;
export type Cases = Record<string, (stage: Stage) => Promise<void>>;

export const ADD = { name: "add", type: "example_interfaces/AddTwoInts" };
export const FIBONACCI = { name: "fibonacci", type: "example_interfaces/Fibonacci" };

export function stageOn(ground: Ground) {
  let onStep = () => {};

  async function until(isSo: () => unknown, seconds = 30) {
    const start = ground.time();
    while (!isSo()) {
      if (ground.time() - start > seconds)
        throw new Error(`After ${seconds} s, this is still not so: ${isSo}`);
      await ground.step();
      onStep();
    }
  }

  function pass(seconds: number) {
    const end = ground.time() + seconds;
    return until(() => ground.time() >= end, Infinity);
  }

  /** A node with clients of the server, which has yet to be started. */
  async function client() {
    const [node, witness] = [await ground.open("client"), await ground.open("witness")];
    const heard: unknown[] = [];
    const news = witness.subscribe(
      { name: "heard", type: "std_msgs/String" },
      { ...QOS.latched, depth: 100 },
    );
    news.onMessage = ({ data }) => heard.push(data);
    const steps = witness.advertise({ name: "step", type: "std_msgs/Bool" }, QOS.command);
    const control = { isStepping: true, mustFinish: false };
    onStep = () => control.isStepping && steps.publish({ data: control.mustFinish });
    return { node, heard, control, adder: node.serviceClient(ADD), action: node.actionClient(FIBONACCI) };
  }

  async function connected() {
    const [server, ends] = [await ground.spawnServer(), await client()];
    await until(() => ends.action.isAvailable && ends.adder.isAvailable);
    // The server's own discovery of the client may lag.
    await pass(0.2);
    return { server, ...ends };
  }

  return { ...ground, until, pass, client, connected };
}
