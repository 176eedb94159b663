import type { Story } from "../console/story/story.ts";
import { reserveFile, startsWith } from "./result-file.ts";

export interface ReportFlags {
  readonly report?: string;
  readonly force?: boolean;
}

/** Refuses, before the run, a `--report` file that could not be written after it. Gives what writes it. */
export async function prepareReport(file: string, force = false): Promise<(story: Story) => void> {
  const { barePage, PAGE_START, pageWith } = await import("../console/html.ts");
  // An installation that lacks the page fails now, too.
  barePage();
  const write = reserveFile(file, "--report run.html", (): boolean => force || startsWith(file, PAGE_START));
  return (story): void => write(pageWith(story));
}
