import type { Command } from "commander";
import { withJson } from "./options.ts";
import { print, printJson } from "./output.ts";

export function addInit(program: Command): void {
  withJson(program.command("init"))
    .description("start a project: a mission, its tree, a plugin and a trace test")
    .argument("[dir]", "the folder to put them in", ".")
    .addHelpText("after", "\nExample:\n  sortie init demo")
    .action(async (folder: string, flags: { json?: boolean }): Promise<void> => {
      const { copyStarter } = await import("../mission/starter.ts");
      const files = copyStarter(folder);
      if (flags.json) printJson({ ok: true, files });
      else {
        const steps = [
          "sortie check mission.yaml",
          "sortie dry-run mission.yaml",
          "sortie trace mission.mdsl --script mission.trace.json",
        ];
        print(
          [
            ...files.map((file): string => `Wrote ${file}`),
            "",
            `Next, in ${folder}:`,
            ...steps.map((step): string => `  ${step}`),
          ].join("\n"),
        );
      }
    });
}
