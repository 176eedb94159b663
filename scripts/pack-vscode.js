// Packs editors/vscode as sortie.vsix, or as the file named. It works in a copy, so that the extension's packages
// stay out of the project.
import { execSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const target = process.argv[2] ?? "sortie.vsix";
const copy = mkdtempSync(join(tmpdir(), "sortie-vscode-"));
const run = (command) => execSync(command, { cwd: copy, stdio: "inherit" });
try {
  cpSync("editors/vscode", copy, { recursive: true });
  for (const name of ["schemas", "LICENSE"]) cpSync(name, join(copy, name), { recursive: true });
  run("npm install --no-audit --no-fund --ignore-scripts");
  run("npx --yes @vscode/vsce package --allow-missing-repository --out sortie.vsix");
  cpSync(join(copy, "sortie.vsix"), target);
  console.log(`Wrote ${target}`);
} finally {
  rmSync(copy, { recursive: true, force: true });
}
