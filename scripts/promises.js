// Writes the reports in api/ of what Sortie promises: the library's types, and each command's arguments and flags.
// With --check, fails instead if one is out of date.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { extractTypes } from "./extract-types.js";

// Inside the project, where the bundle finds its packages.
mkdirSync("node_modules/.cache", { recursive: true });
const folder = mkdtempSync(resolve("node_modules/.cache/promises-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

async function reportLibrary() {
  const apiReport = {
    enabled: true,
    includeForgottenExports: true,
    reportFolder: folder,
    reportTempFolder: folder,
  };
  await extractTypes("dist/index.d.ts", { apiReport });
  // Its notes on release tags and comments are no part of the promise.
  const types = /```ts\n(.*)```/s
    .exec(readFileSync(join(folder, "sortie.api.md"), "utf8"))[1]
    .replaceAll(/^ *\/\/.*\n/gm, "");
  return `# The library's types

\`npm run promises\` writes this file. A type without \`export\` is promised by its shape, and not by its name.

\`\`\`ts
${types.trim()}
\`\`\`
`;
}

async function reportCommands() {
  const outfile = join(folder, "program.mjs");
  await build({
    entryPoints: ["src/cli/program.ts"],
    outfile,
    bundle: true,
    format: "esm",
    packages: "external",
  });
  const program = (await import(pathToFileURL(outfile))).makeProgram();
  return `# The commands' arguments and flags

\`npm run promises\` writes this file.

\`\`\`text
${[program, ...program.commands].map(describeCommand).join("\n\n")}
\`\`\`
`;
}

function describeCommand(command) {
  const name = command.parent ? `sortie ${command.name()}` : "sortie";
  const defaults = command.registeredArguments
    .filter(({ defaultValue }) => defaultValue !== undefined)
    .map((argument) => `  ${argument.name()}: default ${argument.defaultValue}`);
  return [`${name} ${command.usage()}`, ...defaults, ...command.options.map(describeFlag).sort()].join("\n");
}

function describeFlag({ flags, mandatory, parseArg, argChoices, defaultValue, conflictsWith }) {
  const traits = [
    mandatory && "required",
    parseArg?.name === "repeatable" && "repeatable",
    argChoices && `one of ${argChoices.join(", ")}`,
    defaultValue !== undefined && `default ${defaultValue}`,
    conflictsWith.length > 0 && `not with ${conflictsWith.join(", ")}`,
  ].filter(Boolean);
  return `  ${flags.padEnd(32)} ${traits.join("; ")}`.trimEnd();
}

const reports = { "api/library.md": await reportLibrary(), "api/commands.md": await reportCommands() };
for (const [path, text] of Object.entries(reports)) {
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (!existsSync(path) || readFileSync(path, "utf8").replaceAll("\r\n", "\n") !== text) {
    console.error(
      `${path} is out of date. Run \`npm run promises\`, and see in its diff that no promise is broken.`,
    );
    process.exitCode = 1;
  }
}
