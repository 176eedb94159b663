// Runs in the capped process, in an empty folder, and writes a verdict on each case to descriptor 3.
import { existsSync, readFileSync, writeSync } from "node:fs";
import type { Row } from "./table.ts";

/** By the row of docs/limits.md. A case throws if the product does not do as its row says. */
export type Cases = Record<string, Case>;
export type Case = (limit: number, row: Row) => void | Promise<void>;

export interface Verdict {
  readonly what: string;
  readonly failure: string | undefined;
  readonly peakMebibytes: number;
}

/** On Linux, maxRSS starts from that of the parent. */
function peakMebibytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
}

export async function runCases(cases: Cases, rows: readonly Row[]): Promise<void> {
  for (const row of rows) {
    let failure: string | undefined;
    try {
      await cases[row.what](row.limit, row);
    } catch (thrown) {
      failure = String((thrown as Error).stack).slice(0, 2000);
    }
    if (process.memoryUsage.rss() > 250 * 2 ** 20) globalThis.gc?.();
    writeSync(3, `${JSON.stringify({ what: row.what, failure, peakMebibytes: peakMebibytes() })}\n`);
  }
  process.exit();
}
