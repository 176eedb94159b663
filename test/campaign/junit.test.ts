import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { SaxesParser } from "saxes";
import { sortie } from "../support/command.ts";
import { DIVE, missionFile } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

/** As a strict parser reads it. */
function read(file: string) {
  const elements: Record<string, string>[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => elements.push({ tag: name, ...attributes, text: "" }));
  parser.on("text", (text) => elements.length > 0 && (elements[elements.length - 1].text += text.trim()));
  parser.write(readFileSync(file, "utf8")).close();
  return (tag: string) => elements.filter((each) => each.tag === tag);
}

describe("--junit", () => {
  it("has a case for each finding, bound and scenario, and replaces its own file", () => {
    const name = '</testcase> & "more" ]]>';
    const scenarios = { [name]: { faults: ["leak@10"], outcome: "success" } };
    const settings = { expect: { outcome: "aborted", bounds: { time: { max: "1h" } }, scenarios } };
    const mission = missionFile(DIVE, { settings });
    const file = join(dirname(mission), "result.xml");

    expect(sortie("dry-run", mission, "--runs", "1", "--junit", file).status).toBe(1);
    const all = read(file);
    expect(all("testsuite")).toMatchObject([{ tests: "4", failures: "2", errors: "0" }]);
    expect(all("testcase").map((each) => each.name)).toEqual([
      "runs",
      "missed-expect with no fault, seed 1",
      "time",
      name,
    ]);
    expect(all("failure").map(({ text }) => text.split("\n").at(-1))).toEqual([
      `sortie dry-run ${mission} --seed 1`,
      `sortie dry-run ${mission} --seed 1 --fault leak@10`,
    ]);

    expect(sortie("dry-run", missionFile(DIVE), "--scenarios", "--junit", file).status).toBe(2);
    expect(read(file)("error")).toMatchObject([
      { message: expect.stringContaining("no scenarios") as string },
    ]);
  });

  it("replaces another file only with --force, and tells of a rejected mission", () => {
    const file = scratch({ "result.xml": "<testsuites/>" });
    const command = ["dry-run", missionFile("action [Dance]"), "--runs", "1", "--junit", file];

    expect(sortie(...command)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--force") as string,
    });
    expect(readFileSync(file, "utf8")).toBe("<testsuites/>");
    expect(sortie(...command, "--force").status).toBe(1);
    expect(read(file)("failure")[0].text).toMatch(/tree\.mdsl:2:\d+ error .*Dance/);
  });
});
