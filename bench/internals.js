// The parts that the package does not export, bundled as the build bundles them.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { ROOT } from "./measure.js";

const MODULES = [
  "basics/surface-map",
  "log/reader",
  "log/writer",
  "mission/maps/read-map",
  "services/planner/planner",
  "services/planner/settings",
  "services/planner/terrain/map",
];

// In the project, so that it finds the packages that it imports.
const outfile = join(ROOT, "dist", `internals-${process.pid}.js`);
buildSync({
  stdin: {
    contents: MODULES.map((name) => `export * from "./src/${name}.ts";`).join("\n"),
    resolveDir: ROOT,
  },
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
});

export const {
  buildSurfaceMap,
  createLog,
  openLog,
  DEFAULT_PLANNER_SETTINGS,
  readMapFile,
  TerrainMap,
  WORK_PER_TICK,
} = await import(pathToFileURL(outfile)).finally(() => rmSync(outfile));
