import { SortieError } from "../../../basics/diagnostics.ts";
import { messageOf, quote } from "../../../basics/words.ts";
import { faultInRosName } from "../../../vehicle/ros-names.ts";
import { loadRclnodejs } from "./load.ts";
import type { RosNode } from "./node.ts";
import { PolledNode } from "./polled-node.ts";

/** Throws SortieError if ROS 2 or rclnodejs is not there. */
export async function openNode(name: string, namespace: string): Promise<RosNode> {
  const isRoot = namespace === "" || namespace === "/";
  refuse("a node's name", name, /[/~]/.test(name) ? "it has / or ~" : faultInRosName(name));
  if (!isRoot)
    refuse("a namespace", namespace, namespace.includes("~") ? "it has ~" : faultInRosName(namespace));
  const ros = loadRclnodejs();
  let context;
  try {
    context = new ros.Context();
    // It would otherwise read Sortie's own arguments.
    await ros.init(context, []);
    // Sortie logs nothing to /rosout, and on Humble rclnodejs would set it up twice and warn of that.
    const options = { enableRosout: false };
    const node = new ros.Node(
      name,
      namespace.startsWith("/") ? namespace : `/${namespace}`,
      context,
      options,
    );
    node.spin();
    return new PolledNode(ros, context, node);
  } catch (thrown) {
    if (context) ros.shutdown(context);
    throw new SortieError(
      "ros2-failed",
      `rclnodejs could not start a ROS 2 node: ${messageOf(thrown).replace(/\.?(\n.*)?$/s, "")}.`,
      "See that `ros2 topic list` works in this shell. If ROS 2 has changed since rclnodejs was installed, run `npx generate-ros-messages`.",
    );
  }
}

function refuse(what: string, name: string, fault: string | undefined): void {
  if (fault)
    throw new SortieError("bad-ros-name", `${quote(name)} cannot be ${what} in ROS 2, since ${fault}.`);
}
