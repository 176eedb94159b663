import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

let root: string | undefined;

afterAll(() => {
  if (root) rmSync(root, { recursive: true, force: true });
});

/** Writes files into a new temporary folder, and returns the path of the first. */
export function scratch(files: Record<string, string | Uint8Array>) {
  root ??= mkdtempSync(join(tmpdir(), "sortie-"));
  const folder = mkdtempSync(join(root, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return join(folder, Object.keys(files)[0] ?? "");
}

/** A path in a new, empty folder. */
export function freshPath(name: string) {
  return join(scratch({}), name);
}
