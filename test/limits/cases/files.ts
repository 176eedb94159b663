import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { mock } from "node:test";
import { Checker } from "../../../src/editor/checking/checker.ts";
import { readJson } from "../../../src/basics/read-json.ts";
import { readYaml } from "../../../src/basics/read-yaml.ts";
import { Source } from "../../../src/basics/source.ts";
import { planChecks } from "../../../src/editor/checking/plan.ts";
import { outlineOf } from "../../../src/editor/outline.ts";
import { loadInterface } from "../../../src/mission/load-interface.ts";
import type { Cases } from "../child.ts";
import {
  all,
  edge,
  file,
  findingsIn,
  holdsUpTo,
  inMission,
  inTree,
  lines,
  list,
  refusedPast,
  sparse,
} from "../edges.ts";

const nested = (levels: number) => `${"[".repeat(levels)}0${"]".repeat(levels)}`;
const yaml = (text: string) => readYaml(new Source("a.yaml", text));

/** The path of the first of a chain of files. */
function chain(files: number, last: string) {
  const next = (index: number) => (index + 1 < files ? `./link${index + 1}.yaml` : last);
  return `./${list(files, (index) => file(`link${index}.yaml`, `extends: ${next(index)}`))[0]}`;
}

export const CASES: Cases = {
  "Bytes in a file": edge((bytes) => findingsIn(sparse("a.mdsl", bytes))),
  "Characters in a YAML file": edge((characters) => yaml("a: 1 #".padEnd(characters, "x"))),
  "Values in a YAML file": edge((values) => {
    // The outer list, a list of 999, and aliases of that list, each counted with what it stands for.
    const aliases = Math.floor((values - 1001) / 1001);
    const rest = values - 1001 - 1001 * aliases;
    return yaml(`[&a [${"0,".repeat(999)}], ${"*a,".repeat(aliases)} ${"0,".repeat(rest)}]`);
  }),
  "Elements of an XML file": refusedPast((elements) =>
    findingsIn(file("a.xml", `<root>${"<a/>".repeat(elements - 1)}</root>`)),
  ),
  "Levels of YAML, JSON or XML": all(
    edge((levels) => readJson(new Source("a.json", nested(levels)))),
    edge((levels) => yaml(nested(levels))),
    edge((levels) => yaml(`${"- ".repeat(levels)}a`)),
    edge((levels) =>
      findingsIn(file("a.xml", `<root>${"<a>".repeat(levels - 1)}${"</a>".repeat(levels - 1)}</root>`)),
    ),
  ),
  "Files in a chain of extends": all(
    edge((files) => inMission({ vehicle: chain(files, "bluerov2") })),
    edge((files) => loadInterface(chain(files, "base"))),
  ),
  "Errors reported, and likewise warnings": (limit) => {
    const codes = inTree(`root { sequence { ${lines(limit + 1, () => "action [Nothing]")} } }`).map(
      ({ code }) => code,
    );

    assert.equal(codes.filter((code) => code !== "too-many-findings").length, limit);
    assert.ok(codes.includes("too-many-findings"));
  },
  "Characters of a file that gets completion": holdsUpTo((characters) => {
    const text = "root [Lap] { wait } //".padEnd(characters, "x");
    return outlineOf(new Source("a.mdsl", text)).trees.length === 1;
  }),
  "Seconds of a check in an editor": holdsUpTo(async (seconds) => {
    mock.timers.enable({ apis: ["setTimeout"] });
    const checker = new Checker();
    const plan = checker.plan({ open: new Map(), folders: [], runPlugins: false });
    mock.timers.tick(1000 * seconds - 1);
    mock.timers.reset();
    checker.stop("in time");
    return plan.then(
      () => false,
      ({ message }: Error) => message === "in time",
    );
  }),
  "Files searched for a tree's mission": holdsUpTo((files) => {
    const folder = resolve(`near${files}`, "trees");
    mkdirSync(folder, { recursive: true });
    list(files - 1, (index) => file(`${folder}/a${index}.yaml`, "a: 1"));
    const mission = file(`${folder}/z.yaml`, "vehicle: bluerov2\ntree: lap.mdsl");
    const text = "root { wait }";
    const open = new Map([[file(`${folder}/lap.mdsl`, text), { text, kind: "tree" as const }]]);
    return planChecks({ open, folders: [folder], runPlugins: false })[0].file === mission;
  }),
};
