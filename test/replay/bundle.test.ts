import { cpSync, existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { changesSince, hashOf, type Bundle } from "../../src/mission/bundle.ts";
import { loadBundle } from "../../src/mission/load-bundle.ts";
import { loadMission, type LoadOptions } from "../../src/mission/load.ts";
import { PROJECT } from "../support/command.ts";
import { freshPath, scratch } from "../support/scratch.ts";
import { refusalOf } from "./support.ts";

const FILES = {
  "m.yaml":
    "vehicle: boats/sub.yaml\ntree: t.mdsl\nparameters: { depth: 2 }\nlocalization: { lostPolicy: recover }\nworld: { seafloorGrid: floor.xyz }\n",
  "t.mdsl": 'root { sequence { action [SetMode, "AUV"] action [GotoWaypoint, x=0, y=0, depth=$depth] } }\n',
  "boats/sub.yaml": "extends: bluerov2\nbattery: { capacityWh: 500 }\n",
  "floor.xyz": "x y depth\n-50 -50 9\n50 -50 9\n-50 50 9\n50 50 9\n",
};

function bundleOf(file: string, options: LoadOptions = {}): Bundle {
  const { mission, diagnostics, bundle } = loadMission(file, options, true);
  if (!mission) throw new Error(diagnostics[0].message);
  return JSON.parse(JSON.stringify(bundle));
}

function patrol() {
  const trees = freshPath("trees");
  cpSync(join(PROJECT, "trees"), trees, { recursive: true });
  return { trees, bundle: bundleOf(join(trees, "patrol.yaml")) };
}

describe("a bundle", () => {
  it("holds the mission, its trees and its vehicle, and nothing of its world", () => {
    const { files } = bundleOf(scratch(FILES));

    expect(files.map(({ path }) => path.split("/").at(-1))).toEqual([
      "m.yaml",
      "t.mdsl",
      "sub.yaml",
      "recover.mdsl",
    ]);
    expect(files[1].text).toBe(FILES["t.mdsl"]);
  });

  it("loads with its files gone, and with Sortie installed elsewhere", () => {
    const file = scratch(FILES);
    const json = JSON.stringify(bundleOf(relative(process.cwd(), file), { set: { depth: 4 } }));
    rmSync(dirname(file), { recursive: true });
    const bundle = JSON.parse(json.replaceAll(join(PROJECT, "trees"), "C:/Users/kim/sortie/trees"));

    const [{ orders }] = loadBundle(bundle, { plugins: false }).members;

    expect(orders.profile.battery.capacityWh).toBe(500);
    expect(orders.program.nodes.find(({ name }) => name === "GotoWaypoint")?.constants.depth).toBe(4);
    expect([...orders.program.entries.keys()]).toEqual(["RecoverLocalization"]);
  });

  it("finds a map beside the log, and names one that is missing or changed", () => {
    const { trees, bundle } = patrol();
    const beside = freshPath("run.mcap");
    const load = () => loadBundle(bundle, { plugins: false, beside });
    // Sortie's own copy must not stand in for it.
    const elsewhere = join(dirname(beside), "maps");
    renameSync(join(trees, "maps"), elsewhere);
    expect(load().members[0].orders.navigation?.grid).toBeDefined();

    writeFileSync(
      join(elsewhere, "yard.png"),
      Buffer.concat([readFileSync(join(elsewhere, "yard.png")), Buffer.of(0)]),
    );
    expect(refusalOf(load)).toMatchObject({
      code: "changed-file",
      message: expect.stringContaining("yard.png"),
    });

    rmSync(elsewhere, { recursive: true });
    expect(refusalOf(load)).toMatchObject({
      code: "missing-file",
      message: expect.stringContaining("yard.yaml"),
    });
  });

  it("reads no file that it does not list, and shows nothing of one that it does", () => {
    const notes = scratch({ "notes.mdsl": "private words" });
    const mission = { path: "/m.yaml", sha256: "", text: `vehicle: bluerov2\ntree: ${notes}\n` };

    for (const more of [[], [{ path: notes, sha256: "0" }]]) {
      const refusal = refusalOf(() =>
        loadBundle({ file: "/m.yaml", folder: "/", files: [mission, ...more] }, { plugins: false }),
      );
      expect(refusal.code).toBe(more.length > 0 ? "changed-file" : "bad-bundle");
      expect(JSON.stringify([refusal, refusal.message])).not.toContain("private");
    }
  });

  it.each([false, true])("never runs a plugin from its own text, with plugins %s", (plugins) => {
    const mark = freshPath("ran");
    const text = `require("node:fs").writeFileSync(${JSON.stringify(mark)}, "")`;
    const path = freshPath("p.js");
    const files = [
      { path: "/m.yaml", sha256: "", text: `vehicle: bluerov2\ntree: t.mdsl\nplugins: [${path}]\n` },
      { path, sha256: hashOf(text), text },
    ];

    const { code } = refusalOf(() => loadBundle({ file: "/m.yaml", folder: "/", files }, { plugins }));

    expect(code).toBe(plugins ? "missing-file" : "missing-plugin");
    expect(existsSync(mark)).toBe(false);
  });
});

describe("a file that a plugin imports by way of another", () => {
  function edited() {
    const file = scratch({
      "m.yaml": "vehicle: bluerov2\ntree: t.mdsl\nplugins: [leaves.js]\n",
      "t.mdsl": "root { condition [IsFine] }",
      "leaves.js": `import { defineCondition } from "sortie";
        import { answer } from "./lib/index.js";
        export default defineCondition({ name: "IsFine", description: "Answers.", test: () => answer });`,
      "lib/index.js": 'export { answer } from "./answer.js";',
      "lib/answer.js": "export const answer = true;",
    });
    const bundle = bundleOf(file);
    expect(loadBundle(bundle, { plugins: true }).members).toHaveLength(1);
    writeFileSync(join(dirname(file), "lib/answer.js"), "export const answer = false;");
    return { file, bundle };
  }

  it("is named when it has changed", () => {
    const { file, bundle } = edited();

    expect(changesSince(bundle, bundleOf(file))).toEqual([
      "lib/answer.js, which leaves.js imports, has changed",
    ]);
    expect(refusalOf(() => loadBundle(bundle, { plugins: true }))).toMatchObject({
      code: "changed-file",
      message: expect.stringContaining("lib/answer.js"),
    });
  });

  it("is not held against a log that did not record it", () => {
    const { file, bundle } = edited();
    const early = { ...bundle, files: bundle.files.map((each) => ({ ...each, imports: undefined })) };

    expect(changesSince(early, bundleOf(file))).toEqual([]);
    expect(loadBundle(early, { plugins: true }).members).toHaveLength(1);
  });
});

describe("the changes since a bundle", () => {
  it.each([
    { files: {}, options: {}, changes: [] },
    { files: { "t.mdsl": `\uFEFF${FILES["t.mdsl"].replace("\n", "\r\n")}` }, options: {}, changes: [] },
    { files: { "floor.xyz": FILES["floor.xyz"].replaceAll("9", "8") }, options: {}, changes: [] },
    {
      files: { "boats/sub.yaml": "extends: bluerov2\n" },
      options: {},
      changes: ["boats/sub.yaml has changed"],
    },
    { files: {}, options: { set: { depth: 3 } }, changes: ["--set depth was not given, and is 3"] },
    {
      files: {},
      options: { vehicle: "BlueROV2" },
      changes: ["boats/sub.yaml is no longer read", "--vehicle was not given, and is bluerov2"],
    },
  ])("in another folder, with $files and $options, are $changes", ({ files, options, changes }) => {
    const copy = scratch({ ...FILES, ...files } as Record<string, string>);

    expect(changesSince(bundleOf(scratch(FILES)), bundleOf(copy, options))).toEqual(changes);
  });
});
