/** Room for more faults than any run has. */
const TEXT_BYTES = 16_384;
const [PULSES, STAGE, TEXT_LENGTH] = [0, 1, 2];
const HEADER_BYTES = 3 * Int32Array.BYTES_PER_ELEMENT;
const STAGES = ["waiting", "loading", "running"] as const;

export type Stage = (typeof STAGES)[number];

/** What a thread is doing about one trial. It is in shared memory, since a thread that is stuck sends no messages. */
export class Heartbeat {
  readonly #header: Int32Array;
  readonly #text: Buffer;
  #written = "";

  constructor(readonly memory: SharedArrayBuffer = new SharedArrayBuffer(HEADER_BYTES + TEXT_BYTES)) {
    this.#header = new Int32Array(memory, 0, HEADER_BYTES / Int32Array.BYTES_PER_ELEMENT);
    this.#text = Buffer.from(memory, HEADER_BYTES);
  }

  get pulses(): number {
    return Atomics.load(this.#header, PULSES);
  }

  get stage(): Stage {
    return STAGES[Atomics.load(this.#header, STAGE)] ?? "waiting";
  }

  /** Those of the last pulse; undefined before the first, or if there were too many. */
  get faults(): string[] | undefined {
    const length = Atomics.load(this.#header, TEXT_LENGTH);
    return length === 0 ? undefined : (JSON.parse(this.#text.toString("utf8", 0, length)) as string[]);
  }

  enter(stage: Stage): void {
    Atomics.store(this.#header, STAGE, STAGES.indexOf(stage));
    Atomics.add(this.#header, PULSES, 1);
  }

  pulse(faults: readonly string[]): void {
    this.enter("running");
    const text = JSON.stringify(faults);
    if (text === this.#written) return;
    this.#written = text;
    Atomics.store(this.#header, TEXT_LENGTH, 0);
    if (Buffer.byteLength(text) <= TEXT_BYTES)
      Atomics.store(this.#header, TEXT_LENGTH, this.#text.write(text));
  }
}
