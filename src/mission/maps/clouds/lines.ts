import type { ReadError } from "../../../basics/diagnostics.ts";
import { lookalikeRemedy, withPlainMinus } from "../../../basics/lookalikes.ts";
import { quote } from "../../../basics/words.ts";
import { badCloud, MAX_CLOUD_COLUMNS } from "./limits.ts";

const [LF, CR, SPACE, PLUS, COMMA, MINUS, POINT, ZERO] = [10, 13, 32, 43, 44, 45, 46, 48];
/** Whole numbers of this many digits, and these powers of ten, are exact, so one division rounds rightly. */
const EXACT_DIGITS = 15;
const POWERS = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
/** As C libraries print them. */
const NOT_FINITE = /^[-+]?(?:nan(?:\(\w*\))?|inf(?:inity)?|1\.#(?:inf|ind|qnan)\d*)$/i;
const LONGEST_NUMBER = 400;
/** Of a longer line, only this much is given as text. */
const LONGEST_TEXT = 65_536;

/** Steps through the lines of a large text, and reads their numbers without making a string of each. */
export class Lines {
  /** Of the present line, from 1. */
  number = 0;
  /** Where the next line starts. */
  position: number;
  /** The byte between columns, beside blanks. Unless it is the comma, a comma is a decimal mark. */
  separator = -1;
  /** What `scan` found: the columns, up to the first that is no number. */
  readonly values = new Float64Array(MAX_CLOUD_COLUMNS);
  firstWord = Infinity;
  #start = 0;
  #end = 0;
  #wordAt: [number, number] = [0, 0];
  #mark = 0;

  constructor(
    readonly file: string,
    readonly bytes: Buffer,
  ) {
    this.position = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  }

  get text(): string {
    return this.bytes.toString("utf8", this.#start, Math.min(this.#end, this.#start + LONGEST_TEXT));
  }

  /** Moves to the next line that is not blank. */
  next(): boolean {
    const { bytes } = this;
    while (this.position < bytes.length) {
      let at = (this.#start = this.position);
      let highest = 0;
      for (let byte = bytes[at] ?? LF; byte !== LF && byte !== CR; byte = bytes[++at] ?? LF)
        if (byte > highest) highest = byte;
      this.#end = at;
      this.position = Math.min(bytes.length, at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1));
      this.number += 1;
      if (highest > SPACE) return true;
    }
    return false;
  }

  /** Takes the first word off the present line, and returns it in lower case. */
  takeWord(): string {
    const start = this.#skipBlanks(this.#start);
    let end = start;
    while (end < this.#end && (this.bytes[end] ?? 0) > SPACE) end += 1;
    this.#start = end;
    return this.bytes.toString("utf8", start, Math.min(end, start + LONGEST_NUMBER)).toLowerCase();
  }

  /** Reads the present line into `values`, and returns how many columns it has. */
  scan(): number {
    const { bytes, values, separator } = this;
    const end = this.#end;
    let columns = 0;
    this.firstWord = Infinity;
    for (let at = this.#skipBlanks(this.#start); at < end; columns++) {
      if (columns === MAX_CLOUD_COLUMNS)
        throw this.mistake(`There are more columns than the limit of ${columns}.`, "Export fewer fields.");
      const start = at;
      const first = bytes[at];
      if (first === MINUS || first === PLUS) at += 1;
      let whole = 0;
      let digits = 0;
      let beforeMark = -1;
      let mark = 0;
      let isPlain = true;
      for (; at < end; at++) {
        const byte = bytes[at] ?? 0;
        if (byte >= ZERO && byte <= ZERO + 9) {
          whole = whole * 10 + (byte - ZERO);
          digits += 1;
        } else if (byte <= SPACE || byte === separator) break;
        else if (mark === 0 && (byte === POINT || byte === COMMA)) {
          mark = byte;
          beforeMark = digits;
        } else isPlain = false;
      }
      if (isPlain && digits > 0 && digits <= EXACT_DIGITS && (mark === 0 || mark === this.#mark)) {
        const size = mark === 0 ? whole : whole / (POWERS[digits - beforeMark] ?? 1);
        values[columns] = first === MINUS ? -size : size;
      } else values[columns] = this.#unusual(start, at, columns);
      at = this.#skipBlanks(at);
      if (at < end && bytes[at] === separator) at = this.#skipBlanks(at + 1);
    }
    return columns;
  }

  /** Like `scan`, where every column must be a number. */
  scanNumbers(): number {
    const columns = this.scan();
    if (this.firstWord === Infinity) return columns;
    const word = this.bytes.toString(
      "utf8",
      this.#wordAt[0],
      Math.min(this.#wordAt[1], this.#wordAt[0] + 99),
    );
    throw this.mistake(
      `${quote(word)}, in column ${this.firstWord + 1}, is not a number.`,
      "Write plain numbers with spaces between them, or export the cloud again.",
    );
  }

  /** A file has decimal points or decimal commas, but not both. */
  parse(text: string): number | undefined {
    if (NOT_FINITE.test(text)) return NaN;
    const plain = withPlainMinus(text).replace(",", ".");
    if (!NUMBER.test(plain)) return undefined;
    const mark = text.includes(",") ? COMMA : text.includes(".") ? POINT : 0;
    if (mark !== 0 && mark !== (this.#mark ||= mark))
      throw this.mistake(
        `The numbers have both points and commas, so ${text} could be read in two ways.`,
        "Save the file with one decimal mark, and no thousands separators.",
      );
    return Number(plain);
  }

  get hasDecimalMark(): boolean {
    return this.#mark !== 0;
  }

  mistake(message: string, remedy: string): ReadError {
    return badCloud(this.file, message, lookalikeRemedy(message) ?? remedy, this.number);
  }

  #skipBlanks(from: number): number {
    let at = from;
    while (at < this.#end && (this.bytes[at] ?? 0) <= SPACE) at += 1;
    return at;
  }

  #unusual(start: number, end: number, column: number): number {
    // What follows a word may be a remark, whose numbers say nothing of the file's decimal mark.
    if (column > this.firstWord) return NaN;
    const value =
      end - start > LONGEST_NUMBER ? undefined : this.parse(this.bytes.toString("utf8", start, end));
    if (value !== undefined) return value;
    this.firstWord = column;
    this.#wordAt = [start, end];
    return NaN;
  }
}
