import fc from "fast-check";
import { check, dryRun } from "../../src/index.ts";
import { ENCODINGS } from "../support/encodings.ts";
import { AUV, endingOf } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

type Text = string | Uint8Array;

interface Setup {
  grid?: object;
  world?: object;
  keys?: object;
}

function missionOver(text: Text, { grid, world, keys }: Setup = {}, steps = "") {
  return scratch({
    "mission.json": JSON.stringify({
      vehicle: "bluerov2",
      tree: "tree.mdsl",
      world: { seafloorGrid: grid ? { file: "floor.txt", ...grid } : "floor.txt", ...world },
      ...keys,
    }),
    "tree.mdsl": `root { sequence { ${AUV} ${steps} } }`,
    "floor.txt": text,
  });
}

/** A start under the floor makes the check say how deep the floor is there. Otherwise, its errors. */
function depthAt(text: Text, x: number, y: number, setup: Setup = {}) {
  const { diagnostics } = check(missionOver(text, { ...setup, keys: { ...setup.keys, start: [x, y, -99] } }));
  const said = diagnostics.map(({ message, remedy }) => `${message} ${remedy}`).join("\n");
  return Number(/gives a depth of (\S+) m/.exec(said)?.[1] ?? NaN) || said;
}

const lines = (...rows: string[]) => `${rows.join("\n")}\n`;
const HEADER = ["ncols 3", "nrows 2", "xllcorner -5", "yllcorner -5", "cellsize 10"];
const ROWS = ["12 14 20", "6 8 10"];
const ESRI = lines(...HEADER, ...ROWS);
const POINTS = [
  [0, 0, 6],
  [10, 0, 8],
  [20, 0, 10],
  [0, 10, 12],
  [10, 10, 14],
  [20, 10, 20],
];
const xyz = (row: (x: number, y: number, depth: number) => string, ...above: string[]) =>
  lines(...above, ...POINTS.map(([x, y, depth]) => row(x, y, depth)));
const XYZ = xyz((...point) => point.join(" "));
/** At (12.5, 5): halfway between 8.5 in the south and 15.5 in the north. */
const BETWEEN = 12;

describe("a depth grid", () => {
  it.each<[string, string, object?]>([
    ["ESRI by its corner", ESRI],
    [
      "ESRI by its centre, in any order and case",
      lines("CELLSIZE 10", "YllCenter\t0", "XLLCENTER 0", "NROWS 2", "NCOLS 3", ...ROWS),
    ],
    [
      "ESRI with dx and dy",
      lines("ncols 3", "nrows 2", "xllcorner -5", "yllcorner -15", "dx 10", "dy 20", ...ROWS),
    ],
    [
      "ESRI with wrapped rows, comments and blank lines",
      lines("# bay", ...HEADER, "", "12 14", "", "20", "6 8", "10"),
    ],
    ["ESRI elevations with decimal commas", lines(...HEADER, "-12,0 -14,0 -20,0", "-6,0 -8,0 -10,0")],
    ["XYZ", XYZ],
    ["XYZ with commas and a heading", xyz((...point) => point.join(", "), "X,Y,Z")],
    [
      "XYZ with tabs, titles and comments",
      xyz((...point) => `${point.join("\t")}\n# ping`, "Survey 2024 line 3", "% x and y are local"),
    ],
    ["XYZ with semicolons and decimal commas", xyz((x, y, z) => `${x},0;${y},0;${z},00;`, "sep=;")],
    ["XYZ with quoted decimal commas", xyz((x, y, z) => `"${x},0","${y},0","${z},0"`)],
    [
      "XYZ with named columns in another order",
      xyz((x, y, z) => `P7 ${z} ${y} ${x}`, "# Id Depth (m) Northing (m) Easting (m)"),
    ],
    ["XYZ with a line of units", xyz((x, y, z) => `${x},${y},${z * 100}`, "x,y,z", "m,m,cm")],
    ["XYZ in feet", xyz((x, y, z) => `${x},${y},${z / 0.3048}`, "x,y,depth_ft")],
    [
      "XYZ with numbered columns",
      xyz((x, y, z) => `1 ${x} ${y} ${z * 100}`),
      { columns: [2, 3, 4], unit: "cm" },
    ],
    ["two XYZ files joined, with a deeper repeat", `x,y,z\n${XYZ.replaceAll(" ", ",")}x,y,z\n10,0,30`],
  ])("is bilinear as %s", (_, text, grid = undefined) => {
    expect(depthAt(text, 12.5, 5, { grid })).toBe(BETWEEN);
  });

  it.each<[string, string, object?]>([
    ["NODATA", lines(...HEADER, "NODATA_value 0", "12 14 20", "6 0 10")],
    ["ESRI's default marker", lines(...HEADER, "12 14 20", "6 -9999 10")],
    ["a missing line", XYZ.replace("10 0 8\n", "")],
    ["NaN", XYZ.replace("10 0 8", "10 0 NaN")],
    ["an empty field", XYZ.replaceAll(" ", ",").replace("10,0,8", "10,0,")],
    ["Surfer's marker", XYZ.replace("10 0 8", "10 0 1.70141e38")],
    ["the mission's marker", XYZ.replace("10 0 8", "10 0 -1"), { noData: -1 }],
  ])("fills %s from its neighbours", (_, text, grid = undefined) => {
    expect(depthAt(text, 10, 0, { grid })).toBe((6 + 10 + 14) / 3);
  });

  it("carries its edge on, unless the world has a depth for what is off it", () => {
    expect(depthAt(ESRI, 60, 0)).toBe(10);
    expect(depthAt(ESRI, 60, 0, { world: { seafloorDepth: 40 } })).toBe(40);
    expect(depthAt(ESRI, 24, 0, { world: { seafloorDepth: 40 } })).toBe(10);
  });

  it("keeps a shoal among scattered soundings", () => {
    const scattered = Array.from(
      { length: 900 },
      (_, n) => `${((n * 61.8034) % 100).toFixed(2)} ${(n / 9).toFixed(2)} 20`,
    );
    const text = lines(...scattered, "0 0 4");
    expect([depthAt(text, 0, 0), depthAt(text, 50, 50)]).toEqual([4, 20]);
  });

  describe("on the earth", () => {
    // PROJ puts this origin at E 643787.308, N 6459158.768 in zone 32.
    const keys = { origin: { lat: 58.25, lon: 11.45 }, utm: { zone: 32, band: "V" } };
    const utm = (x: number, y: number) => [643774.808 + x, 6459153.768 + y];
    const lonLat = (x: number, y: number, lon = 11.45) => [lon + (x - 12.5) / 1e5, 58.25 + (y - 5) / 1e5];

    it.each([
      ["UTM", xyz((x, y, z) => [...utm(x, y), z].join())],
      ["UTM with the northing first", xyz((x, y, z) => [...utm(x, y).reverse(), z].join())],
      ["longitude and latitude", xyz((x, y, z) => [...lonLat(x, y), z].join())],
      ["latitude and longitude", xyz((x, y, z) => [...lonLat(x, y).reverse(), z].join())],
    ])("is placed by %s", (_, text) => {
      expect(depthAt(text, 0, 0, { keys })).toBeCloseTo(BETWEEN, 2);
    });

    it("turns with grid north, 2.08° east of true north", () => {
      const slope = lines(
        "643687.308 6459000 10",
        "643887.308 6459000 30",
        "643687.308 6460000 10",
        "643887.308 6460000 30",
      );
      const gridEast = -500 * Math.sin((2.0837 * Math.PI) / 180);
      expect(depthAt(slope, 0, 500, { keys })).toBeCloseTo(20 + gridEast / 10, 1);
    });

    it("crosses the date line", () => {
      const text = xyz((x, y, z) => [...lonLat(x, y, x > 12.5 ? -180 : 180), z].join());
      expect(depthAt(text, 0, 0, { keys: { origin: { lat: 58.25, lon: 180 } } })).toBeCloseTo(BETWEEN, 2);
    });

    it.each([
      [
        /longitude and latitude look swapped/,
        xyz((x, y, z) => [...lonLat(x, y).reverse(), z].join(), "lon,lat,depth"),
        keys,
      ],
      [/Add origin/, xyz((x, y, z) => [...lonLat(x, y), z].join()), {}],
      [/Add utm/, xyz((x, y, z) => [...utm(x, y), z].join()), { origin: keys.origin }],
      [
        /km from the start/,
        xyz((x, y, z) => [...utm(x, y), z].join()),
        { ...keys, utm: { zone: 33, band: "V" } },
      ],
    ])("is refused with %s", (says, text, given) => {
      expect(depthAt(text, 0, 0, { keys: given })).toMatch(says);
    });
  });

  it("asks which sign is meant, and takes the answer", () => {
    const shore = XYZ.replace("20 10 20", "20 10 -2");
    expect(depthAt(shore, 0, 0)).toMatch(/both signs, from -2 on line 6 to 14 on line 5.*depths.*elevations/);
    expect(depthAt(`x y elevation\n${XYZ}`, 0, 0)).toMatch(/positive: down/);
    expect(["down", "up"].map((positive) => depthAt(shore, 0, 0, { grid: { positive } }))).toEqual([6, -6]);
  });

  it.each<[RegExp, number, string]>([
    [/ends after 3 values/, 6, lines(...HEADER, ROWS[0])],
    [/there are more/, 8, `${ESRI}1 2 3`],
    [/row has 4 values/, 6, lines(...HEADER, "12 14 20 6", "8 10")],
    [/ncols and nrows look swapped/, 6, lines(...HEADER, "12 14", "20 6", "8 10")],
    [/"1O" is not a number/, 7, ESRI.replace("8 10", "8 1O")],
    [/no cellsize or dx/, 1, ESRI.replace("cellsize 10\n", "")],
    [/Did you mean "cellsize"/, 5, ESRI.replace("cellsize", "celsize")],
    [/over the limit of 4,000,000 cells/, 1, ESRI.replace("ncols 3", "ncols 3000000")],
    [/"6m", in column 3/, 1, XYZ.replace("6", "6m")],
    [/"NaN", in column 1/, 2, `x y z\nNaN 0 6\n${XYZ}`],
    [/"#REF!", in column 1/, 1, `#REF! 0 6\n${XYZ}`],
    [/values are not metres/, 1, `# Depths in feet\n${XYZ}`],
    [/has 2 columns/, 6, XYZ.replace("20 10 20", "20 10")],
    [/not clear which/, 1, xyz((x, y, z) => `${x},0,${y},0,${z},0`)],
    [/both points and commas/, 2, lines("0;0;6.5", "1,000;0;6.5")],
    [/further from the surface/, 2, XYZ.replace("10 0 8", "10 0 55555")],
    [/not in metres/, 1, `x_ft y_ft z\n${XYZ}`],
    [/on one line/, 1, lines("0 0 5", "0 9 5")],
    [/neither an ESRI/, 1, "a note"],
  ])("is refused with %s at line %d", (says, line, text) => {
    const [found, ...others] = check(missionOver(text)).diagnostics;
    expect(`${found.message} ${found.remedy}`).toMatch(says);
    expect([found.file.endsWith("floor.txt"), found.line, others]).toEqual([true, line, []]);
  });

  it("gives back any plane, in either format, however it is laid out", () => {
    const whole = (min: number, max: number) => fc.integer({ min, max });
    const layouts = fc.record({
      size: fc.tuple(whole(2, 6), whole(2, 6)),
      step: whole(1, 8),
      fall: fc.tuple(whole(-2, 2), whole(-2, 2)),
      at: fc.tuple(whole(0, 4), whole(0, 4)),
      sign: fc.constantFrom(1, -1),
      separator: fc.constantFrom(" ", "   ", "\t", ",", ", ", ";"),
      encode: fc.constantFrom(...Object.values(ENCODINGS)),
      order: fc.array(fc.nat(), { minLength: 36, maxLength: 36 }),
    });
    fc.assert(
      fc.property(layouts, ({ size: [columns, rows], step, fall, at, sign, separator, encode, order }) => {
        const plane = (x: number, y: number) => 50 + (fall[0] * x + fall[1] * y) / 4;
        const table = Array.from({ length: rows }, (_, row) =>
          Array.from({ length: columns }, (_, column) => [
            column * step,
            row * step,
            sign * plane(column * step, row * step),
          ]),
        );
        const shuffled = table
          .flat()
          .map((point, index) => ({ point, rank: order[index] }))
          .sort((a, b) => a.rank - b.rank);
        const header = [
          `ncols ${columns}`,
          `nrows ${rows}`,
          "xllcenter 0",
          "yllcenter 0",
          `cellsize ${step}`,
        ];
        const texts = [
          lines(...shuffled.map(({ point }) => point.join(separator))),
          lines(...header, ...table.reverse().map((row) => row.map((point) => point[2]).join(" "))),
        ];
        const [x, y] = [((columns - 1) * step * at[0]) / 4, ((rows - 1) * step * at[1]) / 4];
        for (const text of texts) expect(depthAt(encode(text), x, y)).toBeCloseTo(plane(x, y), 1);
      }),
      { endOnFailure: true, seed: 1, numRuns: 60 },
    );
  });

  it("answers any damage with a diagnostic or a reading, never a crash", () => {
    const junk = fc.constantFrom("", "\n", ",", ";", '"', "-", "e999", "NaN", "\t", "#", "0", " ");
    fc.assert(
      fc.property(fc.constantFrom(ESRI, XYZ), fc.nat(80), fc.nat(6), junk, (text, at, cut, put) => {
        const { diagnostics } = check(missionOver(text.slice(0, at) + put + text.slice(at + cut)));
        for (const { message, remedy } of diagnostics)
          expect(`${message} ${remedy}`).not.toMatch(/undefined|Infinity/);
      }),
      { endOnFailure: true, seed: 1, numRuns: 200 },
    );
  });

  it("is the floor of a dry-run, which says how it was read and when the vehicle left it", () => {
    const report = dryRun(missionOver(ESRI, {}, "action [GotoWaypoint, x=35, y=0, altitude=3]"));
    expect(endingOf(report)).toBe("success");
    expect(report.vehicles[0].maxDepth).toBeCloseTo(10 - 3, 0);
    expect(report.assumptions).toEqual([
      "Read floor.txt as x and y on the map, and depths in m: 3 by 2 cells, 6 m to 20 m deep.",
      expect.stringMatching(/does not give, first off its edge at \(25/),
    ]);
  });
});
