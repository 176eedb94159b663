// Each row of docs/limits.md, at its value and just past it. The costly ones are in costly.limits.ts.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { filesUnder, ROOT } from "../docs/markdown.ts";
import { describeCapped, rowsOf } from "./capped.ts";
import { ROWS } from "./table.ts";

const CAPS = { heapMebibytes: 400, residentMebibytes: 800, seconds: 400 };

describeCapped(["files", "trees", "missions", "maps"], CAPS);
describeCapped(["planning", "running", "links", "records"], CAPS);

describe("docs/limits.md", () => {
  const textUnder = (folder: string, extension: string) =>
    filesUnder(folder, extension)
      .map((file) => readFileSync(join(ROOT, file), "utf8"))
      .join("\n");

  it("has a test for each row, and a row for each case", () => {
    const subjects = readdirSync(join(__dirname, "cases")).map((file) => basename(file, ".ts"));
    const cased = subjects.flatMap(rowsOf).map(({ what }) => what);
    const elsewhere = [...textUnder("test", ".ts").matchAll(/limitOf\("(.+?)"\)/g)].map(([, what]) => what);

    expect(ROWS.map(({ what }) => what).filter((what) => ![...cased, ...elsewhere].includes(what))).toEqual(
      [],
    );
    expect(textUnder("test/limits/cases", ".ts").match(/^ {2}"[^"]+":/gm)).toHaveLength(cased.length);
  });

  it("has a row for each MAX_ constant of the source", () => {
    const unclaimed = ROWS.map(({ limit }) => limit);
    // Read from the text, since not all are exported. Each is a product of numbers and powers.
    const factorOf = (text: string) => {
      const [base, exponent = 1] = text.replaceAll("_", "").split(" ** ").map(Number);
      return base ** exponent;
    };
    const constants = [...textUnder("src", ".ts").matchAll(/^(?:export )?const (MAX_\w+) = (.+);$/gm)];
    const rowless = constants.filter(([, , value]) => {
      const row = unclaimed.indexOf(
        value.split(" * ").reduce((product, each) => product * factorOf(each), 1),
      );
      return row < 0 || unclaimed.splice(row, 1).length === 0;
    });

    expect(constants.length).toBeGreaterThan(50);
    expect(rowless.map(([line]) => line)).toEqual([]);
  });
});
