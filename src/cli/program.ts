import { readFileSync } from "node:fs";
import { Command } from "commander";
import { shippedPath } from "../basics/shipped.ts";
import { addCheck } from "./check.ts";
import { addConsole } from "./console.ts";
import { addConvert } from "./convert.ts";
import { addDryRun } from "./dry-run.ts";
import { addFmt } from "./fmt.ts";
import { addInit } from "./init.ts";
import { addLeaves } from "./leaves.ts";
import { addLsp } from "./lsp.ts";
import { writeResult } from "./output.ts";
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

const EXAMPLES = `
Examples:
  sortie init demo
  sortie check demo/mission.yaml
  sortie dry-run demo/mission.yaml --fault leak@60 --report leak.html`;

/** Every command with its arguments and flags. It throws a CommanderError where commander would exit. */
export function makeProgram(): Command {
  const { version } = JSON.parse(readFileSync(shippedPath("package.json"), "utf8")) as { version: string };
  const program = new Command("sortie")
    .description("Checks, rehearses and runs robot missions written as behaviour trees.")
    .version(version)
    .addHelpText("after", EXAMPLES)
    .configureOutput({ writeOut: writeResult })
    .exitOverride();
  for (const add of COMMANDS) add(program);
  return program;
}
