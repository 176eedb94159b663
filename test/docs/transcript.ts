import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ROOT } from "./markdown.ts";
import type { Block } from "./markdown.ts";

const COMMAND_TIMEOUT_MS = 50_000;

export interface Command {
  readonly text: string;
  readonly line: number;
  readonly shown: string[];
  status: number;
}

/** The commands of a console block, each with the output and the exit status that the page shows for it. */
export function commandsOf({ lines, line }: Pick<Block, "lines" | "line">): Command[] {
  const commands: Command[] = [];
  for (let index = 0; index < lines.length; index++) {
    const text = lines[index] ?? "";
    const last = commands.at(-1);
    if (last && text === "$ echo $?") last.status = Number(lines[++index] || NaN);
    else if (text.startsWith("$ "))
      commands.push({ text: text.slice(2), line: line + index + 1, shown: [], status: 0 });
    else if (last) last.shown.push(text);
    else throw new Error(`The console block on line ${line} must start with "$ ".`);
  }
  return commands;
}

/** Whether the shown lines appear in the output, next to each other except where `…` stands. */
export function shows(output: string, shown: readonly string[]): boolean {
  const tidy = (lines: readonly string[]): string[] =>
    lines.map((line) => line.trim().replaceAll(/\s+/g, " ")).filter((line) => line !== "");
  const patterns = tidy(shown).map((line) =>
    line === "…" ? "(?:.*\n)*?" : `${line.replaceAll(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("…", ".*")}\n`,
  );
  return new RegExp(`^${patterns.join("")}`, "m").test(`${tidy(output.split("\n")).join("\n")}\n`);
}

/** A folder like a user's project: the example missions, and Sortie installed. */
export function makeFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "sortie-docs-"));
  cpSync(join(ROOT, "trees"), join(folder, "trees"), { recursive: true });
  writeInto(folder, "package.json", ['{ "type": "module" }']);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules", "sortie"), "junction");
  return folder;
}

export function writeInto(folder: string, name: string, lines: readonly string[]): void {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `${lines.join("\n")}\n`);
}

/** There is no shell: quotes group words, and nothing else is special. */
export function run(folder: string, command: string): { status: number | null; output: string } {
  const [program, ...args] = (command.match(/(?:[^\s"']+|"[^"]*"|'[^']*')+/g) ?? []).map((word) =>
    word.replaceAll(/"([^"]*)"|'([^']*)'/g, "$1$2"),
  );
  if (program !== "sortie" && program !== "node") {
    throw new Error(`A console block can run only sortie and node. Put this in an sh block: ${command}`);
  }
  const script = program === "sortie" ? [join(ROOT, "dist", "sortie.js")] : [];
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [...script, ...args], {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, FORCE_COLOR: "0" },
    timeout: COMMAND_TIMEOUT_MS,
    maxBuffer: Infinity,
  });
  if (error) throw error;
  return { status, output: stdout + stderr };
}
