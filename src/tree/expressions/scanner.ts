import { ReadError } from "../../basics/diagnostics.ts";
import { refuseDoubt, type Comment, type OnDoubt } from "../../basics/document.ts";
import { decimalCommaAmong, lookalikeRemedy } from "../../basics/lookalikes.ts";
import type { Place } from "../../basics/source.ts";
import { count, quote } from "../../basics/words.ts";
import { MAX_TEXT_LENGTH } from "../limits.ts";

export const WORD = /[\p{L}_][\p{L}\p{N}_]*/uy;
const SPACE = /\s*/y;
const NEXT_TOKEN = /[\p{L}\p{N}_$]+|[^]/uy;

/** Steps through MDSL or an expression, always resting on the next token, and collects the comments it passes. */
export class Scanner {
  #offset = 0;
  #tokenEnd = 0;
  #comments: (Comment & { readonly onSameLine: boolean })[] = [];
  #spaced = false;

  /** `locate` gives the place, in the user's file, of a stretch of `text`. */
  constructor(
    readonly text: string,
    readonly locate: (start: number, end: number) => Place,
    private readonly onDoubt: OnDoubt = refuseDoubt,
  ) {
    this.#advanceTo(0);
  }

  /** Where the next token starts. */
  get offset(): number {
    return this.#offset;
  }

  get atEnd(): boolean {
    return this.#offset >= this.text.length;
  }

  /** The next character, or "" at the end. */
  get next(): string {
    return this.text.charAt(this.#offset);
  }

  /** A blank line stands just before the next token. */
  get spaced(): boolean {
    return this.#spaced;
  }

  /** From `start` to the end of the last token taken. */
  since(start: number): { text: string; place: Place } {
    return { text: this.text.slice(start, this.#tokenEnd), place: this.locate(start, this.#tokenEnd) };
  }

  /** `pattern` must be sticky. */
  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#offset;
    try {
      return pattern.exec(this.text)?.[0];
    } catch {
      // Only a name or a text of millions of characters runs a pattern out of stack.
      throw tooLong(this.locate(this.#offset, this.#offset + 1));
    }
  }

  take(token: string | RegExp): string | undefined {
    const found =
      typeof token !== "string" ? this.peek(token) : this.text.startsWith(token, this.#offset) ? token : "";
    if (!found) return undefined;
    this.#advanceTo(this.#offset + found.length);
    return found;
  }

  expect(token: string | RegExp, wanted: string, remedy?: string): string {
    return this.take(token) ?? this.fail(wanted, remedy);
  }

  /** Takes quoted text, if that comes next. */
  takeText(): string | undefined {
    const mark = this.next;
    if (mark !== '"' && mark !== "'") return undefined;
    const { text } = this;
    const start = this.#offset;
    for (let end = start + 1; end < text.length; end++) {
      if (mark === '"' ? text[end] === "\\" : text[end] === mark && text[end + 1] === mark) end++;
      else if (text[end] === mark) {
        if (end - start - 1 > MAX_TEXT_LENGTH) throw tooLong(this.locate(start, start + 1));
        this.#advanceTo(end + 1);
        return text.slice(start + 1, end).replaceAll(mark === '"' ? '\\"' : "''", mark);
      }
    }
    throw this.#unclosed(start, "text", mark);
  }

  /** Reads items separated by commas, up to and including `closer`. */
  separated<Item>(closer: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    const spans: { start: number; end: number }[] = [];
    while (!this.take(closer)) {
      const start = this.#offset;
      items.push(readItem());
      spans.push({ start, end: this.#tokenEnd });
      if (this.next !== closer) this.expect(",", `"," or "${closer}"`);
    }
    const doubt = decimalCommaAmong(this.text, spans);
    if (doubt) this.onDoubt(this.locate(doubt.start, doubt.end), doubt.problem);
    return items;
  }

  /** The comments passed since the last call. */
  takeComments(): Comment[] {
    return this.#comments.splice(0).map(({ text, block, spaced }): Comment => ({ text, block, spaced }));
  }

  /** Splits the waiting comments into those inside what was just read, and one at the end of its line. */
  takeLineComments(): { inside: Comment[]; trailing: Comment | undefined } {
    const after = this.#comments.splice(this.#comments.length - this.#commentsAfterToken);
    const inside = this.takeComments();
    this.#comments = after;
    const first = after[0];
    const trailing = first?.onSameLine && !first.text.includes("\n") ? after.shift() : undefined;
    this.#commentsAfterToken = after.length;
    return { inside, trailing: trailing && { text: trailing.text, block: trailing.block } };
  }

  #commentsAfterToken = 0;

  fail(wanted: string, remedy = `Write ${wanted} here.`): never {
    const found = this.peek(NEXT_TOKEN);
    const start = found === undefined ? Math.max(this.#tokenEnd - 1, 0) : this.#offset;
    const isInNumber = /^\d,\d$/.test(this.text.slice(start - 1, start + 2));
    throw new ReadError(this.locate(start, start + (found?.length ?? 1)), {
      code: "syntax",
      message: `Expected ${wanted}, but ${found === undefined ? "the text ends" : `found ${quote(found)}`}.`,
      remedy: isInNumber ? "Write a decimal point, not a comma." : (lookalikeRemedy(found ?? "") ?? remedy),
    });
  }

  #advanceTo(tokenEnd: number): void {
    this.#tokenEnd = this.#offset = tokenEnd;
    this.#commentsAfterToken = 0;
    for (;;) {
      const space = this.peek(SPACE) ?? "";
      this.#offset += space.length;
      this.#spaced = space.indexOf("\n") !== space.lastIndexOf("\n");
      const block = this.text.startsWith("/*", this.#offset);
      if (!block && !this.text.startsWith("//", this.#offset)) return;
      const close = this.text.indexOf(block ? "*/" : "\n", this.#offset + 2);
      if (block && close < 0) throw this.#unclosed(this.#offset, "comment", "*/");
      const end = close < 0 ? this.text.length : close;
      const text = this.text.slice(this.#offset + 2, end);
      this.#comments.push({ text, block, spaced: this.#spaced, onSameLine: !space.includes("\n") });
      this.#commentsAfterToken += 1;
      this.#offset = block ? end + 2 : end;
    }
  }

  #unclosed(start: number, what: string, closer: string): ReadError {
    const message = `Expected ${closer} to close this ${what}, but the text ends.`;
    const restOfLine = this.text.slice(start, start + 200).split("\n")[0] ?? "";
    const remedy = lookalikeRemedy(restOfLine) ?? `Add the missing ${closer}.`;
    return new ReadError(this.locate(start, start + 1), { code: "syntax", message, remedy });
  }
}

export function tooLong(place: Place): ReadError {
  const message = `This is longer than the limit of ${count(MAX_TEXT_LENGTH, "character")}.`;
  return new ReadError(place, {
    code: "size-limit",
    message,
    remedy: "Shorten it, or look for a missing closing quote.",
  });
}
