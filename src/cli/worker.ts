import type { Command } from "commander";
import { count } from "../basics/words.ts";
import { onInterruption } from "./interruption.ts";
import { wholeFlag, withJson } from "./options.ts";
import { print, printAside, printJson } from "./output.ts";

interface Flags {
  readonly queue: string;
  readonly jobs?: number;
  readonly trustPlugins?: boolean;
  readonly json?: boolean;
}

export function addWorker(program: Command): void {
  withJson(program.command("worker"))
    .description("do the runs of campaigns that other computers start with dry-run --queue")
    .requiredOption("--queue <url>", "the Redis that they use, as redis://HOST:PORT")
    .option("--jobs <n>", "how many run at once; one for each core by default", wholeFlag(1, 1024))
    .option(
      "--trust-plugins",
      "run missions' plugins: whoever can write to that Redis can then run code here",
    )
    .addHelpText("after", "\nExample:\n  sortie worker --queue redis://10.0.0.5:6379")
    .action(serveCampaigns);
}

async function serveCampaigns({ json, ...options }: Flags): Promise<void> {
  const stop = new AbortController();
  onInterruption((): void => stop.abort());
  const onNote = (note: string): void =>
    (json ? printAside : print)(`${new Date().toTimeString().slice(0, 8)}  ${note}`);
  // Loaded here, so that other commands do not wait for BullMQ.
  const { work } = await import("../campaign/queue/work.ts");
  const runs = await work({ ...options, signal: stop.signal, onNote });
  if (json) printJson({ ok: true, runs });
  else onNote(`Stopped after ${count(runs, "run")}.`);
}
