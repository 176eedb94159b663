// Every reader, with a sound input. A new format needs a row here, and is then tried in every form and fuzzed.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PNG } from "pngjs";
import { readSigningKey } from "../../src/adapters/signing-key.ts";
import { Findings } from "../../src/basics/diagnostics.ts";
import { readSource } from "../../src/basics/files.ts";
import { openLog } from "../../src/log/reader.ts";
import { loadInterface } from "../../src/mission/load-interface.ts";
import { loadMission, type CheckOptions } from "../../src/mission/load.ts";
import { readMapFile } from "../../src/mission/maps/read-map.ts";
import { readSbplPrimitives } from "../../src/mission/maps/read-sbpl-primitives.ts";
import { readInterestPoints } from "../../src/mission/meshes/read-interest-points.ts";
import { readMesh } from "../../src/mission/meshes/read-mesh.ts";
import { readDump } from "../../src/mission/planning/dump.ts";
import { applyConfig, readConfig } from "../../src/mission/planning/read-config.ts";
import { settingsFromConfig } from "../../src/services/planner/settings.ts";
import { trace } from "../../src/standalone/trace.ts";
import { PROJECT } from "../support/command.ts";
import * as samples from "./samples.ts";

export type Content = string | Buffer;

export interface Reader {
  /** The name of the file that is varied. */
  readonly name: string;
  readonly sample: Content;
  /** The files beside it, which may name it. */
  readonly beside?: (name: string) => Record<string, Content>;
  /** Gives what was read, with any `diagnostics`, or throws ReadError or SortieError. */
  readonly read: (file: string) => unknown;
}

const near = (file: string, name: string) => join(dirname(file), name);
const stored = (name: string) => readFileSync(join(PROJECT, "test/fixtures", name));
const joined = (...parts: (string | ArrayBufferView)[]) =>
  Buffer.concat(
    parts.map((part) => (typeof part === "string" ? Buffer.from(part) : Buffer.from(part.buffer))),
  );

function load(file: string, options: CheckOptions = {}) {
  const { mission, diagnostics } = loadMission(file, options, true);
  return { mission: mission && { ...mission, name: undefined }, diagnostics };
}

function withFindings(read: (findings: Findings) => unknown) {
  const findings = new Findings();
  return { read: read(findings), diagnostics: findings.list() };
}

const IDLE = "root { wait [1s] }";
const DIVE = "root { sequence { action [SetMode, $mode] action [GotoWaypoint, $offset, 0, $depth] } }";
const RISE = { "rise.mdsl": "root [Rise] { action [Surface] }" };
const forSubmarine = (file: string) => load(file, { vehicle: "bluerov2" });
const forDrone = (file: string) => load(file, { vehicle: "quadrotor" });

/** A file that a submarine's mission names in these keys. */
function named(keys: (name: string) => object, more: Record<string, Content> = {}) {
  return {
    beside: (name: string) => ({
      "mission.json": JSON.stringify({ vehicle: "bluerov2", tree: "idle.mdsl", ...keys(name) }),
      "idle.mdsl": IDLE,
      ...more,
    }),
    read: (file: string) => load(near(file, "mission.json")),
  };
}

const asGrid = named((seafloorGrid) => ({ world: { seafloorGrid } }));
const asImage = {
  beside: (name: string) => ({ "map.yaml": samples.MAP.replace("yard.pgm", name) }),
  read: (file: string) => readMapFile(near(file, "map.yaml")),
};

const SHADES = Uint8Array.of(0, 128, 254, 254, 205, 0);
const CORNERS = Float32Array.of(1.5, -2, 0.25, 4, 5.5, -6, -7, 8, 9);
const BINARY_PLY = joined(
  samples.plyHeader("binary_little_endian"),
  CORNERS,
  Uint8Array.of(3),
  Int32Array.of(0, 1, 2),
);
const png = Object.assign(new PNG({ width: 3, height: 2 }), { data: Buffer.from(SHADES) });

export const READERS: readonly Reader[] = [
  { name: "mission.yaml", sample: samples.MISSION, beside: () => ({ "dive.mdsl": DIVE }), read: load },
  { name: "mission.json", sample: samples.JSON_MISSION, read: load },
  { name: "fleet.yaml", sample: samples.FLEET, beside: () => ({ "idle.mdsl": IDLE }), read: load },
  { name: "vehicle.yaml", sample: samples.VEHICLE, ...named((vehicle) => ({ vehicle })) },
  {
    name: "interface.yaml",
    sample: samples.INTERFACE,
    read: (file) => ({ ...loadInterface(file), name: undefined }),
  },
  { name: "tree.mdsl", sample: samples.MDSL, ...named((tree) => ({ tree }), RISE) },
  { name: "tree.json", sample: samples.JSON_TREE, read: forSubmarine },
  { name: "tree.xml", sample: samples.XML_TREE, beside: () => RISE, read: forSubmarine },
  {
    name: "imported.mdsl",
    sample: "root [Rise] {\n  wait [1.5s]\n}\n",
    beside: (name) => ({ "main.mdsl": `import "${name}"\nroot { branch [Rise] }` }),
    read: (file) => forSubmarine(near(file, "main.mdsl")),
  },
  ...["plugin.js", "plugin.ts"].map((name) => ({
    name,
    sample: name.endsWith("ts") ? samples.PLUGIN.replace("() =>", "(): boolean =>") : samples.PLUGIN,
    ...named((plugin) => ({ plugins: [plugin] }), { "idle.mdsl": "root { condition [IsDeep] }" }),
  })),
  {
    name: "trace.json",
    sample: samples.TRACE,
    beside: () => ({ "tree.mdsl": "root { retry [2] { sequence { condition [IsNear] action [Grip] } } }" }),
    read: (file) => trace(near(file, "tree.mdsl"), file),
  },
  { name: "route.waypoints", sample: samples.WAYPOINTS, read: forDrone },
  { name: "route.plan", sample: samples.PLAN, read: forDrone },
  {
    name: "scenario.json",
    sample: samples.SCENARIO,
    beside: () => ({ "wall.obj": samples.OBJ, "points.csv": samples.POINTS }),
    read: load,
  },
  { name: "map.yaml", sample: samples.MAP, beside: () => ({ "yard.pgm": samples.PGM }), read: readMapFile },
  { name: "text.pgm", sample: samples.PGM, ...asImage },
  { name: "binary.pgm", sample: joined("P5\n3 2\n255\n", SHADES), ...asImage },
  {
    name: "image.png",
    sample: PNG.sync.write(png, { colorType: 0, inputColorType: 0, inputHasAlpha: false }),
    ...asImage,
  },
  {
    name: "costmap.yaml",
    sample: samples.COSTMAP,
    beside: (name) => ({
      "mission.json": JSON.stringify({ vehicle: "rover", tree: "idle.mdsl", costmap: name }),
      "idle.mdsl": IDLE,
    }),
    read: (file) => load(near(file, "mission.json")),
  },
  { name: "sbpl.cfg", sample: samples.SBPL_MAP, read: readMapFile },
  { name: "sbpl.mprim", sample: samples.SBPL_PRIMITIVES, read: (file) => readSbplPrimitives(file) },
  {
    name: "planner.yaml",
    sample: samples.PLANNER_CONFIG,
    read: (file) =>
      withFindings((findings) => applyConfig(readConfig(file), settingsFromConfig({}).settings, findings)),
  },
  { name: "dump.json", sample: stored("version-1/dump.json").toString(), read: readDump },
  { name: "grid.asc", sample: samples.ESRI_GRID, ...asGrid },
  { name: "grid.xyz", sample: samples.XYZ_GRID, ...asGrid },
  { name: "cloud.xyz", sample: samples.XYZ_CLOUD, read: readMapFile },
  { name: "cloud.csv", sample: samples.CSV_CLOUD, read: readMapFile },
  { name: "text.ply", sample: samples.PLY, read: readMapFile },
  { name: "binary.ply", sample: BINARY_PLY, read: readMapFile },
  { name: "text.pcd", sample: samples.pcdHeader("ascii") + samples.XYZ_CLOUD, read: readMapFile },
  { name: "binary.pcd", sample: joined(samples.pcdHeader("binary"), CORNERS), read: readMapFile },
  {
    name: "packed.pcd",
    // LZF: 32 bytes as they are, and then a copy of the last four.
    sample: joined(
      samples.pcdHeader("binary_compressed"),
      Uint32Array.of(35, 36),
      Uint8Array.of(31),
      CORNERS.slice(0, 8),
      Uint8Array.of(2 << 5, 3),
    ),
    read: readMapFile,
  },
  { name: "mesh.obj", sample: samples.OBJ, read: (file) => readMesh(file) },
  { name: "text.stl", sample: samples.STL, read: (file) => readMesh(file) },
  {
    name: "binary.stl",
    sample: joined(new Uint8Array(80), Uint32Array.of(1, 0, 0, 0), CORNERS, new Uint8Array(2)),
    read: (file) => readMesh(file),
  },
  { name: "mesh.ply", sample: samples.PLY, read: (file) => readMesh(file) },
  { name: "binary-mesh.ply", sample: BINARY_PLY, read: (file) => readMesh(file) },
  { name: "points.csv", sample: samples.POINTS, read: (file) => readInterestPoints(readSource(file)) },
  { name: "signing.key", sample: `${"0123456789abcdef".repeat(4)}\n`, read: readSigningKey },
  {
    name: "run.mcap",
    sample: stored("version-1/run.mcap"),
    read(file) {
      const log = openLog(file);
      return { ticks: [...log.ticks()].length, entries: [...log.entries()].length, ending: log.ending };
    },
  },
];
