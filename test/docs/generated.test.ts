// The files under docs/ that the command writes.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { readPage, ROOT } from "./markdown.ts";
import { makeFolder, run, writeInto } from "./transcript.ts";

function requireCurrent(file: string, fresh: string, remedy: string): void {
  if (readFileSync(join(ROOT, file), "utf8").replaceAll("\r\n", "\n") === fresh) return;
  throw new Error(`${file} is out of date. ${remedy}`);
}

describe("the docs hold what the command writes", () => {
  it("for the reference of leaves", () => {
    const { status, output } = run(ROOT, "sortie leaves --markdown");

    expect(status).toBe(0);
    requireCurrent(
      "docs/leaves.md",
      output,
      "Run: npm run build && node dist/sortie.js leaves --markdown > docs/leaves.md",
    );
  });

  it("for the picture of the README's tree", () => {
    const folder = makeFolder();
    try {
      const tree = readPage("README.md").blocks.find(({ title }) => title === "hop.mdsl");
      writeInto(folder, "hop.mdsl", tree?.lines ?? []);

      expect(run(folder, "sortie convert hop.mdsl hop.svg").status).toBe(0);
      requireCurrent(
        "docs/hop.svg",
        readFileSync(join(folder, "hop.svg"), "utf8"),
        "Save the README's hop.mdsl, and run: node dist/sortie.js convert hop.mdsl docs/hop.svg --force",
      );
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
