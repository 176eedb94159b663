import { check } from "../../src/index.ts";
import { scratch } from "../support/scratch.ts";
import { fleetFile, member, treeOf } from "./support.ts";

const entry = (name: string, x: number, more = "") =>
  `  - { name: ${name}, vehicle: rover, tree: t.mdsl, start: [${x}, 0, 0]${more} }`;

function findings(...lines: string[]) {
  const file = scratch({ "fleet.yaml": ["fleet:", ...lines].join("\n"), "t.mdsl": treeOf("") });
  return check(file).diagnostics.map(({ code, line }) => `${code} at ${line}`);
}

describe("checking a fleet", () => {
  it.each([
    ["duplicate-member at 3", entry("Scout", 5)],
    ["bad-member-name at 3", entry("all", 5)],
    ["bad-member-name at 3", entry("GCS", 5)],
    ["bad-member-name at 3", entry('"a:b"', 5)],
    ["starts-overlap at 3", entry("mule", 0.3)],
    ["starts-overlap at 3", "groundStation: [0, 0.2, 0]"],
    ["fleet-key at 3", "vehicle: rover"],
    ["fleet-key at 3", "tree: t.mdsl"],
    ["fleet-key at 3", "start: [9, 9, 0]"],
    ["missing-key at 3", "  - { name: mule, vehicle: rover, tree: t.mdsl }"],
    ["missing-key at 3", "  - { name: mule, tree: t.mdsl, start: [5, 0, 0] }"],
    ["wrong-type at 3", "  - mule"],
    ["unknown-key at 3", entry("mule", 5, ", limit: {}")],
    ["wrong-unit at 3", entry("mule", 5, ", limits: { maxDuration: 3m }")],
    ["wrong-medium at 3", entry("mule", 5, ", limits: { maxDepth: 3 }")],
    ["wrong-medium at 3", "limits: { maxDepth: 3 }"],
    ["wrong-medium at 3", "world: { seafloorDepth: 3 }"],
  ])("finds only %s in: %s", (expected, line) => {
    expect(findings(entry("scout", 0), line)).toEqual([expected]);
  });

  it("refuses an empty fleet, and names the first member past the limit", () => {
    const members = Array.from({ length: 33 }, (_, index) => entry(`r${index}`, 3 * index));
    expect(findings("  []")).toEqual(["wrong-type at 2"]);
    expect(findings(...members)).toEqual(["size-limit at 34"]);
  });

  it("holds drones apart by their rotors' reach: 0.63 m and 0.315 m", () => {
    const codes = (gap: number) =>
      check(
        fleetFile(
          [
            member("big", [0, 0, 0.1], [0, 0], { vehicle: "quadrotor-explorer", tree: "t.mdsl" }),
            member("small", [0, gap, 0.1], [0, 0], { vehicle: "quadrotor-photographer", tree: "t.mdsl" }),
          ],
          {},
          { "t.mdsl": treeOf("") },
        ),
      ).diagnostics.map(({ code }) => code);
    expect([codes(0.94), codes(0.95)]).toEqual([["starts-overlap"], []]);
  });

  it("reports a mistake in a shared tree once, and names those that it affects", () => {
    const fence = (east: number) => ({
      limits: {
        fence: [
          [-9, -9],
          [east, -9],
          [east, 9],
          [-9, 9],
        ],
      },
    });
    const file = fleetFile(
      [
        member("a", [0, 0, 0], [20, 0]),
        member("b", [0, 3, 0], [20, 0], fence(30)),
        member("c", [0, 6, 0], [20, 0]),
      ],
      fence(10),
    );
    expect(check(file).diagnostics).toMatchObject([
      { code: "outside-fence", line: 2, message: expect.stringMatching(/\(for a and c\)\.$/) },
    ]);
  });

  it("goes on to the other members when one entry is at fault", () => {
    const file = fleetFile(
      [member("a", [0, 0], [5, 0]), member("b", [0, 3, 0], [5, 3], { tree: "t.mdsl" })],
      {},
      { "t.mdsl": treeOf("action [GotoWaypont]") },
    );
    expect(check(file).diagnostics.map(({ code }) => code)).toEqual(["wrong-type", "unknown-leaf"]);
  });

  it("refuses --vehicle, and a --set that no member reads", () => {
    const file = fleetFile(
      [member("a", [0, 0, 0], [5, 0]), member("b", [0, 3, 0], [5, 3], { tree: "t.mdsl", parameters: {} })],
      {},
      { "t.mdsl": treeOf("") },
    );
    expect(() => check(file, { vehicle: "rover" })).toThrow(/cannot replace the vehicles of a fleet/);
    expect(() => check(file, { set: { z: 1 } })).toThrow(/no parameter "z"/);
    expect(check(file, { set: { x: 1 } }).ok).toBe(true);
  });
});
