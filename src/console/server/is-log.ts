import { closeSync, openSync, readSync, statSync } from "node:fs";

const MCAP_START = Buffer.from("\x89MCAP", "latin1");

/** By how it begins or by its name, so that a damaged log is not read as a mission. */
export function isLog(file: string): boolean {
  return /\.mcap$/i.test(file) || MCAP_START.equals(startOf(file));
}

function startOf(file: string): Buffer {
  const start = Buffer.alloc(MCAP_START.length);
  try {
    if (!statSync(file).isFile()) return start;
    const descriptor = openSync(file, "r");
    readSync(descriptor, start);
    closeSync(descriptor);
  } catch {
    // The reader of missions says why it cannot be opened.
  }
  return start;
}
