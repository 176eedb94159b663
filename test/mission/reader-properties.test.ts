import fc from "fast-check";
import { check } from "../../src/index.ts";
import { ENCODINGS } from "../support/encodings.ts";
import { scratch } from "../support/scratch.ts";

const mission = {
  name: "récif",
  vehicle: { extends: "bluerov2", battery: { charge: "90%" } },
  tree: { type: "root", child: { type: "action", call: "SetMode", args: ["AUV"] } },
  limits: {
    maxDepth: "9m",
    fence: [
      [-9, -9],
      [9, -9],
      [0, 9],
    ],
  },
  failsafes: { leak: "abort" },
};

const SAMPLES = {
  "m.json": `// A comment\n${JSON.stringify(mission, undefined, 1)}`,
  "m.yaml": `# A comment\nname: récif\nvehicle:\n  extends: bluerov2\n  battery: { charge: 90% }\ntree: ${JSON.stringify(mission.tree)}\nlimits:\n  maxDepth: &deep 9m\n  fence:\n    - [-9, -9]\n    - [9, -9]\n    - [0, *deep]\nworld: { seafloorDepth: 12 }\n`,
  "m.waypoints":
    "QGC WPL 110\n0\t1\t0\t16\t0\t0\t0\t0\t47\t-122\t0\t1\n# A comment\n1\t0\t3\t16\t2\t0\t0\t0\t47.0001\t-122\t-3.5\t1\n2\t0\t10\t16\t0\t0\t0\t0\t0\t0\t3\t1\n",
};

const INSERTS = [
  ..."{}[]:,\"'#&*!|>-?%\n\t 09.é\u00A0",
  "",
  "",
  "null",
  "1e999",
  "nan",
  "__proto__",
  "---\n",
  "/*",
  "!!binary ",
  "!!set ",
];
const edits = fc.array(fc.tuple(fc.nat(1000), fc.nat(6), fc.constantFrom(...INSERTS)), {
  minLength: 1,
  maxLength: 3,
});

describe.each(Object.entries(SAMPLES))("%s", (name, sample) => {
  // The first characters are left alone, because they are what tells UTF-16 with no mark from binary.
  const mutated = edits.map((changes) =>
    changes.reduce((text, [position, cut, insert]) => {
      const at = 2 + (position % (text.length - 1));
      return text.slice(0, at) + insert + text.slice(at + cut);
    }, sample),
  );
  const findings = (content: string | Buffer) =>
    check(
      scratch({ [name]: content }),
      name.endsWith("waypoints") ? { vehicle: "bluerov2" } : {},
    ).diagnostics.map(({ code, line, column, remedy }) => ({ code, line, column, remedy }));

  it("is well formed as it stands", () => expect(findings(sample)).toEqual([]));

  it("never crashes the check when mutated, and each finding has a place and a remedy", () => {
    fc.assert(
      fc.property(mutated, (text) => {
        const lines = text.split("\n").length;
        expect(
          findings(text).filter(
            ({ line, column, remedy }) => !(line >= 1 && line <= lines && column >= 1 && remedy),
          ),
        ).toEqual([]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("has the same findings however it is saved", () => {
    fc.assert(
      fc.property(mutated, fc.constantFrom(...Object.keys(ENCODINGS)), (text, encoding) => {
        expect(findings(ENCODINGS[encoding](text))).toEqual(findings(text));
      }),
      { seed: 2, numRuns: 60 },
    );
  });
});
