import { closeSync, writeSync } from "node:fs";

export const disk = { isFull: false };

/** On Jest's clock, seconds pass while a real disk is still writing. This one takes no time. */
export function diskOf(_, descriptor) {
  return {
    async write(bytes, position) {
      if (disk.isFull) throw Object.assign(new Error("no space"), { code: "ENOSPC" });
      return writeSync(descriptor, bytes, 0, bytes.length, position);
    },
    sync: async () => {},
    close: async () => closeSync(descriptor),
  };
}
