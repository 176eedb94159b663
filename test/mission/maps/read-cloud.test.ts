import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { ReadError } from "../../../src/basics/diagnostics.ts";
import { Lines } from "../../../src/mission/maps/clouds/lines.ts";
import { readPly } from "../../../src/mission/maps/clouds/read-ply.ts";
import { readCloud } from "../../../src/mission/maps/read-cloud.ts";
import { readMapFile } from "../../../src/mission/maps/read-map.ts";
import { dataFile, describeWithData } from "../../support/data.ts";
import { scratch } from "../../support/scratch.ts";

type Content = string | Buffer;
const POINTS = [1.5, -2, 0.25, 4, 5.5, -6];
const joined = (...parts: Content[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const read = (content: Content) => Array.from(readCloud("cloud", joined(content)).xyz);

function mistakeIn(content: Content, name = "cloud") {
  try {
    readCloud(name, joined(content));
  } catch (thrown) {
    if (!(thrown instanceof ReadError)) throw thrown;
    return `${thrown.problem.code}: ${thrown.message}`;
  }
  return "none";
}

/** Each value follows its type, as Buffer spells it: "FloatLE", 1.5. */
function binary(...values: (string | number)[]) {
  const bytes = Buffer.alloc(4 * values.length);
  let end = 0;
  for (let index = 0; index < values.length; index += 2)
    end = bytes[`write${values[index]}` as "writeInt8"](values[index + 1] as number, end);
  return bytes.subarray(0, end);
}
const floats = (values: number[]) => binary(...values.flatMap((value) => ["FloatLE", value]));

const XYZ = "property float x\nproperty float y\nproperty float z\n";
const FACE = "element face 1\nproperty list uchar int vertex_indices\n";
const ply = (format: string, count: number, rest = XYZ) =>
  `ply\nformat ${format} 1.0\ncomment made for a test\nelement vertex ${count}\n${rest}end_header\n`;
const pcd = (data: string, count: number, fields = "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nCOUNT 1 1 1") =>
  `# .PCD v0.7\nVERSION 0.7\n${fields}\nWIDTH ${count}\nHEIGHT 1\nVIEWPOINT 0 0 0 1 0 0 0\nPOINTS ${count}\nDATA ${data}\n`;
const packed = (size: number, lzf: Buffer) => joined(binary("UInt32LE", lzf.length, "UInt32LE", size), lzf);

const TEXTS = {
  "PLY with a face": `${ply("ascii", 2, XYZ + FACE)}1.5 -2 .25\n4 55e-1 -6\n3 0 1 1\n`,
  "PLY with a list first": `${ply("ascii", 2, `property list uchar int seen\n${XYZ}`)}2 7 7 1.5 -2 0.25\n0 4 5.5 -6`,
  "PCD with a gap": `${pcd("ascii", 3, "FIELDS n z x y\nSIZE 4 4 4 4\nTYPE F F F F\nCOUNT 2 1 1 1")}0 0 0.25 1.5 -2\n0 0 nan nan nan\nnan 0 -6 4 5.5\n`,
  XYZ: "1.5 -2 0.25\n\n  4\t5.5   -6",
  "XYZ with colours": "2\n1.5 -2 0.25 255 0 0\n4 5.5 -6 0 0 255\n",
  "XYZ with a title and a heading":
    "Yard, May 2024\nid,Z,X,Y,class\n1,0.25,1.5,-2,low wall\n# moved\n2, -6, 4, 5.5,\n",
  "XYZ with a heading in a comment": "//X Y Z Nx\n1.5 -2 0.25 0\n4 5.5 -6 1 # kerb\n",
  "XYZ with semicolons and decimal commas": '"x";"y";"z"\n1,5;-2;0,25\n;;\n"4";"5,5";"-6"\n',
  "XYZ with spaces and decimal commas": "1,5 -2 0,25\n# scale 1.0\n4 5,5 -6\n",
  "XYZ whose first point is missing": "NaN,NaN,NaN\n1.5,-2,0.25\n4,5.5,-6\n",
};

const BINARIES = {
  "little-endian PLY": joined(ply("binary_little_endian", 2), floats(POINTS)),
  "big-endian PLY of mixed types": joined(
    ply(
      "binary_big_endian",
      2,
      `property char z\nproperty ushort i\nproperty double x\nproperty float y\n${FACE}`,
    ),
    binary("Int8", 0, "UInt16BE", 9, "DoubleBE", 1.5, "FloatBE", -2),
    binary("Int8", -6, "UInt16BE", 9, "DoubleBE", 4, "FloatBE", 5.5),
    binary("UInt8", 3, "Int32BE", 0, "Int32BE", 1, "Int32BE", 1),
  ),
  "PCD padded to a page": joined(pcd("binary", 2), floats(POINTS), Buffer.alloc(40)),
  // The 24 bytes as they are, field by field; then a zero, and a copy of the last byte seven times over.
  "packed PCD": joined(
    pcd("binary_compressed", 2, "FIELDS x y z rgb\nSIZE 4 4 4 4\nTYPE F F F U"),
    packed(32, joined(Buffer.of(23), floats([1.5, 4, -2, 5.5, 0.25, -6]), Buffer.of(0, 0, 5 << 5, 0))),
  ),
};

describe("a point cloud", () => {
  it.each(Object.entries(TEXTS))("is read from %s", (_, text) => {
    expect(read(text)).toEqual(POINTS);
  });

  it.each(Object.entries(BINARIES))("is read from %s", (name, bytes) => {
    expect(read(bytes)).toEqual(name.includes("mixed") ? POINTS.with(2, 0) : POINTS);
  });

  it("is read gzipped and under any name, and counts the points that are not finite", () => {
    const map = readMapFile(scratch({ "SCAN.YAML.GZ": gzipSync(TEXTS["PCD with a gap"]) }));

    expect(map).toMatchObject({ kind: "cloud", cloud: { count: 2, skipped: 1 } });
  });

  it.each([TEXTS["PLY with a face"], BINARIES["big-endian PLY of mixed types"]])(
    "gives a mesh's faces",
    (file) => {
      const faces: number[][] = [];
      readPly(new Lines("mesh", joined(file)), (corners) => faces.push(corners));

      expect(faces).toEqual([[0, 1, 1]]);
    },
  );

  it.each<[Content, RegExp]>([
    [ply("binary_little_endian", 4e9), /^size-limit: .*4,000,000,000 points/],
    [joined(ply("binary_little_endian", 4e7), floats(POINTS)), /promises 40,000,000 points.*room for only 2/],
    [joined(ply("binary_little_endian", 1), floats(POINTS)), /goes on for 12 bytes/],
    [`${ply("ascii", 1)}1 2 3\n4 5 6\n`, /goes on for/],
    [`${ply("ascii", 2)}1.5 2.5 3.5\n4 5`, /Line 10: It has 2 numbers/],
    [`${ply("ascii", 1)}1 2 three`, /"three", in column 3/],
    [`${ply("ascii", 1, "property float x\nproperty float y\n")}1 2`, /one property z/],
    [ply("ascii", 1, "property half x\n"), /no type "half"/],
    ["ply\nformat ascii 1.0\nelement vertex 2\n", /no "end_header"/],
    [ply("ascii", 0), /no points/],
    [`${pcd("ascii", 4e7)}1 2 3\n`, /promises 40,000,000 points/],
    [`${pcd("ascii", 1).replace("HEIGHT 1", "HEIGHT 2")}1 2 3\n`, /WIDTH times HEIGHT is 2/],
    [`${pcd("ascii", 1)}nan nan nan\n`, /none is finite/],
    [joined(pcd("binary_compressed", 4e7), packed(48e7, Buffer.of(0, 0))), /of another size/],
    [joined(pcd("binary_compressed", 1), packed(12, Buffer.of(0xe0, 3, 9))), /damaged/],
    ["1,5,2,5,3,5\n4,5,5,5,6,5\n", /commas may be decimal marks/],
    ["1,5 2 3\n4.5 5 6\n", /Line 2: .*both points and commas/],
    ["1 2 3\n4 5\n", /Line 2: It has 2 columns/],
    ["1 2 3\n4 5 6m\n", /"6m", in column 3/],
    ["lat,lon,height\n58.1,11.2,3\n", /not metres/],
    ["x (mm),y (mm),z (mm)\n581,112,3\n", /not metres/],
    ["x,y,z\nft,ft,ft\n581,112,3\n", /not metres/],
    ["LASF\0\0\0\0", /LAS or LAZ/],
    ["Dear reader,\n", /no line of it has x, y and z/],
  ])("names its mistake (%#)", (content, message) => {
    expect(mistakeIn(content)).toMatch(message);
  });

  it("is refused wherever a binary file is cut", () => {
    for (const [name, bytes] of Object.entries(BINARIES)) {
      const end = bytes.length - (name.includes("padded") ? 40 : 0);
      for (let length = 1; length < end; length++)
        expect(mistakeIn(bytes.subarray(0, length), "cut.ply")).toMatch(/^bad-cloud/);
    }
  });

  it("has exactly the numbers that were written", () => {
    const written = fc
      .tuple(fc.double({ min: -1e7, max: 1e7, noNaN: true }), fc.integer({ min: 0, max: 18 }))
      .map(([value, decimals]) => (decimals === 18 ? String(value) : value.toFixed(decimals)));
    const rows = fc.array(fc.tuple(written, written, written), { minLength: 1 });

    fc.assert(
      fc.property(rows, fc.constantFrom(" ", "\t", ",", ", ", ";"), (points, separator) => {
        expect(read(points.map((point) => point.join(separator)).join("\n"))).toEqual(
          points.flat().map(Number),
        );
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describeWithData("the reference clouds", () => {
  it.each([
    ["parking_garage", 928_107],
    ["floor_is_lava", 52_633],
    ["geb079", 185_673],
  ])("%s has %d points", (name, count) => {
    expect(readCloud(dataFile(`terrain/${name}.ply.gz`))).toMatchObject({ count, skipped: 0 });
  });
});
