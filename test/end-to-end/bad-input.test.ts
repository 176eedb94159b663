import { sortie } from "../support/command.ts";
import { missionFile } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

const LOOP = "trees/loop.yaml";

describe("check", () => {
  it("passes several good files with the status 0", () => {
    expect(sortie("check", LOOP, "trees/lawn-mower.yaml")).toMatchObject({
      status: 0,
      lines: [`${LOOP}: ok`, "trees/lawn-mower.yaml: ok"],
    });
  });

  it("shows each finding with its place, a code frame and a remedy", () => {
    const { status, stdout } = sortie("check", missionFile("action [GotoDepth, depth=120]\naction [Surfce]"));
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /tree\.mdsl:2:20 error depth-limit: .*\n.*\n> 2 \| action \[GotoDepth, depth=120\]\n +\| {20}\^{9}\n +Go no deeper/,
    );
    expect(stdout).toContain('Did you mean "Surface"?');
  });

  it("gives the findings of all its files as one JSON document", () => {
    const { status, stdout } = sortie(
      "check",
      "--json",
      LOOP,
      scratch({ "a.yaml": "" }),
      missionFile("action [GotoDepth, depth=120]"),
    );
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      ok: false,
      diagnostics: [{ code: "empty-file" }, { severity: "error", code: "depth-limit", line: 2, column: 20 }],
    });
  });
});

describe.each(["check", "dry-run"])("%s", (command) => {
  it.each([
    { what: "empty", file: () => scratch({ "m.yaml": "" }), status: 1, words: "empty" },
    {
      what: "binary",
      file: () => scratch({ "m.yaml": Buffer.from([0x7f, 0x45, 2, 1, 0, 0]) }),
      status: 1,
      words: "binary",
    },
    { what: "missing", file: () => "gone.yaml", status: 2, words: "no such file" },
  ])("says in one line that a file is $what", ({ file, status, words }) => {
    expect(sortie(command, file())).toMatchObject({ status, lines: [expect.stringContaining(words)] });
  });
});

describe("a tree too large to run", () => {
  const doubling = Array.from(
    { length: 40 },
    (_, i) => `root [T${i}] { sequence { branch [T${i + 1}] branch [T${i + 1}] } }`,
  ).join("\n");

  it.each([
    {
      what: "MDSL nested 200,000 deep",
      name: "t.mdsl",
      text: `root { ${"flip { ".repeat(200_000)} wait [1] ${"} ".repeat(200_001)}`,
    },
    {
      what: "JSON nested 200,000 deep",
      name: "t.json",
      text: `{"type":"root","child":${'{"type":"flip","child":'.repeat(200_000)}{"type":"wait"}${"}".repeat(200_001)}`,
    },
    {
      what: "40 subtrees that each call the next twice",
      name: "t.mdsl",
      text: `root { branch [T0] }\n${doubling}\nroot [T40] { wait [1] }`,
    },
  ])("is refused, naming the limit: $what", ({ name, text }) => {
    const { status, stdout, stderr } = sortie("check", scratch({ [name]: text }));
    expect([status, stderr]).toEqual([1, ""]);
    expect(stdout).toMatch(/limit (of|is) \d/);
    expect(stdout.length).toBeLessThan(2000);
  });
});

describe("wrong usage", () => {
  it.each([
    ["dry-run", "missing required argument"],
    [`dry-run ${LOOP} --sed 3`, "--seed"],
    [`dry-run ${LOOP} --seed x`, "whole number"],
    [`dry-run ${LOOP} --fault leak`, "KIND@TIME"],
    [`dry-run ${LOOP} --set depth`, "NAME=VALUE"],
    [`dry-run ${LOOP} --set dept=3`, 'Did you mean "depth"?'],
    [`check ${LOOP} --vehicle bluerov`, 'Did you mean "bluerov2"?'],
    ["dry-run trees/loop.mdsl --set depth=3", "--vehicle"],
  ])(
    "sortie %s exits with 2, says why on standard error, and still prints one JSON document",
    (line, words) => {
      const { status, stdout, stderr } = sortie(...line.split(" "), "--json");
      expect([status, JSON.parse(stdout).ok]).toEqual([2, false]);
      expect(stderr).toContain(words);
      expect(stderr).not.toMatch(/^\s+at /m);
    },
  );
});
