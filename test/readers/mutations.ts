import fc from "fast-check";

const NUMBER = /-?\d+(?:\.\d+)?/g;
const TOKEN = /"[^"\n]*"|[\w.$-]+|\S/g;
const LINE = /.*\n/g;
/** A bracketed group with at most one level of groups inside, or an XML element with no children. */
const GROUP = /[[{(](?:[^[\]{}()]|[[{(][^[\]{}()]*[\]})])*[\]})]|<[^<>]*\/>/g;
const BYTE = /[^]/g;
const WORD_OF_BYTES = /(?=([^]{4}))/g;

const NUMBERS = [
  ..."0 -0 1 -1 2 3 0.5 1e-9 1e-320 255 256 65536 1e6 -1e6 2147483648 4294967295 1e15 1e39".split(" "),
  ..."1e308 -1e308 1e999 NaN nan Infinity .inf .nan 0x10 1,5 5m 1e308km 90deg 50% 007".split(" "),
  "9".repeat(400),
];
const VALUES = [
  ...'null true "" "a" [] {} [[]] [null] [0,0] {"a":1} 0 -1 1e999 $a *deep ~ .. /'.split(" "),
  ...'__proto__ "__proto__" constructor "constructor" toString "length"'.split(" "),
];
const MARKS = [
  ..."{}[]()<>:;,=\"'#&*!|\\/$@?%-+.\n\t \0é\u00A0\u2028“−",
  "/*",
  "<!--",
  "---\n",
  "!!set ",
  "&#0;",
];
const WORDS_OF_BYTES = [
  "00000000",
  "ffffffff",
  "ffffff7f",
  "7fffffff",
  "00000080",
  "0000c07f",
  "0000807f",
  "01000000",
];

/** What to look for, and what may take its place. `others` are all the matches. */
type Mutation = readonly [RegExp, (found: string, others: string[]) => string[]];

const OF_TEXT: readonly Mutation[] = [
  [NUMBER, () => NUMBERS],
  [NUMBER, () => NUMBERS],
  [TOKEN, () => VALUES],
  [TOKEN, (_, others) => others],
  [TOKEN, (found) => ["", found + found, `[${found}]`, found.toUpperCase(), found.slice(0, 12).repeat(3000)]],
  [GROUP, () => VALUES],
  [GROUP, (found, others) => ["", `${found}, ${found}`, `[${found}]`, ...others]],
  [LINE, (found, others) => ["", "", found + found, ` ${found}`, found.trimStart(), ...others.slice(0, 9)]],
  [BYTE, (found) => ["", ...MARKS, ...MARKS.map((mark) => found + mark)]],
];

const OF_BYTES: readonly Mutation[] = [
  [
    BYTE,
    (found) => ["", found + found, ...Array.from({ length: 256 }, (_, code) => String.fromCharCode(code))],
  ],
  [WORD_OF_BYTES, () => WORDS_OF_BYTES.map((hex) => Buffer.from(hex, "hex").toString("latin1"))],
  // For a header in text.
  ...OF_TEXT.slice(0, 4),
];

function apply(text: string, [pattern, choose]: Mutation, where: number, which: number): string {
  const matches = [...text.matchAll(pattern)];
  const match = matches[where % matches.length];
  if (!match) return text;
  const found = match[1] ?? match[0];
  const choices = choose(
    found,
    matches.map(([each]) => each),
  );
  return (
    text.slice(0, match.index) + choices[which % choices.length] + text.slice(match.index + found.length)
  );
}

/** A sample with up to three of its numbers, words, groups, lines or bytes changed, and now and then cut short. Bytes come as Latin-1. */
export function mutationsOf(sample: string | Buffer): fc.Arbitrary<string> {
  const kinds = typeof sample === "string" ? OF_TEXT : OF_BYTES;
  const index = fc.noBias(fc.nat(99_999));
  const edits = fc.array(fc.tuple(fc.constantFrom(...kinds), index, index), { minLength: 1, maxLength: 3 });
  return fc.tuple(edits, fc.noBias(fc.nat(299))).map(([changes, cut]) => {
    const text = changes.reduce((whole, change) => apply(whole, ...change), sample.toString("latin1"));
    return cut < 280 ? text : text.slice(0, (text.length * (cut - 280)) / 20);
  });
}
