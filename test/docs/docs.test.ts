// Runs what README.md and every page under docs/ show, through the built command. For whoever writes a page:
// - A block that opens with ```yaml title="dive.yaml" is written to the page's folder, over any earlier one.
// - In a ```console block, each `$ sortie …` or `$ node …` is run there, and must print the lines below it.
//   Spacing and blank lines do not count. A line of just `…` skips any lines; inside a line, `…` is any text.
// - The exit status must be 0, unless `$ echo $?` follows with another.
import { existsSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { anchors, PAGES, readPage, relativeLinks, ROOT } from "./markdown.ts";
import { commandsOf, makeFolder, run, shows, writeInto } from "./transcript.ts";

describe("the docs", () => {
  it.each(PAGES)("%s shows what really happens", (page) => {
    const folder = makeFolder();
    const untruths: string[] = [];
    try {
      for (const block of readPage(page).blocks) {
        if (block.title !== undefined) writeInto(folder, block.title, block.lines);
        if (block.language !== "console") continue;
        for (const { text, line, shown, status } of commandsOf(block)) {
          const actual = run(folder, text);
          if (actual.status === status && shows(actual.output, shown)) continue;
          untruths.push(
            `${page}:${line} $ ${text}\nShown, with status ${status}:\n${shown.join("\n")}\n` +
              `Printed, with status ${actual.status}:\n${actual.output}`,
          );
        }
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
    if (untruths.length > 0) throw new Error(untruths.join("\n"));
  });

  it("link only to files and headings that exist", () => {
    const broken = PAGES.flatMap((page) =>
      relativeLinks(page).flatMap((link) => {
        const [path, fragment] = link.split("#");
        const target = path ? resolve(ROOT, dirname(page), decodeURI(path)) : resolve(ROOT, page);
        const found = existsSync(target) && (!fragment || anchors(target).includes(fragment));
        return found ? [] : [`${page}: ${link}`];
      }),
    );

    expect(broken).toEqual([]);
  });

  it("are all listed in the README", () => {
    const listed = relativeLinks("README.md").map((link) => resolve(ROOT, link));

    expect(PAGES.slice(1).filter((page) => !listed.includes(resolve(ROOT, page)))).toEqual([]);
  });
});

describe("a transcript", () => {
  it.each([
    { shown: ["one", "two (2)"], matches: true },
    { shown: ["one", "…", "three"], matches: true },
    { shown: ["two …", "", "  three"], matches: true },
    { shown: ["one", "three"], matches: false },
    { shown: ["three", "…", "one"], matches: false },
    { shown: ["two"], matches: false },
    { shown: ["hree"], matches: false },
    { shown: ["one…three"], matches: false },
  ])("that shows $shown matches: $matches", ({ shown, matches }) => {
    expect(shows("one\n\ntwo   (2)\nthree\n", shown)).toBe(matches);
  });

  it("gives an exit status to the command before it", () => {
    const lines = ["$ sortie a", "bad", "$ echo $?", "1", "$ node b.js"];

    expect(commandsOf({ lines, line: 10 })).toEqual([
      { text: "sortie a", line: 11, shown: ["bad"], status: 1 },
      { text: "node b.js", line: 15, shown: [], status: 0 },
    ]);
  });
});
