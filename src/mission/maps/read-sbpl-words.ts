import { ReadError } from "../../basics/diagnostics.ts";
import { decodeSource, readBytes } from "../../basics/files.ts";
import { withPlainMinus } from "../../basics/lookalikes.ts";
import type { Source } from "../../basics/source.ts";
import { quote } from "../../basics/words.ts";

export const MAX_SBPL_BYTES = 128 * 2 ** 20;

const SPACE = 32;
const ZERO = 48;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const LONGEST_NUMBER = 64;

/** Text or gzipped. */
export function readSbplSource(file: string): Source {
  return decodeSource(file, readBytes(file, MAX_SBPL_BYTES));
}

/** SBPL's files are labels and numbers in a fixed order, with any white space or `#` comments between them. */
export class Words {
  readonly #text: string;
  /** Of the word last read. */
  #start = 0;
  #end = 0;

  constructor(readonly source: Source) {
    // Blanked, not removed, so that every word keeps its place.
    this.#text = source.text.replaceAll(/#.*|\u00A0/g, (blank) => " ".repeat(blank.length));
  }

  get charactersLeft(): number {
    return this.#text.length - this.#end;
  }

  get atEnd(): boolean {
    return this.#nextStart() === this.#text.length;
  }

  /** How many words stand on the line of the next one, from it on. */
  get onNextLine(): number {
    const start = this.#nextStart();
    const end = this.#text.indexOf("\n", start);
    let count = 0;
    for (let at = start; at < (end < 0 ? this.#text.length : end); at++)
      if (this.#text.charCodeAt(at) > SPACE && !(this.#text.charCodeAt(at - 1) > SPACE)) count++;
    return count;
  }

  /** A mistake at the word last read. Called at once, it keeps the place for later. */
  here(): (code: string, message: string, remedy: string) => ReadError {
    const place = this.source.place(this.#start, this.#end);
    return (code, message, remedy) => new ReadError(place, { code, message, remedy });
  }

  /** Takes the label if it comes next. */
  accept(label: string): boolean {
    const start = this.#nextStart();
    if (this.#text.slice(start, start + label.length).toLowerCase() !== label.toLowerCase()) return false;
    [this.#start, this.#end] = [start, start + label.length];
    return true;
  }

  expect(label: string): this {
    if (this.accept(label)) return this;
    const message = `Expected ${quote(label)}, but found ${quote(this.word(quote(label)))}.`;
    throw this.here()(
      "syntax",
      message,
      "Keep SBPL's labels, in their order, and check the count before this one.",
    );
  }

  word(what: string): string {
    const text = this.#text;
    const start = this.#nextStart();
    if (start === text.length)
      throw this.here()("syntax", `The file ends before ${what}.`, "It may be cut short: copy it again.");
    let end = start;
    while (text.charCodeAt(end) > SPACE) end++;
    [this.#start, this.#end] = [start, end];
    return text.slice(start, Math.min(end, start + LONGEST_NUMBER + 1));
  }

  number(what: string): number {
    const word = withPlainMinus(this.word(what));
    if (word.length <= LONGEST_NUMBER && DECIMAL.test(word) && Number.isFinite(Number(word)))
      return Number(word) + 0;
    const message = `Expected a number for ${what}, but found ${quote(word)}.`;
    if (/^[+-]?\d+,\d+$/.test(word)) throw this.here()("decimal-comma", message, "Write a decimal point.");
    throw this.here()("syntax", message, "Write a plain number, and check the count before this one.");
  }

  between(what: string, least: number, most: number): number {
    const value = this.number(what);
    if (value >= least && value <= most) return value;
    throw this.here()("out-of-range", `${value} is out of range for ${what}.`, `Use ${least} to ${most}.`);
  }

  whole(what: string, least: number, most: number): number {
    const value = this.between(what, least, most);
    if (Number.isInteger(value)) return value;
    throw this.here()("wrong-type", `Expected a whole number for ${what}, but found ${value}.`, "Round it.");
  }

  /** Fills `into` with numbers from 0 to 255, and returns how many the file had. */
  bytes(what: string, into: Uint8Array): number {
    const text = this.#text;
    for (let index = 0; index < into.length; index++) {
      const start = this.#nextStart();
      if (start === text.length) return index;
      let [end, value] = [start, 0];
      for (let digit; (digit = text.charCodeAt(end) - ZERO) >= 0 && digit <= 9; end++)
        value = 10 * value + digit;
      if (value > 255 || text.charCodeAt(end) > SPACE) value = this.whole(what, 0, 255);
      else {
        this.#start = start;
        this.#end = end;
      }
      into[index] = value;
    }
    return into.length;
  }

  #nextStart(): number {
    let at = this.#end;
    while (this.#text.charCodeAt(at) <= SPACE) at++;
    return at;
  }
}
