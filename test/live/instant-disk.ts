import { closeSync, writeSync } from "node:fs";

/** On Jest's clock, seconds pass while a real disk is still writing. This one takes no time. */
export function diskOf(_, descriptor) {
  return {
    write: async (bytes, position) => writeSync(descriptor, bytes, 0, bytes.length, position),
    sync: async () => {},
    close: async () => closeSync(descriptor),
  };
}
