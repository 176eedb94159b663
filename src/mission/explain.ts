import { SortieError } from "../basics/diagnostics.ts";
import { offerNames, quote } from "../basics/words.ts";
import { RULES } from "./rules/index.ts";
import type { Files, Rule } from "./rules/rule.ts";

export function explain(code: string): Rule {
  const rule = RULES.find((each): boolean => each.code === code.toLowerCase());
  if (rule) return rule;
  const codes = RULES.map((each): string => each.code);
  throw new SortieError(
    "bad-option",
    `There is no finding with the code ${quote(code)}.`,
    offerNames(code, codes, "codes"),
  );
}

export function renderRule({ code, rule, command, wrong, right }: Rule): string {
  const heading = `${code}: ${rule}`;
  if (!wrong || !right) return heading;
  const files = (example: Files): string[] =>
    Object.entries(example).flatMap(([name, text]): string[] => [
      `  ${name}:`,
      ...text.split("\n").map((line): string => `    ${line}`),
    ]);
  const shownBy = `Reported by sortie ${command ?? `check ${Object.keys(wrong)[0] ?? ""}`}:`;
  return [
    heading,
    "",
    shownBy,
    ...files(wrong),
    "",
    "Not reported, after this change:",
    ...files(right),
  ].join("\n");
}
