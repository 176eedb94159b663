const { existsSync } = require("node:fs");
const { homedir } = require("node:os");
const { join } = require("node:path");
const { workspace } = require("vscode");
const { LanguageClient, TransportKind } = require("vscode-languageclient/node");

let client;
let turn = Promise.resolve();

function server() {
  // A workspace's own copy is its code, like its plugins.
  const folders = workspace.isTrusted ? (workspace.workspaceFolders ?? []) : [];
  const own = folders
    .map(({ uri }) => join(uri.fsPath, "node_modules/sortie/dist/sortie.js"))
    .find(existsSync);
  const path = workspace.getConfiguration("sortie").get("path") || own || "sortie";
  // Windows looks for a command in the current folder first, so that must not be the workspace.
  const common = { args: ["lsp"], transport: TransportKind.stdio, options: { cwd: homedir() } };
  if (path.endsWith(".js")) return { ...common, module: path };
  if (process.platform !== "win32") return { ...common, command: path };
  // There npm installs a batch file, which only a shell can start.
  return {
    ...common,
    command: path.includes(" ") ? `"${path}"` : path,
    options: { ...common.options, shell: true },
  };
}

async function stop() {
  if (client?.isRunning()) await client.stop();
}

async function start(fileEvents) {
  await stop();
  client = new LanguageClient("sortie", "Sortie", server(), {
    documentSelector: [
      ...["mdsl", "yaml", "json", "jsonc", "xml"].map((language) => ({ scheme: "file", language })),
      { scheme: "untitled", language: "mdsl" },
    ],
    initializationOptions: {
      runPlugins: workspace.isTrusted && workspace.getConfiguration("sortie").get("runPlugins") === true,
    },
    synchronize: { fileEvents },
  });
  await client.start();
}

exports.activate = (context) => {
  const watcher = workspace.createFileSystemWatcher("**/*.{mdsl,yaml,yml,json,jsonc,xml,js,mjs,cjs,ts}");
  // The client itself tells the user why a server did not start.
  const restart = () => (turn = turn.then(() => start(watcher)).catch(() => undefined));
  context.subscriptions.push(
    watcher,
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("sortie") && restart()),
  );
  return restart();
};

exports.deactivate = stop;
