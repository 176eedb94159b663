import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { DISK, type Shelf } from "../basics/files.ts";

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*(["'`])(\.\.?(?:\/[^"'`\n]*)?)\1/g;

/** In the order in which the plugin loader tries them. */
const EXTENSIONS = [".js", ".mjs", ".cjs", ".ts", ".tsx", ".mts", ".cts", ".json"];

/** Has `shelf` read every file that the plugins import by a relative path, at any depth. `onAbsent` is told where one was looked for in vain. */
export function readImports(
  plugins: readonly string[],
  shelf: Shelf,
  onAbsent?: (file: string) => void,
): void {
  const files = new Set(plugins.map((plugin): string => resolve(plugin)));
  for (const file of files) {
    let text: string;
    try {
      ({ text } = DISK.code(file));
    } catch {
      // It is not code, or it is only named in a comment.
      continue;
    }
    shelf.code(file);
    for (const [, , name = ""] of text.matchAll(RELATIVE_IMPORT)) {
      const candidates = candidatesFor(join(dirname(file), name));
      const found = candidates.find(isFile);
      if (found !== undefined) files.add(found);
      else for (const candidate of candidates) onAbsent?.(candidate);
    }
  }
}

function candidatesFor(path: string): string[] {
  const completed = [path, join(path, "index")].flatMap((stem) =>
    EXTENSIONS.map((end): string => stem + end),
  );
  return [path, ...completed, path.replace(/\.([cm]?)js$/, ".$1ts")];
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
