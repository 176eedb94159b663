import fc from "fast-check";
import { stringify } from "yaml";
import { Findings } from "../../src/basics/diagnostics.ts";
import { placeAt, toJson } from "../../src/basics/document.ts";
import { readJson } from "../../src/basics/read-json.ts";
import { readYaml } from "../../src/basics/read-yaml.ts";
import { Source } from "../../src/basics/source.ts";

const READERS = { YAML: readYaml, JSON: readJson };
type Syntax = keyof typeof READERS;

const read = (syntax: Syntax, text: string) => READERS[syntax](new Source("file", text));

function refusal(syntax: Syntax, text: string) {
  const findings = new Findings();
  findings.attempt(() => read(syntax, text));
  return findings.list()[0];
}

describe("a document", () => {
  it.each<[Syntax, string, unknown]>([
    ["YAML", "a: &x [1, 2]\nb: *x", { a: [1, 2], b: [1, 2] }],
    ["YAML", "---\na: no # not a boolean\n---\n", { a: "no" }],
    ["YAML", "a:\n\u00A0\u00A0b:\u00A0c\u00A0d", { a: { b: "c\u00A0d" } }],
    ["JSON", '// why\n{ "a": [1, /* two */ 2,], }', { a: [1, 2] }],
  ])("in %s, %j, is %j", (syntax, text, value) => expect(toJson(read(syntax, text))).toEqual(value));

  it.each<[Syntax, string]>([
    ["YAML", "a:\n  b: [10, 20]"],
    ["JSON", '{"a":{\n"b":[  10,20]}}'],
  ])("in %s knows where each value is", (syntax, text) => {
    const { source, start, end } = placeAt(read(syntax, text), "a", "b", "1");
    expect([source.lineAndColumn(start), text.slice(start, end)]).toEqual([{ line: 2, column: 11 }, "20"]);
  });

  it.each<[Syntax, string, string, number, string]>([
    ["YAML", "a:\n\tb: 1", "syntax", 2, "spaces"],
    ["YAML", "```yaml\na: 1\n```", "syntax", 1, "Markdown"],
    ["YAML", "a: 1\n---\na: 2", "syntax", 2, "one mission"],
    ["YAML", "a: *b", "syntax", 1, "&name"],
    ["YAML", "a: 1\na: 2", "duplicate-key", 2, "Keep the one"],
    ["JSON", '{"a": 1,\n"a": 2}', "duplicate-key", 2, "Keep the one"],
    ["JSON", '{"a":\n“b”}', "syntax", 2, "curly quote"],
    ["JSON", '{"a": 1\n"b": 2}', "syntax", 2, "Correct"],
  ])("in %s, %j, is refused as %s on line %d", (syntax, text, code, line, remedy) => {
    expect(refusal(syntax, text)).toMatchObject({ code, line, remedy: expect.stringContaining(remedy) });
  });

  const aliases = (first: string, levels: number) =>
    [
      `a0: &a0 ${first}`,
      ...Array.from(
        { length: levels },
        (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`).join(", ")}]`,
      ),
    ].join("\n");

  it.each<{ syntax: Syntax; what: string; text: string; code: string }>([
    { syntax: "JSON", what: "200,000 open lists", text: "[".repeat(200_000), code: "nesting-limit" },
    { syntax: "YAML", what: "200,000 open lists", text: "[".repeat(200_000), code: "nesting-limit" },
    { syntax: "YAML", what: "200,000 nested items", text: "- ".repeat(200_000), code: "nesting-limit" },
    { syntax: "YAML", what: "an alias of itself", text: "a: &a [*a]", code: "nesting-limit" },
    { syntax: "YAML", what: "aliases of aliases", text: aliases("x", 12), code: "size-limit" },
    {
      syntax: "YAML",
      what: "many aliases of a long text",
      text: aliases("x".repeat(100_000), 4),
      code: "size-limit",
    },
  ])("in $syntax with $what is refused, naming the limit", ({ syntax, text, code }) => {
    expect(refusal(syntax, text)).toMatchObject({ code, message: expect.stringMatching(/limit of \d/) });
  });

  it("reads back whatever was written, in either syntax", () => {
    fc.assert(
      fc.property(fc.json({ maxDepth: 3, stringUnit: "grapheme-ascii" }), (json) => {
        const value = JSON.parse(json);
        expect(JSON.stringify(toJson(read("JSON", json)))).toBe(json);
        expect(JSON.stringify(toJson(read("YAML", stringify(value))))).toBe(json);
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});
