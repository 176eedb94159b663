// Compiles the validators, bundles the library and the command, and writes the library's types as one file.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { hashSources, markBuilt } from "./built.js";
import { extractTypes } from "./extract-types.js";

const sources = hashSources();

// A few files load much faster than a hundred, and shared chunks give plugins the command's own copy of Sortie.
rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: {
    index: "src/index.ts",
    sortie: "src/cli/sortie.ts",
    "editor-thread": "src/editor/checking/thread.ts",
    "campaign-thread": "src/campaign/pool/thread.ts",
    "console-thread": "src/console/server/live-thread.ts",
    "story-thread": "src/console/server/story-thread.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  logLevel: "warning",
});
chmodSync("dist/sortie.js", 0o755);
await import("./build-validators.js");
await import("./build-page.js");

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "-p", "tsconfig.types.json"], { stdio: "inherit" });
await extractTypes("dist/types/index.d.ts", {
  dtsRollup: { enabled: true, untrimmedFilePath: "dist/index.d.ts" },
});
rmSync("dist/types", { recursive: true });
markBuilt(sources);
