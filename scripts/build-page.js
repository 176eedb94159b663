// Builds the console's page into one file, with a policy that lets it run only its own script and reach only its own server.
import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { build } from "vite";

// Those of the libraries that are bundled into the page.
const LICENCES = "console-licences.md";

const [{ output }] = await build({
  configFile: false,
  logLevel: "warn",
  build: {
    write: false,
    license: { fileName: LICENCES },
    lib: { entry: "src/console/page/main.ts", formats: ["iife"], name: "sortie" },
  },
});
const script = output[0].code.replaceAll(/<(?=\/script|!--)/gi, "\\x3C");
const style = output.find(({ fileName }) => fileName.endsWith(".css")).source;
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`,
  "style-src 'unsafe-inline'",
  "img-src data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

mkdirSync("dist", { recursive: true });
writeFileSync(`dist/${LICENCES}`, output.find(({ fileName }) => fileName === LICENCES).source);
writeFileSync(
  "dist/console.html",
  `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="Sortie">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<link rel="icon" href="data:,">
<title>Sortie</title>
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript.</noscript>
<!--story-->
<script>${script}</script>
</body>
</html>
`,
);
