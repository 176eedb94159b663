import { badLink, parseAddress } from "./address.ts";
import { openSerial } from "./serial.ts";
import { callTcp, serveTcp } from "./tcp.ts";
import type { Role, Transport } from "./transport.ts";
import { openUdp } from "./udp.ts";

/** `patience` is how many seconds a TCP server is given to start listening. */
export async function openTransport(url: string, role: Role, patience = 5): Promise<Transport> {
  const address = parseAddress(url);
  if (address.scheme === "serial") return openSerial(address);
  const listens = address.scheme === "udpin" || (address.scheme === "tcp" && role === "vehicle");
  if (!listens && address.port === 0)
    throw badLink(url, "calls port 0", "Give the port on which the peer listens.");
  if (address.scheme !== "tcp") return openUdp(address);
  return listens ? serveTcp(address) : callTcp(address, patience);
}
