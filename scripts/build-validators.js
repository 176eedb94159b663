// Compiles each format's schema into a file of its own. Compiling one at start-up would take longer than all the rest
// of a check, and so would loading all four.
import { readFileSync } from "node:fs";
import Ajv from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import { build } from "esbuild";

for (const format of ["mission", "vehicle", "trace", "interface"]) {
  const schema = JSON.parse(readFileSync(`schemas/${format}.schema.json`, "utf8"));
  const ajv = new Ajv({
    schemas: { [format]: schema },
    allErrors: true,
    allowUnionTypes: true,
    strictTuples: false,
    keywords: ["quantity"],
    code: { source: true },
  });
  const code = standaloneCode(ajv, { validator: format });
  await build({
    stdin: {
      contents: `${code}\nexports.schema = JSON.parse(${JSON.stringify(JSON.stringify(schema))});`,
      resolveDir: ".",
    },
    outfile: `dist/validators/${format}.cjs`,
    bundle: true,
    minify: true,
    platform: "node",
    logLevel: "warning",
  });
}
