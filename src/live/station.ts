import { randomUUID } from "node:crypto";
import { Kit } from "../adapters/ros2/kit.ts";
import { RobotClock } from "../adapters/ros2/robot-clock.ts";
import { Transceiver } from "../adapters/ros2/transceiver.ts";
import { isRosLink, parseRosAddress } from "../adapters/ros2/wire/address.ts";
import { openNode } from "../adapters/ros2/wire/open-node.ts";
import { SortieError } from "../basics/diagnostics.ts";
import { networkOf } from "../mission/fleet/network.ts";
import { loadInterface } from "../mission/load-interface.ts";
import type { Mission } from "../mission/mission.ts";
import { Comms } from "../services/comms/comms.ts";
import { describeMessage } from "../services/comms/describe.ts";
import { GROUND_STATION } from "../vehicle/radio.ts";
import { Metronome } from "./metronome.ts";

export interface Station {
  /** How many messages have come from each member, those of an inspection too. */
  readonly received: ReadonlyMap<string, number>;
  close(): Promise<void>;
}

/** A fleet's ground station: it acknowledges and relays, and tells what it is sent. Throws SortieError if it cannot be one. */
export async function openStation(
  mission: Mission,
  url: string,
  tell: (time: number, news: string) => void,
): Promise<Station> {
  const { profile, origin, fleet } = mission.members[0].orders;
  const [network, unit] = [
    networkOf(mission, GROUND_STATION),
    fleet?.units.find(({ name }) => name === GROUND_STATION),
  ];
  if (!network || !fleet || !unit)
    throw new SortieError(
      "bad-option",
      "The mission has no ground station.",
      "Give it a groundStation, or name a member with --as.",
    );
  if (!isRosLink(url))
    throw new SortieError(
      "not-on-link",
      "A MAVLink link carries no messages between vehicles.",
      "Give a ros2:// link.",
    );
  const address = parseRosAddress(url);
  const table = loadInterface(address.interface);
  const [input, output] = [table.inputs.radio, table.outputs.radio];
  if (!input || !output)
    throw new SortieError("not-on-link", `The ${table.name} interface has no radio rows.`, "Put them back.");
  const start = { ...unit.start, yaw: 0 };
  const node = await openNode("sortie_gcs", address.namespace);
  try {
    const kit = new Kit(
      node,
      table,
      { profile, origin, start, runId: randomUUID() },
      new RobotClock(node, false, Date.now),
    );
    const transceiver = new Transceiver(kit, network, [input, output]);
    const comms = new Comms({ name: GROUND_STATION, units: fleet.units }, (): void => undefined);
    comms.onMessage = (message): void => tell(kit.time, `message ${describeMessage(message)}`);
    const metronome = new Metronome((time): void => {
      kit.time = time;
      const wasLinked = network.names.map((name): boolean => comms.isLinked(name));
      comms.takeIn({ time, ...transceiver.receive() });
      network.names.forEach((name, index): void => {
        if (comms.isLinked(name) !== wasLinked[index])
          tell(time, `${name} is ${wasLinked[index] ? "out of" : "in"} touch`);
      });
      transceiver.announce(start);
      for (const transmission of comms.giveOut() ?? []) transceiver.send(transmission);
      for (const notice of kit.notices.splice(0)) tell(time, notice);
    });
    return { received: comms.tally.received, close: () => (metronome.stop(), node.close()) };
  } catch (thrown) {
    await node.close();
    throw thrown;
  }
}
