import { createSocket, type RemoteInfo, type Socket } from "node:dgram";
import { once } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { formatAddress, type SocketAddress } from "./address.ts";
import { socketError } from "./socket-error.ts";
import { MAX_LINK_PEERS, type Transport } from "./transport.ts";

const QUEUED_DATAGRAMS = 256;

/** `udpin` binds, and answers whoever has spoken. `udpout` speaks first, and hears only that one peer. */
export async function openUdp(address: SocketAddress): Promise<Transport> {
  const { scheme, host, port } = address;
  const socket = createSocket(host.includes(":") ? "udp6" : "udp4");
  try {
    const ready = once(socket, scheme === "udpin" ? "listening" : "connect");
    if (scheme === "udpin") socket.bind({ address: host, port, exclusive: true });
    else socket.connect(port, host);
    await ready;
  } catch (error) {
    socket.close();
    throw socketError(address, error);
  }
  return new UdpTransport(socket, address);
}

class UdpTransport implements Transport {
  readonly url: string;
  readonly isStream = false;
  onBytes: Transport["onBytes"];
  readonly #socket: Socket;
  /** The longest silent first. Undefined for a socket that has only one. */
  readonly #peers: Map<string, RemoteInfo> | undefined;
  #isClosed = false;

  constructor(socket: Socket, address: SocketAddress) {
    const listens = address.scheme === "udpin";
    this.#socket = socket;
    this.#peers = listens ? new Map() : undefined;
    this.url = formatAddress(listens ? { ...address, port: socket.address().port } : address);
    // A peer that is not there yet, or any more, shows as silence.
    socket.on("error", () => undefined);
    socket.on("message", (bytes, peer) => this.#receive(bytes, peer));
  }

  send(bytes: Uint8Array, to?: string): void {
    if (this.#isClosed || this.#socket.getSendQueueCount() > QUEUED_DATAGRAMS) return;
    if (!this.#peers) {
      this.#socket.send(bytes);
      return;
    }
    for (const [name, { port, address }] of this.#peers)
      if (to === undefined || to === name) this.#socket.send(bytes, port, address);
  }

  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    // A datagram leaves only after its address has been looked up, a turn later.
    await nextTurn();
    await new Promise<void>((resolve) => this.#socket.close(resolve));
  }

  #receive(bytes: Buffer, peer: RemoteInfo): void {
    if (peer.port === 0) return;
    const name = `${peer.address}:${peer.port}`;
    const peers = this.#peers;
    if (peers) {
      peers.delete(name);
      peers.set(name, peer);
      if (peers.size > MAX_LINK_PEERS) peers.delete(peers.keys().next().value as string);
    }
    this.onBytes?.(bytes, name);
  }
}
