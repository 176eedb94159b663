#!/usr/bin/env node
import { CommanderError } from "commander";
import { SortieError } from "../basics/diagnostics.ts";
import { EXIT, printAside, printJson, reportInability, writeResult } from "./output.ts";
import { makeProgram } from "./program.ts";
import { renderDiagnostics } from "./render-diagnostics.ts";

const json = process.argv.includes("--json");

// What plugins print must not get into a result, and what they leave unhandled must not show a stack trace.
process.stdout.write = process.stderr.write.bind(process.stderr);
process.on("uncaughtException", (thrown): void => process.exit(reportInability(thrown, false)));

// A reader such as `head` may leave early; that is no fault of the command.
process.stdout.on("error", (): void => process.exit());

try {
  await makeProgram().parseAsync();
} catch (thrown) {
  if (thrown instanceof SortieError && !json) printAside(await renderDiagnostics(thrown.diagnostics));
  if (!(thrown instanceof CommanderError)) process.exitCode = reportInability(thrown, json);
  else if (thrown.exitCode !== 0) {
    process.exitCode = EXIT.unable;
    if (json) printJson({ ok: false, error: { code: "usage", message: thrown.message }, diagnostics: [] });
  }
}

// A timer or a socket that a plugin left open must not keep the command alive.
process.stderr.write("", (): void => void writeResult("", (): void => process.exit()));
