import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { formatAddress, type SocketAddress } from "./address.ts";
import { finish, type Line, RediallingTransport } from "./redialling.ts";
import { socketError } from "./socket-error.ts";
import { MAX_LINK_PEERS, type Transport } from "./transport.ts";

const CONNECT_MILLISECONDS = 3000;
const RETRY_MILLISECONDS = 200;
const BACKLOG_BYTES = 65_536;

/** A refusal is tried again for `patience` seconds, since a simulator is often started in the same breath. */
export async function callTcp(address: SocketAddress, patience: number): Promise<Transport> {
  for (let waited = 0; ; waited += RETRY_MILLISECONDS) {
    try {
      return new RediallingTransport(formatAddress(address), await dial(address), () => dial(address));
    } catch (error) {
      const isRefused = (error as NodeJS.ErrnoException).code === "ECONNREFUSED";
      if (!isRefused || waited >= patience * 1000) throw socketError(address, error);
    }
    await sleep(RETRY_MILLISECONDS);
  }
}

export async function serveTcp(address: SocketAddress): Promise<Transport> {
  const lines = new Map<string, Line>();
  const server = createServer();
  server.maxConnections = MAX_LINK_PEERS;
  try {
    await once(server.listen(address.port, address.host), "listening");
  } catch (error) {
    throw socketError(address, error);
  }

  const transport: Transport = {
    url: formatAddress({ ...address, port: (server.address() as AddressInfo).port }),
    isStream: true,
    onBytes: undefined,
    send(bytes, to) {
      for (const [name, { stream, backlog }] of lines)
        if ((to ?? name) === name && stream.writable && stream.writableLength <= backlog) stream.write(bytes);
    },
    async close() {
      server.close();
      await Promise.all([...lines.values()].map(finish));
    },
  };
  let calls = 0;
  server.on("error", () => undefined);
  server.on("connection", (socket) => {
    const name = `${socket.remoteAddress ?? ""}:${socket.remotePort ?? 0}#${++calls}`;
    lines.set(name, lineOf(socket));
    socket.on("data", (bytes) => transport.onBytes?.(bytes, name));
    socket.on("close", () => lines.delete(name));
  });
  return transport;
}

async function dial({ host, port }: SocketAddress): Promise<Line> {
  const socket = connect({ host, port });
  const timer = setTimeout(
    () => socket.destroy(Object.assign(new Error("timed out"), { code: "ETIMEDOUT" })),
    CONNECT_MILLISECONDS,
  );
  try {
    await once(socket, "connect");
  } finally {
    clearTimeout(timer);
  }
  return lineOf(socket);
}

function lineOf(socket: Socket): Line {
  // Keep-alive finds out a peer that lost power without saying goodbye.
  socket.setNoDelay(true).setKeepAlive(true, 1000);
  socket.on("error", () => socket.destroy());
  return {
    stream: socket,
    backlog: BACKLOG_BYTES,
    flush: () => new Promise((resolve) => socket.end(resolve)),
    hangUp: () => void socket.destroy(),
  };
}
