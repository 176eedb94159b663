import { isAbsolute, relative, resolve, sep } from "node:path";
import { ReadError, SortieError } from "../basics/diagnostics.ts";
import { DISK, MAX_FILE_BYTES, refuse, type Shelf } from "../basics/files.ts";
import { Source } from "../basics/source.ts";
import type { FileKind } from "./recognise.ts";

export interface OpenFile {
  /** As the editor has it, saved or not. */
  readonly text: string;
  /** Undefined for a file that is not Sortie's. */
  readonly kind: FileKind | undefined;
}

/** What the editor has open and allows. It is plain data, so that it can cross to the checking thread. */
export interface Desk {
  /** By absolute path, the one edited last first. */
  readonly open: ReadonlyMap<string, OpenFile>;
  /** The workspace's folders. */
  readonly folders: readonly string[];
  readonly runPlugins: boolean;
}

export function isInWorkspace({ folders }: Desk, path: string): boolean {
  return folders
    .map((folder): string => relative(folder, path))
    .some((inner): boolean => !isAbsolute(inner) && inner.split(sep)[0] !== "..");
}

/** Leave to run plugins covers the workspace, and not a stranger's mission that is opened in the same window. */
export function mayRunPluginsOf(desk: Desk, mission: string): boolean {
  return desk.runPlugins && (desk.folders.length > 0 ? isInWorkspace(desk, mission) : desk.open.has(mission));
}

/** Gives the editor's text of a file where it has one, and the disk's otherwise. */
export class DeskShelf implements Shelf {
  /** Every file that was asked for, with its text if it was read as one. */
  readonly asked = new Map<string, Source | undefined>();

  constructor(
    private readonly desk: Desk,
    private readonly givesCode = false,
  ) {}

  identity(file: string): string {
    return resolve(file);
  }

  text(file: string): Source {
    const path = this.#note(file);
    const text = this.desk.open.get(path)?.text;
    if (text !== undefined && text.length > MAX_FILE_BYTES) {
      const message = `The file is over the size limit of ${MAX_FILE_BYTES / 2 ** 20} MiB.`;
      throw refuse(file, "size-limit", message, "Split it.");
    }
    const source = text === undefined ? DISK.text(file) : new Source(file, text);
    this.asked.set(path, source);
    return source;
  }

  /** Only what has been saved is run, never a half-typed line. */
  code(file: string): Source {
    if (!this.givesCode) throw new SortieError("missing-plugin", `An editor does not run ${file} unasked.`);
    const source = DISK.code(file);
    this.asked.set(resolve(file), source);
    return source;
  }

  bytes(file: string, limit: number): Buffer {
    this.#note(file);
    return DISK.bytes(file, limit);
  }

  /** Undefined if it cannot be read. */
  find(file: string): Source | undefined {
    return unlessFaulty(() => this.text(file));
  }

  #note(file: string): string {
    const path = resolve(file);
    // Windows would open a path such as \\host\share over the network, just for a file having been looked at.
    if (path.startsWith("\\\\") && !this.desk.open.has(path) && !isInWorkspace(this.desk, path))
      throw new SortieError("unreadable-file", `An editor reads no share outside its workspace: ${file}.`);
    if (!this.asked.has(path)) this.asked.set(path, undefined);
    return path;
  }
}

/** For help that can do without a file that is missing or half typed. The checker says what is wrong with it. */
export function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    // The tolerant parsers recurse, and so run out of stack on thousands of open brackets.
    if (thrown instanceof ReadError || thrown instanceof SortieError || thrown instanceof RangeError)
      return undefined;
    throw thrown;
  }
}
