import { PendingFile } from "../basics/write-file.ts";

export type Cell = string | number | undefined;

const CHARACTERS_PER_WRITE = 2 ** 16;

/** Where a spreadsheet would see a formula begin. One that splits at semicolons or tabs ignores quotes in mid-cell. */
const FORMULA = /(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

/** As in RFC 4180. An apostrophe goes before text that would be taken for a formula. */
export function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return Number.isFinite(cell) ? String(cell) : "";
  const text = cell.replaceAll(FORMULA, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A table that appears whole on `commit`, or not at all. */
export class CsvFile {
  readonly #file: PendingFile;
  #unwritten = "";

  constructor(file: string, headings: readonly string[], replace: boolean) {
    this.#file = new PendingFile(file, replace);
    this.add(headings);
  }

  add(row: readonly Cell[]): void {
    this.#unwritten += `${row.map(csvCell).join(",")}\r\n`;
    if (this.#unwritten.length >= CHARACTERS_PER_WRITE) this.#flush();
  }

  commit(): void {
    this.#flush();
    this.#file.commit();
  }

  discard(): void {
    this.#file.discard();
  }

  #flush(): void {
    this.#file.write(this.#unwritten);
    this.#unwritten = "";
  }
}
