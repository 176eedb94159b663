import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { filesUnder, ROOT, tableUnder } from "../docs/markdown.ts";

/** An import, or a call of what createRequire gives. */
const LOAD =
  /(?:\bfrom |^import |\bimport\(|\bimport\.meta\.url\)\(|\bload\d*\()"((?:@[\w-]+\/)?\w[\w:-]*)[^"]*"/gm;

const read = (file: string) => readFileSync(join(ROOT, file), "utf8");
const sorted = (names: Iterable<string>) => [...new Set(names)].sort();
const captured = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, first]) => first);

it("the library exports what the docs list, and nothing else", () => {
  const exported = captured(read("dist/index.d.ts"), /^export (?:declare )?\w+ (\w+)/gm).concat(
    captured(read("dist/index.d.ts"), /^export \{ \w+ as (\w+) \}/gm),
  );
  const listed = tableUnder("docs/commands.md", "As a library").flatMap((row) =>
    `${row.Export}, ${row.Types}`.replaceAll(/\(.*?\)/g, "").match(/\w+/g)!,
  );

  expect(sorted(exported)).toEqual(sorted(listed));
});

it("the package depends on what its built code loads, and on nothing else", () => {
  const { dependencies, optionalDependencies, peerDependencies } = JSON.parse(read("package.json"));
  const loaded = filesUnder("dist", ".js")
    .flatMap((file) => captured(read(file), LOAD))
    .filter((name) => !isBuiltin(name) && name !== "sortie");

  expect(sorted(loaded)).toEqual(sorted(Object.keys({ ...dependencies, ...optionalDependencies })));
  expect(Object.keys(peerDependencies)).toEqual(["rclnodejs"]);
});

it("the types need no other package", () => {
  expect(read("dist/index.d.ts")).not.toMatch(/^import |\bimport\(|<reference/m);
});
