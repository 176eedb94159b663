import { SortieError } from "../../basics/diagnostics.ts";

export interface SocketAddress {
  readonly scheme: "udpin" | "udpout" | "tcp";
  readonly host: string;
  readonly port: number;
}

export interface SerialAddress {
  readonly scheme: "serial";
  readonly device: string;
  readonly baud: number;
}

const FORMS =
  "Write udpin://HOST:PORT, udpout://HOST:PORT, tcp://HOST:PORT, serial://DEVICE?baud=N or ros2://NAMESPACE?interface=NAME.";

export function parseAddress(url: string): SocketAddress | SerialAddress {
  const [, name = "", rest = ""] = /^([a-z0-9]+):\/\/(.*)$/i.exec(url.trim()) ?? [];
  const scheme = name.toLowerCase();
  if (scheme === "serial") return parseSerial(url, rest);
  if (scheme === "udp")
    throw badLink(url, "does not say which end Sortie is", "Use udpin:// to listen, or udpout:// to call.");
  if (scheme !== "udpin" && scheme !== "udpout" && scheme !== "tcp")
    throw badLink(url, "is not of a kind that Sortie knows");

  const [, bracketed, plain, digits] = /^(?:\[([0-9a-f:.]+)\]|([\w.-]+)):(\d+)\/?$/i.exec(rest) ?? [];
  const host = bracketed ?? plain;
  if (host === undefined) throw badLink(url, "needs a host and a port");
  const port = Number(digits);
  if (port > 65535) throw badLink(url, "has a port above 65535");
  return { scheme, host, port };
}

export function formatAddress({ scheme, host, port }: SocketAddress): string {
  return `${scheme}://${host.includes(":") ? `[${host}]` : host}:${port}`;
}

export function badLink(url: string, fault: string, remedy = FORMS): SortieError {
  return new SortieError("bad-link", `The link ${JSON.stringify(url)} ${fault}.`, remedy);
}

function parseSerial(url: string, rest: string): SerialAddress {
  const [, device, baud] = /^([^?]+)\?baud=([1-9]\d{1,7})$/.exec(rest) ?? [];
  if (device === undefined)
    throw badLink(url, "needs a device and a baud rate", "Write it as serial:///dev/ttyACM0?baud=115200.");
  return { scheme: "serial", device, baud: Number(baud) };
}
