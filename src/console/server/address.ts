import { isIPv6, type AddressInfo } from "node:net";
import { networkInterfaces } from "node:os";
import { SortieError } from "../../basics/diagnostics.ts";
import { messageOf } from "../../basics/words.ts";
import { isLoopback } from "./gate.ts";

/** Where to listen: by default on loopback, at a port that is free. */
export interface Berth {
  readonly host?: string | undefined;
  readonly port?: number | undefined;
}

/** Where a console can be reached. */
export interface Reach {
  /** With the token. The first is for this computer. */
  readonly urls: readonly string[];
  readonly isExposed: boolean;
}

export function reachOf(host: string, { address, port }: AddressInfo, token: string): Reach {
  const names = ["0.0.0.0", "::"].includes(address) ? ["127.0.0.1", ...outwardAddresses()] : [host];
  return {
    urls: names.map((name) => `http://${isIPv6(name) ? `[${name}]` : name}:${port}/?token=${token}`),
    isExposed: !isLoopback(address),
  };
}

function outwardAddresses(): string[] {
  return Object.values(networkInterfaces())
    .flatMap((addresses) => addresses ?? [])
    .filter(({ internal, family }): boolean => !internal && family === "IPv4")
    .map(({ address }): string => address);
}

export function cannotListen(host: string, port: number, thrown: unknown): SortieError {
  const otherPort = "Give another --port, or leave it out for a free one.";
  const otherHost = "Give --host an address of this computer, or leave it out.";
  const known: Readonly<Record<string, readonly [string, string]>> = {
    EADDRINUSE: ["the port is in use", otherPort],
    EACCES: ["that port needs privileges", otherPort],
    EADDRNOTAVAIL: ["this computer has no such address", otherHost],
    ENOTFOUND: ["the name is not known", otherHost],
  };
  const [reason, remedy] = known[(thrown as NodeJS.ErrnoException).code ?? ""] ?? [
    messageOf(thrown),
    otherHost,
  ];
  const where = port === 0 ? host : `port ${port} of ${host}`;
  return new SortieError("no-console", `The console cannot listen on ${where}: ${reason}.`, remedy);
}
