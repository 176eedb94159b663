import { isNumber } from "./soundings.ts";

/** The marks that survey tools start a comment with; ">" is GMT's between segments. A spreadsheet's #REF! is none. */
export const COMMENT = /^\s*"?(?:#(?!N\/A|[A-Z/0]+[!?])|\/\/|[%!>*])+/;

/** What a spreadsheet calls a row that it works out from the others. */
export const SUMMARY = /^(?:(?:grand |sub)?totals?|sum|mean|average):?$/i;

/** The columns of a line, without its comment marks or a remark at its end. */
export function fieldsIn(line: string): string[] {
  return fieldsOf(line.replace(COMMENT, "").replace(/\s(?:#|\/\/)(?!n\/a).*/i, ""));
}

/** Generous, so that a first sounding with a slip in it is reported and not passed over as a title. */
export function startsTheRows(fields: readonly string[]): boolean {
  const numeric = fields.filter((field): boolean => isNumber(field.normalize("NFKC"))).length;
  const startsWithDigit = /^[-+−–]?[.,]?\p{Nd}/u.test(fields[0] ?? "");
  return numeric >= 2 && (startsWithDigit || 2 * numeric > fields.length);
}

/** Without the empty fields that spreadsheets leave at the end of a line. */
function fieldsOf(line: string): string[] {
  const fields = split(line).map((field): string =>
    field
      .trim()
      .replace(/^["“„](.*)["”“]$/, "$1")
      .trim(),
  );
  while (fields.at(-1) === "") fields.pop();
  return fields;
}

function split(line: string): string[] {
  const bare = line.includes('"') ? line.replaceAll(/"[^"]*"/g, (text) => "_".repeat(text.length)) : line;
  // A unit in brackets belongs to the name before it.
  const spaced = (): string[] => line.match(/"[^"]*"|\S+(?:\s[([][^)\]]{0,20}[)\]])?/g) ?? [];
  // A tab at either end, or after a comma, is only a blank.
  const inner = bare.trim().replaceAll(",\t", ",");
  const mark = [";", "|", "\t", ","].find((each): boolean => inner.includes(each));
  if (!mark) return spaced();
  if (mark === "," || mark === "\t") {
    const words = spaced();
    const isPlain = words.every((word): boolean => isNumber(word) && !/^,|,$/.test(word));
    if (words.length >= 3 && isPlain && !/\t\t|\t$/.test(line)) return words;
  }
  let start = 0;
  return bare.split(mark).map(({ length }): string => line.slice(start, (start += length + 1) - 1));
}
