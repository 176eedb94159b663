import { TextDocument } from "vscode-languageserver-textdocument";
import {
  CodeActionKind,
  createConnection,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import type {
  CodeAction,
  CodeActionParams,
  Connection,
  ServerCapabilities,
} from "vscode-languageserver/node";
import type { Fix } from "./checking/quick-fix.ts";
import { Rounds } from "./checking/rounds.ts";
import { Helpdesk } from "./help/helpdesk.ts";
import { MAX_HELPED_CHARACTERS } from "./outline.ts";
import { inEditor } from "./ranges.ts";
import { pathOf, Workspace } from "./workspace.ts";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ["[", "(", "=", "$", '"', "<"] },
  hoverProvider: true,
  definitionProvider: true,
  documentSymbolProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

interface Settings {
  readonly runPlugins?: unknown;
}

/** Serves one editor. The protocol's library ends the process when the editor says so, or goes away. */
export function serveEditor(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): Promise<never> {
  const connection = createConnection(input, output);
  const workspace = new Workspace();
  const rounds = new Rounds(
    () => workspace.desk,
    (file, found): void => {
      const { uri, version, text } = workspace.documentOf(file);
      const diagnostics = found.map((each) => ({ ...each, range: inEditor(text, each.range) }));
      void connection.sendDiagnostics({ uri, version, diagnostics });
    },
  );
  let takesSnippets = false;

  connection.onInitialize((params) => {
    const { capabilities, workspaceFolders, initializationOptions, rootUri } = params as Omit<
      typeof params,
      "rootUri" | "initializationOptions"
    > & { rootUri?: string | null; initializationOptions?: Settings | null };
    takesSnippets = capabilities.textDocument?.completion?.completionItem?.snippetSupport ?? false;
    workspace.runPlugins = initializationOptions?.runPlugins === true;
    for (const uri of workspaceFolders?.map((folder) => folder.uri) ?? [rootUri ?? ""]) {
      const folder = pathOf(uri);
      if (folder !== undefined) workspace.folders.add(folder);
    }
    return { capabilities: CAPABILITIES, serverInfo: { name: "sortie" } };
  });
  connection.onDidChangeConfiguration(({ settings }): void => {
    const runPlugins = (settings as { sortie?: Settings | null } | null | undefined)?.sortie?.runPlugins;
    if (runPlugins === undefined || workspace.runPlugins === (runPlugins === true)) return;
    workspace.runPlugins = runPlugins === true;
    rounds.restart();
  });
  followDocuments(connection, workspace, rounds);

  const helpdesk = ({ textDocument }: { textDocument: { uri: string } }): Helpdesk | undefined => {
    const opened = workspace.find(textDocument.uri);
    if (!opened?.kind || opened.text.length > MAX_HELPED_CHARACTERS) return undefined;
    return new Helpdesk(workspace.desk, { ...opened, kind: opened.kind, ...rounds.contextOf(opened.file) });
  };
  connection.onCompletion((asked) => helpdesk(asked)?.completion(asked.position, takesSnippets));
  connection.onHover((asked) => helpdesk(asked)?.hover(asked.position));
  connection.onDefinition((asked) => {
    const found = helpdesk(asked)?.definition(asked.position);
    return found && { uri: workspace.documentOf(found.file).uri, range: found.range };
  });
  connection.onDocumentSymbol((asked) => helpdesk(asked)?.symbols());
  connection.onDocumentFormatting((asked) => helpdesk(asked)?.formatting());
  connection.onCodeAction((asked) => quickFixes(asked, workspace.find(asked.textDocument.uri)?.text));
  connection.listen();
  return new Promise((): void => undefined);
}

function followDocuments(connection: Connection, workspace: Workspace, rounds: Rounds): void {
  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }): void => {
    const file = workspace.update(document);
    if (file !== undefined) rounds.changed(file);
  });
  documents.onDidClose(({ document }): void => {
    workspace.close(document.uri);
    rounds.changed();
  });
  documents.onDidSave((): void => rounds.changed());
  connection.onDidChangeWatchedFiles((): void => rounds.changed());
  documents.listen(connection);
}

function quickFixes(
  { textDocument: { uri }, context }: CodeActionParams,
  text: string | undefined,
): CodeAction[] {
  return context.diagnostics.flatMap((diagnostic): CodeAction[] => {
    const fix = diagnostic.source === "sortie" ? (diagnostic.data as Fix | null | undefined) : undefined;
    if (!fix || text === undefined) return [];
    const range = inEditor(text, fix.range);
    // The text may have moved on since the finding was made.
    if (TextDocument.create(uri, "", 0, text).getText(range) !== fix.oldText) return [];
    const edit = { changes: { [uri]: [{ range, newText: fix.newText }] } };
    const title = `Change to ${fix.newText}`;
    return [{ title, kind: CodeActionKind.QuickFix, diagnostics: [diagnostic], isPreferred: true, edit }];
  });
}
