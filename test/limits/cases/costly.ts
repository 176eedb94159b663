// Limits that cannot be reached in little time and memory.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { McapRecordBuilder } from "@mcap/core";
import { readMap, SortieError } from "../../../src/index.ts";
import { Bytes } from "../../../src/log/bytes.ts";
import { chunkFrom, packChunk } from "../../../src/log/chunks.ts";
import { openLog } from "../../../src/log/reader.ts";
import { createLog } from "../../../src/log/writer.ts";
import { loadZstd } from "../../../src/log/zstd.ts";
import { readMesh } from "../../../src/mission/meshes/read-mesh.ts";
import { Search } from "../../../src/services/planner/search.ts";
import { DEFAULT_PLANNER_SETTINGS } from "../../../src/services/planner/settings.ts";
import { Nodes } from "../../../src/services/planner/terrain/nodes.ts";
import type { Cases } from "../child.ts";
import { bomb, file, findingsIn, holdsUpTo, refusedPast } from "../edges.ts";
import { endlessLattice } from "../lattices.ts";

/** The states are kept in pages of so many. */
const PAGE = 256;
/** A message's record, before its data. */
const MESSAGE_PREFIX = 31;

export const CASES: Cases = {
  "Nodes in a tree": refusedPast((nodes) =>
    findingsIn(file("t.mdsl", `root { sequence { ${"wait ".repeat(nodes)} } }`)),
  ),
  "Bytes in a mesh": refusedPast((bytes) => readMesh(bomb("a.stl", bytes))),
  "Bytes in a point cloud": refusedPast((bytes) => readMap(bomb("a.ply", bytes))),
  "Nodes of a terrain map": (limit) => {
    const nodes = new Nodes(limit, limit);
    const add = (node: number) =>
      nodes.add(node % 4096, Math.floor(node / 4096), { height: 0, riseX: 0, riseY: 0 });
    for (let node = 0; node < limit; node++) add(node);

    assert.throws(() => add(limit), { code: "size-limit" });
  },
  "States that one plan holds": (limit) => {
    const lattice = endlessLattice(2 * limit, PAGE, { estimate: () => 0, advance: () => 0 });
    const search = new Search(lattice, 0, 1, DEFAULT_PLANNER_SETTINGS, Infinity);
    while (!search.end) search.advance(1e6);

    assert.equal(search.end, "memory-limit");
    assert.ok(Math.abs(search.expansions - limit / PAGE) <= 2, `${search.expansions} pages`);
  },
  "Bytes in a chunk of a log": holdsUpTo((bytes) => {
    loadZstd();
    const records = new McapRecordBuilder();
    const data = new Uint8Array(bytes - MESSAGE_PREFIX);
    records.writeMessage({ channelId: 1, sequence: 0, logTime: 0n, publishTime: 0n, data });
    return chunkFrom(new Bytes(file("chunk", packChunk(Buffer.from(records.buffer)))), 0) !== undefined;
  }),
  "Bytes in a log's header": async (limit) => {
    const write = async (bytes: number) => {
      rmSync("a.mcap", { force: true });
      const bundle = { file: "m.yaml", folder: ".", files: [] };
      const log = createLog("a.mcap", {
        mission: "x".repeat(bytes),
        bundle,
        seed: 1,
        members: [{ name: "a", seed: 1 }],
      });
      await log.close({ outcome: "success", cause: null });
    };
    // The rest of the header takes some hundred bytes.
    await write(limit - 1000);
    assert.equal(openLog("a.mcap").header.mission.length, limit - 1000);
    await assert.rejects(
      write(limit),
      (thrown) => thrown instanceof SortieError && thrown.code === "size-limit",
    );
  },
};
