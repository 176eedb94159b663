import { dryRun, type DryRunOptions } from "../../src/index.ts";
import { freshPath } from "../support/scratch.ts";

export function logged(file: string, options: DryRunOptions = {}) {
  const log = freshPath("run.mcap");
  const report = dryRun(file, { ...options, log });
  if (report.outcome === "rejected") throw new Error(`The mission was rejected: ${report.cause?.message}`);
  return { log, report };
}

export function refusalOf(work: () => unknown) {
  try {
    work();
  } catch (thrown) {
    return thrown as { code: string; message: string; remedy?: string };
  }
  throw new Error("It was not refused.");
}
