import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, existsSync, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { SortieError } from "../basics/diagnostics.ts";
import { messageOf } from "../basics/words.ts";
import { alreadyExists } from "../basics/write-file.ts";
import type { Log } from "../log/log.ts";
import { openLog } from "../log/reader.ts";

const USUAL_FOLDER = "logs";

/** The disk may be one that hangs. */
const MARK_MILLISECONDS = 1000;

/** A real run cannot be had again, so its log is never replaced. */
export function checkLogFile(file: string): void {
  if (existsSync(file)) throw alreadyExists(file, "Give --log another name, or leave it out.");
}

/** A name that no file has, for a new run's log. Its folder is made. */
export function newLogFile(mission: string): string {
  const folder = process.env.SORTIE_LOG_DIR || USUAL_FOLDER;
  try {
    mkdirSync(folder, { recursive: true });
  } catch (thrown) {
    throw new SortieError(
      "cannot-write",
      `Cannot make the folder for logs: ${messageOf(thrown)}.`,
      "Give --log FILE.",
    );
  }

  const stamp = new Date().toISOString().replaceAll(/[-:]|\.\d+/g, "");
  // Two vehicles may start the same mission in the same second.
  return unused(join(folder, `${asFileName(mission)}-${stamp}-${randomBytes(3).toString("hex")}`));
}

/** Beside the log that it goes on from. */
export function sequelFile({ file, header }: Log): string {
  const stem = basename(file, extname(file)).replace(/\.resumed-\d+$/, "");
  return unused(join(dirname(file), `${stem}.resumed-${(header.live?.resumes ?? 0) + 1}`));
}

function asFileName(text: string): string {
  return text.replaceAll(/[^\p{L}\p{N}_-]+/gu, "-").slice(0, 60);
}

function unused(stem: string): string {
  for (let count = 1; ; count++) {
    const file = `${stem}${count === 1 ? "" : `-${count}`}.mcap`;
    if (!existsSync(file)) return file;
  }
}

/** The latest log beside this one that goes on from it. Resuming the older would do again what that one did. */
export function findSuccessor({ file, header: { live } }: Log): string | undefined {
  const folder = dirname(file);
  let latest = { file: undefined as string | undefined, resumes: live?.resumes ?? 0 };
  for (const name of readdirSync(folder).filter((each): boolean => /\.mcap$/i.test(each))) {
    try {
      const path = join(folder, name);
      const other = statSync(path).isFile() ? openLog(path).header.live : undefined;
      if (other && other.id === live?.id && other.resumes > latest.resumes)
        latest = { file: path, resumes: other.resumes };
    } catch {
      // Whatever it is, it is no log of this run.
    }
  }
  return latest.file;
}

function finishedMark(log: string, runId: string): string {
  return join(dirname(log), `${asFileName(runId)}.finished`);
}

/** For a run whose log could not take its ending. The mark is an empty file, for which a full disk still has room. */
export async function markFinished(log: string, runId: string): Promise<void> {
  const marking = writeFile(finishedMark(log, runId), "", { flag: "a" }).catch((): void => undefined);
  await Promise.race([marking, sleep(MARK_MILLISECONDS, undefined, { ref: false })]);
}

export function isMarkedFinished({ file, header: { live } }: Log): boolean {
  return live !== undefined && existsSync(finishedMark(file, live.id));
}
