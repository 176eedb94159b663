import { gzipSync } from "node:zlib";
import { Findings } from "../../src/basics/diagnostics.ts";
import { renderDiagnostics } from "../../src/cli/render-diagnostics.ts";
import { readMapFile } from "../../src/mission/maps/read-map.ts";
import { scratch } from "../support/scratch.ts";

const TEXT = "discretization(cells): 2 x";

describe("a mistake in a map", () => {
  it.each([
    { name: "office.cfg", content: TEXT, showsLine: true },
    { name: "office.cfg.gz", content: gzipSync(TEXT), showsLine: false },
  ])("is given its place in $name", async ({ name, content, showsLine }) => {
    const file = scratch({ [name]: content });
    const findings = new Findings();
    findings.attempt(() => readMapFile(file));
    const shown = await renderDiagnostics(findings.list());

    expect(shown).toContain(`${file}:1:26 error syntax: Expected a number for the height`);
    expect(shown.includes(TEXT)).toBe(showsLine);
  });
});
