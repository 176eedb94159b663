import { SortieError } from "../../basics/diagnostics.ts";
import { formatAddress, type SocketAddress } from "./address.ts";

const UNKNOWN_HOST = ["no such host is known", "Check the name, or give its address."] as const;
const NO_ROUTE = ["the host cannot be reached", "Check the cable and this computer's address."] as const;

const CAUSES: Readonly<Record<string, readonly [cause: string, remedy: string]>> = {
  EADDRINUSE: [
    "the port is in use",
    "Close the program that has it, such as a ground station, or use another port.",
  ],
  EADDRNOTAVAIL: [
    "that is not an address of this computer",
    "To listen, give one of its own addresses; 0.0.0.0 stands for all of them.",
  ],
  EACCES: ["the system does not allow it", "Use a port above 1023, and an address that is not a broadcast."],
  ECONNREFUSED: [
    "nothing is listening there",
    "Start the autopilot or its simulator first, and check the port.",
  ],
  ENOTFOUND: UNKNOWN_HOST,
  EAI_AGAIN: UNKNOWN_HOST,
  EHOSTUNREACH: NO_ROUTE,
  ENETUNREACH: NO_ROUTE,
  ETIMEDOUT: NO_ROUTE,
};

export function socketError(address: SocketAddress, error: unknown): SortieError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  const [cause, remedy] = CAUSES[code] ?? [message, "Check the address."];
  return new SortieError("no-link", `Cannot open ${formatAddress(address)}: ${cause}.`, remedy);
}
