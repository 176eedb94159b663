import { createInterface } from "node:readline/promises";
import { messageOf } from "../basics/words.ts";
import type { Run } from "../live/run.ts";

type Say = (text: string) => void;

const COMMANDS = "Type p to pause, r to resume, a to abort or q to quit and resume later, and then Enter.";

export function hasTerminal(): boolean {
  return process.stdin.isTTY && process.stderr.isTTY;
}

/** Undefined for Ctrl-C and at the end of input. So is any answer but a yes or a no, unless it `insists`. */
export async function ask(question: string, insists = false): Promise<boolean | undefined> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<undefined>((resolve) => terminal.once("close", () => resolve(undefined)));
  const answer = await Promise.race([terminal.question(question).catch(() => undefined), closed]);
  terminal.close();
  if (answer === undefined) process.stderr.write("\n");
  else if (/^(y|yes|n|no)$/i.test(answer.trim())) return /y/i.test(answer);
  else if (insists) return ask(question, insists);
  return undefined;
}

/** Whole lines, so that a stray key does nothing, and a script can send them down a pipe. */
export function takeCommands(running: Run, say: Say): void {
  const actions: Readonly<Record<string, () => void>> = {
    pause: () => running.pause(),
    resume: () => running.resume(),
    abort: () => running.abort(),
    quit: () => running.leave(),
  };
  if (hasTerminal()) say(COMMANDS);
  // Reading the terminal from the background would otherwise freeze the process.
  process.on("SIGTTIN", (): void => undefined);
  createInterface({ input: process.stdin, terminal: false })
    .on("error", (): void => undefined)
    .on("line", (line): void => {
      const word = line.trim().toLowerCase();
      const found = Object.entries(actions).find(([name]): boolean => word === name || word === name[0]);
      if (found) found[1]();
      else if (word !== "") say(COMMANDS);
    });
}

/** Nothing that would end or freeze another command may leave a vehicle under way. */
export function guard(running: Run, say: Say, hasVehicle: () => boolean): void {
  let signals = 0;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
    process.on(signal, (): void => {
      // A terminal that is closed sends SIGHUP twice, and means no more by that than once.
      if (signals++ > 0 && signal !== "SIGHUP") {
        running.leave();
        return;
      }
      say(
        hasVehicle()
          ? "Halting, and making the vehicle safe. Press Ctrl-C again to leave it at once."
          : "Stopping. Sortie does not have the vehicle, and leaves it as it is.",
      );
      running.abort();
    });
  process.on("SIGTSTP", () => running.pause());
  process.stderr.on("error", (): void => undefined);
  process.removeAllListeners("uncaughtException").on("uncaughtException", (thrown): void => {
    say(`Aborting, for an error that no node caught: ${messageOf(thrown)}`);
    running.abort();
  });
}
