import assert from "node:assert/strict";
import { Costmap, GroundPlanner, readMap } from "../../../src/index.ts";
import { buildSurfaceMap } from "../../../src/basics/surface-map.ts";
import { readSbplMap } from "../../../src/mission/maps/read-sbpl-map.ts";
import { readSbplPrimitives } from "../../../src/mission/maps/read-sbpl-primitives.ts";
import { readMesh } from "../../../src/mission/meshes/read-mesh.ts";
import { readDump } from "../../../src/mission/planning/dump.ts";
import type { PlannerSettings } from "../../../src/services/planner/settings.ts";
import type { Cases } from "../child.ts";
import { all, bomb, edge, file, holdsUpTo, inMission, lines, list, refusedPast, sparse } from "../edges.ts";

const TRIANGLE = "v 5 0 1\nv 6 0 1\nv 5 0 2\nf 1 2 3\n";
const withPoints = (interestPoints: unknown) =>
  inMission({ vehicle: "quadrotor", world: { structures: [file("a.obj", TRIANGLE)], interestPoints } });
const grid = (text: string) => inMission({ world: { seafloorGrid: file("a.asc", text) } });
const esri = (columns: number, values: string) =>
  `ncols ${columns}\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n${values}\n`;

const mapOf = (image: string) =>
  readMap(
    file(
      "map.yaml",
      `image: ${image}\nresolution: 0.1\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.2`,
    ),
  );
const ply = (points: number) =>
  `ply\nformat binary_little_endian 1.0\nelement vertex ${points}\nproperty float x\nproperty float y\nproperty float z\nend_header\n`;

function plannerWith(settings: Partial<PlannerSettings>) {
  return new GroundPlanner(readMap(file("a.xyz", "0 0 0\n1 1 0\n")), { settings });
}

function primitives({ total = 1, poses = 1, reach = 1 }) {
  const primitive = `primID: 0 startangle_c: 0 endpose_c: ${reach} 0 0 additionalactioncostmult: 1 intermediateposes: ${poses}`;
  const text = `resolution_m: 1 numberofangles: 16 totalnumberofprimitives: ${total}\n${primitive}\n${reach} 0 0\n`;
  return readSbplPrimitives(file("a.mprim", text));
}

export const CASES: Cases = {
  "Cells of a depth grid": edge((cells) => grid(esri(Math.ceil(cells / 2), "5"))),
  "Metres of depth in a grid": edge((depth) => grid(esri(2, `${depth} `.repeat(4))), /than any seafloor/),
  "Structures of a world": edge((count) =>
    inMission({ vehicle: "quadrotor", world: { structures: list(count, () => file("a.obj", TRIANGLE)) } }),
  ),
  "Bytes in a mesh": refusedPast((bytes) => readMesh(sparse("a.stl", bytes))),
  "Triangles of a world": refusedPast((triangles) => {
    const header = Buffer.alloc(84);
    header.writeUInt32LE(triangles, 80);
    return readMesh(sparse("a.stl", 84 + 50 * triangles, header));
  }),
  "Corners of a mesh's face": edge((corners) => {
    const vertices = lines(corners, (index) => `v ${Math.cos(index / 200)} ${Math.sin(index / 200)} 1`);
    return readMesh(file("a.obj", `${vertices}\nf ${list(corners, (index) => index + 1).join(" ")}\n`));
  }),
  "Metres of a mesh from the origin": edge((x) => readMesh(file("a.obj", TRIANGLE.replace("v 6", `v ${x}`)))),
  "Interest points": all(
    refusedPast((count) => withPoints({ count })),
    refusedPast((count) => withPoints(file("points.csv", "1 2 3 1 0 0\n".repeat(count)))),
  ),
  "Boxes of an inspection": edge((count) =>
    inMission({
      vehicle: "quadrotor",
      inspection: { boxes: list(count, () => ({ centre: [9, 0, 5], size: [4, 4, 4] })) },
    }),
  ),
  "Cells of an inspection's map": edge((cells) => {
    // With the air round it, this box is 800 by 200 cells of 0.5 m across, and 16 m longer than itself.
    const length = cells / (800 * 200) / 2 - 16;
    const boxes = [{ centre: [length / 2, 192, 44], size: [length, 384, 88] }];
    return inMission({ vehicle: "quadrotor", inspection: { boxes } });
  }),
  "Cells of a map or a costmap": all(
    edge((cells) => mapOf(file("a.pgm", `P5 ${cells} 1 255\n`))),
    refusedPast((cells) => new Costmap({ width: cells, height: 1, resolution: 1, layers: [] })),
  ),
  "Bytes in a map's image": refusedPast((bytes) => mapOf(sparse("a.pgm", bytes))),
  "Cells of an inflation radius": edge((cells) =>
    inMission({
      vehicle: "rover",
      costmap: { resolution: 0.25, layers: [{ type: "inflation", inflationRadius: cells / 4 }] },
    }),
  ),
  "Bytes in a point cloud": refusedPast((bytes) => readMap(sparse("a.ply", bytes))),
  "Points in a cloud": edge((points) => readMap(file("a.ply", ply(points)))),
  "Columns of a cloud": edge((columns) => readMap(file("a.xyz", `${"1.5 ".repeat(columns)}\n`.repeat(2)))),
  "Lines before a cloud's first point": holdsUpTo((titles) => {
    try {
      return readMap(file("a.xyz", `${"# a title\n".repeat(titles)}1 2 3\n`)).kind === "cloud";
    } catch (thrown) {
      assert.equal((thrown as { code: string }).code, "bad-cloud");
      return false;
    }
  }),
  "Metres of a cloud's coordinate": holdsUpTo((x) => {
    const cloud = { xyz: Float64Array.of(x, 0, 0, x - 5, 0, 0), count: 2, skipped: 0 };
    return buildSurfaceMap(cloud, 1, 1)?.skipped === 0;
  }),
  "Bytes in an SBPL file": all(
    refusedPast((bytes) => readSbplMap(sparse("a.cfg", bytes))),
    refusedPast((bytes) => readSbplPrimitives(bomb("a.mprim", bytes))),
  ),
  "Cells of an SBPL map": edge((cells) => readSbplMap(file("a.cfg", `discretization(cells): ${cells} 1`))),
  "Primitives in an SBPL file": edge((total) => primitives({ total })),
  "Poses of an SBPL primitive": edge((poses) => primitives({ poses })),
  "Cells that an SBPL primitive reaches": edge((reach) => primitives({ reach })),
  "Headings of the planner": (limit, row) =>
    // They come in fours.
    edge((headings) => plannerWith({ numAngles: headings > limit ? limit + 4 : limit }))(limit, row),
  "Cells that a primitive reaches": edge((destinationCircleRadius) =>
    plannerWith({ destinationCircleRadius }),
  ),
  "Cells along a side of the body": edge((cells) =>
    plannerWith({ gridResolution: 0.25, robotSizeX: cells / 4 }),
  ),
  "Costmap cells along a body or a motion": refusedPast((cells) => {
    const costmap = new Costmap({ width: 1, height: 1, resolution: 0.01, layers: [] });
    return new GroundPlanner(costmap, { settings: { gridResolution: 0.2, robotSizeX: cells / 100 } });
  }),
  "Bytes in a plan's dump": refusedPast((bytes) => readDump(sparse("a.dump", bytes))),
};
