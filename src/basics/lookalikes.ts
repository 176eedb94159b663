// What word processors, web pages and other locales put in place of plain characters.
import type { Problem } from "./diagnostics.ts";
import type { Place } from "./source.ts";

export const NO_BREAK_SPACE = /[\u00A0\u2007\u202F]/g;

const REMEDIES: readonly [RegExp, string][] = [
  [/[“”„‘’«»]/, 'This is a curly quote. Write a straight one: ".'],
  [/[−–—]/, "This is a typographic dash. Write a plain minus sign: -."],
  [NO_BREAK_SPACE, "This is a no-break space. Write a plain one."],
  [/^```/, "This is the fence of a Markdown code block. Delete it, and its twin."],
];

/** Two whole numbers with only a comma between them, and no third. */
const COMMA_IN_NUMBER = /(?<![\w.]|\d,)[-+−]?\d+,\d+(?![\d.]|,[-+]?\d)(?: ?[a-z%°][a-z/]*)?/gi;
const ONLY_COMMA_IN_NUMBER = new RegExp(`^${COMMA_IN_NUMBER.source}$`, "i");

/** In characters. A longer stretch is no single value, and a lookalike in it may be innocent. */
const LONGEST_VALUE = 80;

export function lookalikeRemedy(text: string): string | undefined {
  return REMEDIES.find(([pattern]): boolean => text.search(pattern) >= 0)?.[1];
}

/** A dash before a number can only be its sign. */
export function withPlainMinus(text: string): string {
  return text.replace(/^[−–](?=[.,]?\d)/, "-");
}

/** Takes the curly quotes off a text that stands in one pair of them. */
export function withoutCurlyQuotes(text: string): string {
  return /^(?:[“„”]([^“”„]*)[”“]|‘([^‘’]*)’)$/.test(text) ? text.slice(1, -1) : text;
}

/** For a text such as "2,5" or "2,5 m". Undefined for any other. */
export function decimalCommaIn(text: string): Problem | undefined {
  if (!ONLY_COMMA_IN_NUMBER.test(text)) return undefined;
  return {
    code: "decimal-comma",
    message: `${text} is taken as text, not as a number.`,
    remedy: `Write a decimal point: ${text.replace(",", ".")}. Text that is only digits and a comma needs quotes.`,
  };
}

/**
 * Finds the doubtful comma of a list such as `[1,5, 2]`, whose writer puts a space after the commas that part items.
 * `[1,5,2]` and `[1,0,0, 0,1,0]` have none. Each item is given by its offsets in `text`.
 */
export function decimalCommaAmong(
  text: string,
  items: readonly Pick<Place, "start" | "end">[],
): { start: number; end: number; problem: Problem } | undefined {
  const isSpaced = items.some(({ end }, index): boolean => {
    const next = items[index + 1];
    return next !== undefined && /^,[^\S\n]+$/.test(text.slice(end, next.start));
  });
  if (!isSpaced) return undefined;
  const isJoined = (index: number): boolean => items[index + 1]?.start === (items[index]?.end ?? NaN) + 1;
  for (const [index, { start }] of items.entries()) {
    if (!isJoined(index) || isJoined(index - 1) || isJoined(index + 1)) continue;
    const end = items[index + 1]?.end ?? start;
    const pair = text.slice(start, end);
    if (!ONLY_COMMA_IN_NUMBER.test(pair)) continue;
    const message = `${pair} could be one number or two.`;
    const remedy = `Write a decimal point, ${pair.replace(",", ".")}, or a space after the comma.`;
    return { start, end, problem: { code: "decimal-comma", message, remedy } };
  }
  return undefined;
}

/** Adds to a remedy that a lookalike at the place of the mistake may be its cause. No reader then needs to look. */
export function withLookalikeHint({ source: { text }, start, end }: Place, problem: Problem): Problem {
  if (end - start > LONGEST_VALUE || /decimal|curly|typographic|no-break|Markdown/i.test(problem.remedy))
    return problem;
  const from = Math.max(0, start - LONGEST_VALUE);
  const number = [...text.slice(from, end + LONGEST_VALUE).matchAll(COMMA_IN_NUMBER)].find(
    ({ 0: { length }, index }): boolean =>
      from + index <= start + 1 && end <= from + index + length + 1 && start < from + index + length,
  )?.[0];
  const hint = number
    ? `If ${number} is one number, write a decimal point: ${number.replace(",", ".")}.`
    : lookalikeRemedy(text.slice(start, end).replaceAll(/(?<=\p{L})’|−(?=\d)/gu, ""));
  // Not spread: a problem may be an Error, whose message a spread leaves out.
  const { code, message, remedy } = problem;
  return hint ? { code, message, remedy: `${remedy} ${hint}` } : problem;
}
