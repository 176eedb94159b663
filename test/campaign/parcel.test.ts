import { readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { loadMission } from "../../src/mission/load.ts";
import { loadParcel, packParcel, unpackPlugins } from "../../src/mission/parcel.ts";
import { scratch } from "../support/scratch.ts";

const FILES = {
  "mission.yaml": "vehicle: bluerov2\ntree: dive.mdsl\nworld: { seafloorGrid: floor.asc }\n",
  "dive.mdsl": 'root { action [SetMode, "AUV"] }',
  "floor.asc": "ncols 2\nnrows 2\nxllcorner -50\nyllcorner -50\ncellsize 50\n-10 -11\n-12 -13\n",
};

test("a parcel has the world's files, which a log's bundle has not, and loads without the disk", () => {
  const file = scratch(FILES);
  const { mission, bundle, diagnostics } = loadMission(file, {}, true);
  expect(diagnostics).toEqual([]);
  const parcel = packParcel(file, {});
  rmSync(dirname(file), { recursive: true });
  expect([bundle.files.length, parcel.contents.size]).toEqual([2, 3]);
  expect(JSON.stringify(loadParcel(parcel).members[0].world)).toBe(JSON.stringify(mission?.members[0].world));
});

test("a file that the parcel lacks is not taken from the disk", () => {
  const { bundle, contents } = packParcel(scratch(FILES), {});
  const files = bundle.files.filter(({ path }) => !path.endsWith(".asc"));
  expect(() => loadParcel({ bundle: { ...bundle, files }, contents })).toThrow(/Cannot read .*floor\.asc/);
});

test("a file that is not marked as a plugin is not run", () => {
  const { bundle, contents } = packParcel(scratch(FILES), {});
  const plugins = [bundle.file];
  expect(() => loadParcel({ bundle: { ...bundle, plugins }, contents })).toThrow(/was not sent as a plugin/);
});

test("plugins are written under the folder, wherever their paths lead", () => {
  const outer = dirname(scratch({ empty: "" }));
  const files = ["../../a.ts", "..\\..\\b.ts"].map((path) => ({
    path,
    sha256: "0",
    isPlugin: true as const,
  }));
  unpackPlugins({ bundle: { file: "m.yaml", folder: ".", files }, contents: new Map() }, join(outer, "x/y"));
  expect(readdirSync(join(outer, "x/y"))).toEqual(["a.ts", "b.ts"]);
  expect(readdirSync(outer)).toEqual(["empty", "x"]);
});
