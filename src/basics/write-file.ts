import {
  chmodSync,
  closeSync,
  existsSync,
  fsyncSync,
  linkSync,
  openSync,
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
  const pending = new PendingFile(file, replace);
  pending.write(content);
  pending.commit();
}

/** The same for a file that is written in parts. It appears on `commit`, and discards itself if anything fails. */
export class PendingFile {
  readonly #target: string;
  readonly #temporary: string;
  readonly #mode: number | undefined;
  #handle: number | undefined;

  constructor(
    private readonly file: string,
    private readonly replace: boolean,
  ) {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing && !replace) throw alreadyExists(file, REPLACE_IT);
    this.#mode = existing?.mode;
    this.#target = existing ? realpathSync(file) : file;
    this.#temporary = `${this.#target}.${process.pid}.tmp`;
    this.#attempt((): void => void (this.#handle = openSync(this.#temporary, "wx")));
  }

  write(content: string | Uint8Array): void {
    this.#attempt((): void => writeFileSync(this.#handle ?? -1, content));
  }

  commit(): void {
    this.#attempt((): void => {
      fsyncSync(this.#handle ?? -1);
      this.#close();
      if (this.#mode !== undefined) chmodSync(this.#temporary, this.#mode);
      if (this.replace || !claim(this.#temporary, this.#target)) renameSync(this.#temporary, this.#target);
    });
    this.discard();
  }

  /** It does nothing after a commit. */
  discard(): void {
    this.#close();
    rmSync(this.#temporary, { force: true });
  }

  #close(): void {
    if (this.#handle !== undefined) closeSync(this.#handle);
    this.#handle = undefined;
  }

  #attempt(work: () => void): void {
    try {
      work();
    } catch (thrown) {
      this.discard();
      const { code } = thrown as NodeJS.ErrnoException;
      if (code === "EEXIST") throw alreadyExists(this.file, REPLACE_IT);
      throw new SortieError(
        "unwritable-file",
        `Cannot write ${this.file}: ${code === "ENOENT" ? "its folder does not exist" : messageOf(thrown)}.`,
      );
    }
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
