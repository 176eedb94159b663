import { ENCODINGS } from "../support/encodings.ts";
import type { Content } from "./table.ts";

/** A way in which a file may come, that must make no difference. */
export interface Form {
  readonly text?: (text: string, name: string) => Content;
  readonly name?: (name: string) => string;
  readonly folder?: string;
}

/** YAML forbids tabs in an indent. */
function withTabs(text: string, name: string): string {
  const inLines = text.replaceAll(/"[^"\n]*"|(?<=[^\s-]) +/g, (found) =>
    found.startsWith('"') ? found : "\t",
  );
  return name.endsWith(".yaml") ? inLines : inLines.replaceAll(/^ +/gm, "\t");
}

export const FORMS: Record<string, Form> = {
  ...Object.fromEntries(Object.entries(ENCODINGS).map(([name, text]) => [name, { text }])),
  tabs: { text: withTabs },
  "trailing blanks": { text: (text) => text.replaceAll("\n", " \t \n") },
  "blank lines": { text: (text) => `\n${text.replaceAll("\n", "\n\n  \n")}` },
  "no last line end": { text: (text) => text.trimEnd() },
  "a name in capitals": { name: (name) => name.toUpperCase() },
  "spaces and accents in its path": { name: (name) => `l'été à 100% ${name}`, folder: "Größe #2 (海)" },
};

/** What a word processor or another locale makes of a text, and the words that a refusal must have. */
export const SLIPS: Record<string, { find: RegExp; write: (found: string) => string; named: RegExp }> = {
  "a decimal comma": { find: /(?<=\d)\.(?=\d)/g, write: () => ",", named: /decimal|points and commas/i },
  "curly quotes": { find: /"[^"\n]*"/g, write: (found) => `“${found.slice(1, -1)}”`, named: /curly/ },
  "a Unicode minus": { find: /(?<!\w)-(?=\d)/g, write: () => "−", named: /minus/ },
  "a no-break space": {
    find: /"[^"\n]*"| +/g,
    write: (found) => found.replace(/^ +/, (run) => "\u00A0".repeat(run.length)),
    named: /no-break/,
  },
};
