import type { SerialPort } from "serialport";
import { SortieError } from "../../basics/diagnostics.ts";
import type { SerialAddress } from "./address.ts";
import { type Line, RediallingTransport } from "./redialling.ts";
import type { Transport } from "./transport.ts";

const BITS_IN_A_BYTE = 10;
const BACKLOG_SECONDS = 0.5;

export async function openSerial(address: SerialAddress): Promise<Transport> {
  const Port = await loadSerialPort();
  const url = `serial://${address.device}?baud=${address.baud}`;
  try {
    return new RediallingTransport(url, await dial(Port, address), () => dial(Port, address));
  } catch (error) {
    const [cause, remedy] = explain((error as Error).message);
    throw new SortieError("no-link", `Cannot open ${address.device}: ${cause}.`, remedy);
  }
}

async function loadSerialPort(): Promise<typeof SerialPort> {
  try {
    return (await import("serialport")).SerialPort;
  } catch {
    throw new SortieError(
      "no-link",
      "A serial link needs the package serialport, which is not installed or does not load on this computer.",
      "Run `npm install serialport`, or bring the port to UDP with a MAVLink router.",
    );
  }
}

async function dial(Port: typeof SerialPort, { device, baud }: SerialAddress): Promise<Line> {
  const port = new Port({ path: device, baudRate: baud, autoOpen: false });
  port.on("error", () => undefined);
  await new Promise<void>((resolve, reject) => port.open((error) => (error ? reject(error) : resolve())));
  return {
    stream: port,
    backlog: (baud / BITS_IN_A_BYTE) * BACKLOG_SECONDS,
    flush: () => new Promise((resolve) => port.end(resolve)),
    hangUp(): void {
      if (port.isOpen) port.close(() => undefined);
    },
  };
}

/** The library gives the system's words, and no code. */
function explain(message: string): [cause: string, remedy: string] {
  if (/no such file|not found/i.test(message))
    return [
      "there is no such device",
      "Plug it in, and check its name: serial:///dev/ttyACM0 has three slashes.",
    ];
  if (/denied/i.test(message))
    return ["permission is denied", "Join the group that owns the device, which is often dialout."];
  if (/lock|busy/i.test(message))
    return ["another program has it", "Close that program, or share the port through a MAVLink router."];
  return [message.replace(/^Error:? /, ""), "Check that it is a serial port, and takes this baud rate."];
}
