import { defineControl, loadTree } from "../../../src/index.ts";
import { convert } from "../../../src/mission/convert.ts";
import { dryRun } from "../../../src/dry-run/dry-run.ts";
import { trace } from "../../../src/standalone/trace.ts";
import type { Cases } from "../child.ts";
import { all, edge, file, findingsIn, holdsUpTo, inTree, list, missionOf, refusedPast } from "../edges.ts";

const wrapped = (times: number, before: string, middle: string, after: string) =>
  before.repeat(times) + middle + after.repeat(times);
const deep = (levels: number) => wrapped(levels - 1, "succeed { ", "wait [1s]", " }");
const xml = (nodes: string) => `<root BTCPP_format="4"><BehaviorTree ID="A">${nodes}</BehaviorTree></root>`;

/** Why the tree fails, if it does. */
function failureOf(steps: string, set = {}) {
  const tree = loadTree({ text: `root { sequence { ${steps} } }` }, { set });
  for (let tick = 0; tick < 1000 && tree.tick() === "running"; tick++);
  return tree.cause ? [tree.cause] : [];
}

export const CASES: Cases = {
  "Files of one tree": edge((files) => {
    // Each imports the next, and the last as well, which is counted once.
    for (let index = 1; index < files; index++) {
      const imports =
        index + 1 < files ? `import "./f${index + 1}.mdsl"\nimport "./f${files - 1}.mdsl"\n` : "";
      file(`f${index}.mdsl`, `${imports}root [T${index}] { wait [1s] }`);
    }
    return inTree(`import "./f1.mdsl"\nroot { branch [T1] }`);
  }),
  "Levels of a tree": all(
    edge((levels) => dryRun(missionOf({}, deep(levels))).diagnostics),
    ...["json", "xml", "svg", "mmd"].map((format) =>
      edge(
        (levels) =>
          convert(file("t.mdsl", `root { ${deep(levels)} }`), `deep${levels}.${format}`).diagnostics,
      ),
    ),
    edge((levels) =>
      findingsIn(file("t.xml", xml(wrapped(levels - 1, "<Inverter>", "<AlwaysSuccess/>", "</Inverter>")))),
    ),
    edge((levels) => {
      const child = wrapped(levels - 1, '{"type":"flip","child":', '{"type":"wait"}', "}");
      return findingsIn(file("t.json", `{"type":"root","child":${child}}`));
    }),
    edge((levels) => inTree(`root { succeed { branch [Inner] } } root [Inner] { ${deep(levels - 2)} }`)),
  ),
  "Nodes in a tree": refusedPast((nodes) => {
    // The root and its sequence, then calls that are 1,000 nodes each, then single ones.
    const [calls, rest] = [Math.floor((nodes - 2) / 1000), (nodes - 2) % 1000];
    const main = `root { sequence { ${"branch [Many] ".repeat(calls)} ${"wait ".repeat(rest)} } }`;
    return inTree(`${main} root [Many] { sequence { ${"wait ".repeat(998)} } }`);
  }),
  "Characters of arguments in a tree": refusedPast((characters) => {
    const [calls, text] = [Math.ceil(characters / 100_000), `"${"x".repeat(100_000 - 3)}"`];
    return inTree(
      `root { sequence { ${"branch [Say] ".repeat(calls)} } } root [Say] { action [SetMode, ${text}] }`,
    );
  }),
  "Levels of an expression": all(
    edge((levels) => inTree(`root { condition [${wrapped(levels, "(", "true", ")")}] }`)),
    edge((levels) => inTree(`root { action [$a := 1${" + 1".repeat(levels - 1)}] }`)),
  ),
  "Levels of a value that an expression builds": edge((levels) =>
    failureOf(`action [$a := 0] ${"action [$a := [$a]] ".repeat(levels)}`),
  ),
  "Characters in a text": all(
    edge((characters) => inTree(`root { action [$a := "${"x".repeat(characters)}"] }`)),
    edge((characters) => failureOf('action [$b := $a .. "x"]', { a: "x".repeat(characters - 1) })),
  ),
  "Items in a value that an expression builds": edge((items) => {
    // A list counts as one, with all that it holds.
    const [lists, rest] = [Math.floor((items - 1) / 2000), (items - 1) % 2000];
    const [inner, outer] = [list(1999, () => "0"), [...list(lists, () => "$a"), ...list(rest, () => "0")]];
    return failureOf(`action [$a := [${inner.join(", ")}]] action [$b := [${outer.join(", ")}]]`);
  }),
  "Sum of a lotto's weights": edge((sum) => inTree(`root { lotto [1, ${sum - 1}] { wait [1s] wait [1s] } }`)),
  "Ticks of one node with no time passing": holdsUpTo((ticks) => {
    const spin = defineControl({
      name: "Spin",
      description: "Ticks its child again and again.",
      children: 1,
      *run(_, { children }) {
        for (let tick = 0; tick < ticks; tick++) children[0].tick();
        yield;
      },
    });
    const tree = loadTree({ text: "root { spin { wait } }" }, { nodes: [spin] });
    return tree.tick() === "running" || tree.cause?.code !== "busy-loop";
  }),
  "Ticks of a trace": edge((ticks) => {
    const script = file("script.json", JSON.stringify({ ticks }));
    return trace(file("t.mdsl", "root { wait [0] }"), script).diagnostics;
  }),
};
