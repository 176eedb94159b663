import { writeFileSync } from "node:fs";
import { factsIn, outcomeOf, type Outcome } from "./outcome.ts";
import { PARSERS, type Parser } from "./parsers.ts";
import { READERS } from "./table.ts";

/** Every parser, and every reader as a parser. `write` stores files, and gives the path of the first. Plugins are programs, and are not fuzzed. */
export function targetsIn(write: (files: Record<string, string | Buffer>) => string): Parser[] {
  const readers = READERS.filter(({ name }) => !name.startsWith("plugin")).map(
    ({ name, sample, beside, read }) => {
      let file: string | undefined;
      const parse = (text: string) => {
        file ??= write({ [name]: sample, ...beside?.(name) });
        writeFileSync(file, text, typeof sample === "string" ? "utf8" : "latin1");
        return read(file);
      };
      return { name, sample, parse };
    },
  );
  return [...readers, ...PARSERS];
}

/** A depth grid marks its gaps so. */
const MAY_BE_NAN = /\.depths\./;

/** What is wrong with the way in which a parser took this text. */
export function faultsOf({ name, parse }: Parser, text: string): { faults: string[]; outcome: Outcome } {
  const outcome = outcomeOf(() => parse(text));
  const unsound = [...factsIn(outcome.value)].filter(
    ([path, value]) => Number.isNaN(value) && !MAY_BE_NAN.test(path),
  );
  const unclear = outcome.errors.filter(
    ({ message, remedy, file, line = 1, column = 1 }) =>
      !(remedy && line >= 1 && column >= 1) ||
      (file?.endsWith(`/${name}`) && line > text.split(/\r|\n/).length) ||
      ["undefined", "[object Object]", "Cannot read properties", "call stack"].some(
        (word) => (message + remedy).includes(word) && !text.includes(word),
      ),
  );
  const faults = [
    ...unsound.map(([path]) => `NaN at ${path}`),
    ...unclear.map(({ message, remedy }) => `unclear: ${message} ${remedy}`),
  ];
  return { faults, outcome };
}
