import type { common, Fields } from "./wire/index.ts";

const CHUNK_LENGTH = 50;
const WARNING = 4;
/** A text whose last chunk has not come by then is taken as it is. */
const CHUNK_SECONDS = 0.5;
const KEPT = 32;

export interface Text {
  readonly time: number;
  readonly text: string;
  readonly isWarning: boolean;
}

interface Unfinished {
  readonly time: number;
  readonly severity: number;
  readonly chunks: Map<number, string>;
}

/** What the autopilot says in words, put together from its chunks. */
export class Texts {
  /** Those finished in this tick. */
  fresh: Text[] = [];
  readonly #recent: Text[] = [];
  readonly #unfinished = new Map<number, Unfinished>();

  beginTick(time: number): void {
    this.fresh = [];
    for (const [id, parts] of this.#unfinished)
      if (time - parts.time >= CHUNK_SECONDS) this.#finish(id, parts);
  }

  take({ id, chunkSeq, text, severity }: Fields<common.StatusText>, time: number): void {
    const parts = this.#unfinished.get(id) ?? { time, severity, chunks: new Map<number, string>() };
    const { chunks } = parts;
    chunks.set(id === 0 ? 0 : chunkSeq, text);
    this.#unfinished.set(id, parts);
    const hasNoGap = Math.max(...chunks.keys()) === chunks.size - 1;
    const hasEnd = (chunks.get(chunks.size - 1)?.length ?? 0) < CHUNK_LENGTH;
    if (id === 0 || (hasNoGap && hasEnd)) this.#finish(id, parts);
  }

  since(time: number): Text[] {
    return this.#recent.filter((text): boolean => text.time >= time);
  }

  #finish(id: number, { time, severity, chunks }: Unfinished): void {
    this.#unfinished.delete(id);
    const bytes = [...chunks].sort(([a], [b]) => a - b).map(([, chunk]) => chunk);
    // It is printed on a terminal, which must not take any of it for a control sequence.
    const text = Buffer.from(bytes.join(""), "latin1")
      .toString()
      .replace(/\p{Cc}/gu, " ")
      .trim();
    if (text === "") return;
    const finished = { time, text, isWarning: severity <= WARNING };
    this.fresh.push(finished);
    if (this.#recent.push(finished) > KEPT) this.#recent.shift();
  }
}
