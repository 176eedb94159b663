import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, Registry, type IGrammar } from "vscode-textmate";
import { copyStarter } from "../../src/mission/starter.ts";
import { ATTRIBUTES } from "../../src/tree/model.ts";
import { PROJECT } from "../support/command.ts";
import { freshPath, scratch } from "../support/scratch.ts";

const read = (...path: string[]) => readFileSync(join(PROJECT, ...path), "utf8");
const shipped = (extension: string) =>
  readdirSync(join(PROJECT, "trees")).filter((name) => name.endsWith(extension));

describe("the grammar", () => {
  let grammar: IGrammar;
  beforeAll(async () => {
    await loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
    const registry = new Registry({
      onigLib: Promise.resolve({
        createOnigScanner: (patterns) => new OnigScanner(patterns),
        createOnigString: (text) => new OnigString(text),
      }),
      loadGrammar: async () => JSON.parse(read("editors/vscode/mdsl.tmLanguage.json")),
    });
    grammar = (await registry.loadGrammar("source.mdsl"))!;
  });

  function colour(text: string) {
    let state = INITIAL;
    const pieces = text.split("\n").flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens.map((token) => [
        line.slice(token.startIndex, token.endIndex),
        token.scopes.slice(1).at(-1),
      ]);
    });
    return { pieces, depth: state.depth };
  }

  it("tells the parts of a tree apart", () => {
    const { pieces } = colour(
      'root [Go, d: length] { timeout [3min] { action [Say, text="a // b", n=$n] } } // End',
    );
    expect(Object.fromEntries(pieces)).toMatchObject({
      Go: "entity.name.type.mdsl",
      length: "support.type.mdsl",
      timeout: "keyword.control.mdsl",
      3: "constant.numeric.mdsl",
      min: "keyword.other.unit.mdsl",
      Say: "entity.name.function.mdsl",
      text: "variable.parameter.mdsl",
      "a // b": "string.quoted.double.mdsl",
      $n: "variable.other.mdsl",
      "// End": "comment.line.double-slash.mdsl",
    });
    for (const name of ATTRIBUTES)
      expect(colour(`${name}(A)`).pieces[0]).toEqual([name, "storage.modifier.mdsl"]);
  });

  it("colours every word of the shipped trees, and leaves nothing open", () => {
    for (const name of shipped(".mdsl")) {
      const { pieces, depth } = colour(read("trees", name));
      expect([name, depth, pieces.filter(([text, scope]) => !scope && /\w/.test(text ?? ""))]).toEqual([
        name,
        1,
        [],
      ]);
    }
  });
});

describe("the extension, in a stand-in for VS Code", () => {
  it.each([true, false])("runs the workspace's Sortie and plugins only if trusted: %s", async (isTrusted) => {
    const own = scratch({ "node_modules/sortie/dist/sortie.js": "" });
    const LanguageClient = jest.fn(() => ({ start: jest.fn() }));
    const workspace = {
      isTrusted,
      workspaceFolders: [{ uri: { fsPath: join(own, "../../../..") } }],
      getConfiguration: () => new Map([["runPlugins", true]]),
      createFileSystemWatcher: jest.fn(),
      onDidGrantWorkspaceTrust: jest.fn(),
      onDidChangeWorkspaceFolders: jest.fn(),
      onDidChangeConfiguration: jest.fn(),
    };
    const exports = { activate: async (context: object) => context };
    runInNewContext(read("editors/vscode/extension.cjs"), {
      exports,
      process,
      require: (name: string) =>
        name.startsWith("node:")
          ? jest.requireActual(name)
          : { workspace, LanguageClient, TransportKind: { stdio: 0 } },
    });
    await exports.activate({ subscriptions: [] });

    expect(LanguageClient.mock.calls).toMatchObject([
      [
        "sortie",
        "Sortie",
        isTrusted ? { module: own } : { command: "sortie" },
        { initializationOptions: { runPlugins: isTrusted } },
      ],
    ]);
  });

  it("maps files only to schemas that exist", () => {
    const { jsonValidation, yamlValidation } = JSON.parse(read("editors/vscode/package.json")).contributes;
    for (const { url } of [...jsonValidation, ...yamlValidation])
      expect(existsSync(join(PROJECT, url))).toBe(true);
  });
});

it("sends an editor from each shipped mission, and from a new project's, to the schema", () => {
  const made = copyStarter(freshPath("new project")).filter((file) => file.endsWith(".yaml"));
  for (const file of [...made, ...shipped(".yaml").map((name) => join(PROJECT, "trees", name))]) {
    const [, address = ""] =
      /^# yaml-language-server: \$schema=(\S+)$/m.exec(readFileSync(file, "utf8")) ?? [];
    expect(fileURLToPath(new URL(address, pathToFileURL(file)).href)).toBe(
      join(PROJECT, "schemas/mission.schema.json"),
    );
  }
});
