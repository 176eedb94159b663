import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { check } from "../../src/index.ts";
import { sortie } from "../support/command.ts";
import { dataFile, describeWithData } from "../support/data.ts";
import { errorsOf } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

describe("sortie init", () => {
  it("writes a project in which each next step works", () => {
    const folder = join(dirname(scratch({ "note.txt": "" })), "new", "demo");
    const steps = sortie("init", folder).lines.filter((line) => line.startsWith("  sortie "));
    expect(steps).toHaveLength(3);
    for (const step of steps) {
      const [, ...args] = step.trim().split(" ");
      const { status, stdout } = sortie(
        ...args.map((word) => (word.includes(".") ? join(folder, word) : word)),
      );
      expect([status, stdout]).toEqual([0, expect.not.stringContaining("warning")]);
    }
  });

  it("writes nothing if one of its files is there", () => {
    const mine = scratch({ "mission.yaml": "mine" });
    expect(sortie("init", dirname(mine))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("already exists"),
    });
    expect([readdirSync(dirname(mine)), readFileSync(mine, "utf8")]).toEqual([["mission.yaml"], "mine"]);
  });
});

describe("sortie leaves", () => {
  const plugin = () =>
    scratch({
      "leaves.js": `import { defineAction, input, output } from "sortie";
        export default defineAction({
          name: "Photo",
          description: "Takes <one> picture -- or more.",
          ports: { count: input.integer({ default: 3 }), file: output(input.text({ description: "a | b & c" })) },
          run() {},
        });`,
    });

  it.each([
    { args: [], says: /^Actions\n {2}SetMode \[mode\][^]*\nConditions\n[^]*\nControl nodes\n/ },
    { args: ["setmode"], says: /^SetMode \(action\)[^]*DISARMED, ROV, AUV; required/ },
    { args: ["parallel"], says: /^parallel \(control\)(?![^]*quorum)/ },
    { args: ["Inverter"], says: /^flip \(control\)/ },
    {
      args: ["Photo", "--markdown"],
      says: /### Photo[^]*\| `file` \| out text \| optional \| a \\\| b & c \|/,
    },
    { args: ["Foto"], says: /no node named "Foto"/ },
  ])("$args prints $says", ({ args, says }) => {
    const { stdout, stderr } = sortie("leaves", ...args, "--plugin", plugin());
    expect(stdout + stderr).toMatch(says);
  });

  it("gives a script each port", () => {
    expect(JSON.parse(sortie("leaves", "Photo", "--json", "--plugin", plugin()).stdout).nodes).toMatchObject([
      {
        name: "Photo",
        kind: "action",
        ports: [
          { name: "count", direction: "in", type: "integer", required: false, default: "3" },
          { name: "file", direction: "out", type: "text" },
        ],
      },
    ]);
  });

  it("prints a node model in BehaviorTree.CPP's form, which check reads back", () => {
    const model = sortie("leaves", "--xml", "--plugin", plugin()).stdout;
    expect(model).toMatch(/<root BTCPP_format="4">\s*<TreeNodesModel>/);
    expect(model).toMatch(
      /<Action ID="Photo">\s*<input_port name="count" type="int" default="3">[^]*<output_port name="file"/,
    );
    expect(model).toContain('<Decorator ID="RateController">');
    expect(model).not.toContain('ID="Sequence"');

    const codesOf = (leaf: string) =>
      check(
        scratch({ "t.xml": `<root BTCPP_format="4"><BehaviorTree ID="Main">${leaf}</BehaviorTree></root>` }),
        {
          models: [scratch({ "nodes.xml": model })],
        },
      ).diagnostics.map(({ code }) => code);
    expect(codesOf('<Photo count="2" file="{name}"/>')).toEqual([]);
    expect(codesOf('<Photo count="many"/>')).toEqual(["wrong-type"]);
    expect(codesOf('<Photo cuont="2"/>')).toEqual(["unknown-port"]);
    expect(codesOf('<GotoWaypoint x="1" y="2"/>')).toEqual(["not-in-auv-mode"]);
  });
});

describeWithData("against Nav2's node model", () => {
  const checked = (name: string) =>
    check(dataFile(`btxml/${name}.xml`), { models: [dataFile("btxml/nav2_tree_nodes.xml")] });

  it("the docking example's inverter is the one error", () => {
    expect(errorsOf(checked("nav2-docking-example"))).toMatchObject([
      { line: 22, code: "unknown-node", remedy: expect.stringContaining('"Inverter"') },
    ]);
  });

  it.each([
    ["nav2-navigate-to-pose", /\bgoal\b/],
    ["nav2-navigate-through-poses", /\b(goals|waypoint_statuses)\b/],
    ["orca4", /\bgoal\b/],
  ])("%s has no error, and warns only of what its caller sets", (name, keys) => {
    const { ok, diagnostics } = checked(name);
    expect([ok, diagnostics.filter(({ message }) => !keys.test(message))]).toEqual([true, []]);
  });
});
