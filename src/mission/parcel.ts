import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isError, SortieError } from "../basics/diagnostics.ts";
import type { Diagnostic } from "../basics/diagnostics.ts";
import { decodeSource } from "../basics/files.ts";
import { Source } from "../basics/source.ts";
import { Bundler, wholePath, type Bundle } from "./bundle.ts";
import { BundleShelf } from "./load-bundle.ts";
import { loadFrom, type LoadOptions } from "./load.ts";
import type { Mission } from "./mission.ts";
import { readImports } from "./plugin-imports.ts";

/** A mission with all its files, its world's too, for another thread or computer. It can be structured-cloned. */
export interface Parcel {
  /** It names the files, and has none of their texts. */
  readonly bundle: Bundle;
  /** By SHA-256. */
  readonly contents: ReadonlyMap<string, Uint8Array>;
  /** Where `unpackPlugins` put the plugins. Without it, what they import is looked for where they were packed. */
  readonly pluginFolder?: string | undefined;
}

/** Reads a mission from the disk. Throws SortieError if it does not load, or if it has `nodes`, which cannot be copied. */
export function packParcel(file: string, { vehicle, set, plugins, nodes = [] }: LoadOptions): Parcel {
  if (nodes.length > 0)
    throw new SortieError(
      "bad-option",
      "Definitions that are given as nodes cannot be sent to a worker.",
      "Export them from a file, and give that in plugins.",
    );
  const options = { vehicle, set, plugins };
  const bundler = new Bundler(file, options, undefined);
  required(loadFrom(bundler, file, { ...options, worldShelf: bundler }, true));
  readImports(bundler.plugins, bundler);
  const { bundle, contents } = bundler;
  const bytesOf = (content: string | Buffer = ""): Buffer =>
    typeof content === "string" ? Buffer.from(content) : content;
  return {
    bundle: { ...bundle, files: bundle.files.map((each) => ({ ...each, text: undefined })) },
    contents: new Map(bundle.files.map(({ sha256 }, index) => [sha256, bytesOf(contents[index])])),
  };
}

/** Reads nothing from the disk but what plugins import, and runs those. Throws SortieError if it does not load. */
export function loadParcel(parcel: Parcel): Mission {
  const { file, vehicle, set, plugins } = parcel.bundle;
  const shelf = new ParcelShelf(parcel);
  return required(loadFrom(shelf, file, { vehicle, set, plugins, worldShelf: shelf }, true));
}

export function hasPlugins({ files }: Bundle): boolean {
  return files.some(({ isPlugin }): boolean => Boolean(isPlugin));
}

/** Writes the plugins, and what they import, under `folder` and nowhere else, as they lay to each other. */
export function unpackPlugins(parcel: Parcel, folder: string): Parcel {
  const { bundle, contents } = parcel;
  for (const { path, sha256 } of bundle.files.filter(({ isPlugin }) => isPlugin)) {
    const target = placeUnder(folder, wholePath(bundle, path));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, contents.get(sha256) ?? "");
  }
  return { bundle, contents, pluginFolder: folder };
}

function placeUnder(folder: string, path: string): string {
  return join(folder, ...path.split(/[/\\:]/).filter((part): boolean => !/^[. ]*$/.test(part)));
}

function required({
  mission,
  diagnostics,
}: {
  mission?: Mission | undefined;
  diagnostics: Diagnostic[];
}): Mission {
  if (mission) return mission;
  // Not as diagnostics: those are shown with lines from the disk.
  const first = diagnostics.find(isError);
  const reason = first ? `: ${first.file}:${first.line}: ${first.message}` : ".";
  throw new SortieError("bad-bundle", `The mission does not load${reason}`);
}

/** Has only what is in the parcel. */
class ParcelShelf extends BundleShelf {
  constructor(private readonly parcel: Parcel) {
    super(parcel.bundle, { plugins: true });
  }

  override text(file: string): Source {
    return decodeSource(file, this.bytes(file));
  }

  override bytes(file: string): Buffer {
    const content = this.parcel.contents.get(this.lookUp(file)?.sha256 ?? "");
    if (!content) throw new SortieError("missing-file", `Cannot read ${file}: there is no such file.`);
    return Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  }

  override code(file: string): Source {
    // `hasPlugins` must be the whole truth, whatever the mission's text names.
    if (!this.lookUp(file)?.isPlugin)
      throw new SortieError("missing-plugin", `${file} was not sent as a plugin.`);
    const { pluginFolder } = this.parcel;
    const was = this.identity(file);
    return new Source(pluginFolder === undefined ? was : placeUnder(pluginFolder, was), this.text(file).text);
  }
}
