import { SortieError } from "../basics/diagnostics.ts";
import { messageOf } from "../basics/words.ts";

export const EXIT = { ok: 0, finding: 1, unable: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** Users' text must not be able to move the cursor or recolour the terminal. */
export function printable(text: string): string {
  // eslint-disable-next-line no-control-regex -- these are the characters to take out
  return text.replaceAll(/[\x00-\x08\x0B-\x1F\x7F-\x9F\u202A-\u202E\u2066-\u2069]/g, "\uFFFD");
}

/** Bound now, because the command sends every other writer to stderr. */
export const writeResult = process.stdout.write.bind(process.stdout);

export function print(text: string): void {
  if (text !== "") writeResult(`${printable(text)}\n`);
}

/** For what must stay out of a result that a script reads. */
export function printAside(text: string): void {
  if (text !== "") process.stderr.write(`${printable(text)}\n`);
}

export function printJson(document: object): void {
  writeResult(`${JSON.stringify(document, undefined, 2)}\n`);
}

/** Says why the command could not do its job, never with a stack trace. */
export function reportInability(thrown: unknown, json: boolean): ExitStatus {
  const { code, message, remedy, diagnostics } =
    thrown instanceof SortieError
      ? thrown
      : {
          code: "internal",
          message: `Sortie failed unexpectedly: ${messageOf(thrown)}`,
          remedy: "Please report this, with the file.",
          diagnostics: [],
        };
  printAside([`sortie: ${message}`, remedy].filter(Boolean).join(" "));
  if (json) printJson({ ok: false, error: { code, message, remedy }, diagnostics });
  return EXIT.unable;
}
