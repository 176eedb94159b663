import { ReadError } from "../../../basics/diagnostics.ts";
import { Source } from "../../../basics/source.ts";
import { count } from "../../../basics/words.ts";

export const MAX_CLOUD_BYTES = 1000 * 2 ** 20;
export const MAX_CLOUD_POINTS = 50_000_000;
export const MAX_CLOUD_COLUMNS = 4096;

export const COPY_AGAIN = "Copy or export the cloud again.";

/** One line of a file that is too big, or too binary, to keep as text. */
class LineOf extends Source {
  constructor(
    file: string,
    readonly line: number,
  ) {
    super(file, "");
  }

  override lineAndColumn(): { line: number; column: number } {
    return { line: this.line, column: 1 };
  }
}

export function badCloud(file: string, message: string, remedy: string, line?: number): ReadError {
  return new ReadError(new LineOf(file, line ?? 1).place(0, 0), {
    code: "bad-cloud",
    message: line === undefined ? message : `Line ${line}: ${message}`,
    remedy,
  });
}

export function checkPointCount(file: string, points: number): void {
  if (points <= MAX_CLOUD_POINTS) return;
  throw new ReadError(new Source(file, "").place(0, 0), {
    code: "size-limit",
    message: `The cloud claims or holds ${count(points, "point")}, over the limit of ${count(MAX_CLOUD_POINTS, "point")}.`,
    remedy: "Crop it, or thin it to a few points for each cell of the planner's grid.",
  });
}

/** `claim` is what the header promises, such as "12 points". */
export function cutShort(file: string, claim: string, found: string): ReadError {
  const message = `The header promises ${claim}, but ${found}: the file is cut short, or its header is wrong.`;
  return badCloud(file, message, COPY_AGAIN);
}

/** Writers pad a file with zeros or a line end. Anything else past the promised data would be lost unseen. */
export function checkNothingFollows(file: string, bytes: Buffer, end: number): void {
  for (let at = end; at < bytes.length; at++) {
    if ((bytes[at] ?? 0) <= 0x20) continue;
    const message = `The file goes on for ${count(bytes.length - end, "byte")} after the data that its header promises.`;
    throw badCloud(file, message, "Correct the header's counts and types, or export the cloud again.");
  }
}
