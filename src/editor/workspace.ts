import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { Source } from "../basics/source.ts";
import type { Desk, OpenFile } from "./desk.ts";
import { recognise } from "./recognise.ts";

interface Opened extends OpenFile {
  readonly uri: string;
  readonly version: number;
}

/** The editor's open documents and folders, by path. */
export class Workspace {
  readonly #open = new Map<string, Opened>();
  readonly folders = new Set<string>();
  runPlugins = false;

  get desk(): Desk {
    return {
      open: new Map([...this.#open].reverse()),
      folders: [...this.folders],
      runPlugins: this.runPlugins,
    };
  }

  /** Takes a document's newest text, and gives its path; none for one that is no file, such as a past revision. */
  update(document: TextDocument): string | undefined {
    const { uri, version, languageId } = document;
    const isDraft = uri.startsWith("untitled:") && languageId === "mdsl";
    const file = isDraft ? resolve(`${encodeURIComponent(uri)}.mdsl`) : pathOf(uri);
    if (file === undefined) return undefined;
    const text = document.getText();
    // A file stays Sortie's while it is open, also when the keys that showed it are being retyped.
    const kind = recognise(new Source(file, text)) ?? this.#open.get(file)?.kind;
    this.#open.delete(file);
    this.#open.set(file, { uri, version, text, kind });
    return file;
  }

  close(uri: string): void {
    const file = this.find(uri)?.file;
    if (file !== undefined) this.#open.delete(file);
  }

  find(uri: string): (Opened & { file: string }) | undefined {
    const [file, opened] = [...this.#open].find(([, each]): boolean => each.uri === uri) ?? [];
    return file !== undefined && opened ? { ...opened, file } : undefined;
  }

  /** An open file keeps the editor's own spelling of its address. */
  documentOf(file: string): Partial<Opened> & { uri: string } {
    return this.#open.get(file) ?? { uri: pathToFileURL(file).href };
  }
}

export function pathOf(uri: string): string | undefined {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}
