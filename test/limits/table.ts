import { tableUnder } from "../docs/markdown.ts";

export interface Row {
  readonly what: string;
  readonly limit: number;
  /** What the table says happens past it. */
  readonly past: string;
}

export const ROWS: readonly Row[] = tableUnder("docs/limits.md", "Limits").map((row) => ({
  what: row.What,
  limit: Number(row.Limit.replaceAll(",", "")),
  past: row["Past it"],
}));

/** The value in docs/limits.md. A test that needs the rig of another folder is tied to its row by calling this. */
export function limitOf(what: string): number {
  const row = ROWS.find((each) => each.what === what);
  if (!row) throw new Error(`docs/limits.md has no row "${what}".`);
  return row.limit;
}
