import { setTimeout as sleep } from "node:timers/promises";
import { loadRclnodejs } from "../../src/adapters/ros2/wire/load.ts";

const ACCEPT = 2;

/**
 * An action server straight on rclnodejs, which says all that it hears. A goal lasts `order` tenths of a second, and
 * its acceptance takes `acceptsAfter` seconds.
 */
export async function count(namespace: string, acceptsAfter: number) {
  const ros = loadRclnodejs();
  const context = new ros.Context();
  await ros.init(context, []);
  const node = new ros.Node("counter", `/${namespace}`, context);
  new ros.ActionServer(
    node,
    "example_interfaces/action/Fibonacci",
    "count",
    async (handle) => {
      const { order } = handle.request.toPlainObject(true) as { order: number };
      for (let step = 0; step < order && !handle.isCancelRequested; step++) {
        await sleep(100);
        if (step === 5) console.error("under way");
      }
      console.log(handle.isCancelRequested ? "canceled" : "succeeded");
      if (handle.isCancelRequested) handle.canceled();
      else handle.succeed();
      return { sequence: [order] };
    },
    () => {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000 * acceptsAfter);
      console.log("accepted");
      return ACCEPT;
    },
    undefined,
    () => (console.log("cancel"), ACCEPT),
  );
  node.spin();
  console.error("ready");
}
