import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { parseRosAddress } from "../../src/adapters/ros2/wire/address.ts";
import { check } from "../../src/index.ts";
import { loadInterface } from "../../src/mission/load-interface.ts";
import { PROJECT, sortie } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";

const REMAP = `extends: base
frames: { body: base_footprint }
inputs:
  pose: odometry/filtered
  battery: { name: power, type: std_msgs/msg/Float32, scale: 0.01, staleAfter: 500ms }
  tf: true
  tfStatic: false
`;

describe("an interface file", () => {
  it.each(readdirSync(join(PROJECT, "interfaces")))("%s is sound, and is found by its name", (file) => {
    expect(check(join(PROJECT, "interfaces", file)).diagnostics).toEqual([]);
    expect(loadInterface(basename(file, ".yaml").toUpperCase()).inputs.pose).toBeDefined();
  });

  it("renames, retypes, requires and removes the rows that it extends", () => {
    const { frames, inputs, outputs, medium } = loadInterface(scratch({ "husky.yaml": REMAP }));

    expect([medium, frames.map, frames.body]).toEqual(["ground", "map", "base_footprint"]);
    expect(inputs.pose).toMatchObject({ name: "odometry/filtered", type: "nav_msgs/Odometry" });
    expect(inputs.battery).toMatchObject({
      type: "std_msgs/Float32",
      scale: 0.01,
      staleAfter: 0.5,
      optional: true,
    });
    expect([inputs.tf?.optional, inputs.tfStatic, outputs.velocity?.name]).toEqual([
      false,
      undefined,
      "cmd_vel",
    ]);
  });

  it.each([
    ["a BOM and CRLF", Buffer.from(`\uFEFF${REMAP.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\uFEFF${REMAP}`, "utf16le")],
  ])("means the same with %s", (_, bytes) => {
    const rows = (content) =>
      JSON.stringify(loadInterface(scratch({ "é husky.YAML": content })), (key, value) =>
        key === "writtenAt" ? undefined : value,
      );
    expect(rows(bytes)).toBe(rows(REMAP));
  });

  it.each([
    [
      "inputs:\n  pose: odom-2",
      "bad-interface",
      /inputs.pose has a name that ROS 2 refuses, since it has "-"/,
    ],
    ["inputs:\n  pose: { type: Odometry }", "bad-interface", /package\/Name/],
    ["inputs:\n  poes: odom", "unknown-key", /poes/],
    ["outputs:\n  goal: drive", "bad-interface", /outputs.goal needs a name and a type/],
  ])("names the line of %j", (text, code, message) => {
    const { diagnostics } = check(scratch({ "robot.yaml": `extends: base\n${text}\n` }));

    expect(diagnostics).toMatchObject([{ code, line: 3, message: expect.stringMatching(message) }]);
  });

  it("stops at a cycle", () => {
    const { diagnostics } = check(scratch({ "a.yaml": "extends: ./a.yaml\ninputs: {}" }));

    expect(diagnostics).toMatchObject([{ code: "bad-interface", message: expect.stringContaining("cycle") }]);
  });

  it("is refused by run, with its mistakes, before ROS 2 is looked for", () => {
    const file = scratch({ "robot.yaml": "extends: bse\ninputs: {}\n" });
    const { status, stderr } = sortie(
      "run",
      "trees/loop.yaml",
      "--yes",
      "--link",
      `ros2://?interface=${file}`,
    );

    expect(status).toBe(2);
    expect(stderr).toMatch(/robot.yaml:1:10 error unknown-interface[^]*Did you mean "?base/);
  });
});

describe("a ros2:// link", () => {
  it.each([
    ["ros2://?interface=orca", { namespace: "/", interface: "orca", useSimTime: undefined }],
    ["ROS2://fleet/sam/?interface=smarc&use_sim_time=True", { namespace: "/fleet/sam", useSimTime: true }],
    ["ros2:///r1?interface=./c++ 50%/a=b.yaml", { namespace: "/r1", interface: "./c++ 50%/a=b.yaml" }],
  ])("reads %s", (url, address) => {
    expect(parseRosAddress(url)).toMatchObject(address);
  });

  it.each([
    ["ros2://rover", /names no interface/],
    ["ros2://my-rover?interface=base", /namespace that ROS 2 refuses/],
    ["ros2://rover?interface=base&simtime=1", /unknown setting simtime/],
    ["ros2://rover?interface=base&use_sim_time", /true or false/],
    ["ros2:rover", /not in the form/],
  ])("refuses %s", (url, message) => {
    expect(() => parseRosAddress(url)).toThrow(message);
  });
});
