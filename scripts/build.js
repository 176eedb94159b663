// Compiles the validators, bundles the library and the command, and writes the library's types as one file.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import { build } from "esbuild";
import { hashSources, markBuilt } from "./built.js";
import { extractTypes } from "./extract-types.js";

const sources = hashSources();

const VALIDATED = ["mission", "vehicle", "trace", "interface"];

// Compiling a schema at start-up would take longer than all the rest of a check.
const schemas = Object.fromEntries(
  VALIDATED.map((name) => [name, JSON.parse(readFileSync(`schemas/${name}.schema.json`, "utf8"))]),
);
const ajv = new Ajv({
  schemas,
  allErrors: true,
  allowUnionTypes: true,
  strictTuples: false,
  keywords: ["quantity"],
  code: { source: true, esm: true },
});
const validators = standaloneCode(
  ajv,
  Object.fromEntries(VALIDATED.map((name) => [`${name}Validator`, name])),
);
writeFileSync(
  "src/mission/validators.generated.js",
  `${validators}\nexport const schemas = ${JSON.stringify(schemas)};\n`,
);
writeFileSync(
  "src/mission/validators.generated.d.ts",
  [...VALIDATED.map((name) => `${name}Validator`), "schemas"]
    .map((name) => `export declare const ${name}: unknown;\n`)
    .join(""),
);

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
await import("./build-page.js");

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "-p", "tsconfig.types.json"], { stdio: "inherit" });
await extractTypes("dist/types/index.d.ts", {
  dtsRollup: { enabled: true, untrimmedFilePath: "dist/index.d.ts" },
});
rmSync("dist/types", { recursive: true });
markBuilt(sources);
