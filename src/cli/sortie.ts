#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { addCheck } from "./check.ts";
import { addDryRun } from "./dry-run.ts";
import { EXIT, printJson, reportInability } from "./output.ts";

const COMMANDS = [addCheck, addDryRun];

const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as {
  version: string;
};
const json = process.argv.includes("--json");
const program = new Command("sortie")
  .description("Checks and rehearses robot missions written as behaviour trees.")
  .version(version)
  .exitOverride();
for (const add of COMMANDS) add(program);

// A reader such as `head` may leave early; that is no fault of the command.
process.stdout.on("error", (): void => process.exit());

try {
  await program.parseAsync();
} catch (thrown) {
  if (!(thrown instanceof CommanderError)) process.exitCode = reportInability(thrown, json);
  else if (thrown.exitCode !== 0) {
    process.exitCode = EXIT.unable;
    if (json) printJson({ ok: false, error: { code: "usage", message: thrown.message }, diagnostics: [] });
  }
}
