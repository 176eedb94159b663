import { setTimeout as sleep } from "node:timers/promises";
import type { Inputs } from "../vehicle/inputs.ts";
import type { LinkSettings, VehicleLink } from "./link.ts";
import { MavlinkAdapter } from "./mavlink/adapter.ts";
import { openTransport } from "./transport/open-transport.ts";
import type { Transport } from "./transport/transport.ts";

/** The last ticks, in which the vehicle is stopped and let go. */
const LEAVING = { ticks: 12, milliseconds: 25 };

/** Throws SortieError if the URL is wrong or cannot be opened. It does not wait for a vehicle. */
export async function openLink(url: string, settings: LinkSettings): Promise<VehicleLink> {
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
    this.onClock = undefined;
    for (let tick = 0; tick < LEAVING.ticks && this.leave(); tick++) {
      await sleep(LEAVING.milliseconds);
      this.sense(this.#time + LEAVING.milliseconds / 1000);
    }
    await this.#transport.close();
  }
}
