// MAVLink's framing, and nothing of what a message means: all that the adapter and `sortie sim` have in common.
export { Frame } from "./frame.ts";
export { FrameReader } from "./frame-reader.ts";
export { FrameWriter } from "./frame-writer.ts";
export * from "./messages.ts";
export { keyOfPassphrase, Signing } from "./signing.ts";
export { readTlog, type TlogEntry } from "./tlog.ts";
