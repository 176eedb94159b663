import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection, type Diagnostic } from "vscode-languageserver-protocol/node";
import { PROJECT } from "../support/command.ts";

export const uriOf = (file: string) => pathToFileURL(file).href;

/** A real client of the built command. */
export async function startEditor(folder: string) {
  const child = spawn(process.execPath, [join(PROJECT, "dist/sortie.js"), "lsp", "--stdio"]);
  child.stderr.resume();
  const exited = new Promise((resolve) => child.on("exit", resolve));
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const shown = new Map<string, Diagnostic[]>();
  const versions = new Map<string, number>();
  let onNews = () => {};
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
    shown.set(uri, diagnostics);
    onNews();
  });
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: uriOf(folder),
    capabilities: { textDocument: { completion: { completionItem: { snippetSupport: true } } } },
  });
  const tell = (method: string, params: object) => void connection.sendNotification(method, params);

  /** Opens the file with this text, or replaces its text; nothing is saved. */
  function type(file: string, text: string) {
    const [uri, version] = [uriOf(file), (versions.get(file) ?? 0) + 1];
    versions.set(file, version);
    shown.delete(uri);
    if (version === 1) tell("textDocument/didOpen", { textDocument: { uri, version, text, languageId: "" } });
    else tell("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ text }] });
  }

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each request has its own answer
  const ask = (method: string, file: string, params = {}): Promise<any> =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(file) }, ...params });

  return {
    type,
    ask,
    tell,
    shown,
    /** Types the text, and asks at the place of its "‸". */
    askAt(method: string, file: string, text: string) {
      const lines = text.slice(0, text.indexOf("‸")).split(/\r\n|\r|\n/);
      type(file, text.replace("‸", ""));
      return ask(method, file, { position: { line: lines.length - 1, character: lines.at(-1)?.length } });
    },
    /** Waits until the file has findings that pass the test. */
    findings(file: string, test: (found: Diagnostic[]) => boolean = () => true) {
      return new Promise<Diagnostic[]>((resolve) => {
        onNews = () => {
          const found = shown.get(uriOf(file));
          if (found && test(found)) resolve(found);
        };
        onNews();
      });
    },
    closeAll() {
      for (const file of versions.keys())
        tell("textDocument/didClose", { textDocument: { uri: uriOf(file) } });
      versions.clear();
    },
    async quit() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      const status = await exited;
      connection.dispose();
      return status;
    },
  };
}
