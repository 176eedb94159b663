import { sortie } from "../support/command.ts";
import { DIVE, AUV, endingOf, expectSafeAtSurface } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

const NAMES = "{ defineAction, defineCondition, defineControl, failure, input, output, success }";
const IMPORT = `import ${NAMES} from "sortie";\n`;
const REQUIRE = `const ${NAMES} = require("sortie");\n`;
const action = (name: string, rest = "run: () => success()") =>
  `defineAction({ name: "${name}", description: "A test.", ${rest} })`;

/** The steps are on line 2 of the tree. */
function run(command: string, steps: string, files: Record<string, string>, plugins = Object.keys(files)) {
  const mission = scratch({
    "mission.json": JSON.stringify({ vehicle: "bluerov2", tree: "tree.mdsl", plugins }),
    "tree.mdsl": `root { sequence {\n${steps}\n} }`,
    ...files,
  });
  const { status, stdout, stderr } = sortie(command, mission, "--json");
  expect(stderr).not.toMatch(/^\s+at |unexpectedly/m);
  return { status, stderr, result: JSON.parse(stdout) };
}

describe("a plugin, with no Sortie installed beside it,", () => {
  it("cannot print into the result", () => {
    const plugin = `${IMPORT}console.log("one"); process.stdout.write("two\\n"); export default ${action("A")};`;
    const { result, stderr } = run("check", "action [A]", { "loud.js": plugin });
    expect([result.ok, stderr]).toEqual([true, "one\ntwo\n"]);
  });

  it.each(["NaN", '"far"'])("fails its own node if it writes %s to a length", (value) => {
    const body = `ports: { size: output(input.length()) }, run: (_, { write }) => { write("size", ${value}); return success(); }`;
    const { result } = run("dry-run", "action [A, size=$size]", {
      "bad.js": `${IMPORT}export default ${action("A", body)};`,
    });
    expect(result.cause).toMatchObject({ line: 2, message: expect.stringContaining("The output size") });
  });

  it("loads in JavaScript and TypeScript, as either kind of module, however it exports", () => {
    const plugins = {
      "named.js": `${IMPORT}export const a = ${action("A")}; export const limit = 3;`,
      "default.mjs": `${IMPORT}export default ${action("B")};`,
      "list.cjs": `${REQUIRE}module.exports = [${action("C")}];`,
      "record.js": `${REQUIRE}exports.d = ${action("D")};`,
      "typed.ts": `${IMPORT}enum Side { Port }\nconst all: unknown[] = [${action("E")}, Side.Port];\nexport default all;`,
      "outer.js": 'export * from "./lib/inner.js"; export { g } from "./lib/typed";',
    };
    const helpers = {
      "lib/inner.js": `${IMPORT}export const f = ${action("F")};`,
      "lib/typed.ts": `${IMPORT}export const g: object = ${action("G")};`,
    };
    const steps = [..."ABCDEFG"].map((name) => `action [${name}]`).join(" ");
    const { status, result } = run("dry-run", steps, { ...plugins, ...helpers }, Object.keys(plugins));
    expect([status, endingOf(result), result.diagnostics]).toEqual([0, "success", []]);
  });

  it("can print and leave a timer open without spoiling the result", () => {
    const noisy = action("Noisy", 'run() { console.log("running"); return success(); }');
    const plugin = `${IMPORT}console.log("loading"); setInterval(() => {}, 1000); export default ${noisy};`;
    const { status, stderr } = run("dry-run", "action [Noisy]", { "p.js": plugin });
    expect([status, stderr]).toEqual([0, "loading\nrunning\n"]);
  });
});

describe("a plugin that cannot be loaded", () => {
  const define = (rest: string) => `export default ${action("A", rest)};`;
  const faults = [
    ["throws", 'throw new Error("no camera");', "no camera"],
    ["has a syntax error", "const a = ;", "Unexpected token"],
    ["imports what is not there", 'import "./gone.js";', "Correct the import"],
    ["awaits at its top level", "await 1;", "outside a function"],
    ["exports no definition", "export const a = 1;", "exports no definition"],
    ["has no body", define(""), "a function named run"],
    ["has an async generator", define("async *run() {}"), "both async and a generator"],
    ["has a port that is not one", define("ports: { a: 1 }, run() {}"), "made with input or output"],
    [
      "has a wrong default",
      define('ports: { a: input.length({ default: "5s" }) }, run() {}'),
      "must be a length",
    ],
    ["has a list of no port", define("ports: { a: input.list(input.any) }, run() {}"), "port of its items"],
    ["has an unknown type of port", define("ports: { a: input.point() }, run() {}"), "d: input.point is not"],
    ["misspells a trait", define('require: ["auv-mode"], run() {}'), 'where it needs "requires"'],
    ["requires an unknown fact", define('requires: ["auv"], run() {}'), '"auv-mode", "surfaced"'],
    ["drives a word, not a list", define('drives: "vertical", run() {}'), "its drives to be a list"],
    [
      "has a stand-in that takes no duration",
      define('async run() {}, standIn: { takes: "long" }'),
      "must be a duration",
    ],
    ["has an async stand-in", define("async run() {}, standIn: { async run() {} }"), "plain function"],
    [
      "has no count of children",
      'export default defineControl({ name: "A", description: "", children: "two", run() {} });',
      "needs children",
    ],
  ];
  let outcome: ReturnType<typeof run>;
  beforeAll(() => {
    outcome = run(
      "check",
      "action [A]",
      Object.fromEntries(faults.map(([, text], index) => [`p${index}.js`, IMPORT + text])),
    );
  });

  it.each(faults)("because it %s is one error that says so", (fault, _, words) => {
    const index = faults.findIndex(([each]) => each === fault);
    const found = outcome.result.diagnostics.filter(({ file }: { file: string }) =>
      file.endsWith(`p${index}.js`),
    );
    expect([outcome.status, found]).toMatchObject([1, [{ code: "bad-plugin", severity: "error" }]]);
    expect(`${found[0].message} ${found[0].remedy}`).toContain(words);
  });

  it("is reported on the line that threw, and not again at each use", () => {
    expect(outcome.result.diagnostics).toHaveLength(faults.length);
    expect(outcome.result.diagnostics[0].line).toBe(2);
  });
});

describe("a function that the checker calls", () => {
  const cases = ["route", "validate", "drives", "needs", "ensures", "timing"].flatMap((callback) => [
    { callback, does: "throws", body: '{ throw new Error("slip"); }', says: "threw: slip" },
    { callback, does: "gives the wrong thing", body: '"yes"', says: "must give" },
  ]);
  let outcome: ReturnType<typeof run>;
  beforeAll(() => {
    const leaves = cases.map(({ callback, body }, index) =>
      action(`A${index}`, `${callback}: () => ${body}, *run() { yield; }`),
    );
    const steps = cases.map((_, index) => `action [A${index}]`).join("\n");
    outcome = run("check", steps, { "p.js": `${IMPORT}export default [${leaves.join(",")}];` });
  });

  it.each(cases)("is an error at the leaf when $callback $does", (each) => {
    expect(outcome.status).toBe(1);
    expect(outcome.result.diagnostics[cases.indexOf(each)]).toMatchObject({
      code: "bad-plugin",
      line: 2 + cases.indexOf(each),
      message: expect.stringMatching(`${each.callback} .* ${each.says}`),
    });
  });
});

describe("under water, the vehicle is brought up after a plugin", () => {
  const DRIVE = 'claim("vertical").holdDepth(7);';
  const leaf = (body: string) => action("Faulty", `*run(_, { claim }) { ${DRIVE} ${body} }`);
  const HALTED = "timeout [2s] { action [Faulty] }";
  it.each([
    ["throws in its body", leaf('yield; throw new Error("jammed");'), "action [Faulty]", "threw", ".js:2)"],
    ["returns nothing", leaf("yield;"), "action [Faulty]", "no-result", "success()"],
    [
      "throws in finally",
      leaf('try { for (;;) yield; } finally { throw new Error("jammed"); }'),
      HALTED,
      "timeout",
      "jammed",
    ],
    [
      "yields in finally",
      leaf("try { for (;;) yield; } finally { yield; }"),
      HALTED,
      "timeout",
      "yielded inside finally",
    ],
    [
      "throws in a guard",
      'defineCondition({ name: "Faulty", description: "", test() { throw "jammed"; } })',
      "action [Hold] until(Faulty) then succeed",
      "threw",
      "jammed",
    ],
    [
      "loops over a child without yielding",
      'defineControl({ name: "Spin", description: "", children: 1, *run(_, { children }) { for (;;) children[0].tick(); } })',
      "spin { action [Hold] }",
      "busy-loop",
      "must yield",
    ],
  ])("%s", (_, definition, steps, code, words) => {
    const { status, result } = run("dry-run", `${AUV} ${DIVE} ${steps}`, {
      "p.js": `${IMPORT}export default ${definition};`,
    });
    expect([status, endingOf(result)]).toEqual([1, `failure: ${code}`]);
    expect(JSON.stringify([result.cause, result.events])).toContain(words);
    expectSafeAtSurface(result);
  });
});
