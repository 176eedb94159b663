import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { ReadError } from "../../src/basics/diagnostics.ts";
import { readSource } from "../../src/basics/files.ts";
import { Faces } from "../../src/mission/meshes/faces.ts";
import { readInterestPoints } from "../../src/mission/meshes/read-interest-points.ts";
import { readMesh } from "../../src/mission/meshes/read-mesh.ts";
import { PROJECT } from "../support/command.ts";
import { dataFile, describeWithData } from "../support/data.ts";
import { inGroups, objOf, wall } from "../support/meshes.ts";
import { scratch } from "../support/scratch.ts";

function textStl(mesh: number[]) {
  const facets = inGroups(mesh, 9).map((triangle) => {
    const corners = inGroups(triangle, 3).map((corner) => `  vertex ${corner.join(" ")}\n`);
    return `facet normal 0 0 0\n outer loop\n${corners.join("")} endloop\nendfacet\n`;
  });
  return `solid part\n${facets.join("")}endsolid`;
}

/** Its header starts as a text STL does, as those of some CAD programs do. */
function binaryStl(mesh: number[], facets = mesh.length / 9) {
  const bytes = Buffer.alloc(84 + (50 * mesh.length) / 9);
  bytes.write("solid part".padEnd(80));
  bytes.writeUInt32LE(facets, 80);
  mesh.forEach((value, at) => bytes.writeFloatLE(value, 96 + 50 * Math.floor(at / 9) + 4 * (at % 9)));
  return bytes;
}

const plyHeader = (format: string, vertices: number, faces: number) =>
  `ply\nformat ${format} 1.0\nelement vertex ${vertices}\nproperty float x\nproperty float y\nproperty float z\n` +
  `element face ${faces}\nproperty list uchar int vertex_indices\nend_header\n`;

function textPly(mesh: number[]) {
  const faces = inGroups(mesh, 9).map((_, at) => [3, 3 * at, 3 * at + 1, 3 * at + 2]);
  const rows = [...inGroups(mesh, 3), ...faces].map((row) => `${row.join(" ")}\n`);
  return plyHeader("ascii", mesh.length / 3, faces.length) + rows.join("");
}

const binaryPly = (order: "little" | "big") => (mesh: number[]) => {
  const view = new DataView(new ArrayBuffer(4 * mesh.length + (13 * mesh.length) / 9));
  mesh.forEach((value, at) => view.setFloat32(4 * at, value, order === "little"));
  for (let vertex = 0; vertex < mesh.length / 3; vertex++) {
    const face = 4 * mesh.length + 13 * Math.floor(vertex / 3);
    view.setUint8(face, 3);
    view.setInt32(face + 1 + 4 * (vertex % 3), vertex, order === "little");
  }
  const header = plyHeader(`binary_${order}_endian`, mesh.length / 3, mesh.length / 9);
  return Buffer.concat([Buffer.from(header), Buffer.from(view.buffer)]);
};

const TEXTS = { "text.stl": textStl, "a.obj": objOf, "text.ply": textPly };
const WRITERS = Object.entries<(mesh: number[]) => string | Buffer>({
  ...TEXTS,
  "binary.stl": (mesh) => binaryStl(mesh),
  "little.ply": binaryPly("little"),
  "big.ply": binaryPly("big"),
  "a.stl.gz": (mesh) => gzipSync(binaryStl(mesh)),
});

/** What is read, or the refusal as "code: message". Any other error is thrown. */
function attempt<T>(read: () => T) {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof ReadError) return `${thrown.problem.code}: ${thrown.problem.message}`;
    throw thrown;
  }
}

const read = (name: string, content: string | Buffer) =>
  attempt(() => [...readMesh(scratch({ [name]: content }))]);
const WALL = wall(5.5);
const CORNERS = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

describe.each(WRITERS)("a mesh in %s", (name, write) => {
  it("is read as it was written, with its triangles of no area", () => {
    const coordinate = fc.oneof(fc.constant(1), fc.float({ min: -9999, max: 9999, noNaN: true }));
    const triangle = fc.array(
      coordinate.map((value) => value + 0),
      { minLength: 9, maxLength: 9 },
    );
    fc.assert(
      fc.property(fc.array(triangle, { minLength: 1, maxLength: 6 }), (triangles) => {
        const mesh = [...triangles.flat(), ...Array<number>(9).fill(2)];
        expect(read(name, write(mesh))).toEqual(mesh);
      }),
      { seed: 6, numRuns: 15 },
    );
  });

  it("is refused with no faces", () => {
    expect(read(name, write([]))).toMatch(/no faces|is empty/);
  });
});

describe("a mesh", () => {
  // OBJ states no length, so a cut between its lines leaves a sound file.
  it.each(WRITERS.filter(([name]) => name !== "a.obj"))(
    "in %s is refused wherever it is cut",
    (name, write) => {
      const bytes = Buffer.from(write(WALL));
      const cuts = [...bytes.keys()].filter((length) => length % 5 === 0 || length > bytes.length - 12);
      const results = cuts.map((length) => read(name, bytes.subarray(0, length)));
      const lastNewline = name === "text.ply" ? [WALL] : [];
      expect(results.filter((result) => typeof result !== "string")).toEqual(lastNewline);
    },
  );

  it("is known by its content, whatever its name", () => {
    for (const [, write] of WRITERS) expect(read("model.dat", write(WALL))).toEqual(WALL);
  });

  it("may be several solids, in capitals", () => {
    expect(read("a.stl", `${textStl(WALL)} part\n${textStl(WALL)}\n`.toUpperCase())).toEqual([
      ...WALL,
      ...WALL,
    ]);
  });

  it("may have OBJ's textures, normals, colours, groups and continued lines", () => {
    const text =
      "# made here\nmtllib a.mtl\no a\nv 0 0 0 1 1 1\nv 1 0 \\\n 0\nv 0 1e0 0 # last\nvt 0 0\nvn 0 0 1\ns off\nf 1/1/1 2//1 -1/1\n";
    expect(read("a.obj", text)).toEqual([0, 0, 0, 1, 0, 0, 0, 1, 0]);
  });

  it("keeps the notch of a face that is not convex", () => {
    // An L of three unit squares, from a corner where a fan would cover the fourth.
    const text = `${["2 1", "1 1", "1 2", "0 2", "0 0", "2 0"].map((xy) => `v ${xy} 0\n`).join("")}f 1 2 3 4 5 6`;
    const areas = inGroups(read("a.obj", text) as number[], 9).map(
      ([ax, ay, , bx, by, , cx, cy]) => ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2,
    );
    expect([areas.reduce((sum, area) => sum + area), Math.min(...areas) >= 0]).toEqual([3, true]);
  });

  it.each<[string, string | Buffer, RegExp]>([
    ["a.stl", "", /^empty-file/],
    ["a.stl", binaryStl(WALL, 3), /promises 3 triangles, but there is data for 2/],
    ["a.stl", binaryStl(WALL, 1), /promises 1 triangle, but there is data for 2/],
    ["a.stl", binaryStl(WALL, 2 ** 32 - 1), /cut short/],
    ["a.stl", binaryStl(WALL.with(10, NaN)), /Triangle 2 has a corner that is not a finite number/],
    ["a.stl", textStl(WALL).replace("endsolid", ""), /cut short/],
    ["a.stl", textStl(WALL).replace("5.5 ", ""), /3 numbers, not 2/],
    ["a.stl", textStl(wall(10_001)), /10001 m from the map's origin/],
    ["a.stl", "version https://git-lfs.github.com/spec/v1\n", /Git LFS pointer/],
    ["a.glb", "glTF\x02\0\0\0", /This is glTF/],
    ["a.obj", CORNERS, /no faces/],
    ["a.obj", `${CORNERS}f 1 2`, /2 corners/],
    ["a.obj", `${CORNERS}v 1 2`, /2 numbers/],
    ["a.obj", `${CORNERS}f 0 1 2`, /names vertex "0"/],
    ["a.obj", `${CORNERS}f 1 2 4`, /names vertex "4"/],
    ["a.obj", `${CORNERS}f 1 2 3\ncstype bezier`, /free-form/],
    ["a.obj", `${CORNERS}f ${"1 ".repeat(1001)}`, /more corners than the limit of 1000/],
    ["a.ply", textPly(WALL).replace("3 3 4 5", "3 3 4 6"), /Face 2 names vertex 6, but there are 6/],
    ["a.ply", textPly(WALL).replace("face 2", "face 1"), /^bad-mesh/],
  ])("in %s is refused, with the reason (%#)", (name, content, reason) => {
    expect(read(name, content)).toMatch(reason);
  });

  it("is refused at the face that takes it past 5,000,000 triangles", () => {
    const faces = new Faces("a.obj");
    const corners = Array<number>(502).fill(0);
    for (let face = 0; face < 10_000; face++) faces.add(corners);
    expect(attempt(() => faces.add([0, 1, 2]))).toMatch(/^size-limit/);
  });

  it("that is shipped is what its script writes", () => {
    const folder = dirname(scratch({ "empty.txt": "" }));
    spawnSync(process.execPath, [join(PROJECT, "scripts/structures.js"), folder]);
    for (const name of ["tower.stl", "crane.obj", "aircraft.ply"])
      expect(
        readFileSync(join(folder, name)).equals(readFileSync(join(PROJECT, "trees/structures", name))),
      ).toBe(true);
  });
});

describeWithData("the benchmark's meshes", () => {
  it.each([
    ["mbs/mbs.stl", 67_956],
    ["crane/construction_crane_1.stl", 32_308],
    ["crane/construction_crane_2.stl", 47_566],
  ])("%s has %d triangles", (file, triangles) => {
    expect(readMesh(dataFile(`caric/${file}`)).length / 9).toBe(triangles);
  });
});

describe("a table of interest points", () => {
  const table = (content: string | Buffer) =>
    attempt(() => readInterestPoints(readSource(scratch({ "points.csv": content }))));
  const HEADING = "x,y,z,nx,ny,nz\n";
  const ONE = { points: [{ x: 1.5, y: -2, z: 3, nx: 0, ny: 0.6, nz: 0.8, row: 0 }], leftOut: 0 };

  it.each([
    "1.5 -2 3 0 3 4",
    "# by the survey team\n\n1.5\t-2\t3\t0\t3\t4\n\n",
    "id,nz,ny,nx,z,y,x,note\n7,4,3,0,3,-2,1.5,rust",
    "Tower 2\nX (m);Y (m);Z (m);Normal_X;Normal_Y;Normal_Z\n1,5;-2;3;0;0,6;0,8",
    '"x","y","z","nx","ny","nz"\n"1.5","-2","3","0","3","4"',
    `${HEADING}1.5,-2,3,0,3,4\n`,
  ])("is read with unit normals (%#)", (content) => {
    expect(table(content)).toEqual(ONE);
  });

  it("leaves out the points that have no mesh, and still counts their rows", () => {
    expect(table("x,y,z,nx,ny,nz,mesh\n9,9,9,1,0,0,-1\n1.5,-2,3,0,3,4,0")).toEqual({
      points: [{ ...ONE.points[0], row: 1 }],
      leftOut: 1,
    });
  });

  it.each([
    [HEADING, /no points/],
    ["1,2,3", /3 columns, not 6/],
    ["0,1,2,3,1,0,0", /7 columns, not 6/],
    ["x,y,z\n1,2,3", /exactly one column nx/],
    [`${HEADING}1,2,3,1,0,0\n1,2,3,1`, /4 columns, not 6/],
    [`${HEADING}1,5,2,3,1,0,0`, /7 columns, not 6/],
    [`${HEADING}1,2,3,0,0,0`, /normal has no length/],
    [`${HEADING}1,2,3,1,0,0\n1,nan,3,1,0,0`, /"nan" is not a number/],
    [`${HEADING}nan,nan,nan,nan,nan,nan\n1,2,3,1,0,0`, /"nan" is not a number/],
    ["x;y;z;nx;ny;nz\n1.234;2,5;3;1;0;0", /both points and commas/],
    [`id,${HEADING}a,1,2,3,1,0,0\nTotal,1,2,3,1,0,0`, /sums up the others/],
    ["x_mm,y_mm,z_mm,nx,ny,nz\n1,2,3,1,0,0", /not in metres/],
    ["1 2 3 1 0 0\n".repeat(100_001), /^size-limit/],
  ])("is refused, with the reason (%#)", (content, reason) => {
    expect(table(content)).toMatch(reason);
  });
});
