import { closeSync, openSync, readSync, statSync } from "node:fs";
import { SortieError } from "../basics/diagnostics.ts";
import { PendingFile, writeFileAtomically } from "../basics/write-file.ts";

/** Refuses now a file that could not be written later. Gives what writes it. `example` is a flag with a good name. */
export function reserveFile(
  file: string,
  example: string,
  mayReplace: () => boolean,
): (text: string) => void {
  if (file === "" || !canBeFile(file))
    throw new SortieError(
      "unwritable-file",
      `Cannot write "${file}": it is not a file.`,
      `Give a name such as ${example}.`,
    );
  new PendingFile(file, mayReplace()).discard();
  return (text): void => writeFileAtomically(file, text, mayReplace());
}

function canBeFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? true;
  } catch {
    return false;
  }
}

export function startsWith(file: string, text: string): boolean {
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
