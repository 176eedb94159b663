import { setTimeout as delay } from "node:timers/promises";
import type { Berth, Reach } from "./address.ts";
import { ConsoleServer, type Presenter } from "./server.ts";

/** A file that is slow to load does not hold back the address for longer than this. */
const PATIENCE_MILLISECONDS = 3000;

/** What becomes of the first reading of a file. */
export interface Opening {
  accept(): void;
  /** The file or a flag cannot be used, and the command is to end. */
  refuse(error: Error): void;
}

/** Presents a file. */
export interface Desk extends Presenter {
  open(opening: Opening): void;
  close(): void;
}

/** Serves until `stopped` resolves. Rejects with SortieError if it cannot listen, or the file cannot be used. */
export async function serveDesk(
  desk: Desk,
  berth: Berth,
  { onOpen, stopped }: { readonly onOpen: (reach: Reach) => void; readonly stopped: Promise<void> },
): Promise<void> {
  const server = new ConsoleServer(berth, desk);
  try {
    const reach = await server.open();
    await new Promise<void>((resolve, refuse): void => {
      const accepted = new Promise<void>((accept) => desk.open({ accept, refuse }));
      Promise.race([accepted, delay(PATIENCE_MILLISECONDS)])
        .then(() => onOpen(reach))
        .catch(refuse);
      void stopped.then(resolve);
    });
  } finally {
    desk.close();
    await server.close();
  }
}
