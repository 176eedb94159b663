import type { Inputs } from "../../vehicle/inputs.ts";
import type { RosInterface } from "../../vehicle/ros-interface.ts";
import { takeLeave } from "../leaving.ts";
import type { LinkSettings, VehicleLink } from "../link.ts";
import { RosAdapter } from "./adapter.ts";
import type { RosAddress } from "./wire/address.ts";
import type { RosNode } from "./wire/index.ts";
import { openNode } from "./wire/open-node.ts";

export async function openRos(
  address: RosAddress,
  table: RosInterface,
  settings: LinkSettings,
): Promise<VehicleLink> {
  const node = await openNode("sortie", address.namespace);
  try {
    return new RosLink(node, address, table, settings);
  } catch (thrown) {
    await node.close();
    throw thrown;
  }
}

class RosLink extends RosAdapter implements VehicleLink {
  #time = 0;
  #closing: Promise<void> | undefined;

  constructor(
    private readonly node: RosNode,
    address: RosAddress,
    table: RosInterface,
    settings: LinkSettings,
  ) {
    super(settings, { node, address, table, date: Date.now });
  }

  override sense(time: number): Inputs {
    return super.sense((this.#time = time));
  }

  close(): Promise<void> {
    return (this.#closing ??= takeLeave(this, this.#time).finally(() => this.node.close()));
  }
}
