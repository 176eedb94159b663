import { parseRosAddress } from "../../adapters/ros2/wire/address.ts";
import { QOS } from "../../adapters/ros2/wire/index.ts";
import { openNode } from "../../adapters/ros2/wire/open-node.ts";
import { KEEPING_UP } from "../../adapters/ros2/wire/stamps.ts";
import { SortieError } from "../../basics/diagnostics.ts";
import { loadInterface } from "../../mission/load-interface.ts";
import type { Mission } from "../../mission/mission.ts";
import { prepareCraft, type SimFlags } from "../prepare.ts";
import type { Service } from "../service.ts";
import { Ticker } from "../ticker.ts";
import { Robot } from "./robot.ts";

/** Throws SortieError if a flag is wrong, or ROS 2 is not there. */
export async function serveRos(mission: Mission, url: string, flags: SimFlags): Promise<Service> {
  refuseMavlinkFlags(flags);
  const address = parseRosAddress(url);
  const table = loadInterface(address.interface);
  const { craft, name, speed, assumptions } = prepareCraft(mission, flags);
  const node = await openNode("sortie_sim", address.namespace);
  try {
    const robot = new Robot(craft, node, table);
    const keepingUp = node.subscribe(KEEPING_UP, QOS.sensor);
    const ticker = new Ticker(speed, () => robot.step());
    keepingUp.onMessage = ({ data }): void => ticker.hear(data === true);
    return {
      ...{ name, assumptions, urls: [url], journal: robot.journal },
      summary: () => robot.summary,
      close: () => (ticker.stop(), node.close()),
    };
  } catch (thrown) {
    await node.close();
    throw thrown;
  }
}

function refuseMavlinkFlags({ param, loss, delay, signingKeyFile, fault }: SimFlags): void {
  const given = {
    "--param": param,
    "--loss": loss,
    "--delay": delay,
    "--signing-key-file": signingKeyFile,
    "--fault reboot": fault?.find((text): boolean => /^\s*reboot/i.test(text)),
  };
  const [flag] = Object.entries(given).find(([, value]): boolean => value !== undefined) ?? [];
  if (flag) throw new SortieError("bad-option", `${flag} is only for a MAVLink link.`, "Leave it out.");
}
