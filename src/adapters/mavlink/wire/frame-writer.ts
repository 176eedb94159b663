import { MavLinkProtocolV2 } from "node-mavlink";
import type { Message } from "./messages.ts";
import type { Signing } from "./signing.ts";

/** Frames the messages of one component, in version 2 and with a sequence of its own. */
export class FrameWriter {
  readonly #protocol: MavLinkProtocolV2;
  readonly #signing: Signing | undefined;
  #sequence = 0;

  constructor(system: number, component: number, signing?: Signing) {
    this.#protocol = new MavLinkProtocolV2(system, component, signing ? MavLinkProtocolV2.IFLAG_SIGNED : 0);
    this.#signing = signing;
  }

  write(message: Message): Buffer {
    const frame = this.#protocol.serialize(message, this.#sequence);
    this.#sequence = (this.#sequence + 1) % 256;
    return this.#signing ? this.#signing.sign(frame) : frame;
  }
}
