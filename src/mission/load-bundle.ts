import { dirname, join, posix } from "node:path";
import { isError, ReadError, SortieError } from "../basics/diagnostics.ts";
import { decodeSource, DISK, MAX_FILE_BYTES, type Shelf } from "../basics/files.ts";
import { shippedPath } from "../basics/shipped.ts";
import { Source } from "../basics/source.ts";
import { listOf } from "../basics/words.ts";
import {
  changedImports,
  hashImports,
  hashOf,
  portable,
  wholePath,
  type Bundle,
  type BundledFile,
} from "./bundle.ts";
import { loadFrom } from "./load.ts";
import type { Mission } from "./mission.ts";
import type { NodeOptions } from "./node-options.ts";
import { WITHHELD_PLUGIN } from "./plugins.ts";

export interface BundleOptions extends Pick<NodeOptions, "nodes"> {
  /** Plugins are code. True runs those that the bundle names; a list allows only these files, as theirs. */
  readonly plugins: boolean | readonly string[];
  /** The log's path: plugins, maps and meshes are also looked for beside it. */
  readonly beside?: string;
}

/** Loads a mission again as it was, but for its world. Throws SortieError if that cannot be done. */
export function loadBundle(bundle: Bundle, options: BundleOptions): Mission {
  const { file, vehicle, set, plugins, launch } = bundle;
  const { nodes } = options;
  const lacking = bundle.nodes?.filter((name) => !nodes?.some((node): boolean => node.name === name)) ?? [];
  if (lacking.length > 0)
    throw new SortieError(
      "missing-plugin",
      `The run used nodes that a program gave it: ${listOf(lacking, "and")}.`,
      "Give the same nodes to replay() in a program, or give --mission with a --plugin that exports them.",
    );
  const shelf = new BundleShelf(bundle, options);
  const loaded = loadFrom(shelf, file, { vehicle, set, plugins, nodes, withoutWorld: true }, true, launch);
  if (shelf.refusal) throw shelf.refusal;
  if (loaded.mission) return loaded.mission;
  // Not as diagnostics: those are shown with lines from the disk, and a log must not choose what is shown.
  const first = loaded.diagnostics.find(isError);
  throw new SortieError(
    "bad-bundle",
    `The mission in the log does not load${first ? `: ${first.file}:${first.line}: ${first.message}` : "."}`,
    "Use the version of Sortie that wrote the log, or give the mission with --mission.",
  );
}

/** What can be made of a mission that `loadBundle` refuses, such as its tree and its limits. It can be shown, and must never be run. */
export function outlineBundle(bundle: Bundle, options: BundleOptions): Mission | undefined {
  const { file, vehicle, set, launch } = bundle;
  try {
    const shelf = new CodelessShelf(bundle, options);
    return loadFrom(shelf, file, { vehicle, set, withoutWorld: true }, true, launch).unchecked;
  } catch (thrown) {
    if (thrown instanceof SortieError) return undefined;
    throw thrown;
  }
}

/** Gives the kept texts, and from the disk only what has the hash that the bundle states. */
export class BundleShelf implements Shelf {
  /** The loader would report it as a mistake in the mission, which it is not. */
  refusal: SortieError | undefined;
  readonly #files: Map<string, BundledFile>;
  readonly #shipped = `${portable(shippedPath("trees"))}/`;

  constructor(
    private readonly bundle: Bundle,
    private readonly options: BundleOptions,
  ) {
    this.#files = new Map(bundle.files.map((file) => [wholePath(bundle, file.path), file]));
  }

  identity(file: string): string {
    const whole = wholePath(this.bundle, portable(file));
    const { shipped } = this.bundle;
    return shipped !== undefined && !this.#files.has(whole) && whole.startsWith(this.#shipped)
      ? posix.join(shipped, whole.slice(this.#shipped.length))
      : whole;
  }

  text(file: string): Source {
    const { text } = this.#entry(file);
    return text === undefined ? decodeSource(file, this.bytes(file, MAX_FILE_BYTES)) : new Source(file, text);
  }

  bytes(file: string, limit: number): Buffer {
    const read = (path: string): Buffer => DISK.bytes(path, limit);
    return this.#find(file, this.#placesOf(file), read, hashOf);
  }

  /** Never from the bundle's own text. */
  code(file: string): Source {
    const { plugins } = this.options;
    if (plugins === false || (plugins !== true && plugins.length === 0))
      throw this.#refuse(
        "missing-plugin",
        `The run used the plugin ${this.identity(file)}, and a log alone never makes Sortie run code.`,
        "If you trust it, add --trust-plugins, or name your copy with --plugin.",
      );
    const places = plugins === true ? this.#placesOf(file) : plugins;
    const source = this.#find(
      file,
      places,
      (path) => DISK.code(path),
      ({ text }) => hashOf(text),
    );
    const [changed] = changedImports(this.#entry(file), hashImports(source.file));
    if (changed === undefined) return source;
    throw this.#refuse(
      "changed-file",
      `${changed}, which ${source.file} imports, is not as it was in the run.`,
      "Put it back as it was, or try today's files with --mission.",
    );
  }

  protected lookUp(file: string): BundledFile | undefined {
    return this.#files.get(this.identity(file));
  }

  #entry(file: string): BundledFile {
    const entry = this.lookUp(file);
    if (entry) return entry;
    throw this.#refuse("bad-bundle", `The log does not hold ${file}.`, "Give the mission with --mission.");
  }

  /** Where it was; beside the log, as it lay beside the mission or by its name alone; and among Sortie's own. */
  #placesOf(file: string): string[] {
    const { bundle, options } = this;
    const was = this.identity(file);
    const fromMission = posix.relative(posix.dirname(wholePath(bundle, bundle.file)), was);
    const folder = options.beside === undefined ? undefined : dirname(options.beside);
    const near =
      folder === undefined ? [] : [fromMission, posix.basename(was)].map((path) => join(folder, path));
    const shipped = `${bundle.shipped}/`;
    const own = was.startsWith(shipped) ? [this.#shipped + was.slice(shipped.length)] : [];
    // Windows would open a path such as \\host\share over the network.
    return [was, ...near, ...own].filter((path): boolean => !/^[/\\]{2}/.test(path));
  }

  #find<T>(
    file: string,
    places: readonly string[],
    read: (path: string) => T,
    hash: (content: T) => string,
  ): T {
    const { sha256 } = this.#entry(file);
    let changed: string | undefined;
    for (const path of places) {
      try {
        const content = read(path);
        if (hash(content) === sha256) return content;
        changed ??= path;
      } catch (thrown) {
        if (thrown instanceof ReadError) changed ??= path;
        else if (!(thrown instanceof SortieError)) throw thrown;
      }
    }
    const was = this.identity(file);
    const remedy = "Put a copy of it, as it was, beside the log; or try today's files with --mission.";
    throw changed === undefined
      ? this.#refuse("missing-file", `The run used ${was}, which cannot be found.`, remedy)
      : this.#refuse(
          "changed-file",
          changed === was
            ? `${was} has changed since the run.`
            : `${changed} is not the ${was} that the run used.`,
          remedy,
        );
  }

  #refuse(code: string, message: string, remedy: string): SortieError {
    return (this.refusal ??= new SortieError(code, message, remedy));
  }
}

class CodelessShelf extends BundleShelf {
  override code(): Source {
    return WITHHELD_PLUGIN;
  }
}
