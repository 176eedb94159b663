import type { RadioMessage } from "../../vehicle/radio.ts";
import type { Bound } from "./limits.ts";

export interface Letter extends RadioMessage {
  readonly bytes: number;
  /** It takes the place of an unread one of its sender and topic. */
  readonly newestOnly?: boolean;
}

interface Tray {
  readonly letters: Letter[];
  bytes: number;
}

const NONE: readonly Letter[] = [];

/** The unread messages, by topic and in order of arrival. */
export class Inbox {
  readonly #trays = new Map<string, Tray>();
  #messages = 0;
  #bytes = 0;

  constructor(
    private readonly bound: Bound,
    private readonly onDrop: (letter: Letter) => void,
  ) {}

  add(letter: Letter): void {
    const { topic, from, bytes } = letter;
    if (letter.newestOnly) this.#remove(topic, (old) => old.from === from && old.newestOnly === true);
    const tray = this.#trays.get(topic) ?? { letters: [], bytes: 0 };
    this.#trays.set(topic, tray);
    tray.letters.push(letter);
    tray.bytes += bytes;
    this.#messages++;
    this.#bytes += bytes;
    while (this.#messages > this.bound.messages) this.#dropFromFullest(({ letters }) => letters.length);
    while (this.#bytes > this.bound.bytes) this.#dropFromFullest((each) => each.bytes);
  }

  has(topic: string, from?: string): boolean {
    return this.#trays.get(topic)?.letters.some(sentBy(from)) ?? false;
  }

  takeOldest(topic: string, from?: string): Letter | undefined {
    return this.#remove(topic, sentBy(from));
  }

  takeAll(topic: string): readonly Letter[] {
    const tray = this.#trays.get(topic);
    if (!tray) return NONE;
    this.#trays.delete(topic);
    this.#messages -= tray.letters.length;
    this.#bytes -= tray.bytes;
    return tray.letters;
  }

  #remove(topic: string, fits: (letter: Letter) => boolean): Letter | undefined {
    const tray = this.#trays.get(topic);
    const index = tray?.letters.findIndex(fits) ?? -1;
    if (!tray || index < 0) return undefined;
    const letter = index === 0 ? tray.letters.shift() : tray.letters.splice(index, 1)[0];
    if (tray.letters.length === 0) this.#trays.delete(topic);
    tray.bytes -= letter?.bytes ?? 0;
    this.#bytes -= letter?.bytes ?? 0;
    this.#messages--;
    return letter;
  }

  /** A topic that nobody reads must not crowd out the others. */
  #dropFromFullest(sizeOf: (tray: Tray) => number): void {
    let [fullest, most] = ["", -1];
    for (const [topic, tray] of this.#trays) if (sizeOf(tray) > most) [fullest, most] = [topic, sizeOf(tray)];
    const letter = this.takeOldest(fullest);
    if (letter) this.onDrop(letter);
  }
}

function sentBy(from: string | undefined): (letter: Letter) => boolean {
  return (letter): boolean => from === undefined || letter.from === from;
}
