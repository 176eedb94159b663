import { Writable } from "node:stream";
import { Option, type Command } from "commander";
import { writeResult } from "./output.ts";

export function addLsp(program: Command): void {
  program
    .command("lsp")
    .description("serve an editor with findings, completion, hover, definitions and formatting")
    .option("--stdio", "talk over standard input and output, as it always does")
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .addHelpText(
      "after",
      "\nAn editor starts it; docs/editors.md says how.\n\nExample:\n  sortie lsp --stdio",
    )
    .action(async (): Promise<void> => {
      const { serveEditor } = await import("../editor/server.ts");
      // All else that is written to standard output goes to standard error, and so cannot break a message.
      const output = new Writable({ write: (chunk: Buffer, _, done): void => void writeResult(chunk, done) });
      await serveEditor(process.stdin, output);
    });
}
