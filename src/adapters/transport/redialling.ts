import type { Duplex } from "node:stream";
import type { Transport } from "./transport.ts";

const REDIAL_MILLISECONDS = 500;
const FLUSH_MILLISECONDS = 300;

/** One open connection. */
export interface Line {
  readonly stream: Duplex;
  /** Beyond this many unsent bytes, more are dropped: a setpoint that arrives late is worse than none. */
  readonly backlog: number;
  /** Resolves when what was written has left. */
  flush(): Promise<void>;
  hangUp(): void;
}

/** A stream to one peer, which is opened again whenever it breaks. */
export class RediallingTransport implements Transport {
  readonly isStream = true;
  onBytes: Transport["onBytes"];
  readonly #dial: () => Promise<Line>;
  #line: Line | undefined;
  #calls = 0;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(
    readonly url: string,
    first: Line,
    dial: () => Promise<Line>,
  ) {
    this.#dial = dial;
    this.#adopt(first);
  }

  send(bytes: Uint8Array): void {
    const line = this.#line;
    if (line?.stream.writable && line.stream.writableLength <= line.backlog) line.stream.write(bytes);
  }

  async close(): Promise<void> {
    const line = this.#line;
    this.#isClosed = true;
    this.#line = undefined;
    clearTimeout(this.#timer);
    if (line) await finish(line);
  }

  #adopt(line: Line): void {
    if (this.#isClosed) {
      line.hangUp();
      return;
    }
    const name = `${this.url}#${++this.#calls}`;
    const drop = (): void => {
      if (this.#line !== line) return;
      this.#line = undefined;
      line.hangUp();
      this.#redial();
    };
    this.#line = line;
    line.stream.on("data", (bytes: Buffer) => this.onBytes?.(bytes, name));
    line.stream.on("error", drop).on("end", drop).on("close", drop);
  }

  #redial(): void {
    if (this.#isClosed) return;
    this.#timer = setTimeout(() => {
      this.#dial().then(
        (line) => this.#adopt(line),
        () => this.#redial(),
      );
    }, REDIAL_MILLISECONDS);
  }
}

/** Hangs up once all has been sent, or the peer has had its chance to take it. */
export async function finish(line: Line): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([
    line.flush(),
    new Promise((resolve) => (timer = setTimeout(resolve, FLUSH_MILLISECONDS))),
  ]);
  clearTimeout(timer);
  line.hangUp();
}
