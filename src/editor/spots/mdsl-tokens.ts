export interface Token {
  readonly kind: "comment" | "text" | "word" | "mark";
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

// Unlike the reader, this ends an open text with its line, so that one missing quote spoils no more.
const TOKEN =
  /(\/\/.*|\/\*[^]*?(?:\*\/|$))|("(?:[^"\\\n]+|\\.)*"?|'[^'\n]*'?)|(\$?[\p{L}\p{N}_]+|\$)|[=!<>:+*/-]=|\S/gu;

/** Splits any text at all as MDSL. A comment counts only if it holds the offset `inside`. */
export function tokensOf(mdsl: string, inside = -1): Token[] {
  const tokens: Token[] = [];
  for (const { 0: text, 1: comment, 2: quoted, 3: word, index: start } of mdsl.matchAll(TOKEN)) {
    const end = start + text.length;
    if (comment && !(start < inside && inside < end + Number(!comment.endsWith("*/")))) continue;
    tokens.push({ kind: comment ? "comment" : quoted ? "text" : word ? "word" : "mark", text, start, end });
  }
  return tokens;
}

export function unquote(text: string): string {
  return text.replace(/^(["'])(.*?)\1?$/, "$2");
}
