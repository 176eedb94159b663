import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import type { CompletionItem } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { PROJECT } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";
import { startEditor, uriOf } from "./client.ts";

const dive = (node: string) => `root {\n  sequence {\n    action [SetMode, "AUV"]\n    ${node}\n  }\n}\n`;
const MISSION =
  "vehicle: bluerov2\ntree: ../trees/dive.mdsl\nparameters: { deep: 20 }\nlimits: { maxDepth: 9 }\n";
const PLUGGED = "vehicle: bluerov2\ntree: own.mdsl\nplugins: [./leaves.js]\n";
const PLUGIN = `import { writeFileSync } from "node:fs";
import { defineAction, input, success } from "sortie";
writeFileSync(new URL("ran", import.meta.url), "");
process.stdout.write("Content-Length: 9\\r\\n\\r\\n");
export const ping = defineAction({ name: "Ping", description: "Pings.", ports: { range: input.length() }, run: success });`;

const folder = dirname(
  scratch({
    "lib.mdsl": "\n// Goes to a site.\nroot [Visit, site: length, pace: speed = 1kn] { wait [1s] }\n",
    "missions/dive.yaml": MISSION,
    "trees/dive.mdsl": dive("action [Surface]"),
    "own/mission.yaml": PLUGGED,
    "own/own.mdsl": dive("action [Ping]"),
    "own/leaves.js": PLUGIN,
    "own/exits.js": "process.exit(3);",
  }),
);
const at = (name: string) => join(folder, name);
const span = (line: number, from: number, length: number) => ({
  start: { line, character: from },
  end: { line, character: from + length },
});
const labels = (items: CompletionItem[]) => items.map(({ label }) => label);

let editor: Awaited<ReturnType<typeof startEditor>>;
beforeAll(async () => void (editor = await startEditor(folder)));
afterEach(() => editor.closeAll());
afterAll(async () => expect(await editor.quit()).toBe(0));

describe("findings", () => {
  it("mark the word in UTF-16 units whatever the line ends, and come with a fix", async () => {
    const text = "root {\n  /* 🚢 */ action [Surfce]\n}\n";
    const files = ["\n", "\r\n", "\r"].map((end, index) => {
      editor.type(at(`ends${index}.mdsl`), text.replaceAll("\n", end));
      return at(`ends${index}.mdsl`);
    });
    editor.type(at("mark.mdsl"), "\uFEFFroot { action [Surfce] }");
    expect(await editor.findings(at("mark.mdsl"))).toMatchObject([{ range: span(0, 16, 6) }]);
    for (const file of files) {
      const diagnostics = await editor.findings(file);
      const range = span(1, "  /* 🚢 */ action [".length, 6);
      expect(diagnostics).toMatchObject([{ code: "unknown-leaf", severity: 1, range }]);
      expect(diagnostics[0]?.message).toContain('Did you mean "Surface"?');
      const [fix] = await editor.ask("codeAction", file, { range, context: { diagnostics } });
      expect(fix.edit.changes[uriOf(file)]).toEqual([{ range, newText: "Surface" }]);
    }
  });

  it("hold a tree to a nearby mission, and follow that mission's unsaved text", async () => {
    const tree = at("trees/dive.mdsl");
    editor.type(tree, dive("action [GotoDepth, depth=$deep]"));
    expect(await editor.findings(tree)).toMatchObject([
      { code: "depth-limit", range: { start: { line: 3 } } },
    ]);
    expect(labels(await editor.askAt("completion", tree, dive("action [GotoDepth, depth=$‸deep]")))).toEqual([
      "deep",
    ]);
    await editor.findings(tree);

    editor.type(at("missions/dive.yaml"), MISSION.replace("20", "5"));
    expect(await editor.findings(tree, (found) => found.length === 0)).toEqual([]);
  });

  it("go on in a tree while its mission is half typed", async () => {
    editor.type(at("missions/dive.yaml"), `${MISSION}failsafes: { leak: [`);
    editor.type(at("trees/dive.mdsl"), dive("action [Surfce]"));
    expect(await editor.findings(at("trees/dive.mdsl"))).toMatchObject([{ code: "unknown-leaf" }]);
    expect(await editor.findings(at("missions/dive.yaml"))).toMatchObject([{ code: "syntax" }]);
  });

  it("are given for JSON and XML trees, and for no file of another program", async () => {
    const foreign = {
      "package.json": '{ "type": "module", "extends": "base", "root": true }',
      "markdown.json": '{ "type": "root", "children": [{ "type": "text" }] }',
      "garden.yaml": "tree: oak\nbroken: [",
      "pom.xml": "<root><unclosed></root>",
      "deep.json": `{"tree": ${"[".repeat(20_000)}`,
    };
    for (const [name, text] of Object.entries(foreign)) editor.type(at(name), text);
    editor.type(at("t.json"), '{ "type": "root", "child": { "type": "action", "call": "Surfce" } }');
    editor.type(at("t.xml"), '<root BTCPP_format="4"><BehaviorTree ID="A"><Surfce/></BehaviorTree></root>');
    for (const name of ["t.xml", "t.json"])
      expect(await editor.findings(at(name))).toMatchObject([{ code: "unknown-leaf" }]);
    expect(Object.keys(foreign).filter((name) => editor.shown.has(uriOf(at(name))))).toEqual([]);
  });
});

describe("a mission's plugin", () => {
  const allow = (runPlugins: boolean) =>
    editor.tell("workspace/didChangeConfiguration", { settings: { sortie: { runPlugins } } });

  it("is run only once the setting allows it, only in the workspace, and cannot end the server", async () => {
    const tree = at("own/own.mdsl");
    editor.type(at("own/mission.yaml"), PLUGGED);
    editor.type(tree, dive("action [Ping] action [Ping] action [Pong]"));
    const [notice, ...others] = await editor.findings(tree);
    expect(notice).toMatchObject({
      severity: 3,
      message: expect.stringContaining("Not checked: Ping and Pong."),
    });
    expect(others).toEqual([]);
    expect(existsSync(at("own/ran"))).toBe(false);

    allow(true);
    const outside = scratch({ "own.mdsl": "", "mission.yaml": PLUGGED, "leaves.js": PLUGIN });
    editor.type(outside, dive("action [Ping]"));
    expect(await editor.findings(outside)).toMatchObject([{ severity: 3 }]);
    expect(existsSync(join(dirname(outside), "ran"))).toBe(false);
    await editor.findings(tree, (found) => found.some(({ code }) => code === "unknown-leaf"));
    expect(existsSync(at("own/ran"))).toBe(true);
    expect(labels(await editor.askAt("completion", tree, dive("action [Ping, ‸]")))).toEqual(["range"]);

    editor.type(at("own/mission.yaml"), PLUGGED.replace("leaves", "exits"));
    expect((await editor.findings(at("own/mission.yaml")))[0]?.message).toContain("has not been checked");
    allow(false);
  });
});

describe("completion", () => {
  const XML = '<root BTCPP_format="4"><BehaviorTree ID="Home"/><BehaviorTree ID="A">';
  it.each([
    ["a.mdsl", "root { seq‸", "sequence", "sequence {\n\t$0\n}"],
    ["a.mdsl", "root { action [Batt‸", "BatteryAbove", "BatteryAbove, level=$1"],
    ["a.mdsl", "root { action [Set‸]", "SetMode", 'SetMode, mode="${1|DISARMED,ROV,AUV|}"'],
    ["a.mdsl", "root { action [Goto‸, depth=3]", "GotoDepth", "GotoDepth"],
    ["a.mdsl", "root {\r\n action [Land, \r\n action [GotoWaypoint, x=[1, 2], ‸", "y", "y=$1"],
    ["a.mdsl", "root { action [SetMode, mode=‸", "AUV", '"AUV"'],
    ["a.mdsl", 'root { action [SetMode, "‸"]', "AUV", "AUV"],
    ["a.mdsl", "root { sequence while(‸", "BatteryAbove", "BatteryAbove, level=$1"],
    ["a.mdsl", 'import "lib.mdsl"\nroot { branch [‸', "Visit", "Visit, site=$1"],
    ["a.mdsl", "root { branch [‸\nroot [Later] { wait }", "Later", "Later"],
    ["a.mdsl", "declare action [Beep, hz]\nroot { action [Beep, ‸", "hz", "hz=$1"],
    ["a.mdsl", "root [laps: integer] { repeat [$‸", "laps", "laps"],
    ["a.json", '{ "type": "root", "child": { "type": "action", "call": "‸', "Surface", "Surface"],
    [
      "a.json",
      '{ "type": "root", "child": { "args": { "‸": 1 }, "type": "action", "call": "GotoDepth"',
      "depth",
      "depth",
    ],
    ["a.xml", `${XML}<Batt‸`, "BatteryAbove", 'BatteryAbove level="$1"'],
    ["a.xml", `${XML}<SetMode mode="‸`, "AUV", "AUV"],
    ["a.xml", `${XML}<SubTree ID="‸"`, "Home", "Home"],
  ])("in %s, %j offers %s", async (name, text, label, newText) => {
    const items: CompletionItem[] = await editor.askAt("completion", at(name), text);
    expect(items.find((item) => item.label === label)?.textEdit?.newText).toBe(newText);
  });

  it.each([
    ["root { condition [‸", "Surface"],
    ["root { action [GotoWaypoint, x=1, ‸", "x"],
    ["root { action [GotoWaypoint, ‸, y=1]", "y"],
    ["root { // seq‸", "sequence"],
    ["root { repeat [$la‸", "la"],
  ])("in %j does not offer %s", async (text, label) => {
    expect(labels(await editor.askAt("completion", at("a.mdsl"), text))).not.toContain(label);
  });

  it("answers wherever a shipped tree is cut, in each format", async () => {
    const texts = {
      "cut.mdsl": readFileSync(join(PROJECT, "starter/mission.mdsl"), "utf8"),
      "cut.json":
        '{ "type": "root", "child": { "type": "action", "call": "GotoDepth", "args": { "depth": { "$": "d" } } } }',
      "cut.xml": `${XML}<SetMode mode="{m}"/><SubTree ID="Home"/></BehaviorTree></root>`,
    };
    const cuts = fc.tuple(fc.constantFrom(...Object.entries(texts)), fc.nat(), fc.nat(40));
    for (const [[name, text], place, lost] of fc.sample(cuts, { seed: 1, numRuns: 60 })) {
      const cut = place % text.length;
      editor.type(at(name), text);
      const items = await editor.askAt(
        "completion",
        at(name),
        `${text.slice(0, cut)}‸${text.slice(cut + lost)}`,
      );
      expect(items).toBeInstanceOf(Array);
    }
  });
});

describe("hover", () => {
  it.each([
    ["root { action [Set‸Mode", /\*\*SetMode\*\* \(action\)[^]*DISARMED, ROV, AUV/],
    ["root { action [BatteryAbove, le‸vel=30%]", /^\*\*level\*\* \(fraction;.*required/],
    ["root { time‸out [3s] {", /\*\*timeout\*\* \(control node\)/],
    ['import "lib.mdsl" root { branch [Vi‸sit] }', /Goes to a site\.[^]*pace.*default 1kn/],
    ["// ![x](y)\nroot [A] { branch [‸A] }", /!\\\[x\\\]/],
  ])("explains %j", async (text, pattern) => {
    expect((await editor.askAt("hover", at("a.mdsl"), text)).contents.value).toMatch(pattern);
  });
});

describe("a definition", () => {
  const RECOVER = join(PROJECT, "trees/recover.mdsl");
  const recovery = readFileSync(RECOVER, "utf8")
    .split("\n")
    .findIndex((line) => line.startsWith("root"));
  it.each([
    ["a.mdsl", 'import "lib.mdsl"\nroot { branch [Vis‸it', at("lib.mdsl"), 2],
    ["a.mdsl", 'import "li‸b.mdsl"', at("lib.mdsl"), 0],
    ["a.mdsl", 'import "sortie:recover.mdsl" root { branch [‸RecoverLocalization] }', RECOVER, recovery],
    ["m.yaml", "vehicle: rover\ntree: li‸b.mdsl", at("lib.mdsl"), 0],
    ["m.yaml", "vehicle: rover\ntree: lib.mdsl\nfailsafes: { leak: Vi‸sit }", at("lib.mdsl"), 2],
    [
      "m.json",
      '{ "vehicle": "rover", "tree": "lib.mdsl", "failsafes": { "leak": "Vi‸sit" } }',
      at("lib.mdsl"),
      2,
    ],
  ])("is found in %s from %j", async (name, text, file, line) => {
    expect(await editor.askAt("definition", at(name), text)).toMatchObject({
      uri: uriOf(file),
      range: { start: { line } },
    });
  });

  it("is listed among the file's symbols", async () => {
    editor.type(at("a.mdsl"), "root { wait }\nroot [Home] { act");
    expect(await editor.ask("documentSymbol", at("a.mdsl"))).toMatchObject([
      { name: "root" },
      { name: "Home" },
    ]);
  });
});

describe("formatting", () => {
  it.each([
    ["root{\r\n// Up.\r\naction[Surface]}", "root {\r\n  // Up.\r\n  action [Surface]\r\n}\r\n"],
    ["root{action[Surface", "root{action[Surface"],
  ])("makes of %j %j", async (text, formatted) => {
    editor.type(at("a.mdsl"), text);
    const edits = await editor.ask("formatting", at("a.mdsl"), {
      options: { tabSize: 8, insertSpaces: false },
    });
    expect(TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits)).toBe(formatted);
  });
});
