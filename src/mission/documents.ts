import { dirname, extname, isAbsolute, join } from "node:path";
import { ReadError, SortieError } from "../basics/diagnostics.ts";
import type { DocumentNode, OnDoubt } from "../basics/document.ts";
import { readSource } from "../basics/files.ts";
import { readJson } from "../basics/read-json.ts";
import { readYaml } from "../basics/read-yaml.ts";
import { shippedPath } from "../basics/shipped.ts";
import type { Place, Source } from "../basics/source.ts";
import { quote } from "../basics/words.ts";
import { findTreeFormat, type TreeFormatName } from "../tree/formats/index.ts";

/** A path that starts so names one of the trees that come with Sortie. */
export const SHIPPED_PREFIX = "sortie:";

export const MAX_EXTENDS = 16;

/** Rather than the name of something that comes with Sortie. */
export function isPath(name: string): boolean {
  return /[./\\]/.test(name);
}

type Syntax = TreeFormatName | "yaml" | "waypoints";

const BY_EXTENSION = new Map<string, Syntax>([
  [".plan", "json"],
  [".yaml", "yaml"],
  [".yml", "yaml"],
  [".waypoints", "waypoints"],
]);

const LEADING_COMMENTS = /^(?:\s+|(?:#|\/\/).*|\/\*[^]*?(?:\*\/|$))*/;

/** A waypoint file is known by its first line under any name; the others by extension, or else by how they start. */
export function syntaxOf(source: Source): Syntax {
  const { text } = source;
  const start = text.slice(LEADING_COMMENTS.exec(text.slice(0, 100_000))?.[0].length).slice(0, 100);
  if (/^"?QGC\s+WPL\b/i.test(start)) return "waypoints";
  const extension = extname(source.file).toLowerCase();
  return (
    BY_EXTENSION.get(extension) ??
    findTreeFormat(({ extensions }) => extensions.includes(extension)) ??
    findTreeFormat(({ opens }) => opens?.(start, source) ?? false) ??
    "yaml"
  );
}

export function readDocument(source: Source, onJsonDoubt?: OnDoubt): DocumentNode {
  return syntaxOf(source) === "json" ? readJson(source, onJsonDoubt) : readYaml(source);
}

/** A path in a file is relative to that file, and may be written with either kind of slash. */
export function pathFrom(place: Place, path: string): string {
  const portable = path.replaceAll("\\", "/");
  if (portable.startsWith(SHIPPED_PREFIX)) return shippedPath("trees", portable.slice(SHIPPED_PREFIX.length));
  return isAbsolute(portable) ? portable : join(dirname(place.source.file), portable);
}

/** Reads a file that another names. If it cannot be opened, that is a mistake in the one that names it. */
export function readNamedSource(path: string, place: Place): Source {
  return readNamed(path, place, readSource);
}

/** The same, for any reader. */
export function readNamed<T>(path: string, place: Place, read: (file: string) => T): T {
  if (/^[a-z]{2,}:\/\//i.test(path)) {
    const message = `Sortie fetches nothing and looks up no ROS package, so it cannot read ${quote(path)}.`;
    throw new ReadError(place, {
      code: "missing-file",
      message,
      remedy: "Give the file's path, relative to this file.",
    });
  }
  try {
    return read(pathFrom(place, path));
  } catch (thrown) {
    if (!(thrown instanceof SortieError)) throw thrown;
    throw new ReadError(place, {
      code: thrown.code,
      message: thrown.message,
      remedy: "Correct the path; it is relative to this file.",
    });
  }
}
