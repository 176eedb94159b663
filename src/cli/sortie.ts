#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { SortieError } from "../basics/diagnostics.ts";
import { shippedPath } from "../basics/shipped.ts";
import { addCheck } from "./check.ts";
import { addConsole } from "./console.ts";
import { addConvert } from "./convert.ts";
import { addDryRun } from "./dry-run.ts";
import { addFmt } from "./fmt.ts";
import { addInit } from "./init.ts";
import { addLeaves } from "./leaves.ts";
import { addLsp } from "./lsp.ts";
import { EXIT, printAside, printJson, reportInability, writeResult } from "./output.ts";
import { renderDiagnostics } from "./render-diagnostics.ts";
import { addPlan } from "./plan.ts";
import { addReplay } from "./replay.ts";
import { addRun } from "./run.ts";
import { addSim } from "./sim.ts";
import { addTrace } from "./trace.ts";
import { addWorker } from "./worker.ts";

const COMMANDS = [
  addInit,
  addCheck,
  addDryRun,
  addWorker,
  addRun,
  addSim,
  addReplay,
  addConsole,
  addPlan,
  addTrace,
  addConvert,
  addFmt,
  addLeaves,
  addLsp,
];

const { version } = JSON.parse(readFileSync(shippedPath("package.json"), "utf8")) as {
  version: string;
};
const json = process.argv.includes("--json");
const program = new Command("sortie")
  .description("Checks, rehearses and runs robot missions written as behaviour trees.")
  .version(version)
  .configureOutput({ writeOut: writeResult })
  .exitOverride();
for (const add of COMMANDS) add(program);

// What plugins print must not get into a result, and what they leave unhandled must not show a stack trace.
process.stdout.write = process.stderr.write.bind(process.stderr);
process.on("uncaughtException", (thrown): void => process.exit(reportInability(thrown, false)));

// A reader such as `head` may leave early; that is no fault of the command.
process.stdout.on("error", (): void => process.exit());

try {
  await program.parseAsync();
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
