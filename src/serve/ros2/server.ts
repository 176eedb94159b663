import { parseRosAddress } from "../../adapters/ros2/wire/address.ts";
import { QOS } from "../../adapters/ros2/wire/index.ts";
import { KEEPING_UP } from "../../adapters/ros2/wire/stamps.ts";
import { SortieError } from "../../basics/diagnostics.ts";
import type { Mission } from "../../mission/mission.ts";
import { Convoy } from "../convoy.ts";
import type { SimFlags } from "../prepare.ts";
import type { Service } from "../service.ts";
import { Ticker } from "../ticker.ts";
import { openStage } from "./open-stage.ts";

/** Throws SortieError if a flag is wrong, or ROS 2 is not there. */
export async function serveRos(mission: Mission, url: string, flags: SimFlags): Promise<Service> {
  refuseMavlinkFlags(flags);
  const { stage, name, speed, assumptions } = await openStage(mission, parseRosAddress(url), flags);
  const { cast } = stage;
  const convoy = new Convoy(cast.length, (isSteering): void => ticker.hear(isSteering));
  const ticker: Ticker = new Ticker(speed, (): void => {
    stage.step();
    convoy.step();
  });
  cast.forEach(({ robot }, index): void => {
    robot.node.subscribe(KEEPING_UP, QOS.sensor).onMessage = ({ data }): void =>
      convoy.hear(index, data === true);
  });
  return {
    ...{ name, assumptions, urls: [url], journal: stage },
    summary: () => cast[0].robot.summary,
    members: () => cast.map(({ member, robot }) => ({ name: member.name, ...robot.summary })),
    inspection: () => stage.inspection,
    close: () => (ticker.stop(), stage.close()),
  };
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
