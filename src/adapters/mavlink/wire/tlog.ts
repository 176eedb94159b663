import { type Frame, frameAt } from "./frame.ts";

const STAMP_BYTES = 8;

export interface TlogEntry {
  /** Unix seconds. */
  readonly time: number;
  readonly frame: Frame;
}

/** Reads a ground station's log, in which each frame follows its time. What is damaged or unknown is passed over. */
export function* readTlog(bytes: Buffer): Generator<TlogEntry> {
  for (let at = STAMP_BYTES; at < bytes.length;) {
    const frame = frameAt(bytes, at);
    if (typeof frame === "object") {
      yield { time: Number(bytes.readBigUInt64BE(at - STAMP_BYTES)) / 1e6, frame };
      at += frame.bytes.length + STAMP_BYTES;
    } else at++;
  }
}
