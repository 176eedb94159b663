import { join } from "node:path";
import { check, dryRun } from "../../src/index.ts";
import { eventsOf, gap } from "../support/missions.ts";
import { scratch } from "../support/scratch.ts";

const stored = (name: string) => join(__dirname, "../fixtures/version-1", name);

describe("files of version 1", () => {
  it.each([
    { name: "mission.yaml", options: {} },
    { name: "tree.mdsl", options: { vehicle: stored("vehicle.yaml"), set: { depth: 5 } } },
    { name: "tree.json", options: { vehicle: stored("vehicle.yaml") } },
  ])("$name still opens, and flies to its waypoint", ({ name, options }) => {
    const report = dryRun(stored(name), options);
    expect(report).toMatchObject({ outcome: "success", vehicles: [{ name: "stored-sub" }] });
    expect(gap(eventsOf(report, "waypoint")[0].position, [10, 0, -5])).toBeLessThan(1.2);
  });
});

it("a file of a later version is refused as that, not for its unknown keys", () => {
  const { diagnostics } = check(
    scratch({ "m.yaml": "version: 99\nvehicle: bluerov2\ntree: t.mdsl\nnovelty: 1" }),
  );
  expect(diagnostics).toMatchObject([{ severity: "error", line: 1, message: expect.stringContaining("99") }]);
});
