import { MAX_LINK_PEERS } from "../../transport/transport.ts";
import { type Frame, frameAt } from "./frame.ts";

/** Finds the frames in what a transport delivers. No byte is carried from one datagram, or sender, to the next. */
export class FrameReader {
  /** The start of a frame from each stream: under 280 bytes. */
  readonly #rests = new Map<string, Buffer>();

  constructor(readonly isStream: boolean) {}

  read(chunk: Buffer, sender = ""): Frame[] {
    const rest = this.#rests.get(sender);
    const bytes = rest ? Buffer.concat([rest, chunk]) : chunk;
    this.#rests.delete(sender);

    const frames: Frame[] = [];
    for (let at = 0; at < bytes.length;) {
      const frame = frameAt(bytes, at);
      if (typeof frame === "object") {
        frames.push(frame);
        at += frame.bytes.length;
      } else if (frame === "cut" && this.isStream) {
        this.#keep(sender, bytes.subarray(at));
        break;
      } else at++;
    }
    return frames;
  }

  #keep(sender: string, rest: Buffer): void {
    this.#rests.set(sender, Buffer.from(rest));
    if (this.#rests.size > MAX_LINK_PEERS) this.#rests.delete(this.#rests.keys().next().value as string);
  }
}
