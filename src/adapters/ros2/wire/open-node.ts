import type { RosNode } from "./node.ts";

/** Throws SortieError if ROS 2 or rclnodejs is not there. */
export declare function openNode(name: string, namespace: string): Promise<RosNode>;
