import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { convertMDSLToJSON, validateDefinition } from "mistreevous";
import { SaxesParser } from "saxes";
import { check } from "../../src/index.ts";
import { convert } from "../../src/mission/convert.ts";
import { formatFile } from "../../src/mission/format.ts";
import { quoteText } from "../../src/tree/expressions/syntax.ts";
import { PROJECT, sortie } from "../support/command.ts";
import { dataFile, describeWithData } from "../support/data.ts";
import { scratch } from "../support/scratch.ts";
import { FULL, nodes, PLAIN } from "./arbitrary.ts";
import { play } from "./stage.ts";

/** Converts a file through each extension in turn. */
function through(file: string, ...extensions: string[]) {
  const folder = dirname(scratch({ ".keep": "" }));
  const codes: string[] = [];
  const last = extensions.reduce((input, extension, step) => {
    const output = join(folder, `step${step}.${extension}`);
    codes.push(...convert(input, output).diagnostics.map(({ code }) => code));
    return output;
  }, file);
  return { text: readFileSync(last, "utf8"), codes };
}

interface Element {
  tag: string;
  attributes: Record<string, string>;
  children: Element[];
  text: string;
}

/** Reads XML with a strict parser and none of Sortie's code. */
function parse(xml: string) {
  const open: Element[] = [{ tag: "", attributes: {}, children: [], text: "" }];
  const comments: string[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const element = {
      tag: name,
      attributes: { ...attributes } as Record<string, string>,
      children: [],
      text: "",
    };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", (text) => (open[open.length - 1].text += text.trim()));
  parser.on("comment", (text) => comments.push(text.trim()));
  parser.write(xml).close();
  return { root: open[0].children[0], comments };
}

describeWithData("BehaviorTree.CPP's files", () => {
  /** Format 4's spelling of the same thing. */
  function modern(element: Element, inModel = false): Element {
    const { ID, ...rest } = element.attributes;
    const isLong = !inModel && ["Action", "Condition", "Decorator", "Control"].includes(element.tag);
    const tag =
      { SequenceStar: "SequenceWithMemory", bidirectional_port: "inout_port" }[element.tag] ??
      (isLong ? ID : element.tag);
    const children = element.children.map((child) => modern(child, inModel || tag === "TreeNodesModel"));
    if (tag === "TreeNodesModel") children.sort((a, b) => a.attributes.ID.localeCompare(b.attributes.ID));
    const attributes =
      tag === "root"
        ? {}
        : isLong
          ? rest
          : element.attributes.message === "myMsg"
            ? { ...element.attributes, message: "{myMsg}" }
            : element.attributes;
    return { ...element, tag, attributes, children };
  }

  const files = [
    ["nav2-navigate-to-pose", "NavigateToPoseWReplanningAndRecovery"],
    ["nav2-navigate-through-poses", "NavigateThroughPosesWReplanningAndRecovery"],
    ["nav2-docking-example", "MainTree"],
    ["orca4", "MainTree"],
    ["aerostack2-square-format3", "BehaviorTree"],
    ["groot-subtree-remap-format3", "BehaviorTree"],
    ["autoapms-orchestrator", "MissionOrchestrator"],
    ["husarion-safety", "Safety"],
    ["nav2_tree_nodes", undefined],
  ];

  it.each(files.flatMap(([name, main]) => ["mdsl", "json"].map((via) => [name, via, main])))(
    "%s goes to %s and back with nothing lost",
    (name, via, main) => {
      const file = dataFile(`btxml/${name}.xml`);
      const { text, codes } = through(file, via as string, "xml");
      const [before, after] = [parse(readFileSync(file, "utf8").trim()), parse(text)];

      expect(modern(after.root)).toEqual(modern(before.root));
      expect(after.root.attributes.main_tree_to_execute).toBe(main);
      expect(after.comments.sort()).toEqual(before.comments.sort());
      expect(codes).not.toContain("not-kept");
    },
  );

  it("deliver the values of a format 3 remapping", () => {
    const xml = readFileSync(dataFile("btxml/groot-subtree-remap-format3.xml"), "utf8")
      .replaceAll("SaySomething", "Note")
      .replaceAll(/\bmsg\b/g, "value");

    expect(play(xml).notes).toEqual(["hello", "world"]);
    expect(play(through(scratch({ "old.xml": xml }), "mdsl").text).notes).toEqual(["hello", "world"]);
  });
});

describe("XML", () => {
  const file = (nodes: string, more = "", format = 'BTCPP_format="4"') =>
    `<root ${format} main_tree_to_execute="Main"><BehaviorTree ID="Main"><Sequence>${nodes}</Sequence></BehaviorTree>${more}</root>`;
  const echo = '<BehaviorTree ID="Echo"><Note value="{word}"/></BehaviorTree>';
  const set = '<SetBlackboard output_key="key" value="hello"/>';

  it.each([
    [
      "a bare & and < in a script",
      file('<Script code="a := 2"/><Note value="1" _skipIf="a < 3 && a > 1"/><Note value="{a}"/>'),
      [2],
    ],
    [
      "-- in a comment, and a comment before the declaration",
      `<!-- a -- b --><?xml version="1.0"?>${file('<Note value="true"/>')}`,
      [true],
    ],
    ["a format 4 literal", file(`${set}<SubTree ID="Echo" word="key"/>`, echo), ["key"]],
    [
      "a format 3 remapping",
      file(`${set}<SubTree ID="Echo" word="key"/>`, echo, 'BTCPP_format="3"'),
      ["hello"],
    ],
    [
      "SubTreePlus",
      file(`${set}<SubTreePlus ID="Echo" word="key"/><SubTreePlus ID="Echo" word="{key}"/>`, echo, ""),
      ["key", "hello"],
    ],
    [
      "a shared blackboard",
      file(
        '<SetBlackboard output_key="word" value="x"/><SubTree ID="Echo" __shared_blackboard="true"/>',
        echo,
        "",
      ),
      ["x"],
    ],
    [
      "a subtree's default",
      file(
        '<SubTree ID="Echo"/>',
        `${echo}<TreeNodesModel><SubTree ID="Echo"><input_port name="word" default="5"/></SubTree></TreeNodesModel>`,
      ),
      [5],
    ],
    [
      "a loop over a queue",
      file('<LoopDouble queue="1.5;2" value="{n}"><Note value="{n}"/></LoopDouble>'),
      [1.5, 2],
    ],
    [
      "a switch",
      file(
        `${set}<Switch2 variable="{key}" case_1="x" case_2="hello"><Note value="1"/><Note value="2"/><Note value="3"/></Switch2>`,
      ),
      [2],
    ],
  ])("with %s runs", (_, xml, notes) => {
    expect(play(xml)).toMatchObject({ status: "success", notes });
  });

  it.each([
    ['<Sleep msec="500"/>', 10],
    ['<Delay delay_msec="500"><AlwaysSuccess/></Delay>', 10],
    ['<Script code="t := 500"/><Timeout msec="{t}"><Sleep msec="9000"/></Timeout>', 10],
  ])("counts the time of %s in milliseconds", (nodes, ticks) => {
    expect(play(file(nodes)).tick).toBe(ticks);
  });

  it("warns of a key in braces where BehaviorTree.CPP would look one up", () => {
    const { diagnostics } = check(
      scratch({ "tree.xml": file('<SetBlackboard output_key="{k}" value="1"/>') }),
    );

    expect(diagnostics).toMatchObject([{ severity: "warning", code: "assumed-format" }]);
  });

  it("gives a text port a number as it was written", () => {
    expect(play(file('<Do label="1.50"/>')).log).toBe("0:1.50");
  });

  it.each([
    [
      "an external entity",
      `<!DOCTYPE root [<!ENTITY x SYSTEM "file:///secret">]>${file('<AlwaysFailure message="&x;"/>')}`,
      "xml-entity",
    ],
    [
      "an entity of its own",
      `<!DOCTYPE root [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>${file('<AlwaysFailure message="&b;"/>')}`,
      "xml-entity",
    ],
    ["a newer format", file("<AlwaysSuccess/>", "", 'BTCPP_format="5"'), "unknown-version"],
    [
      "an include from a package",
      file("<AlwaysSuccess/>", '<include ros_pkg="nav" path="a.xml"/>'),
      "missing-file",
    ],
    [
      "a main tree that is not there",
      '<root main_tree_to_execute="Mian"><BehaviorTree ID="Main"><Sleep msec="1"/></BehaviorTree></root>',
      "unknown-subtree",
    ],
    ["200,000 levels", file("<Inverter>".repeat(200_000)), "nesting-limit"],
  ])("with %s is refused", (_, xml, code) => {
    expect(check(scratch({ "tree.xml": xml })).diagnostics.map((each) => each.code)).toEqual([code]);
  });

  it("with several trees and no main one converts as a library", () => {
    const xml =
      '<root BTCPP_format="4"><BehaviorTree ID="A"><Sleep msec="1"/></BehaviorTree><BehaviorTree ID="B"><SubTree ID="A"/></BehaviorTree></root>';

    expect(through(scratch({ "two.xml": xml }), "mdsl")).toEqual({
      text: "root [A] {\n  wait [1]\n}\n\nroot [B] {\n  branch [A]\n}\n",
      codes: [],
    });
  });

  it("is written in BehaviorTree.CPP's own words", () => {
    const { text } = through(
      scratch({
        "t.mdsl":
          "root { repeat { timeout [3min] skipIf($n > 1) { race { wait [2s] retry [2] { wait [5] } } } } }",
      }),
      "xml",
    );

    expect(text.replaceAll(/\n */g, "")).toContain(
      '<Repeat num_cycles="-1"><Timeout msec="180000" _skipIf="n &gt; 1"><Parallel success_count="1" failure_count="-1" _as="race"><Sleep msec="2000"/><RetryUntilSuccessful num_attempts="2">',
    );
  });
});

describe("writing and then reading", () => {
  const text = fc
    .string({ unit: fc.constantFrom(..."ab 1.-$@{}=<>&;:/*\\\"'\n\té"), maxLength: 6 })
    .map(quoteText);
  const value = fc.letrec<{ value: string }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(
        "0",
        "-1.50",
        "1e3",
        ".5",
        "0x1F",
        "7m",
        "2 kn",
        "20%",
        "true",
        "null",
        "$k",
        "$@k",
        "$max-depth",
        "$true",
        "$k.x",
        "$k[0]",
        '"5"',
        '"true"',
      ),
      text,
      text.map((each) => `$${each[0]}k ${each.slice(1)}`),
      fc.array(tie("value"), { maxLength: 3 }).map((items) => `[${items.join(", ")}]`),
      fc.tuple(text, tie("value")).map(([field, item]) => `{${field[0]}f ${field.slice(1)}: ${item}, x: 1}`),
      fc
        .tuple(tie("value"), fc.constantFrom("+", "..", "&&", "<="), tie("value"))
        .map(([a, operator, b]) => `(${a} ${operator} min(${b}, $k))`),
    ),
  })).value;
  const name = fc.constantFrom(
    "Mine",
    "Sleep",
    "Action",
    "my-leaf",
    "a::b",
    '"odd name"',
    "AlwaysFailure",
    "Hold",
  );
  const args = fc
    .tuple(fc.array(value, { maxLength: 1 }), fc.option(value), fc.boolean())
    .map(([positional, named, same]) =>
      [...positional, ...(named ? [`port=${named}`] : []), ...(same ? ["k=$="] : [])]
        .map((each) => `, ${each}`)
        .join(""),
    );
  const comment = fc.constantFrom("", "", "// a note\n", "/* two\n   lines */\n", "// <b> & co\n");
  const rich = {
    ...FULL,
    leaves: [
      ...FULL.leaves,
      fc
        .tuple(comment, fc.constantFrom("action", "condition", "branch"), name, args)
        .map(([before, kind, leaf, list]) => `${before}${kind} [${leaf}${list}]`),
    ],
    attributes: fc.oneof(
      FULL.attributes,
      text.map((each) => ` name(${each})`),
      value.map((each) => ` skipIf($k == ${each}) post($k := ${each}; $j += 1)`),
    ),
    controls: [
      ...FULL.controls,
      [
        fc.constantFrom("mine [1]", '"inverter"', "timeout [$k]", "delay [2]"),
        1,
        1,
      ] as (typeof FULL.controls)[number],
    ],
  };
  const files = fc
    .tuple(comment, nodes(rich, 2), nodes(rich, 1), value, text)
    .map(([before, main, other, fallback, words]) => {
      return `${before}import "x.mdsl"\nroot { ${main} }\nroot [Other, a: length = ${fallback}, out b ${words}] while(P) { ${other} }\ndeclare condition [Q, inout c: "std::string"] editable\n${before}`;
    });

  it.each(["mdsl", "json", "xml"])("keeps any tree in %s", (extension) => {
    fc.assert(
      fc.property(files, (mdsl) => {
        const file = scratch({ "tree.mdsl": mdsl });
        // XML names every port and gives times in milliseconds, so it is the form in which two spellings can be compared.
        const canonical = (input: string) => {
          const output = `${input}.canonical.xml`;
          convert(input, output);
          return readFileSync(output, "utf8");
        };
        const written = `${file}.${extension}`;
        const { diagnostics } = convert(file, written);

        expect(
          diagnostics.filter(({ code }) => !/^(unknown-(leaf|node|port)|sortie-only)$/.test(code)),
        ).toEqual([]);
        const [before, after] = [parse(canonical(file)), parse(canonical(written))];
        expect(JSON.stringify(after.root.children.map(shapeOf))).toBe(
          JSON.stringify(before.root.children.map(shapeOf)),
        );
        expect(after.comments.sort()).toEqual(before.comments.sort());
      }),
      { seed: 1, numRuns: 80 },
    );
  });

  /** Numbers may be spelled anew, as .5 is in JSON. */
  function shapeOf({ tag, attributes, children }: Element): unknown {
    const respelled = Object.entries(attributes).map(([key, each]) => [
      key,
      each.replaceAll(/\{= (\.5|0x1F)\}|0?\.5\b|0x1F/g, (found) => (found.includes("x") ? "31" : "0.5")),
    ]);
    return [tag, respelled.sort(), children.map(shapeOf)];
  }

  it("gives plain MDSL as the JSON that mistreevous itself makes of it", () => {
    const bare = (json: unknown) =>
      JSON.parse(
        JSON.stringify(json, (key, each) =>
          (key === "args" && each.length === 0) || each === false ? undefined : each,
        ),
      );
    fc.assert(
      fc.property(nodes(PLAIN, 3), (node) => {
        const mdsl = `root { ${node} } root [Other] { wait [10, 20] }`;
        const json = JSON.parse(through(scratch({ "tree.mdsl": mdsl }), "json").text);

        expect(json).toEqual(bare(convertMDSLToJSON(mdsl)));
        expect(
          validateDefinition(
            through(scratch({ "tree.json": JSON.stringify(convertMDSLToJSON(mdsl)) }), "mdsl").text,
          ).succeeded,
        ).toBe(true);
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  it("leaves a formatted file as it is", () => {
    fc.assert(
      fc.property(files, (mdsl) => {
        const file = scratch({ "tree.mdsl": mdsl });

        expect(formatFile(file, false).diagnostics).toEqual([]);
        expect(formatFile(file, true)).toEqual({ changed: false, diagnostics: [] });
      }),
      { seed: 2, numRuns: 80 },
    );
  });

  it.each([
    "lotto { wait [1] }",
    "repeat [1, 3] { wait [1] }",
    "timeout [$t + 1] { wait [1] }",
    "action [Hold, 1 + $t]",
  ])("warns that BehaviorTree.CPP cannot run %s", (node) => {
    expect(through(scratch({ "t.mdsl": `root { ${node} }` }), "xml").codes).toEqual(["sortie-only"]);
  });

  it("says what a format cannot hold", () => {
    expect(
      through(scratch({ "t.mdsl": 'root { action [AlwaysFailure, "two words"=1] }' }), "xml").codes,
    ).toContain("not-kept");
    expect(through(scratch({ "t.mdsl": "root { wait while(IsLocalized) }" }), "xml").codes).toEqual([
      "sortie-only",
    ]);
  });
});

describe("sortie convert", () => {
  it("replaces a file only when forced", () => {
    const input = scratch({ "in.mdsl": "root { action [Mine] }", "out.xml": "mine" });
    const output = join(dirname(input), "out.xml");

    expect(sortie("convert", input, output).status).toBe(2);
    expect(readFileSync(output, "utf8")).toBe("mine");
    expect(JSON.parse(sortie("convert", input, output, "--force", "--json").stdout)).toMatchObject({
      ok: true,
      diagnostics: [{ severity: "warning", code: "unknown-leaf" }],
    });
    expect(readdirSync(dirname(input)).sort()).toEqual(["in.mdsl", "out.xml"]);
  });

  it("writes nothing for a file with an error", () => {
    const input = scratch({ "in.mdsl": "root {" });

    expect(sortie("convert", input, `${input}.json`).status).toBe(1);
    expect(readdirSync(dirname(input))).toEqual(["in.mdsl"]);
  });

  it("keeps an import pointing at the same file from another folder", () => {
    const input = scratch({
      "a/in.mdsl": 'import "lib.mdsl" root { branch [S] }',
      "a/lib.mdsl": "root [S] { wait [1] }",
    });
    const output = join(dirname(input), "..", "out.json");
    convert(input, output);

    expect(check(output)).toEqual({ ok: true, diagnostics: [] });
  });

  it("draws users' text as text", () => {
    const file = scratch({
      "t.mdsl": `root { sequence name('</text><script>"]') { action [Surface] condition [IsLocalized] } }`,
    });
    const labels = parse(through(file, "svg").text).root.children.filter(({ tag }) => tag === "text");

    expect(labels.map(({ text }) => text)).toEqual([
      "root",
      "sequence",
      '“</text><script>"]”',
      "Surface",
      "IsLocalized",
    ]);
    expect(through(file, "mmd").text.split("\n").slice(2, 4)).toEqual([
      '  n0 --> n1{{"sequence<br/>#8220;#60;#47;text#62;#60;script#62;#34;#93;#8221;"}}',
      '  n1 --> n2["Surface"]',
    ]);
  });
});

describe("sortie fmt", () => {
  const messy =
    "// head\nROOT{ /* why */ sequence {  // trailing\n\n\naction[A,1.50,x = $y]while(P)   then succeed\n\n\n      // before\n repeat[2]{\nwait}\n\taction [B, [\n\t\t1, // one\n\t]]\n// last\n}}\n// end";
  const tidy =
    "// head\nroot { /* why */\n  sequence { // trailing\n    action [A, 1.50, x=$y] while(P) then succeed\n\n    // before\n    repeat [2] { wait }\n    action [B, [\n    \t1, // one\n    ]]\n    // last\n  }\n}\n\n// end\n";

  it("lays a tree out and keeps every comment; --check only reports", () => {
    const file = scratch({ "t.mdsl": messy });

    expect(sortie("fmt", "--check", file).status).toBe(1);
    expect(readFileSync(file, "utf8")).toBe(messy);
    expect(sortie("fmt", file).status).toBe(0);
    expect(readFileSync(file, "utf8")).toBe(tidy);
    expect(sortie("fmt", "--check", file).status).toBe(0);
  });

  it.each([
    ["t.mdsl", "root{wait}\r\n", "root {\r\n  wait\r\n}\r\n"],
    [
      "t.json",
      '{"type":"root", // why\n"child":{"type":"wait"}}',
      '{ "type": "root", // why\n  "child": { "type": "wait" } }\n',
    ],
    [
      "t.xml",
      "<root><!-- why --><BehaviorTree><SequenceStar><A/></SequenceStar></BehaviorTree></root>",
      '<?xml version="1.0" encoding="UTF-8"?>\n<root>\n  <!-- why -->\n  <BehaviorTree>\n    <SequenceStar>\n      <A/>\n    </SequenceStar>\n  </BehaviorTree>\n</root>\n',
    ],
    ["t.mdsl", "root { wait", "root { wait"],
  ])("makes %s %j into %j", (name, before, after) => {
    const file = scratch({ [name]: "" });
    writeFileSync(file, before);
    formatFile(file, false);

    expect(readFileSync(file, "utf8")).toBe(after);
  });

  it("finds the shipped trees in order", () => {
    const shipped = ["trees", "starter"].flatMap((folder) =>
      readdirSync(join(PROJECT, folder))
        .filter((name) => name.endsWith(".mdsl"))
        .map((name) => join(folder, name)),
    );

    expect(sortie("fmt", "--check", ...shipped)).toMatchObject({ status: 0, stdout: "" });
  });
});
