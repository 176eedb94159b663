import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { check, type Diagnostic } from "../../src/index.ts";
import { RULES } from "../../src/mission/rules/index.ts";
import type { Files } from "../../src/mission/rules/rule.ts";
import { PROJECT, sortie } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";

function codesOf(files: Files, command = `check ${Object.keys(files)[0]}`) {
  const folder = dirname(scratch(files));
  const [verb, ...args] = command.split(" ").map((word) => (word.includes(".") ? join(folder, word) : word));
  const { diagnostics }: { diagnostics: Diagnostic[] } =
    verb === "check" && !("leaves.js" in files)
      ? check(args[0], { vehicle: args[2] })
      : JSON.parse(sortie(verb, ...args, "--json").stdout);
  return [...new Set(diagnostics.map(({ code }) => code))];
}

describe.each(RULES.filter(({ wrong }) => wrong))("the rule $code", ({ code, command, wrong, right }) => {
  it("has an example that shows it alone, and a twin with no finding", () => {
    expect(codesOf(wrong!, command)).toEqual([code]);
    expect(codesOf({ ...wrong, ...right }, command)).toEqual([]);
  });
});

describe("the list of rules", () => {
  const codes = RULES.map(({ code }) => code);
  /** Reasons for which a node fails, or a command cannot do its job: neither is a diagnostic. */
  const OTHER_CODES =
    /^(always-failure|condition-false|failed|guard|internal|mode-\w+|no-result|scripted|threw|usage)$/;

  it("has one for each code in the source of the readers and the checker", () => {
    const source = [
      "basics",
      "tree",
      "leaf",
      "actions",
      "conditions",
      "mission",
      "standalone",
      "log",
      "services/costmap",
      "services/comms",
    ]
      .flatMap((folder) =>
        readdirSync(join(PROJECT, "src", folder), { recursive: true }).map((name) =>
          join(PROJECT, "src", folder, String(name)),
        ),
      )
      .filter((file) => file.endsWith(".ts") && !/[/\\]rules[/\\]/.test(file))
      .map((file) => readFileSync(file, "utf8"))
      .join("\n");
    const givers =
      /\bcode(?::| =) ([^\n]*?"[a-z-]+"(?: : [^,\n]+)*)|(?:ValueError\(|\b(?:refuse|add|warn)\(\s*[\w."]+,)\s*("[a-z-]+")/g;
    const used = [...source.matchAll(givers)]
      .flatMap(([, choice, plain]) => [...(plain ?? ` : ${choice}`).matchAll(/(?:^|[?:] )"([a-z-]+)"/g)])
      .map(([, code]) => code);
    expect(new Set(used).size).toBeGreaterThan(70);
    expect(used.filter((code) => !codes.includes(code) && !OTHER_CODES.test(code))).toEqual([]);
    expect(codes.filter((code) => !source.includes(`"${code}"`))).toEqual([]);
  });

  it("has no code twice", () => {
    expect(new Set(codes).size).toBe(codes.length);
  });
});

describe("sortie check --explain", () => {
  it.each([
    {
      code: "axis-conflict",
      status: 0,
      says: /side by side[^]*sortie check tree.mdsl[^]*parallel[^]*Not reported/,
    },
    { code: "size-limit", status: 0, says: /^size-limit: [^\n]*\n$/ },
    { code: "axis-conflit", status: 2, says: /Did you mean "axis-conflict"/ },
  ])("$code exits with $status", ({ code, status, says }) => {
    const result = sortie("check", "--explain", code);
    expect(result.status).toBe(status);
    expect(result.stdout + result.stderr).toMatch(says);
  });
});
