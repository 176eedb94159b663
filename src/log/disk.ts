import { close, fdatasync, write } from "node:fs";
import { open } from "node:fs/promises";
import { dirname } from "node:path";
import { promisify } from "node:util";

/** An open file, as a live log uses it. */
export interface Disk {
  /** Gives how many bytes it took, which may be fewer than all. */
  write(bytes: Uint8Array, position: number): Promise<number>;
  /** What was written before the call will then outlast a power cut. */
  sync(): Promise<void>;
  close(): Promise<void>;
}

export function diskOf(file: string, descriptor: number): Disk {
  let folder: Promise<void> | undefined;
  return {
    write: async (bytes, position): Promise<number> =>
      (await promisify(write)(descriptor, bytes, 0, bytes.length, position)).bytesWritten,
    async sync(): Promise<void> {
      await promisify(fdatasync)(descriptor);
      await (folder ??= syncFolder(dirname(file)));
    },
    close: (): Promise<void> => promisify(close)(descriptor),
  };
}

/** A new file's name is safe only once its folder is. Some systems cannot sync a folder, and need not. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, "r").catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}
