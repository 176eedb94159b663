import type { Command } from "commander";
import { makeProgram } from "../../src/cli/program.ts";

function examplesOf(command: Command) {
  let help = "";
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return [...(help.split(/^Examples?:$/m)[1] ?? "").matchAll(/^ {2}(sortie .*)$/gm)].map(([, line]) => line);
}

/** The name of the command that would run. None does. */
function parse(line: string) {
  const program = makeProgram();
  let chosen: string | undefined;
  for (const command of program.commands)
    command.configureOutput({ writeErr: () => undefined }).action(() => void (chosen = command.name()));
  program.parse(line.split(" > ")[0].split(" ").slice(1), { from: "user" });
  return chosen;
}

describe("--help", () => {
  const program = makeProgram();

  it.each(program.commands.map((command) => [command.name(), command] as const))(
    "of %s has an example, and the command accepts each",
    (name, command) => {
      expect(new Set(examplesOf(command).map(parse))).toEqual(new Set([name]));
    },
  );

  it("of sortie itself shows the first steps", () => {
    expect(examplesOf(program).map(parse)).toEqual(["init", "check", "dry-run"]);
  });

  it.each(["sortie check a.yaml --runs 3", "sortie run a.yaml", "sortie dry-run a.yaml --runs many"])(
    "could not show %s",
    (line) => {
      expect(() => parse(line)).toThrow(/^error: /);
    },
  );
});
