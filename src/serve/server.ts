import { FrameReader } from "../adapters/mavlink/wire/index.ts";
import { openTransport } from "../adapters/transport/open-transport.ts";
import { MAX_LINK_PEERS, type Transport } from "../adapters/transport/transport.ts";
import type { Mission } from "../mission/mission.ts";
import { Driver } from "./driver.ts";
import { prepareStandIn } from "./prepare-stand-in.ts";
import type { SimFlags } from "./prepare.ts";
import type { Service } from "./service.ts";
import type { Packet, StandIn } from "./stand-in.ts";
import { Ticker } from "./ticker.ts";

/** Small enough to cross any network in one piece. */
const DATAGRAM_BYTES = 1200;

export async function serveMavlink(
  mission: Mission,
  links: readonly string[],
  flags: SimFlags,
): Promise<Service> {
  const { standIn, name, speed, assumptions } = prepareStandIn(mission, flags);
  const server = await Server.open(standIn, links, speed);
  const { journal } = standIn;
  return {
    name,
    assumptions,
    urls: server.urls,
    journal,
    summary: () => standIn.summary,
    close: () => server.close(),
  };
}

/** Puts a stand-in on real links and the real clock. */
class Server {
  /** Those that have spoken, the longest silent first. */
  readonly #peers = new Map<string, { readonly transport: Transport; readonly sender: string }>();
  readonly #ticker: Ticker;
  readonly #driver = new Driver((isSteering): void => this.#ticker.hear(isSteering));

  private constructor(
    private readonly standIn: StandIn,
    private readonly transports: readonly Transport[],
    speed: number,
  ) {
    this.#ticker = new Ticker(speed, () => this.#deliver(standIn.step()));
    transports.forEach((transport, index): void => this.#listen(transport, index));
  }

  /** Throws SortieError if a link cannot be opened. */
  static async open(standIn: StandIn, links: readonly string[], speed: number): Promise<Server> {
    const transports: Transport[] = [];
    try {
      for (const link of links) transports.push(await openTransport(link, "vehicle"));
    } catch (thrown) {
      await Promise.all(transports.map((transport) => transport.close()));
      throw thrown;
    }
    return new Server(standIn, transports, speed);
  }

  /** With the ports that the system chose. */
  get urls(): string[] {
    return this.transports.map(({ url }): string => url);
  }

  async close(): Promise<void> {
    this.#ticker.stop();
    await Promise.all(this.transports.map((transport) => transport.close()));
  }

  #listen(transport: Transport, index: number): void {
    const reader = new FrameReader(transport.isStream);
    const peers = this.#peers;
    transport.onBytes = (bytes, sender): void => {
      const peer = `${index} ${sender}`;
      for (const frame of reader.read(bytes, sender)) {
        if (!this.standIn.receive(frame, peer)) continue;
        this.#driver.hear(frame, peer);
        peers.delete(peer);
        peers.set(peer, { transport, sender });
      }
      const [longestSilent] = peers.keys();
      if (longestSilent !== undefined && peers.size > MAX_LINK_PEERS) peers.delete(longestSilent);
    };
  }

  #deliver(packets: readonly Packet[]): void {
    for (const datagram of bundle(packets.filter(({ from }): boolean => from === undefined)))
      for (const transport of this.transports) transport.send(datagram);
    for (const [peer, { transport, sender }] of this.#peers)
      for (const datagram of bundle(packets.filter(({ from = peer }): boolean => from !== peer)))
        transport.send(datagram, sender);
  }
}

function bundle(packets: readonly Packet[]): Buffer[] {
  const bundles: Buffer[][] = [];
  let room = 0;
  for (const { bytes } of packets) {
    if (bytes.length > room) {
      bundles.push([]);
      room = DATAGRAM_BYTES;
    }
    bundles.at(-1)?.push(bytes);
    room -= bytes.length;
  }
  return bundles.map((frames) => Buffer.concat(frames));
}
