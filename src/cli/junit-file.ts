import { closeSync, openSync, readSync, statSync } from "node:fs";
import { parse } from "node:path";
import { SortieError } from "../basics/diagnostics.ts";
import { messageOf } from "../basics/words.ts";
import { PendingFile, writeFileAtomically } from "../basics/write-file.ts";
import type { CampaignReport } from "../campaign/campaign-report.ts";
import type { Report } from "../dry-run/report.ts";

export interface JunitFlags {
  readonly junit?: string;
  readonly force?: boolean;
}

type Recorder = (underWay: Promise<CampaignReport | Report>) => Promise<CampaignReport | Report>;

/**
 * Refuses, before the runs, a `--junit` file that could not be written after them. The recorder writes
 * one even if they cannot be done, so that CI never shows an earlier run's result as this one's.
 */
export async function prepareJunit(
  mission: string,
  { junit: file, force = false }: JunitFlags,
): Promise<Recorder> {
  if (file === undefined) return (underWay) => underWay;
  const { JUNIT_START, junitOf, junitOfInability } = await import("../campaign/junit.ts");
  const mayReplace = (): boolean => force || startsWith(file, JUNIT_START);
  if (file === "" || !canBeFile(file))
    throw new SortieError(
      "unwritable-file",
      `Cannot write "${file}": it is not a file.`,
      "Give a name such as --junit campaign.xml.",
    );
  new PendingFile(file, mayReplace()).discard();
  return async (underWay) => {
    const report = await underWay.catch((thrown: unknown): never => {
      const code = thrown instanceof SortieError ? thrown.code : "internal";
      writeFileAtomically(file, junitOfInability(parse(mission).name, code, messageOf(thrown)), mayReplace());
      throw thrown;
    });
    writeFileAtomically(file, junitOf(report), mayReplace());
    return report;
  };
}

function canBeFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? true;
  } catch {
    return false;
  }
}

function startsWith(file: string, text: string): boolean {
  const start = Buffer.alloc(Buffer.byteLength(text));
  let handle: number | undefined;
  try {
    readSync((handle = openSync(file, "r")), start);
    return start.toString() === text;
  } catch {
    return false;
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}
