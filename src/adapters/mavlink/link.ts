import type { Inputs } from "../../vehicle/inputs.ts";
import { takeLeave } from "../leaving.ts";
import type { LinkSettings, VehicleLink } from "../link.ts";
import { MavlinkAdapter } from "./adapter.ts";
import { openTransport } from "../transport/open-transport.ts";
import type { Transport } from "../transport/transport.ts";

export async function openMavlink(url: string, settings: LinkSettings): Promise<VehicleLink> {
  return new MavlinkLink(await openTransport(url, "client"), settings);
}

class MavlinkLink extends MavlinkAdapter implements VehicleLink {
  readonly #transport: Transport;
  #time = 0;
  #closing: Promise<void> | undefined;

  constructor(transport: Transport, settings: LinkSettings) {
    super(settings, {
      isStream: transport.isStream,
      send: (bytes, to) => transport.send(bytes, to),
      date: Date.now,
    });
    this.#transport = transport;
    transport.onBytes = (bytes, sender): void => this.receive(bytes, sender);
  }

  override sense(time: number): Inputs {
    return super.sense((this.#time = time));
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#leaveAndHangUp());
  }

  async #leaveAndHangUp(): Promise<void> {
    await takeLeave(this, this.#time);
    await this.#transport.close();
  }
}
