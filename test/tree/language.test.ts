import { check } from "../../src/index.ts";
import { scratch } from "../support/scratch.ts";
import { play, refusal } from "./stage.ts";

describe("an expression", () => {
  it.each([
    ["1 + 2 * 3 - -4", 11],
    ["(1 + 2) * 3 / 2", 4.5],
    ["30ft + 1", "10.14 m"],
    ["100m / 2kn", "97.19 s"],
    ["2m/s * 1min", "120 m"],
    ["50% * 8m", "4 m"],
    ["1km > 999m && 90deg == 1.5707963267948966", true],
    ["0.1 + 0.2 == 0.3", true],
    ["1 < 2 <= 2", true],
    ["3 > 2 > 2", false],
    ["!true || 0x10 == 16", true],
    ["6 & 3 | 8", 10],
    ["1 > 2 ? 'a' : 2 > 1 ? 'b' : 'c'", "b"],
    ["'it''s ' .. 5m", "it's 5 m"],
    ['"C:\\temp \\"x\\" /* kept */ // too"', 'C:\\temp "x" /* kept */ // too'],
    ["[1, [2, 3]][1][-1]", 3],
    ["{x: 1, 'y z': 2}.x", 1],
    ["[1, {a: 2m}] == [1, {a: 200cm}]", true],
    ["max(1m, 150cm) + abs(-1) + sqrt(4m * 1m)", "4.5 m"],
    ["mod(-1, 3) + count([1, 2]) + round(sin(90deg))", 5],
    ["$max-depth + $max-depth-1", 13],
  ])("%s is %j", (text, value) => {
    expect(play(`action [Note, ${text}]`, { set: { "max-depth": 7 } }).notes).toEqual([value]);
  });

  it("assigns, and skips the side that it does not need", () => {
    const { tree } = play("action [$a := 2m; $a *= 3; $a -= 1; $b = $a > 4 || ($c := 1)]");

    expect(["a", "b", "c"].map((key) => tree.get(key))).toEqual([5, true, undefined]);
  });

  it.each([
    ["action [Note, 1m + 1s]", "wrong-unit"],
    ["action [$a := 1m < 1s]", "wrong-unit"],
    ["action [Note, 1 / 0]", "not-a-number"],
    ["action [Note, [1][1]]", "no-such-item"],
    ["action [Note, {a: 1}.constructor]", "no-such-item"],
    ["action [Note, process(1)]", "unknown-function"],
    ["action [Note, min(1)]", "wrong-arguments"],
    ["sequence { action [$a := 0] condition [$a = 1] }", "misplaced-assignment"],
    ["action [Note, $tpyo]", "unknown-parameter"],
    ["action [Note, 3mins]", "unknown-unit"],
    ["wait [1,5s]", "decimal-comma"],
    ['action [Do, "a", done="x"]', "wrong-type"],
    [`action [Note, ${"(".repeat(200)}1${")".repeat(200)}]`, "nesting-limit"],
    [`action [Note, ${"1 + ".repeat(100_000)}1]`, "nesting-limit"],
  ])("in %.50s is refused as %s", (text, code) => {
    expect(refusal(text).map((each) => each.code)).toEqual([code]);
  });

  it.each(["$s := $s .. $s", "$s := [$s, $s]"])("cannot fill the memory with %s", (text) => {
    expect(play(`sequence { action [$s := "x"] repeat { action [${text}] } }`).cause?.code).toBe(
      "size-limit",
    );
  });

  it.each([
    ["2s", 40],
    [2000, 40],
  ])("gives wait the parameter %j as %i ticks", (pause, ticks) => {
    expect(play("wait [$pause]", { set: { pause } }).tick).toBe(ticks);
  });
});

describe("a subtree", () => {
  it.each([
    [
      "takes arguments by position, name or default",
      "branch [S, 1, c=3ft]",
      "[S, a: number, b: text = 'x', c: length] { action [Note, $a .. $b .. $c] }",
      ["1x0.914 m"],
    ],
    [
      "keeps its keys to itself",
      "action [$k := 1] branch [S] action [Note, $k]",
      "[S] { action [$k := 2] }",
      [1],
    ],
    [
      "has its own keys in each call",
      "parallel { branch [S, 1] branch [S, 2] }",
      "[S, n: integer] { sequence { wait [50] action [Note, $n] } }",
      [1, 2],
    ],
    [
      "copies a typed input",
      "action [$k := 1] branch [S, $k] action [Note, $k]",
      "[S, n: integer] { action [$n += 1] }",
      [1],
    ],
    [
      "writes an output",
      "branch [S, r=$k] action [Note, $k]",
      '[S, out r: text] { action [Do, "a", done=$r] }',
      ["a"],
    ],
    [
      "shares an untyped key",
      "action [$k := 1] branch [S, k=$=] action [Note, $k]",
      "[S] { action [$k += 1] }",
      [2],
    ],
    [
      "shares all keys with _autoremap",
      "action [$k := 1] branch [S, _autoremap=true] action [Note, $k]",
      "[S] { action [$k += 1] }",
      [2],
    ],
    [
      "reaches the main tree's keys with @",
      "action [$k := 1] branch [S] action [Note, $k]",
      "[S] { action [$@k += 1] }",
      [2],
    ],
    ["sees the mission's parameters", "branch [S]", "[S] { action [Note, $depth] }", [7]],
    [
      "gives a bare number its parameter's unit",
      "branch [S, 2]",
      "[S, t: duration] { action [Note, $t] }",
      ["2 s"],
    ],
  ])("%s", (_, steps, subtree, notes) => {
    expect(play(`root { sequence { ${steps} } } root ${subtree}`, { set: { depth: 7 } })).toMatchObject({
      status: "success",
      notes,
    });
  });

  it.each([
    ["branch [S]", "missing-argument"],
    ["branch [S, 3s]", "wrong-unit"],
    ["branch [S, lenght=3]", "unknown-port"],
    ["branch [S, 1, 2]", "too-many-arguments"],
    ["branch [T]", "unknown-subtree"],
  ])("called as %s is refused as %s", (call, code) => {
    expect(
      refusal(`root { ${call} } root [S, length: length] { action [Note, $length] }`).map(
        (each) => each.code,
      ),
    ).toEqual([code]);
  });
});

describe("imports", () => {
  const findings = (files: Record<string, string>) =>
    check(scratch(files)).diagnostics.map(
      ({ code, file, line }) => `${code} ${file.split(/[\\/]/).at(-1)}:${line}`,
    );

  it("cross folders and formats, and read a shared file once", () => {
    const files = {
      "main.mdsl": 'import "lib/a.json" import "lib\\b.xml" root { sequence { branch [A] branch [B] } }',
      "lib/a.json":
        '[{ "type": "import", "path": "c.mdsl" }, { "type": "root", "id": "A", "child": { "type": "branch", "ref": "C" } }]',
      "lib/b.xml":
        '<root BTCPP_format="4"><include path="c.mdsl"/><BehaviorTree ID="B"><SubTree ID="C"/></BehaviorTree></root>',
      "lib/c.mdsl": "root [C] { wait [1] }",
    };

    expect(findings(files)).toEqual([]);
  });

  it.each([
    [{ "a.mdsl": 'import "b.mdsl" root { wait }', "b.mdsl": '\nimport "a.mdsl"' }, "import-cycle b.mdsl:2"],
    [{ "a.mdsl": 'import "./a.mdsl" root { wait }' }, "import-cycle a.mdsl:1"],
    [{ "a.mdsl": '\nimport "none.mdsl" root { branch [Gone] }' }, "missing-file a.mdsl:2"],
    [{ "a.mdsl": 'import "http://localhost/b.mdsl" root { wait }' }, "missing-file a.mdsl:1"],
    [
      {
        "a.mdsl": 'import "b.mdsl" root { branch [S] } root [S] { wait }',
        "b.mdsl": "\n\nroot [S] { wait }",
      },
      "duplicate-tree b.mdsl:3",
    ],
  ])("of %j are reported as %s", (files, finding) => {
    expect(findings(files)).toEqual([finding]);
  });
});

describe("a mistake of syntax", () => {
  it.each([
    ["t.mdsl", "root {\n  action [A,, 1]\n}", "2:13", /Expected a value, but found ","/],
    ["t.mdsl", "root {\n  sequence {\n    wait\n}", "4:1", /Expected a node or "}", but the text ends/],
    ["t.mdsl", "root {\n  action [SetMode, AUV]\n}", "2:20", /Write "AUV" for text/],
    ["t.mdsl", "root {\n  action [SetMode, “AUV”]\n}", "2:20", /curly quote/],
    ["t.mdsl", "root {\n  action [A, x=−3]\n}", "2:16", /minus sign/],
    ["t.mdsl", "root {\n  action [A, x=2,5]\n}", "2:18", /decimal comma/],
    ["t.mdsl", 'root {\n  action [A, "open]\n}', "2:14", /to close this text/],
    ["t.mdsl", "root {\n  acton [Surface]\n}", "2:3", /Did you mean "action"/],
    ["t.mdsl", "root {\n  # note\n}", "2:3", /starts with \/\//],
    ["t.mdsl", "root { wait }\n}", "2:1", /Remove this brace/],
    ["t.json", '{ "type": "root",\n  "child": { "type" "wait" } }', "2:21", /Expected ":"/],
    [
      "t.json",
      '{ "type": "root",\n  "child": { "type": "action", "cal": "A" } }',
      "2:12",
      /Did you mean "call" for "cal"/,
    ],
    ["t.xml", "<root>\n <BehaviorTree>\n  <Sequence>\n </BehaviorTree>\n</root>", "4:16", /closed in turn/],
    [
      "t.xml",
      '<root>\n <BehaviorTree>\n  <Script code="a := "/>\n </BehaviorTree>\n</root>',
      "3:11",
      /Expected a value/,
    ],
  ])("in %s %j is placed at %s", (name, text, place, words) => {
    const { diagnostics } = check(scratch({ [name]: text }));

    expect(diagnostics.map(({ line, column }) => `${line}:${column}`)).toEqual([place]);
    expect(`${diagnostics[0].message} ${diagnostics[0].remedy}`).toMatch(words);
  });
});

describe("a tree file", () => {
  const FILES = {
    "tree.MDSL": '// Größe\nROOT {\n\tSequence {\n\n\t\taction (Unknown, "é")\n\t}\n}\n',
    "tree.JSON":
      '// Größe\n{ "type": "root",\n\t"child": { "type": "sequence", "children": [\n\n\t\t{ "type": "action", "call": "Unknown" },\n]}}\n',
    "tree.XML":
      '<?xml version="1.0"?>\n<!-- Größe -->\n<root><BehaviorTree>\n\n\t\t<Unknown a="é"/>\n</BehaviorTree></root>\n',
  };

  it.each(Object.entries(FILES))("%s has its findings at its own lines", (name, text) => {
    expect(check(scratch({ [name]: text })).diagnostics).toMatchObject([{ code: "unknown-leaf", line: 5 }]);
  });
});

it.each([
  ["tree.mdsl", "root { lotto [1,2, 3] { wait [1s] wait [1s] wait [1s] } }"],
  [
    "tree.json",
    `{"type":"root","child":{"type":"lotto","weights":[1,2, 3],"children":[${Array(3).fill('{"type":"wait","duration":1000}')}]}}`,
  ],
])("%s, which mistreevous takes, is only warned of a comma that may be a decimal one", (name, text) => {
  expect(check(scratch({ [name]: text })).diagnostics).toMatchObject([
    { severity: "warning", code: "decimal-comma" },
  ]);
});
