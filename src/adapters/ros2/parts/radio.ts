import { longerThan } from "../../../basics/time.ts";
import { round } from "../../../basics/units.ts";
import type { Point3 } from "../../../basics/vectors.ts";
import { listenForNeighbours } from "../air/neighbours.ts";
import type { Kit } from "../kit.ts";
import type { Part } from "../part.ts";
import { LINK_SECONDS, Transceiver } from "../transceiver.ts";

/** A member's messages to and from its fleet, and the units with which it is linked. */
export function radio(kit: Kit): Part | undefined {
  const { table, settings, clock } = kit;
  const [input, output, { network }] = [table.inputs.radio, table.outputs.radio, settings];
  if (!input || !output || !network) return undefined;
  const transceiver = new Transceiver(kit, network, [input, output]);
  const listing = listenForNeighbours(kit, network);
  let listedAt = -Infinity;
  let place = settings.start;
  let velocity: Readonly<Point3> | undefined;
  // Until the mission begins, nobody would read what is sent to it.
  let isOnAir = false;
  return {
    sense(inputs): void {
      const { messages, neighbours } = transceiver.receive();
      const listed = listing?.take();
      if (listed) listedAt = kit.time;
      inputs.messages = messages;
      inputs.neighbours = longerThan(kit.time - listedAt, LINK_SECONDS) ? neighbours : listed;
      inputs.fleetTime = round(clock.now, 3);
      if (inputs.pose) [place, velocity] = [inputs.pose, inputs.velocity];
    },
    act({ transmissions = [], externalPose }): void {
      place = externalPose ?? place;
      if (isOnAir) transceiver.announce(place, velocity);
      for (const transmission of transmissions) transceiver.send(transmission);
    },
    examine: () => ({ hasRadio: true, concerns: transceiver.concerns }),
    anchor(): number {
      isOnAir = true;
      return 0;
    },
  };
}
