import { atLeast } from "../../../basics/time.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import { QOS } from "../wire/index.ts";

const STATUS_VERSION = 1;
/** These change on every tick, so they wait for the second to come round. */
const UNSTEADY = { seconds: 0, position: 0, battery: 0, loss: 0, dropped: 0 };

/** How the run stands, and which of the tree's actions are running, each as JSON. */
export function ownStatus(kit: Kit): Part {
  const status = kit.node.advertise({ name: "sortie/status", type: "std_msgs/String" }, QOS.latched);
  const running = kit.node.advertise({ name: "sortie/running", type: "std_msgs/String" }, QOS.latched);
  const told = { time: -Infinity, gist: "", nodes: "" };
  return {
    show(view): void {
      const [gist, nodes] = [
        JSON.stringify({ ...view.status, ...UNSTEADY }),
        JSON.stringify(view.status.nodes),
      ];
      if (nodes !== told.nodes) running.publish({ data: nodes });
      if (gist === told.gist && !atLeast(kit.time - told.time, 1)) return;
      Object.assign(told, { time: kit.time, gist, nodes });
      status.publish({ data: JSON.stringify({ version: STATUS_VERSION, ...view.status }) });
    },
  };
}
