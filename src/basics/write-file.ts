import {
  chmodSync,
  existsSync,
  linkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { SortieError } from "./diagnostics.ts";
import { messageOf } from "./words.ts";

export function alreadyExists(file: string, remedy: string): SortieError {
  return new SortieError("file-exists", `${file} already exists.`, remedy);
}

const REPLACE_IT = "Choose another name, or add --force to replace it.";

/** Lets long work refuse, before it starts, a file that it could not write at its end. */
export function checkFree(file: string): void {
  if (existsSync(file)) throw alreadyExists(file, REPLACE_IT);
}

/** Writes a whole file or nothing. Unless told to `replace`, it never touches one that exists. */
export function writeFileAtomically(file: string, content: string | Uint8Array, replace: boolean): void {
  const existing = statSync(file, { throwIfNoEntry: false });
  const taken = alreadyExists(file, REPLACE_IT);
  if (existing && !replace) throw taken;
  const target = existing ? realpathSync(file) : file;
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, content, { flag: "wx", flush: true });
    if (existing) chmodSync(temporary, existing.mode);
    if (replace || !claim(temporary, target)) renameSync(temporary, target);
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    if (code === "EEXIST") throw taken;
    throw new SortieError(
      "unwritable-file",
      `Cannot write ${file}: ${code === "ENOENT" ? "its folder does not exist" : messageOf(thrown)}.`,
    );
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** A link, unlike a rename, fails if someone else has just made the file. Returns false where links cannot be made. */
function claim(temporary: string, target: string): boolean {
  try {
    linkSync(temporary, target);
    return true;
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "EEXIST") throw thrown;
    return false;
  }
}
