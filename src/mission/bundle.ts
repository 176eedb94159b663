import type * as Crypto from "node:crypto";
import { createRequire } from "node:module";
import { dirname, posix, relative, resolve, sep } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Json } from "../basics/document.ts";
import { DISK, type Shelf } from "../basics/files.ts";
import { shippedPath } from "../basics/shipped.ts";
import type { Source } from "../basics/source.ts";
import { SHIPPED_PREFIX } from "./documents.ts";
import type { Launch } from "./launch.ts";
import type { LoadOptions } from "./load.ts";
import { readImports } from "./plugin-imports.ts";

/** One of the files that a mission was read from. */
export interface BundledFile {
  /** As it was opened. */
  readonly path: string;
  /** Of text, as UTF-8 with "\n" line ends; of a map or a mesh, unpacked. */
  readonly sha256: string;
  /** Missions, trees and vehicles are kept whole. Plugins, maps and meshes are known only by their hash. */
  readonly text?: string | undefined;
  readonly isPlugin?: true | undefined;
  /** Of a plugin: the SHA-256 of each file that it imports by a relative path, at any depth, by its path from the plugin. */
  readonly imports?: Readonly<Record<string, string>> | undefined;
}

/** All that it takes to load a mission again, just as it was. It is plain JSON, and its paths have forward slashes. */
export interface Bundle {
  readonly file: string;
  /** The folder that relative paths start from. */
  readonly folder: string;
  /** The folder that `sortie:` stood for. */
  readonly shipped?: string | undefined;
  /** In the order in which they were read. */
  readonly files: readonly BundledFile[];
  readonly launch?: Launch | undefined;
  readonly vehicle?: string | undefined;
  readonly set?: Readonly<Record<string, Json>> | undefined;
  readonly plugins?: readonly string[] | undefined;
  /** The names of the definitions that a program gave as `nodes`. */
  readonly nodes?: readonly string[] | undefined;
}

export function hashOf(content: string | Buffer): string {
  // Loaded on first use, which a check never makes.
  const { createHash } = createRequire(import.meta.url)("node:crypto") as typeof Crypto;
  return createHash("sha256").update(content).digest("hex");
}

export function portable(path: string): string {
  return path.replaceAll(sep, "/");
}

/** Where a file was, by the rules of neither this system nor the one that made the bundle. */
export function wholePath({ folder }: Pick<Bundle, "folder">, path: string): string {
  return /^(?:[a-z]:)?\//i.test(path) ? posix.normalize(path) : posix.join(folder, path);
}

/** As `BundledFile.imports`, from the disk. */
export function hashImports(plugin: string): Record<string, string> {
  const hashes: Record<string, string> = {};
  const code = (file: string): Source => {
    const source = DISK.code(file);
    if (file !== resolve(plugin)) hashes[portable(relative(dirname(plugin), file))] = hashOf(source.text);
    return source;
  };
  readImports([plugin], { ...DISK, code });
  return hashes;
}

/** The imports of a plugin that are not as they were. An early log did not record them. */
export function changedImports({ imports: before }: BundledFile, now: BundledFile["imports"] = {}): string[] {
  if (!before) return [];
  return Object.keys({ ...before, ...now }).filter((name): boolean => before[name] !== now[name]);
}

/** Reads from the disk, and keeps what it read. */
export class Bundler implements Shelf {
  /** As a log will have it, where -0 is 0. */
  readonly launch: Launch | undefined;
  readonly #folder = portable(process.cwd());
  readonly #read = new Map<string, Omit<BundledFile, "sha256"> & { content: string | Buffer }>();
  #bundle: Bundle | undefined;

  constructor(
    private readonly file: string,
    private readonly options: LoadOptions,
    launch: Launch | undefined,
  ) {
    this.launch = launch && (JSON.parse(JSON.stringify(launch)) as Launch);
  }

  get bundle(): Bundle {
    const { vehicle, set, plugins, nodes } = this.options;
    return (this.#bundle ??= {
      file: portable(this.file),
      folder: this.#folder,
      shipped: portable(shippedPath("trees")),
      files: Array.from(this.#read.values(), ({ content, ...file }) => ({
        ...file,
        sha256: hashOf(content),
        ...(file.isPlugin && { imports: hashImports(wholePath({ folder: this.#folder }, file.path)) }),
      })),
      launch: this.launch,
      vehicle: vehicle && portable(vehicle),
      set,
      plugins: plugins?.map(portable),
      nodes: nodes?.map(({ name }): string => name),
    });
  }

  get plugins(): string[] {
    return [...this.#read.values()].filter(({ isPlugin }) => isPlugin).map(({ path }): string => path);
  }

  /** What was read, in the order of the bundle's files. */
  get contents(): (string | Buffer)[] {
    return Array.from(this.#read.values(), ({ content }) => content);
  }

  text(file: string): Source {
    const source = DISK.text(file);
    this.#keep(file, source.text, { text: source.text });
    return source;
  }

  code(file: string): Source {
    const source = DISK.code(file);
    this.#keep(file, source.text, { isPlugin: true });
    return source;
  }

  bytes(file: string, limit: number): Buffer {
    const bytes = DISK.bytes(file, limit);
    this.#keep(file, bytes);
    return bytes;
  }

  identity(file: string): string {
    return DISK.identity(file);
  }

  #keep(file: string, content: string | Buffer, more?: Pick<BundledFile, "text" | "isPlugin">): void {
    const key = this.identity(file);
    if (!this.#read.has(key)) this.#read.set(key, { path: portable(file), content, ...more });
  }
}

/** Says which files and options of `other` are not those of `bundle`, wherever each was loaded. The launch does not count. */
export function changesSince(bundle: Bundle, other: Bundle): string[] {
  const changes = changedFiles(bundle, other);
  for (const file of bundle.files) {
    const same = other.files.find(({ sha256 }): boolean => sha256 === file.sha256);
    for (const name of same ? changedImports(file, same.imports) : [])
      changes.push(`${name}, which ${posix.basename(file.path)} imports, has changed`);
  }
  // A vehicle file is among the files.
  const [was, is] = [bundle, other].map(({ vehicle }): string =>
    vehicle === undefined ? "not given" : /[./]/.test(vehicle) ? "a file" : vehicle.toLowerCase(),
  );
  if (was !== is) changes.push(`--vehicle was ${was}, and is ${is}`);
  const [before, now] = [new Map(Object.entries(bundle.set ?? {})), new Map(Object.entries(other.set ?? {}))];
  for (const name of new Set([...before.keys(), ...now.keys()])) {
    const [from, to] = [before, now].map((set) =>
      set.has(name) ? JSON.stringify(set.get(name)) : "not given",
    );
    if (from !== to) changes.push(`--set ${name} was ${from}, and is ${to}`);
  }
  const [had, has] = [bundle, other].map(({ nodes = [] }) => nodes.toSorted().join(", ") || "none");
  if (had !== has) changes.push(`the program's own nodes were ${had}, and are ${has}`);
  return changes;
}

function changedFiles(bundle: Bundle, other: Bundle): string[] {
  // The same texts name the same files in the same order, so this holds however they have been moved.
  const hashes = ({ files }: Bundle): string[] => files.map(({ sha256 }): string => sha256);
  if (isDeepStrictEqual(hashes(bundle), hashes(other))) return [];
  const [before, now] = [hashesByName(bundle), hashesByName(other)];
  const changes = [...new Set([...before.keys(), ...now.keys()])].flatMap((name): string[] => {
    if (!now.has(name)) return [`${name} is no longer read`];
    if (!before.has(name)) return [`${name} is new`];
    return before.get(name) === now.get(name) ? [] : [`${name} has changed`];
  });
  return changes.length > 0 ? changes : ["the files are read in another order"];
}

function hashesByName(bundle: Bundle): Map<string, string> {
  const home = posix.dirname(wholePath(bundle, bundle.file));
  const nameOf = (path: string): string => {
    const whole = wholePath(bundle, path);
    const [fromHome, shipped] = [posix.relative(home, whole), `${bundle.shipped}/`];
    return fromHome.startsWith("../") && whole.startsWith(shipped)
      ? SHIPPED_PREFIX + whole.slice(shipped.length)
      : fromHome;
  };
  return new Map(bundle.files.map(({ path, sha256 }) => [nameOf(path), sha256]));
}
