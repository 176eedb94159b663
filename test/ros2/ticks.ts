import type { RosNode } from "../../src/adapters/ros2/wire/index.ts";

/** For scripts: polls a node by the wall's clock, and does `work`, 50 times a second until it is stopped. */
export function everyTick(node: RosNode, work?: (time: number) => void) {
  const timer = setInterval(() => {
    const time = performance.now() / 1000;
    node.poll(time);
    work?.(time);
  }, 20);
  return () => clearInterval(timer);
}
