import { parse } from "node:path";
import { SortieError } from "../basics/diagnostics.ts";
import { messageOf } from "../basics/words.ts";
import type { CampaignReport } from "../campaign/campaign-report.ts";
import type { Report } from "../dry-run/report.ts";
import { reserveFile, startsWith } from "./result-file.ts";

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
  const write = reserveFile(
    file,
    "--junit campaign.xml",
    (): boolean => force || startsWith(file, JUNIT_START),
  );
  return async (underWay) => {
    const report = await underWay.catch((thrown: unknown): never => {
      const code = thrown instanceof SortieError ? thrown.code : "internal";
      write(junitOfInability(parse(mission).name, code, messageOf(thrown)));
      throw thrown;
    });
    write(junitOf(report));
    return report;
  };
}
