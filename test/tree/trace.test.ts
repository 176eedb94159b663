import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { convert } from "../../src/mission/convert.ts";
import { trace } from "../../src/standalone/trace.ts";
import { sortie } from "../support/command.ts";
import { dataFile, describeWithData } from "../support/data.ts";
import { scratch } from "../support/scratch.ts";

function files(name: string, tree: string, script: object) {
  const file = scratch({ [name]: tree, "script.json": JSON.stringify(script) });
  return [file, join(dirname(file), "script.json")] as const;
}

describeWithData("BehaviorTree.CPP's own traces", () => {
  it.each(["xml", "mdsl", "json"])("are all matched from %s", (extension) => {
    const cases = readFileSync(dataFile("bt-traces/cases.jsonl"), "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));

    expect(cases).toHaveLength(100);
    for (const { name, xml, script, expect: expected } of cases) {
      const [original, scriptFile] = files("tree.xml", xml, script);
      const tree = extension === "xml" ? original : `${original}.${extension}`;
      if (tree !== original) convert(original, tree);

      expect({ name, ...trace(tree, scriptFile).result }).toEqual({ name, ...expected });
    }
  });
});

describe("sortie trace", () => {
  const tree = "root { sequence { action [Sleep, $anything, speed=3] action [B] while(C) } }";
  const script = {
    ticks: 10,
    actions: { Sleep: [{ ticks: 3, result: "success" }], B: [{ ticks: 50, result: "success" }] },
    conditions: { C: [{ from: 0, value: true }] },
  };
  const run = (changes: object) => {
    const [treeFile, scriptFile] = files("tree.mdsl", tree, { ...script, ...changes });
    return sortie("trace", treeFile, "--script", scriptFile, "--json");
  };

  it("halts what still runs after the last tick, and exits 0", () => {
    const { status, stdout } = run({});

    expect(JSON.parse(stdout)).toEqual({
      outcome: "running",
      starts: ["Sleep", "B"],
      ends: { Sleep: ["success"], B: ["halted"] },
    });
    expect(status).toBe(0);
  });

  it.each([
    [3, ["Sleep"]],
    [4, ["Sleep", "B"]],
  ])("ends an action of 3 ticks on tick 3, so %i ticks start %j", (ticks, starts) => {
    expect(JSON.parse(run({ ticks }).stdout).starts).toEqual(starts);
  });

  it.each([
    [{ outcome: "running" }, 0, ""],
    [{ outcome: "success" }, 1, 'Expected outcome to be "success", but it was "running".\n'],
    [{ ends: { Sleep: ["success"] } }, 1, 'Expected ends.B to be [], but it was ["halted"].\n'],
  ])("with the expectation %j exits %i", (expected, status, stderr) => {
    expect(run({ expect: expected })).toMatchObject({ status, stderr });
  });

  it.each([
    [{ conditions: {} }, "unknown-leaf"],
    [{ actions: { ...script.actions, B: [{ tick: 1 }] } }, "unknown-key"],
    [{ actions: { ...script.actions, B: [{ result: "ok" }] } }, "wrong-type"],
    [{ actions: { ...script.actions, C: [{}] } }, "duplicate-key"],
    [{ ticks: -1 }, "out-of-range"],
  ])("refuses the script change %j as %s", (changes, code) => {
    const { status, stdout } = run(changes);

    expect(JSON.parse(stdout)).toMatchObject({ ok: false, diagnostics: [{ code }] });
    expect(status).toBe(1);
  });

  it("passes a scripted output on to the tree", () => {
    const [treeFile, scriptFile] = files(
      "tree.mdsl",
      "root { sequence { action [A, count=$n] repeat [$n] { action [B] } } }",
      { actions: { A: [{ outputs: { count: 2 } }], B: [{}] } },
    );

    expect(trace(treeFile, scriptFile).result?.starts).toEqual(["A", "B", "B"]);
  });
});
